"""Sound compilers, and changes that are no regression, pass."""

import subprocess
import sys
from pathlib import Path

import pytest

from oracle.toolchain import find_toolchain
from tests import cases
from tests.cases import STORED
from tests.support import UNSHRUNK, fuzz, harness, summary
from tests.tampering import new_findings

SAMPLES = Path(__file__).with_name("samples")
# As 1.99 does.
GIVES_AN_ERROR_ONCE = """
    def alter(stderr):
        lines = stderr.splitlines(True)
        return "".join(e for e in lines if "use of moved value" not in e or "again" not in source)
"""
CRASHES_AT_LINE = """
    def before():
        if "let mut c0 = move" in source or "let c0 = move" in source or "async move" in source:
            sys.stderr.write("thread 'rustc' panicked at compiler/planted.rs:{}:1:\\nplanted\\n")
            sys.stderr.write("query stack during panic:\\n#0 [typeck] type-checking `f`\\n")
            sys.exit(101)
"""


def regressions(found):
    return [each for each in found["findings"] if each["change"] == "introduced"]


@pytest.mark.long
def test_other_errors_for_a_program_that_both_reject_are_only_listed(release, tmp_path):
    options = "--baseline", release("1.93"), "--checks=invalid", UNSHRUNK
    done, found = fuzz(
        tmp_path, release("1.94"), *options, seed=STORED["is_rejected_in_other_words"], count=1
    )
    assert (done.returncode, regressions(found)) == (0, [])
    [change] = found["other_changes"]
    assert change["change"].endswith("more errors (E0499) and fewer errors (E0501, no code)")
    assert change["change"] in (tmp_path / "report.html").read_text("utf-8")
    assert not any("worked on" in each.read_text() for each in tmp_path.glob("findings/*/issue.md"))


def test_check_lists_an_error_that_changes_its_code(release):
    pair = "--toolchain", release("1.96"), "--baseline", release("1.95")
    done = harness("check", SAMPLES / "error-changes-code.rs", *pair)
    assert done.returncode == 0, done.stderr
    assert "yours gives more errors (no code) and fewer errors (E0521)" in done.stderr


def test_check_lists_an_error_that_is_given_once_less(release, wrapper):
    rustc = wrapper(GIVES_AN_ERROR_ONCE, find_toolchain(release("1.96")))
    pair = "--toolchain", rustc, "--baseline", release("1.96")
    done = harness("check", SAMPLES / "error-given-once.rs", *pair)
    assert done.returncode == 0, done.stderr
    assert "yours gives fewer errors (E0382)" in done.stderr


@pytest.mark.long
def test_a_real_regression_leads_the_report_with_its_changed_capture(release, tmp_path):
    options = "--baseline", release("1.95"), "--checks=invalid,captures", UNSHRUNK
    done, found = fuzz(
        tmp_path, release("1.96"), *options, seed=STORED["writes_through_a_packed_pointer"], count=1
    )
    assert (done.returncode, regressions(found)) == (1, found["findings"][:1])
    assert found["findings"][0]["id"] == "packed-raw-pointer-write"
    assert "| `x` by `&` | `x` by `&mut` |" in (tmp_path / "changes.md").read_text("utf-8")
    for name in ("report.html", "summary.md"):
        text = (tmp_path / name).read_text("utf-8")
        led = max(text.index(each) for each in ("E0502", "It compiles.", "cargo bisect-rustc"))
        assert led < text.index("Other changes, which") < text.lower().index("not reached"), name

    known = tmp_path / "findings/packed-raw-pointer-write/known.yaml"
    assert harness("report", tmp_path, "--known", known).returncode == 0
    assert "You have accepted 1 regression." in summary(tmp_path)["verdict"]
    assert "cause: packed-raw-pointer-write" in known.read_text("utf-8")
    assert "To accept a finding" in done.stdout and "THAT-ID" not in done.stdout

    options = "--baseline", release("1.95"), "--checks=captures", "--known", known
    done, found = fuzz(tmp_path / "again", release("1.96"), *options, UNSHRUNK, count=1)
    assert (done.returncode, found["fixed"]) == (0, [])
    assert [each["id"] for each in regressions(found)] == ["packed-raw-pointer-write"]


