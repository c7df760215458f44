"""Each kind of finding's files, on a compiler with a planted fault and on the real one."""

import re

import pytest

from harness.judge.causes.reproducers import attempt
from harness.judge.known_files import load_known
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
from tests import cases
from tests.reports.trying import Files, published
from tests.tampering import crashing, forgiving, reading


def saying(old, new):
    return f"def alter(stderr): return stderr.replace({old!r}, {new!r})"


CRASHES = """
    def before():
        if re.search(r"c\\d+ = ", source):
            args.extend(["-Ztreat-err-as-bug", "-Zcrate-attr=planted"])
"""
HANGS = "def before():\n    if re.search(r'c\\d+ = ', source): time.sleep(20)"
BUILDS = "'-Cpanic=abort' in args"
CAPTURES_ALL = f"""
    def before():
        if {BUILDS} or "fn require" in source:
            args[args.index("--edition") + 1] = "2018"
"""
DESTRUCTOR = "impl Drop for Loud { fn drop(&mut self) {} }"
BOTH_REASONS = "affect drop order and which traits the closure implements"
SWAPS = r"""
    def alter(stderr):
        return re.sub(r"(cause |let _ = \()([`&]\w+`?), ([`&]\w+`?)", r"\1\3, \2", stderr)
"""
NO_CALL = reading(r"(?m)(?<=else \{ )c0\(.*\);(?= \})|^ +c0\(.*\);$", "", BUILDS)

# For each: the fault, the check, a seed that meets it, and the start of the symptom.
FAULTS = {
    "captures": (
        saying("-> Mutable", "-> Immutable"),
        "captures",
        cases.ASSIGNS_A_VARIABLE,
        "rustc captures",
    ),
    "uses": (saying("Capturing x", "Capturing w"), "uses", cases.MOVES_A_TUPLE, "rustc uses"),
    "crash": (CRASHES, "ice", cases.MOVES_A_TUPLE, "rustc crashes"),
    "hang": (HANGS, "ice", cases.MOVES_A_TUPLE, "rustc does not finish"),
    "accepted": (
        forgiving("E0"),
        "borrowck",
        cases.BORROWS_WHAT_WAS_MOVED,
        "rustc accepts a conflicting",
    ),
    "rejected": (
        reading(r"let mut (c\d+) = ", r"let     \1 = "),
        "borrowck",
        cases.NEEDS_A_MUT_CLOSURE,
        "rustc rejects",
    ),
    "drop order": (CAPTURES_ALL, "runtime", cases.LEAVES_A_DESTRUCTOR_BEHIND, "values are dropped"),
    "size": (CAPTURES_ALL, "runtime", cases.BORROWS_TWO_FIELDS, "a closure is too"),
    "trait": (CAPTURES_ALL, "runtime", cases.LEAVES_A_CELL_BEHIND, "a closure lacks"),
    "call": (NO_CALL, "runtime", cases.CALLS_A_CLOSURE_THAT_OWNS_A_FIELD, "calling"),
    "end": (
        reading(r"drop\(c0\)", "panic!()", BUILDS),
        "runtime",
        cases.CALLS_A_CLOSURE_THAT_OWNS_A_FIELD,
        "a program does",
    ),
    "silent lint": (
        reading(re.escape(DESTRUCTOR), " " * len(DESTRUCTOR)),
        "migration",
        cases.NEEDS_MIGRATING,
        "the migration lint is silent",
    ),
    "lint's reason": (
        saying("affect drop order", BOTH_REASONS),
        "migration",
        cases.NEEDS_MIGRATING,
        "the migration lint",
    ),
    "fix's order": (SWAPS, "migration", cases.GETS_A_FIX_OF_TWO_VARIABLES, "the lint's fix names"),
    "rejected dump": (
        reading(r"fn f\b", "const X: u8 = (); fn f", "'rustc_attrs' in source"),
        "captures",
        cases.MOVES_A_TUPLE,
        "rustc rejects a program",
    ),
    "broken fix": (
        saying("let _ = &", "let () = &"),
        "migration",
        cases.NEEDS_MIGRATING,
        "a migrated prog",
    ),
    "idle fix": (
        saying("let _ = &", "let _ = "),
        "migration",
        cases.NEEDS_MIGRATING,
        "a migrated closure",
    ),
}
# `harness reproduce` is slow through a wrapper, and its command differs only by kind.
REPRODUCED = ("captures", "crash", "hang", "accepted", "size", "broken fix")
WITH_EXAMPLES = ("drop order", "size", "trait", "call", "end", "broken fix", "idle fix")
QUICK = ("captures", "crash", "accepted", "trait")


