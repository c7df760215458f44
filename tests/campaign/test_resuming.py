import shutil
import sqlite3
from contextlib import closing

import pytest
from msgspec.structs import replace

from harness import __version__
from harness.campaign.options import make_plan
from harness.campaign.resuming import resumed
from harness.campaign.storage.folders import new_folder
from harness.campaign.storage.store import Run
from harness.errors import BadInput
from harness.options import Options
from tests.support import UNSHRUNK, fuzz, harness, summary
from tests.tampering import new_findings, tampering

FLAGS = Options(seed="5", time="90s", edition=["2021"], profile="drop", shard="2/3")


@pytest.fixture
def run(local_toolchain):
    plan = make_plan(FLAGS, [local_toolchain])
    return Run(plan, (local_toolchain,), __version__, "", ending="interrupted", options=FLAGS)


@pytest.mark.parametrize(
    "options",
    [
        Options(),
        FLAGS,
        Options(seed="5", time="1m30s", jobs=7),
        Options(seed="g5-drop-5", checks=["all"]),
    ],
)
def test_the_same_flags_or_none_go_on(options, run):
    assert resumed(run, options) == replace(run, ending="")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (Options(seed="6"), "--seed"),
        (Options(profile="async"), "--profile drop"),
        (Options(count=9), "no --count"),
        (Options(time="2m"), "--time 90s"),
        (Options(shard="1/3"), "--shard 2/3"),
        (Options(checks=["uses"]), "no --checks"),
        (Options(toolchain=["a", "b"]), "--toolchain"),
    ],
)
def test_other_flags_are_refused(options, cause, run):
    with pytest.raises(BadInput, match=f"started with {cause}"):
        resumed(run, options)


def test_another_compiler_version_is_refused(run):
    run.toolchains = (replace(run.toolchains[0], version="rustc 1.0.0"),)
    with pytest.raises(BadInput, match=r"started with rustc 1\.0\.0, but"):
        resumed(run, Options())


def test_default_folders_never_collide(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert new_folder("now") != new_folder("now")


def test_a_killed_run_has_each_failures_program_without_its_seed(wrapper, tmp_path):
    done, _ = fuzz(tmp_path, tampering(wrapper, "mode"), "--checks=captures", UNSHRUNK, count=10)
    assert done.returncode == 1
    with closing(sqlite3.connect(tmp_path / "run.sqlite")) as database, database:
        edit = "UPDATE {} SET record = json_set(CAST(record AS TEXT), ?, ?)"
        database.execute(edit.format("run"), ("$.ending", ""))
        database.execute(edit.format("sightings"), ("$.seed", "g999-default-1"))
    shutil.rmtree(summary(tmp_path)["toolchains"][0]["spec"].removesuffix("rustc"))
    assert harness("report", tmp_path).returncode == 130
    [finding, *_] = new_findings(summary(tmp_path))
    assert "#[rustc_capture_analysis]" in finding["source"]
    assert "by `&mut`" in (tmp_path / "summary.md").read_text()
