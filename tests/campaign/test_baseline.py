"""`fuzz --baseline`: what a patch introduces, fixes and leaves alone."""

import pytest

from tests import cases
from tests.cases import STORED
from tests.support import fuzz, harness
from tests.tampering import crashing, tampering

CAPTURES = ("--checks", "captures")
# The reproducer of a bug that was fixed long ago, and what such a compiler said of it.
BRINGS_BACK = """
    def before():
        if "@ ..]" in source and "mod case" not in source:
            print("thread 'rustc' panicked at compiler/planted.rs:1:1:", file=sys.stderr)
            print("Unexpected projection Subslice", file=sys.stderr)
            sys.exit(101)
"""


def by_change(summary, change):
    return [each for each in summary["findings"] if each["change"] == change]


@pytest.fixture(scope="module")
def patched(wrapper, tmp_path_factory):
    """The patch mends the order of captures, and breaks a mode."""
    out = tmp_path_factory.mktemp("patched")
    before, after = tampering(wrapper, "order"), tampering(wrapper, "mode")
    return out, *fuzz(out, after, "--baseline", before, *CAPTURES, seed=1, count=12)


def test_a_patch_is_told_what_it_broke_and_what_it_fixed(patched):
    _, done, summary = patched
    assert done.returncode == 1
    introduced, fixed = (
        [each for each in by_change(summary, change) if each["count"]]
        for change in ("introduced", "fixed")
    )
    assert {each["symptom"] for each in introduced} == {
        "rustc captures a place by `&`, not by `&mut`"
    }
    assert {each["symptom"] for each in fixed} == {"rustc captures another order"}
    counts = [len(by_change(summary, change)) for change in ("introduced", "fixed")]
    assert summary["verdict"].startswith(f"Your compiler introduces {counts[0]} finding")
    assert f" and fixes {counts[1]}." in summary["verdict"]
    assert summary["baseline"]["spec"] in fixed[0]["reproduce"]
    assert introduced[0]["reproduce"].endswith(f"--baseline {summary['baseline']['spec']}")


def test_the_captures_that_changed_are_listed_by_rule(patched):
    out, _, summary = patched
    mode = next(each for each in summary["changes"] if "by `&mut`" in each["before"][0])
    assert mode["after"] == [each.replace("`&mut`", "`&`") for each in mode["before"]]
    assert mode["rules"] and len(mode["source"].splitlines()) <= 8
    table = (out / "changes.md").read_text("utf-8")
    assert f"`{mode['rules'][0]}`" in table and mode["source"] in table


def test_only_what_is_introduced_fails_in_the_files_for_ci(patched):
    out, _, summary = patched
    junit = (out / "junit.xml").read_text("utf-8")
    assert junit.count("<failure") == len(by_change(summary, "introduced"))
    assert junit.count('<skipped message="Fixed') == len(by_change(summary, "fixed"))


@pytest.mark.long
def test_a_faulty_compiler_against_itself_passes(wrapper, tmp_path):
    rustc = crashing(wrapper, "'let mut c0 = move' in source")
    done, summary = fuzz(
        tmp_path,
        rustc,
        "--baseline",
        rustc,
        "--checks=captures,ice",
        seed=cases.MOVES_A_TUPLE,
        count=1,
    )
    assert done.returncode == 0, done.stdout
    assert [(each["change"], each["known"]) for each in summary["findings"]] == [("shared", False)]
    assert not summary["findings"][0]["shrunk"]
    assert summary["changes"] == [] and summary["differing"] == 0
    assert (
        "are the same compiler" in done.stderr and "are the same compiler" in summary["notes"][-1]
    )


@pytest.mark.long
def test_a_known_bug_that_comes_back_fails_the_run_without_a_case(wrapper, toolchain, tmp_path):
    rustc = wrapper(BRINGS_BACK)
    done, summary = fuzz(tmp_path, rustc, "--baseline", toolchain.spec, *CAPTURES, count=3)
    assert done.returncode == 1
    introduced = {each["id"]: each for each in by_change(summary, "introduced")}
    assert introduced.keys() <= {"subslice-captured", "subslice-crash"}
    finding = introduced["subslice-crash"]
    assert (finding["known"], finding["count"]) == (True, 0)
    assert "Reproduced" in harness("reproduce", finding["seed"], "--toolchain", rustc).stdout
    assert harness("reproduce", tmp_path / "findings" / finding["id"]).returncode == 1


@pytest.mark.long
def test_the_baseline_gets_every_case_and_keeps_its_flags(toolchain, tmp_path):
    flags = ("--baseline", toolchain.spec, "--baseline-flag=--cfg=planted", *CAPTURES)
    done, summary = fuzz(tmp_path, toolchain, *flags, count=30)
    assert done.returncode == 0, done.stdout
    assert (summary["figures"]["cases run on the baseline"], summary["differing"]) == (30, 0)
    assert "no case shows that the patch was reached" in done.stdout
    assert "are the same compiler, with the same flags" not in done.stdout + done.stderr
    assert "--baseline-flag=--cfg=planted" in (tmp_path / "report.html").read_text("utf-8")
    again = harness("fuzz", "--resume", "--out", tmp_path, "--baseline-flag=-O")
    assert again.returncode == 2 and "--baseline-flag" in again.stderr


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["--baseline-flag=-O"], "needs --baseline"),
        (["--baseline", "a", "--toolchain", "b", "--toolchain", "c"], "give --toolchain once"),
        (["--baseline", "a", "--previous", "b"], "give one of them"),
        (["--previous", "nowhere"], "holds no history.json"),
        (["--previous-toolchain", "a"], "needs --previous"),
    ],
)
def test_bad_usage_names_the_cause_and_makes_no_folder(args, cause, tmp_path):
    done = harness("fuzz", *args, cwd=tmp_path)
    assert done.returncode == 2 and cause in done.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.long
def test_a_case_whose_captures_changed_also_counts_for_its_own_finding(releases, tmp_path):
    """From 1.96 rustc captures wrongly in this case. Any two compilers must pass."""
    by_age = sorted(releases, key=lambda each: each.release)
    baseline = min(by_age, key=lambda each: abs(each.release[1] - 95))
    options = "--baseline", baseline.spec, "--checks", "captures"
    _, found = fuzz(
        tmp_path, by_age[-1].spec, *options, seed=STORED["has_a_wrong_packed_capture"], count=1
    )
    counted = [each for each in found["findings"] if each["change"] != "fixed"]
    assert sum(each["count"] for each in counted) == found["outcomes"]["mismatched"]
