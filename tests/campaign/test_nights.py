"""Night against night, through the targets that the workflow calls."""

import json
import os
import shutil
import subprocess
import sys
from collections import Counter
from functools import reduce
from operator import getitem

import pytest

from harness.sources.stored import program_of
from oracle.toolchain import find_toolchain
from tests import cases
from tests.support import ROOT, UNSHRUNK, fuzz, harness, summary
from tests.tampering import crashing

pytestmark = pytest.mark.long


def make(target, folder, **variables):
    words = [f"{name}={value}" for name, value in {"NIGHTLY": folder, **variables}.items()]
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    return subprocess.run(
        ["make", "-s", target, *words], cwd=ROOT, env=environment, capture_output=True, text=True
    )


OLD_BUG, REGRESSION = "'#[repr(packed' in source", "'Rc<' in source"


def first_seed(start):
    """From `start` on, the first whose 25 cases, one batch, have two with each of those alone."""
    first = start
    while True:
        sources = [program_of(str(number)).source for number in range(first, first + 25)]
        having = Counter(("#[repr(packed" in source, "Rc<" in source) for source in sources)
        if min(having[True, False], having[False, True]) >= 2:
            return f"g5-default-{first}"
        first += 25


def with_crashes(wrapper, night, *conditions):
    """Each crash has a site of its own, whose line moves from night to night."""
    lines = "".join(
        f"\n    if {each} and 'allow(warnings' in source:"
        f"\n        sys.stderr.write(\"thread 'rustc' panicked at compiler/{at}.rs:{night}:1:\\n\")"
        f"\n        sys.exit(print('planted {'ab'[at]}', file=sys.stderr) or 101)"
        for at, each in enumerate(conditions)
    )
    return wrapper(f"def before():{lines}")


@pytest.fixture(scope="module")
def nights(once, wrapper, tmp_path_factory):
    return once("nights", lambda: play(wrapper, tmp_path_factory.mktemp("nights")))


def play(wrapper, base):
    """Each night's folder and the merge's result, and the third night's compiler.

    Stable and every night have one bug. Another comes on the second, and goes on the fourth.
    """
    played = []
    stable = with_crashes(wrapper, 9, OLD_BUG)
    faults = ([], [REGRESSION], [REGRESSION], [])
    compilers = [with_crashes(wrapper, at, OLD_BUG, *each) for at, each in enumerate(faults, 1)]
    for number, rustc in enumerate(compilers, 1):
        folder = base / str(number)
        if played:
            (folder / "previous").mkdir(parents=True)
            shutil.copy(played[-1][0] / "report/history.json", folder / "previous")
        flags = "--checks captures --jobs 1 --shrink-time 0"
        how = {"TOOLCHAIN": rustc, "STABLE": stable, "TIME": "0.01s", "FUZZ": flags}
        seed = first_seed(1000 * number)
        assert make("nightly-shard", folder, SEED=seed, **how).returncode == 0
        if number == 3:
            assert make("nightly-profile", folder, SEED=seed, PROFILE="drop", **how).returncode == 0
        played.append((folder, make("nightly-merge", folder)))
    return played, compilers[2]


def unknown(report, key="findings"):
    return [each for each in summary(report)[key] if not each["known"]]


def test_four_nights_are_red_only_while_a_regression_lasts(nights):
    played, _ = nights
    first, second, third, fourth = (folder / "report" for folder, _ in played)
    assert [done.returncode != 0 for _, done in played] == [False, True, True, False]
    assert summary(third)["cases"] == 2 * summary(fourth)["cases"], "the profile is merged too"

    def told(report):
        return [(each["symptom"][-1], each["change"], each["night"]) for each in unknown(report)]

    assert told(first) == [("a", "shared", None)]
    assert told(second) == [("b", "introduced", "new"), ("a", "shared", "still")]
    assert told(third) == [("b", "introduced", "still"), ("a", "shared", "still")]
    assert told(fourth) == [("a", "shared", "still")]

    planted = unknown(second)[0]
    assert planted["origin"] == "regression"
    assert (
        planted["bisect"].startswith("cargo bisect-rustc") and planted["bisect"].count(" 20") == 2
    )
    assert planted["bisect"] in (second / "report.html").read_text("utf-8")
    assert summary(second)["verdict"].startswith("1 regression")

    [gone] = unknown(fourth, "gone")
    assert (gone["symptom"], gone["night"]) == (planted["symptom"], "gone")
    assert summary(fourth)["verdict"].startswith("No regression")
    assert summary(fourth)["verdict"].endswith("1 finding is gone.")
    counts = [(each["new"], each["still"], each["gone"]) for each in summary(fourth)["nights"]]
    assert counts == [(1, 0, 0), (1, 1, 0), (0, 2, 0), (0, 1, 1)]
    assert "The last 4 nights" in (fourth / "report.html").read_text("utf-8")
    assert gone["id"] in make("nightly-summary", played[3][0]).stdout