@pytest.mark.long
@pytest.mark.parametrize(
    "name", ["gains_a_warning", "loses_a_warning", "warns_in_a_match_on_a_closure"]
)
def test_a_change_of_warnings_that_needs_no_closure_is_only_listed(name, release, tmp_path):
    options = "--baseline", release("1.93"), "--checks=ice", UNSHRUNK
    done, found = fuzz(tmp_path, release("1.94"), *options, seed=STORED[name], count=1)
    assert (done.returncode, regressions(found)) == (0, [])
    listed = [each["change"] for each in found["other_changes"]]
    assert len(listed) == 1 and all(each.startswith("With or without closures") for each in listed)


@pytest.mark.long
def test_what_is_left_of_a_mended_capture_is_no_regression(release):
    """1.95 moves all of `x`. 1.96 has the right captures, by a first pass that is still wrong."""
    pair = "--toolchain", release("1.96"), "--baseline", release("1.95")
    done = harness(
        "reproduce", STORED["has_a_mended_capture"], *pair, "--checks=captures,uses", "--no-shrink"
    )
    assert done.returncode == 0 and "No regression: the baseline does no better" in done.stdout


def test_a_name_that_harness_got_wrong_is_not_blamed_on_rustc(toolchain, tmp_path):
    seed = STORED["names_what_is_out_of_scope"]
    done, found = fuzz(tmp_path, toolchain, "--checks=borrowck", seed=seed, count=1)
    # With no other case, nothing was tested.
    assert (done.returncode, found["findings"], found["outcomes"]["invalid"]) == (3, [], 1)
    assert found["invalid"][0]["error"].startswith("E0425")


def test_a_known_bug_in_a_shape_that_its_quirk_misses(toolchain, tmp_path):
    options = "--checks=migration", UNSHRUNK
    done, found = fuzz(
        tmp_path, toolchain, *options, seed=STORED["escapes_the_lints_quirk"], count=1
    )
    assert (done.returncode, [each["id"] for each in found["findings"]]) == (0, ["lint-inference"])


@pytest.mark.long
def test_one_crash_is_one_finding_and_stays_accepted_when_its_line_moves(wrapper, tmp_path):
    first, later = (wrapper(CRASHES_AT_LINE.format(line)) for line in (1, 20))
    options = "--checks=ice", "--edition=2021"
    done, found = fuzz(tmp_path / "1", first, *options, UNSHRUNK, seed="g5-async-1", count=12)
    [finding] = new_findings(found)
    assert (done.returncode, finding["shrunk"]) == (1, False) and finding["count"] > 2
    _, shrunk = fuzz(tmp_path / "2", first, *options, seed="g5-async-1", count=12)
    assert [each["id"] for each in new_findings(shrunk)] == [finding["id"]]

    known = tmp_path / "1/findings" / finding["id"] / "known.yaml"
    assert "planted.rs" not in known.read_text()
    done, found = fuzz(tmp_path / "3", later, *options, "--known", known, seed=900, count=12)
    assert (done.returncode, new_findings(found)) == (0, []) and found["outcomes"]["crashed"]


def test_a_stray_line_on_stderr_stops_nothing(wrapper, tmp_path):
    rustc = wrapper("""
        def alter(stderr):
            return '[compiler/upvar.rs:1:5] place = Place {\\n    base: "x",\\n}\\n' + stderr
    """)
    done, found = fuzz(tmp_path, rustc, seed=cases.MOVES_A_TUPLE, count=1)
    assert (done.returncode, found["outcomes"]["agreed"]) == (0, 1)


WITHOUT_CAUSES = """
import sys
from harness.judge import known_files
known_files.SHIPPED.clear()
from harness.cli.main import main
if __name__ == "__main__":
    main()
"""


@pytest.mark.long
@pytest.mark.parametrize("profile", ["mixed", "unstable"])
def test_a_copy_of_the_compiler_passes_with_no_causes_at_all(profile, wrapper, toolchain, tmp_path):
    (script := tmp_path / "bare.py").write_text(WITHOUT_CAUSES)
    options = ["--toolchain", wrapper(""), "--baseline", toolchain.spec, "--out", tmp_path / "out"]
    options += [
        "--seed",
        f"g5-{profile}-1",
        "--count",
        "100" if profile == "mixed" else "40",
        "--jobs",
        "1",
    ]
    done = subprocess.run(
        [sys.executable, script, "fuzz", *options], capture_output=True, text=True
    )
    found = summary(tmp_path / "out")
    assert done.returncode == 0, done.stdout + done.stderr
    assert {(each["change"], each["known"]) for each in found["findings"]} == {("shared", False)}
