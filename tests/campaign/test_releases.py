"""A run of each earlier release opens with its findings and programs. Never regenerate these.

Each folder in `releases` was written by the commit of its name, on Rust 1.95, with `fuzz --checks
all` from `g2-types-2100`, `g3-default-1` and `g4-mixed-1020`. Absolute paths were made relative,
and the pages, scripts and issues were left out.
"""

import shutil
from pathlib import Path

import pytest

from tests.support import harness, summary

RELEASES = sorted(Path(__file__).with_name("releases").iterdir())
FOLDERS = [folder for run in RELEASES for folder in sorted(run.glob("findings/*"))]


@pytest.mark.parametrize("run", RELEASES, ids=lambda run: run.name)
def test_a_run_opens_with_no_compiler(run, tmp_path):
    shutil.copy(run / "run.sqlite", tmp_path)
    assert harness("report", tmp_path, env={"PATH": ""}).returncode == 0
    then, now = summary(run), summary(tmp_path)
    assert (now["cases"], now["outcomes"]) == (then["cases"], then["outcomes"])

    def facts(found):
        keys = "id", "seed", "count", "symptom", "source"
        return sorted(tuple(finding[key] for key in keys) for finding in found["findings"])

    assert facts(now) == facts(then) != []
    for program in run.glob("findings/*/*.rs"):
        assert (tmp_path / program.relative_to(run)).read_bytes() == program.read_bytes()


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: f"{folder.parts[-3]} {folder.name}")
def test_a_finding_is_reproduced_from_its_folder(folder, release):
    done = harness("reproduce", folder, "--toolchain", release("1.95"))
    assert done.returncode == 0 and done.stdout.startswith("Reproduced.")


@pytest.mark.parametrize("run", RELEASES, ids=lambda run: run.name)
def test_the_command_that_its_report_offers_works(run, release, tmp_path):
    shutil.copytree(run, tmp_path / "run")
    shutil.rmtree(tmp_path / "run/findings")
    (tmp_path / "run/summary.json").unlink()
    harness("report", "run", cwd=tmp_path)
    words = summary(tmp_path / "run")["findings"][0]["reproduce"].split()
    done = harness(*words[1:3], "--toolchain", release("1.95"), cwd=tmp_path)
    assert done.returncode == 0 and done.stdout.startswith("Reproduced.")