def test_the_merge_needs_no_compiler(nights, tmp_path):
    """It gets on without starting any process."""
    runs = [*nights[0][2][0].glob("*-*")]
    script = "import subprocess; subprocess.Popen.__init__ = None\n"
    script += "from harness.cli.main import main; main()"
    command = [sys.executable, "-c", script, "report", *runs, "--out", tmp_path]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (len(runs), done.returncode, done.stderr) == (2, 1, "")
    assert summary(tmp_path)["verdict"].startswith("1 regression")


QUIET = ["--seed", cases.ASSIGNS_A_VARIABLE, "--count", 1, "--checks", "captures"]


def test_a_regression_that_no_case_hits_is_red_until_it_is_accepted(nights, tmp_path):
    played, faulty = nights
    third = played[2][0] / "report"
    planted = unknown(third)[0]
    options = *QUIET, "--toolchain", faulty, "--previous", third
    done = harness("fuzz", *options, "--out", tmp_path / "red")
    still = unknown(tmp_path / "red")[0]
    assert (still["id"], still["night"], still["count"]) == (planted["id"], "still", 0)
    assert done.returncode == 1 and f"Still there since {planted['since']}" in done.stdout

    accepting = tmp_path / "red/findings" / still["id"] / "known.yaml"
    assert harness("fuzz", *options, "--known", accepting, "--out", tmp_path / "a").returncode == 0
    assert harness("report", tmp_path / "red", "--known", accepting).returncode == 0
    assert not any(each["fails"] for each in summary(tmp_path / "red")["findings"])


def test_a_regression_that_slipped_through_a_night_shows_beside_stable(wrapper, tmp_path):
    first, second = (
        crashing(wrapper, "'let mut c0 = move' in source or 'let c0 = move' in source")
        for _ in range(2)
    )
    assert harness("fuzz", *QUIET, "--toolchain", first, "--out", tmp_path / "1").returncode == 0
    options = "--previous", tmp_path / "1", "--checks=ice", UNSHRUNK
    done, found = fuzz(tmp_path / "2", second, *options, seed=cases.MOVES_A_TUPLE, count=1)
    [finding] = found["findings"]
    assert (done.returncode, finding["change"]) == (1, "introduced")
    assert finding["worked_on"] == find_toolchain("stable").version


def test_a_night_that_cannot_get_its_reference_fails_and_leaves_a_report(wrapper, tmp_path):
    first = wrapper("")
    harness("fuzz", *QUIET, "--toolchain", first, "--out", tmp_path / "1")
    first.unlink()
    options = "--toolchain", wrapper(""), "--previous", tmp_path / "1", "--out", tmp_path / "2"
    done = harness("fuzz", *QUIET, *options)
    assert done.returncode == 3 and "--previous-toolchain" in done.stderr
    assert len(summary(tmp_path / "2")["nights"]) == 2


def test_a_finding_is_reproduced_by_its_folder_or_id(nights, toolchain):
    second = nights[0][1][0] / "report"
    planted = unknown(second)[0]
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


def test_after_a_damaged_history_the_next_night_goes_on(local_toolchain, tmp_path):
    (tmp_path / "previous").mkdir()
    (tmp_path / "previous/history.json").write_text("{")
    how = dict.fromkeys(["TOOLCHAIN", "STABLE"], local_toolchain.command)
    how |= {"TIME": "0.01s", "FUZZ": "--checks captures --jobs 1", "SEED": "g5-default-1"}
    assert make("nightly-shard", tmp_path, **how).returncode != 0
    assert make("nightly-merge", tmp_path).returncode == 0
    assert len(summary(tmp_path / "report")["nights"]) == 1


def test_a_run_stands_in_for_its_damaged_history(nights, tmp_path):
    earlier, run = (nights[0][at][0] / "shard-1-of-1" for at in (2, 3))
    (shutil.copytree(earlier, tmp_path / "before") / "history.json").write_text("{")
    options = "--previous", tmp_path / "before", "--stable", nights[1], "--out", tmp_path / "out"
    done = harness("report", run, *options)
    assert done.returncode == 0 and "history.json is damaged" in done.stderr
    assert len(summary(tmp_path / "out")["nights"]) == 4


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