@pytest.mark.parametrize(
    "name", [pytest.param(each, marks=[pytest.mark.long] * (each not in QUICK)) for each in FAULTS]
)
def test_the_files_show_the_fault_and_nothing_without_it(name, wrapper, local_toolchain, tmp_path):
    fault, check, seed, symptom = FAULTS[name]
    faulty, sound = wrapper(fault), local_toolchain.command
    finding = published(tmp_path, seed, check, faulty, timeout=1 if name == "hang" else 60)
    assert finding.title.startswith(symptom)
    files = Files(finding, tmp_path)

    assert (files.bisect(faulty), files.bisect(sound)) == (1, 0)
    assert files.command_shows(faulty)
    assert not files.command_shows(sound)
    if name in REPRODUCED:
        assert files.reproduces()
        assert not files.reproduces(sound)
    assert files.ui_complaints(sound) == files.untidy() == []
    assert files.ui_complaints(faulty)
    assert (files.retried(faulty), files.retried(sound)) == (1, 0)
    assert (finding.evidence.example is not None) == (name in WITH_EXAMPLES)
    if (example := finding.evidence.example) and example.migrated:
        assert files.example_prints(sound) == [example.expected, example.observed]
    elif example:
        # rustfmt moves what a message points at.
        printed, observed = (
            re.sub(r"\d+:\d+", "", each)
            for each in (*files.example_prints(faulty), example.observed)
        )
        assert printed == observed != example.expected
        assert files.example_prints(sound) == [example.expected]
    assert not example or len(example.source.splitlines()) <= 25
    too_old = wrapper(reading(r"fn main", "fn main async"))
    assert name in ("crash", "hang") or files.bisect(too_old) == files.retried(too_old) == 2

    draft = (tmp_path / "findings" / finding.id / "issue.md").read_text("utf-8")
    assert "`rustc --version --verbose`" in draft and "\nhost: " in draft
    assert ("### Error output" in draft and "stack backtrace:" in draft) == (name == "crash")
    if name != "hang":
        entry = load_known([tmp_path / "findings" / finding.id / "known.yaml"])[-1]
        for rustc in (faulty, sound):
            with Compiler(find_toolchain(str(rustc)), 60) as compiler:
                showing = attempt(entry.forms[0], compiler).showing
            assert showing == ("present" if rustc == faulty else "absent")


@pytest.mark.long
def test_a_difference_between_toolchains_is_shown(wrapper, local_toolchain, tmp_path):
    faulty, sound = wrapper(reading(r"fn f\b", "const X: u8 = (); fn f")), local_toolchain.command
    finding = published(tmp_path, cases.MOVES_A_TUPLE, "ice", faulty, sound)
    assert finding.sighting.kind == "toolchains"
    files = Files(finding, tmp_path)
    assert (files.bisect(faulty), files.bisect(sound)) == (1, 0)
    assert files.command_shows(faulty) and not files.command_shows(sound)
    assert files.ui_complaints(faulty) and not files.ui_complaints(sound)
    assert files.reproduces()


def test_a_fault_that_needs_a_flag_is_shown(wrapper, tmp_path):
    faulty = wrapper(reading(r"let mut (c\d+) = ", r"let     \1 = ", "'--cfg=planted' in args"))
    finding = published(
        tmp_path, cases.NEEDS_A_MUT_CLOSURE, "borrowck", faulty, flags=("--cfg=planted",)
    )
    files = Files(finding, tmp_path)
    assert files.bisect(faulty) == 1
    assert files.command_shows(faulty) and files.issue_fails(faulty)
    assert files.ui_complaints(faulty)
    assert files.reproduces()
    footer = (tmp_path / "report.html").read_text("utf-8").partition("<footer>")[2]
    assert "--rustc-flag=--cfg=planted" in footer


def test_a_crash_in_building_leads_with_a_short_program(wrapper, tmp_path):
    faulty = crashing(wrapper, f"{BUILDS} and 'drop(c0)' in source")
    finding = published(tmp_path, cases.BORROWS_TWO_FIELDS, "runtime", faulty)
    assert finding.evidence.example.observed.startswith("rustc crashes")
    assert len(finding.evidence.lead.splitlines()) <= 25 < len(finding.evidence.source.splitlines())
