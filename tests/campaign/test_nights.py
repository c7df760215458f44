"""Night against night, through the targets that the workflow calls."""

import json
import os
import shutil
import subprocess
from functools import reduce
from operator import getitem

import pytest

from tests.support import ROOT, harness, summary
from tests.tampering import crashing


def make(target, folder, **variables):
    words = [f"{name}={value}" for name, value in {"NIGHTLY": folder, **variables}.items()]
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    return subprocess.run(
        ["make", "-s", target, *words], cwd=ROOT, env=environment, capture_output=True, text=True
    )


@pytest.fixture(scope="module")
def nights(local_toolchain, wrapper, tmp_path_factory):
    """Each night's folder and the merge's result. The second night's compiler has a fault."""
    base, played = tmp_path_factory.mktemp("nights"), []
    sound = local_toolchain.command
    faulty = crashing(wrapper, "'#[repr(packed' in source")
    for number, rustc in enumerate((sound, faulty, sound), 1):
        folder = base / str(number)
        if played:
            shutil.copytree(played[-1][0] / "report", folder / "previous")
        how = {"TOOLCHAIN": rustc, "TIME": "0.01s", "FUZZ": "--checks captures --jobs 1"}
        seed = f"g2-default-{1000 * number}"
        assert make("nightly-shard", folder, SEED=seed, **how).returncode == 0
        if number == 1:
            assert make("nightly-profile", folder, SEED=seed, PROFILE="drop", **how).returncode == 0
        played.append((folder, make("nightly-merge", folder)))
    return played, faulty


def unknown(report, key="findings"):
    return [each for each in summary(report)[key] if not each["known"]]


def test_three_nights_tell_of_a_fault_that_comes_and_goes(nights):
    played, _ = nights
    first, second, third = (folder / "report" for folder, _ in played)
    assert [done.returncode != 0 for _, done in played] == [False, True, False]
    assert unknown(first) == unknown(third) == []
    assert summary(first)["cases"] == 2 * summary(third)["cases"], "the profile is merged too"

    [planted] = unknown(second)
    assert (planted["night"], planted["origin"]) == ("new", "regression")
    assert (
        planted["bisect"].startswith("cargo bisect-rustc") and planted["bisect"].count(" 20") == 2
    )
    assert summary(second)["verdict"].startswith("1 new finding")
    assert planted["bisect"] in (second / "report.html").read_text("utf-8")

    assert [(each["id"], each["night"]) for each in unknown(third, "gone")] == [
        (planted["id"], "gone")
    ]
    assert summary(third)["verdict"].endswith("1 finding is gone.")
    assert [(each["new"], each["gone"]) for each in summary(third)["nights"]] == [
        (0, 0),
        (1, 0),
        (0, 1),
    ]
    assert "The last 3 nights" in (third / "report.html").read_text("utf-8")
    assert planted["id"] in make("nightly-summary", played[2][0]).stdout


def test_a_finding_that_no_case_hits_is_still_there_until_it_is_accepted(nights, tmp_path):
    played, faulty = nights
    second = played[1][0] / "report"
    [planted] = unknown(second)
    quiet = ["--seed", "g2-default-147-e2021", "--count", 1, "--checks", "captures"]
    done = harness("fuzz", *quiet, "--toolchain", faulty, "--previous", second, "--out", tmp_path)
    [still] = unknown(tmp_path)
    assert (still["id"], still["night"], still["count"]) == (planted["id"], "still", 0)
    assert done.returncode == 1 and f"1 still there since {planted['since']}" in done.stdout

    accepting = tmp_path / "findings" / still["id"] / "known.yaml"
    assert harness("report", tmp_path, "--known", accepting).returncode == 0
    assert unknown(tmp_path) == []


def test_a_finding_is_reproduced_by_its_folder_or_id(nights, toolchain):
    second = nights[0][1][0] / "report"
    [planted] = unknown(second)
    shown = harness("reproduce", second / "findings" / planted["id"])
    assert shown.returncode == 1 and shown.stdout.startswith("Reproduced.")
    fixed = harness("reproduce", planted["id"], "--toolchain", toolchain.spec, cwd=second)
    assert fixed.returncode == 0 and fixed.stdout.startswith("Not reproduced")


@pytest.mark.parametrize("damage", ['{"format": 1, "toolchains": []', "", "[1]", "\0"])
def test_a_damaged_history_is_refused_with_a_way_on(damage, nights, tmp_path):
    (tmp_path / "history.json").write_text(damage)
    done = harness("report", nights[0][0][0] / "shard-1-of-1", "--previous", tmp_path)
    assert done.returncode == 2 and "history.json is damaged" in done.stderr
    assert "leave --previous out" in done.stderr


def test_after_a_damaged_history_the_next_night_goes_on(nights, tmp_path):
    shutil.copytree(nights[0][2][0] / "shard-1-of-1", tmp_path / "shard-1-of-1")
    (tmp_path / "previous").mkdir()
    (tmp_path / "previous/history.json").write_text("{")
    assert make("nightly-merge", tmp_path).returncode != 0
    assert len(summary(tmp_path / "report")["nights"]) == 1


def test_a_run_stands_in_for_its_damaged_history(nights, tmp_path):
    run = nights[0][2][0] / "shard-1-of-1"
    (shutil.copytree(run, tmp_path / "before") / "history.json").write_text("{")
    done = harness("report", run, "--previous", tmp_path / "before", "--out", tmp_path / "out")
    assert done.returncode == 0 and "history.json is damaged" in done.stderr
    assert len(summary(tmp_path / "out")["nights"]) == 2


@pytest.fixture
def stored(nights, tmp_path):
    """`stored(edit)` gives a copy of a finding's folder, with its `finding.json` edited."""
    second = nights[0][1][0] / "report"
    folder = shutil.copytree(second / "findings" / unknown(second)[0]["id"], tmp_path / "copy")

    def stored(edit):
        edit(record := json.loads((folder / "finding.json").read_text()))
        (folder / "finding.json").write_text(json.dumps(record))
        return folder

    return stored


@pytest.mark.parametrize("where", [("toolchain",), ("finding", "evidence")])
def test_a_stored_flag_that_could_run_code_must_be_confirmed(where, stored):
    flag = "-Clinker=cc"
    folder = stored(lambda record: reduce(getitem, where, record)["flags"].append(flag))
    refused = harness("reproduce", folder)
    assert refused.returncode == 2 and f"--rustc-flag={flag}" in refused.stderr
    assert harness("reproduce", folder, f"--rustc-flag={flag}").returncode == 1


@pytest.mark.parametrize(
    ("change", "said"),
    [({"spec": "/no/rustc"}, "is not here"), ({"version": "rustc 1.1.0"}, "is not rustc 1.1.0")],
)
def test_reproduce_says_when_it_has_another_compiler(change, said, stored):
    assert (
        said
        in harness("reproduce", stored(lambda record: record["toolchain"].update(change))).stderr
    )
