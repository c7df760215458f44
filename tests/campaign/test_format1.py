"""A run folder of format 1 opens, whole, in every release. Never regenerate the fixture."""

import json
import shutil
from pathlib import Path

from tests.support import harness, summary

STORED = Path(__file__).with_name("format1")


def holds(new, old):
    """Keys may have been added, and nothing else."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_a_stored_run_gives_its_summary_with_no_compiler(tmp_path):
    shutil.copy(STORED / "run.sqlite", tmp_path)
    assert harness("report", tmp_path, env={"PATH": ""}).returncode == 0
    stored = json.loads((STORED / "summary.json").read_text(encoding="utf-8"))
    assert stored["findings"]
    assert holds(summary(tmp_path), stored)
    assert stored["findings"][0]["id"] in (tmp_path / "report.html").read_text(encoding="utf-8")
