"""A run folder of format 1 opens, whole, in every release. Never regenerate the fixtures.

`format1` itself is a run with a known finding. The folders in it were written by release 0.1.0 with

    fuzz --seed 1 --count 50 --checks captures --jobs 2 --toolchain ./rustc

where `./rustc` was 1.95 with the fault `mode` of `tests/tampering.py`. The only edit is that its
absolute path was put back to `./rustc`.

- `finished` has a new finding, and the `known.yaml` that was written for it.
- `killed` has one batch of two, with sightings that were never grouped.
- `killed-with-known` is the same, but was started with that `known.yaml`.

`night` is a report without its run, as commit 19d9315 wrote it on the nightly of 2026-05-19 for
    fuzz --seed g3-default-346538070681 --count 1;  fuzz --seed g2-types-1335 --count 1
merged, with the compiler's path put back to `./rustc`.
It has a false alarm, and known findings under ids that are now aliases.
"""

import json
import shlex
import shutil
from pathlib import Path

import pytest

from oracle.toolchain import find_toolchain
from tests import cases
from tests.support import fuzz, harness, summary
from tests.tampering import tampering

STORED = Path(__file__).with_name("format1")
FINISHED = json.loads((STORED / "finished/summary.json").read_text(encoding="utf-8"))
[FINDING] = FINISHED["findings"]


def holds(new, old):
    """Keys may have been added, and nothing else."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


@pytest.fixture
def there(wrapper, tmp_path):
    """Runs harness beside copies of the folders, and a `./rustc` with their fault and version."""
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    version, faulty = FINISHED["toolchains"][0]["version"], str(tampering(wrapper, "mode"))
    rustc = tmp_path / "rustc"
    rustc.write_text(
        f'#!/bin/sh\n[ "$1" = -vV ] && exec echo "{version}"\nexec {shlex.quote(faulty)} "$@"\n'
    )
    rustc.chmod(0o755)
    return lambda *args: harness(*args, cwd=tmp_path)


@pytest.mark.parametrize(("name", "status"), [(".", 0), ("finished", 1)])
def test_a_stored_run_gives_its_summary_with_no_compiler(name, status, tmp_path):
    shutil.copy(STORED / name / "run.sqlite", tmp_path)
    assert harness("report", tmp_path, env={"PATH": ""}).returncode == status
    stored = json.loads((STORED / name / "summary.json").read_text(encoding="utf-8"))
    assert stored["findings"]
    now = summary(tmp_path)
    # Its seed is of an earlier generation, so the command names its folder instead.
    old = stored["findings"][0]
    command = old.pop("reproduce").replace(old["seed"], str(tmp_path / "findings" / old["id"]))
    assert now["findings"][0]["reproduce"] == command
    assert holds(now, stored)
    assert stored["findings"][0]["id"] in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_sightings_that_were_never_grouped_are_reported_with_no_compiler(tmp_path):
    shutil.copy(STORED / "killed/run.sqlite", tmp_path)
    done = harness("report", tmp_path, cwd=tmp_path)
    assert "left unshrunk" in done.stderr
    [finding] = summary(tmp_path)["findings"]
    assert (finding["symptom"], finding["count"]) == (FINDING["symptom"], 7)
    assert not finding["shrunk"]


@pytest.mark.parametrize(("name", "known"), [("killed", False), ("killed-with-known", True)])
def test_a_killed_run_names_the_release_that_resumes_it_and_loses_nothing(
    name, known, there, tmp_path
):
    done = there("fuzz", "--resume", "--out", name)
    assert done.returncode == 2 and "@7054c59" in done.stderr
    assert (tmp_path / name / "run.sqlite").read_bytes() == (
        STORED / name / "run.sqlite"
    ).read_bytes()
    assert "@7054c59" in there("report", name).stderr
    [finding] = summary(tmp_path / name)["findings"]
    assert (finding["known"], finding["count"]) == (known, 7)
    assert finding["seed"] in finding["source"] and "@7054c59" in finding["source"]


@pytest.mark.parametrize("stored", [True, False], ids=["stored", "written from the stored run"])
def test_a_known_file_still_accepts_its_finding(stored, there):
    known = "finished/known.yaml"
    if not stored:
        there("report", "finished")
        known = f"finished/findings/{FINDING['id']}/known.yaml"
    done = there(
        "reproduce",
        cases.STORED["the_first_releases_finding"],
        "--toolchain",
        "./rustc",
        "--known",
        known,
    )
    assert done.returncode == 0
    assert f"Known as {FINDING['id']}" in done.stdout


def test_an_earlier_releases_night_is_held_against_tonight(release, tmp_path):
    toolchain, night = find_toolchain(release("1.95")), tmp_path / "night"
    stored = (STORED / "night/history.json").read_text(encoding="utf-8")
    old = json.loads(stored)
    # That night's own compiler can no longer be had everywhere.
    night.mkdir()
    stored = stored.replace(old["toolchains"][0]["version"], toolchain.version)
    (night / "history.json").write_text(stored, encoding="utf-8")
    options = "--previous", night, "--previous-toolchain", toolchain.spec
    assert sorted(each["known"] for each in old["findings"]) == [
        "",
        "opaque-pattern-not-captured",
        "opaque-reference-pattern-crash",
    ]
    done, now = fuzz(tmp_path / "out", toolchain, *options, seed=cases.MOVES_A_TUPLE, count=1)
    assert done.returncode == 0, done.stdout
    # The false alarm has no stored case to be judged again by, so it is listed under its own id.
    assert [(each["id"], each["night"], each["fails"]) for each in now["findings"]] == [
        ("capture-e59905df", "still", False),
        ("own-opaque-type", "still", False),
    ]
    assert (now["gone"], len(now["nights"])) == ([], 2)


def test_an_earlier_releases_finding_is_reproduced(toolchain):
    folder = STORED / "night/findings/opaque-pattern-not-captured"
    done = harness("reproduce", folder, "--toolchain", toolchain.spec)
    assert done.returncode == 0 and done.stdout.startswith("Reproduced.")
