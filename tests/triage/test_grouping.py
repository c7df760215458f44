import json
import subprocess

import pytest
import yaml

from generators.program import unit_of
from generators.seeds import Seed
from harness.engine.crashes import stable_message
from tests.support import UNSHRUNK, fuzz, harness
from tests.tampering import crashing, new_findings, tampering


@pytest.fixture(scope="module")
def two_faults(wrapper, tmp_path_factory):
    out, rustc = tmp_path_factory.mktemp("run"), tampering(wrapper, "mode", "order")
    return out, rustc, fuzz(out, rustc, "--checks", "captures", count=40)[1]


def test_two_faults_are_never_merged_and_each_is_small(two_faults):
    findings = new_findings(two_faults[2])
    assert {finding["symptom"] for finding in findings} == {
        "rustc captures another order",
        "rustc captures a place by `&`, not by `&mut`",
    }
    assert all(finding["source"].count("\n") <= 10 for finding in findings)


@pytest.mark.long
def test_ids_are_the_same_from_other_seeds(two_faults, tmp_path):
    _, other = fuzz(tmp_path, two_faults[1], "--checks", "captures", seed=9000, count=30)
    assert {f["id"] for f in new_findings(other)} == {f["id"] for f in new_findings(two_faults[2])}


def test_the_plain_command_shows_the_failure(two_faults):
    out, _, result = two_faults
    finding = next(each for each in result["findings"] if "&mut" in each["title"])
    folder = out / "findings" / finding["id"]
    said = subprocess.run(finding["rustc"], shell=True, cwd=folder, capture_output=True, text=True)
    assert "Min Capture" in said.stderr


def test_each_findings_file_goes_through_check(two_faults, local_toolchain):
    out, rustc, result = two_faults
    files = [out / "findings" / each["id"] / f"{each['id']}.rs" for each in new_findings(result)]
    assert harness("check", *files, "--toolchain", local_toolchain.spec).returncode == 0
    for line in harness("check", *files, "--toolchain", rustc, "--json").stdout.splitlines():
        assert "mismatched" in [closure["outcome"] for closure in json.loads(line)["closures"]]


@pytest.mark.long
def test_reproduce_shrinks_to_the_same_program(two_faults):
    _, rustc, result = two_faults
    finding = new_findings(result)[0]
    done = harness("reproduce", finding["seed"], "--toolchain", rustc, "--shrink", "--json")
    assert json.loads(done.stdout)["failures"][0]["source"] == finding["source"]


@pytest.mark.long
def test_a_known_finding_is_shown_but_hides_no_other(two_faults, local_toolchain, tmp_path):
    out, rustc, result = two_faults
    accepted = next(each for each in result["findings"] if "&mut" in each["title"])
    known = ["--checks", "captures", "--known", out / "findings" / accepted["id"] / "known.yaml"]

    done, both = fuzz(tmp_path / "both", rustc, *known, count=30)
    assert done.returncode == 1
    assert {each["id"]: each["known"] for each in both["findings"]}[accepted["id"]]
    assert [each["symptom"] for each in new_findings(both)] == ["rustc captures another order"]

    done, mended = fuzz(tmp_path / "mended", local_toolchain, *known, count=5)
    assert done.returncode == 0
    assert any(line.startswith(accepted["id"]) for line in mended["fixed"])


@pytest.mark.long
def test_an_accepted_finding_names_features_and_is_accepted_again(two_faults, tmp_path):
    out, rustc, result = two_faults
    again = ["--checks", "captures"]
    for finding in new_findings(result):
        known = out / "findings" / finding["id"] / "known.yaml"
        [entry] = yaml.safe_load(known.read_text())["findings"]
        assert (entry["symptom"], entry.get("features", [])) == (
            finding["symptom"],
            finding["features"],
        )
        again += ["--known", known]
    assert fuzz(tmp_path, rustc, *again, count=9)[0].returncode == 0
    assert harness("reproduce", finding["seed"], "--toolchain", rustc, *again).returncode == 0


def test_report_writes_everything_again(two_faults, tmp_path):
    out, _, _ = two_faults
    assert harness("report", out, "--out", tmp_path).returncode == 1
    for name in ("summary.json", "report.html", "junit.xml", "summary.md"):
        again = (tmp_path / name).read_text("utf-8").replace(str(tmp_path), str(out))
        assert again == (out / name).read_text("utf-8")


def only_in_case(number):
    """Python that is true of a source that holds this seed's program, among the first 20."""
    texts = [unit_of(Seed(each).case()).text for each in range(1, 21)]
    line = next(
        line
        for line in sorted(texts[number - 1].split("\n"), key=len, reverse=True)
        if "\x01" not in line and "note_drop" not in line and sum(line in t for t in texts) == 1
    )
    return f"{line!r} in source"


