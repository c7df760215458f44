"""`reproduce --out`, and the facts that it writes for an issue."""

import os
import re
import subprocess
from pathlib import Path

import pytest

from harness.judge.causes.reproducers import attempt
from harness.judge.triage.evidence.tidying import without_dead_parts
from harness.judge.triage.retrying import try_cause
from harness.judge.triage.titles import in_words
from harness.model.catalogue import RULES
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain
from reports.finding_files import finding_files
from reports.publish import write_folder
from tests.reports import compiletest
from tests.reports.samples import finding, run
from tests.reports.trying import saved_from_issue
from tests.support import causes_of, harness
from tests.tampering import crashing

HEADINGS = re.compile(r"^#+ (.*)", re.MULTILINE)


def run_issue(out, scratch):
    """What each command of the issue does, on the issue's own programs."""
    scratch.mkdir()
    lines = saved_from_issue(out / "issue.md", scratch)
    assert all(each.read_text() == (out / each.name).read_text() for each in scratch.iterdir())
    environment = {k: v for k, v in os.environ.items() if k != "RUSTC_BOOTSTRAP"}
    options = {"env": environment | {"RUSTC_ICE": "0"}, "cwd": scratch, "capture_output": True}
    return lines, [subprocess.run(line, shell=True, **options) for line in lines]


def unformatted(out, toolchain):
    beside = Path(toolchain.command).with_name("rustfmt")
    rustfmt = beside if beside.exists() else "rustfmt"
    programs = [each for each in out.glob("*.rs") if "-test" not in each.name]
    assert programs
    return [
        each.name
        for each in programs
        for edition in re.findall(r"//@ edition: (\d+)", each.read_text()) or ["2021"]
        if subprocess.run([rustfmt, "--check", "--edition", edition, each]).returncode
    ]


@pytest.mark.long
def test_the_folder_of_each_cause_that_holds_shows_its_bug(local_toolchain, tmp_path):
    held = 0
    with Compiler(local_toolchain, 60) as compiler:
        for entry in causes_of("rustc"):
            if not any(each.is_for(local_toolchain.release) for each in entry.forms):
                continue
            finding, showing = try_cause(entry, entry.id, compiler)
            if showing == "present":
                held += 1
                shows_its_bug(finding, compiler, tmp_path / entry.id)
    assert held >= 10


def shows_its_bug(finding, compiler, out):
    write_folder(finding, compiler.toolchain, 60, out)
    own, name = finding.evidence.own, finding.id
    lines, (*first, last) = run_issue(out, out / "scratch")
    said = last.stderr.decode(errors="replace")
    assert not any(each.returncode for each in first), name
    assert unformatted(out, compiler.toolchain) == [], name
    source = (out / f"{name}.rs").read_text()
    assert ("RUSTC_BOOTSTRAP" in lines[0]) == ("#![feature" in source or " -Z" in lines[0]), name
    match own.fails:
        case "crash":
            assert "internal compiler error" in said or "'rustc' (" in said, name
        case "rejected" | "migrated rejected":
            assert last.returncode == 1 and any(each in said for each in own.codes or ["error"])
        case "run" | "migrated run":
            assert last.returncode > 1 and "could not compile" not in said and " && ./" in lines[-1]
        case "warns":
            assert "changes to closure capture" in said, name
        case "accepted" if "PhantomPinned" in source:
            assert last.returncode > 1 and "harm: it has moved" in said, name
        case "accepted" if own.harm == "unsound":
            assert last.stdout and b"freed at the end" not in last.stdout, name
        case "accepted":
            assert last.returncode == 0, name
        case _:
            assert "Min Capture" in said or "First Pass" in said, name
            assert attempt(own, compiler).showing == "present", name


@pytest.mark.long
def test_a_new_crash_from_its_seed_to_its_facts(wrapper, local_toolchain, tmp_path):
    rustc, out = crashing(wrapper, "'||' in source"), tmp_path / "out"
    options = "--toolchain", rustc, "--checks", "ice", "--rustc-flag=-Zthreads=1", "--out", out
    assert harness("reproduce", "g5-default-1", *options).returncode == 1
    text = (out / "issue.md").read_text()
    assert HEADINGS.findall(text) == ["Code", "Meta", "Error output"]
    assert "language model" in text.partition("-->")[0] and "\nhost: " in text
    [line], [done] = run_issue(out, tmp_path / "scratch")
    assert done.returncode == 101
    assert "RUSTC_BOOTSTRAP" not in line and "-Z" not in line
    assert unformatted(out, local_toolchain) == [] and "let mut c" not in text

    (out / "issue.md").write_text("My own words")
    again = harness("reproduce", out, "--out", out, "--rustc-flag=-Zthreads=2")
    assert again.returncode == 1 and (out / "issue.md").read_text() == "My own words"


