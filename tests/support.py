"""Helpers that tests in several folders use."""

import json
import os
import subprocess
import sys
from pathlib import Path

from harness.causes.entries import shipped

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
    """The finished process, and its summary."""
    spec = getattr(toolchain, "spec", toolchain)
    fixed = ["--seed", seed, "--count", count, "--jobs", jobs, "--toolchain", spec, "--out", out]
    done = harness("fuzz", *fixed, *args)
    return done, summary(out)


def summary(out):
    return json.loads((Path(out) / "summary.json").read_text(encoding="utf-8"))


def causes_of(oracle):
    return [entry for entry in shipped() if entry.forms[0].oracle == oracle]
