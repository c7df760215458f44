"""Helpers that tests in several folders use."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

from harness.judge.known_files import shipped

ROOT = Path(__file__).parent.parent
# For a test that is not about how small a finding gets. Shrinking is most of a run's time.
UNSHRUNK = "--shrink-time=0"
COMMAND = [sys.executable, "-m", "harness"]


def harness(*args, env=None, **options):
    """Runs the command as a user would. No run may end in a traceback."""
    done = subprocess.run(
        [*COMMAND, *map(str, args)],
        env={**os.environ, "HARNESS_TRACEBACK": "1", **(env or {})},
        capture_output=True,
        encoding="utf-8",
        timeout=400,
        **options,
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def fuzz(out, toolchain, *args, count=60, seed=1, jobs=1):
    """The finished process, and its summary. Unless the test says more, two quick checks run."""
    said = " ".join(map(str, (seed, *args)))
    if not re.search("--checks|--baseline|--corpus|--resume|invalid|soundness|mixed", said):
        args = (*args, "--checks=captures,ice")
    spec = getattr(toolchain, "spec", toolchain)
    fixed = ["--seed", seed, "--count", count, "--jobs", jobs, "--toolchain", spec, "--out", out]
    done = harness("fuzz", *fixed, *args)
    return done, summary(out)


def summary(out):
    return json.loads((Path(out) / "summary.json").read_text(encoding="utf-8"))


def causes_of(oracle):
    return [entry for entry in shipped() if entry.forms[0].oracle == oracle]