@pytest.mark.parametrize(
    ("worked_on", "headings"),
    [("", ["Meta"]), ("rustc 1.0.0", ["Code", "Version it worked on", "Version with regression"])],
)
def test_what_is_no_crash_has_the_template_that_fits(worked_on, headings):
    text = finding_files(finding(worked_on=worked_on), run())["issue.md"]
    assert HEADINGS.findall(text) == headings and worked_on in text
    assert finding().title not in text


def test_without_a_finding_nothing_is_written(toolchain, tmp_path):
    options = "--toolchain", toolchain.spec, "--checks", "captures", "--out", tmp_path / "out"
    done = harness("reproduce", "1", *options)
    assert done.returncode == 0 and "no finding" in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("use", "stays"),
    [
        ("x;", False), ("&x.0;", False), ("drop(x);", False), ("let y = x;", False),
        ("x = 1;", True), ("x.0 += 1;", True), ("&mut x;", True), ("x.push(1);", True),
        ("x();", True), ("Some(x) = y;", True), ("let ref mut y = x;", True), ("(x, y) = z;", True),
        ("&mut (x);", True), ("&raw mut x;", True), ("x[0] = 1;", True),
    ],
)  # fmt: skip
def test_only_a_mut_that_does_nothing_goes(use, stays):
    assert ("mut x:" in without_dead_parts(f"fn f(mut x: T) {{ || {{ {use} }}; }}")) == stays


def test_a_title_names_no_rule():
    assert [each for each in in_words([*RULES]) if each in RULES] == []
    assert in_words(["truncate.packed", "packed", "use.index-mut"]) == ["packed", "indexing"]


@pytest.mark.parametrize(
    ("version", "minor", "committed", "expected"),
    [
        ("1.95.0", 95, "2026-04-14", "2026-02-27"),
        ("1.80.1", 80, "2024-08-06", "2024-06-07"),
        ("1.96.0-beta.2", 96, "2026-04-20", "2026-04-10"),
        ("1.97.0-nightly", 97, "2026-05-19", "2026-05-19"),
    ],
)
def test_bisecting_starts_where_a_release_branched(version, minor, committed, expected):
    toolchain = Toolchain("x", f"rustc {version} (0 x)", (1, minor, 0), committed, "local", "x")
    assert toolchain.nightly_date == expected


def test_a_crash_loses_the_dump_unless_it_needs_it_and_has_a_crash_test(wrapper, tmp_path):
    for needs_dump in (False, True):
        trigger = "'rustc_capture_analysis' in source" if needs_dump else "True"
        rustc, out = (
            crashing(wrapper, f"'c0 =' in source and {trigger}"),
            tmp_path / str(needs_dump),
        )
        options = "--toolchain", rustc, "--checks", "captures", "--no-shrink", "--out", out
        assert harness("reproduce", "g5-default-1", *options).returncode == 1
        for path in (*out.glob("*.rs"), out / "issue.md", out / "known.yaml"):
            assert ("rustc_attrs" in path.read_text()) == needs_dump, path
        assert compiletest.crash_complaints(out, str(rustc)) == compiletest.untidy(out) == []
    assert compiletest.crash_complaints(out, str(wrapper(""))) == ["crash-test.rs does not crash"]


def test_the_tests_of_a_bug_in_the_next_solver_ask_for_that_solver(wrapper, tmp_path):
    rustc = wrapper("""
        def before():
            args.insert(0, "-Znext-solver=globally")
            solvers = [each for each in args if each.startswith("-Znext-solver")]
            if "unlucky" in source and solvers[-1].endswith("globally"):
                print("thread 'rustc' panicked at compiler/planted.rs:1:1:\\nno", file=sys.stderr)
                sys.exit(101)
    """)
    (tmp_path / "a.rs").write_text("fn main() { let unlucky = || 1; }")
    options = "--toolchain", rustc, "--no-shrink", "--out", tmp_path / "out"
    assert harness("reproduce", tmp_path / "a.rs", *options).returncode == 1
    assert compiletest.crash_complaints(tmp_path / "out", str(rustc)) == []
    assert compiletest.complaints(tmp_path / "out", str(rustc)) != []