@pytest.mark.long
def test_a_crash_is_narrowed_to_its_case(wrapper, tmp_path):
    done, result = fuzz(tmp_path, crashing(wrapper, only_in_case(9)), count=20)
    assert done.returncode == 1
    [finding] = new_findings(result)
    known = sum(each["count"] for each in result["findings"] if each["known"])
    assert (finding["count"], result["outcomes"]["agreed"] + known) == (1, 19)
    assert (finding["kind"], finding["seed"], finding["flaky"]) == ("ice", "g5-default-9", False)


@pytest.mark.long
def test_a_hang_is_narrowed_to_its_case(wrapper, tmp_path):
    rustc = wrapper(f"def before():\n    if {only_in_case(2)}: time.sleep(600)")
    done, result = fuzz(tmp_path, rustc, "--timeout", 2, "--edition", 2021, UNSHRUNK, count=4)
    assert done.returncode == 1
    assert (result["outcomes"]["timed_out"], result["outcomes"]["agreed"]) == (1, 3)
    [finding] = new_findings(result)
    assert (finding["kind"], finding["seed"]) == ("hang", "g5-default-2-e2021")


def test_a_failure_that_does_not_repeat_alone_is_flaky(wrapper, tmp_path):
    done, result = fuzz(tmp_path, crashing(wrapper, "'mod case_5' in source"), count=20)
    assert done.returncode == 1
    assert [finding["flaky"] for finding in new_findings(result)] == [True]


@pytest.mark.long
def test_a_crash_that_reads_otherwise_in_a_batch_is_reported_as_it_is_alone(wrapper, tmp_path):
    rustc = wrapper(f"""
        def before():
            if {only_in_case(9)}:
                print("thread 'rustc' panicked at compiler/planted.rs:1:1:", file=sys.stderr)
                print("late" if "mod case_" in source else "early", file=sys.stderr)
                sys.exit(101)
    """)
    [finding] = new_findings(fuzz(tmp_path, rustc, count=10)[1])
    assert (finding["symptom"], finding["flaky"]) == ("rustc crashes: early", False)


@pytest.mark.long
def test_a_finding_says_which_compilers_show_it(local_toolchain, wrapper, tmp_path):
    faulty = tampering(wrapper, "mode")
    _, result = fuzz(
        tmp_path, local_toolchain, "--toolchain", faulty, "--checks", "captures", count=9
    )
    assert [finding["toolchains"] for finding in new_findings(result)] == [[str(faulty)]]


@pytest.mark.long
def test_a_compiler_that_refuses_what_another_accepts(local_toolchain, wrapper, tmp_path):
    picky = wrapper("def before(): args.append('-Funsafe-code')")
    _, result = fuzz(
        tmp_path, local_toolchain, "--toolchain", picky, "--checks", "ice", UNSHRUNK, count=8
    )
    assert {(f["kind"], *f["toolchains"]) for f in new_findings(result)} == {
        ("toolchains", str(picky))
    }


@pytest.mark.long
def test_a_compiler_without_the_attribute_takes_the_other_checks(wrapper, tmp_path):
    rustc = wrapper("""
        def before():
            for name in (a for a in args if a.endswith(".rs")):
                open(name, "w").write(source.replace("rustc_capture_analysis", "unknown_here"))
    """)
    done, result = fuzz(tmp_path / "some", rustc, "--checks", "captures,ice,borrowck", count=8)
    assert done.returncode == 0
    assert result["checks"]["captures"] == 0 < result["checks"]["borrowck"]
    assert "lacks" in " ".join(result["notes"])
    assert fuzz(tmp_path / "none", rustc, "--checks", "captures", count=8)[0].returncode == 3


def test_what_varies_is_taken_out_of_a_crash_message():
    one = "broken MIR in DefId(0:4 ~ a[de7b]::case_35::f) (_2.0): bool is not a subtype of Alias(x)"
    other = "broken MIR in DefId(0:9 ~ a[11]::f) ((*_1).3): &'?4 str is not a subtype of Alias(y)"
    assert stable_message(one) == stable_message(other) == "broken MIR in … is not a subtype of …"
    assert stable_message(one.replace("bool", "Loud")) == stable_message(one)
    two_lines = "broken MIR in Item(x) (after pass P) at bb0[1]:\n   Alias(y) does not have fields"
    assert stable_message(two_lines) == "broken MIR in … at … does not have fields"
    unwrap = "called `Option::unwrap()` on a `None` value"
    assert stable_message(unwrap) == unwrap


def test_shrinking_keeps_to_its_time(wrapper, tmp_path):
    """The compiler counts its calls, as a test may not go by the clock."""
    log = tmp_path / "calls"
    rustc = wrapper(f"""
        def before():
            open({str(log)!r}, "a").write("alone\\n" if "//@" in source else "")
            if "let mut c0" in source:
                sys.exit(101)
    """)
    done, result = fuzz(tmp_path / "out", rustc, "--checks", "ice", UNSHRUNK, count=6)
    [finding] = new_findings(result)
    assert (done.returncode, finding["shrunk"], finding["count"]) == (1, False, 6)
    assert log.read_text().count("alone") == 2, "once to see it alone, and once for the backtrace"
