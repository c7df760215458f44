"""A known bug is fixed only if nothing goes wrong in its place."""

import json

import msgspec
import pytest
import yaml

from harness.errors import BadInput
from harness.judge.causes.entries import Entry, Form, entry_named
from harness.judge.causes.reproducers import Attempt, attempt, confirmed, further_tests
from harness.judge.holding import Holding, find_holding
from harness.judge.known_files import read_entries, shipped
from harness.judge.pipeline import Setup
from harness.judge.triage.changes import reproducer_changes, without_lax_fixes, without_unfixed
from harness.judge.triage.retrying import retry
from harness.tasks import run_here
from oracle.compiler import Compiler
from oracle.flags import with_flags
from oracle.toolchain import find_toolchain
from tests.support import UNSHRUNK, causes_of, fuzz, harness

CAUSE = "let-needs-whole-packed-struct"
MENDED = {"drop(x.1); let c": "let c"}
LAX = MENDED | {"drop(x.0); let c": "let c"}
PANICS = MENDED | {"fn main() {}": "fn main() { panic!() }"}
NO_LINT = {"#![warn(rust_2021_incompatible_closure_captures)]": ""}
STRICT = {"struct Only<T: Lasting>(T);": "struct Only<T: Lasting>(T); const _: u8 = ();"}


def editing(wrapper, edits):
    """A compiler that sees reproducers, and no cases, with these edits."""
    return wrapper(f"""
        def before():
            for path in [a for a in args if a.endswith(".rs") and len(source) < 400]:
                text = source
                for old, new in {edits!r}.items():
                    text = text.replace(old, new)
                open(path, "w").write(text)
    """)


def beside(rustc, baseline, name):
    entries = [entry_named(shipped(), name)]
    holding = find_holding(Setup((find_toolchain(str(rustc)),), 60, baseline), entries)
    return holding, reproducer_changes(holding, entries, run_here), entries


@pytest.fixture(scope="module")
def mending(wrapper, local_toolchain):
    return beside(editing(wrapper, MENDED), local_toolchain, CAUSE)


def test_every_shipped_reproducer_that_a_lax_or_strict_compiler_passes_has_a_counterpart():
    forms = [form for entry in causes_of("rustc") for form in entry.forms]
    ways = ("rejected", "accepted", "warns", "migrated rejected")
    assert [each.id for each in forms if each.fails in ways and not each.counterpart] == []


def test_every_counterpart_goes_the_other_way(toolchain):
    wrong = []
    for form in (form for entry in causes_of("rustc") for form in entry.forms if form.counterpart):
        if form.is_for(toolchain.release) or "#![feature" not in form.source:
            flags = ["-Znext-solver=globally"] * (form.when.solver == "next")
            with Compiler(with_flags(toolchain, flags), 60) as compiler:
                now = attempt(next(further_tests(form, Attempt("absent"))), compiler)
            wrong += [(form.id, now.output)] * (now.showing != "absent")
    assert wrong == []


def test_a_real_fix_is_fixed(mending):
    holding, found, _ = mending
    assert [(each.id, each.change) for each in found] == [(CAUSE, "fixed")]
    assert [line.partition(":")[0] for line in holding.fixed] == [CAUSE]


@pytest.mark.parametrize(
    ("edits", "cause", "harm", "program"),
    [
        (LAX, CAUSE, "accepts invalid code", "drop(x.0)"),
        (PANICS, CAUSE, "wrong behaviour", "drop(x.1)"),
        (NO_LINT, "lint-fix-inside-macro", "drop order", "drop(x.0)"),
        pytest.param(NO_LINT, "lint-inference", "drop order", "Loud", marks=pytest.mark.long),
        (STRICT, "closure-signature-not-well-formed", "rejects valid code", "fn(Only<&'static"),
    ],
)
def test_a_seeming_fix_is_introduced(wrapper, local_toolchain, edits, cause, harm, program):
    rustc = editing(wrapper, edits)
    holding, found, _ = beside(rustc, local_toolchain, cause)
    assert holding.fixed == [] and holding.changed
    assert {(e.change, e.sighting.harm, e.known) for e in found} == {("introduced", harm, None)}
    assert program in found[0].evidence.source
    with Compiler(find_toolchain(str(rustc)), 60) as compiler:
        assert retry(found[0], compiler).showing == "present"


def test_a_lax_compiler_against_itself_introduces_and_fixes_nothing(wrapper):
    rustc = editing(wrapper, LAX)
    holding, found, _ = beside(rustc, find_toolchain(str(rustc)), CAUSE)
    assert found == holding.fixed == []


def test_a_fix_is_not_believed_beside_its_reproducer_or_a_wrong_program(
    mending, wrapper, local_toolchain
):
    mended, fixed, entries = mending
    lax, introduced, _ = beside(editing(wrapper, LAX), local_toolchain, CAUSE)
    still = Holding(mended.setup, [mended.attempts[1]] * 2, [], [], [])
    assert without_unfixed(fixed, mended, entries) == fixed
    assert without_unfixed(fixed, lax, entries) == without_unfixed(fixed, still, entries) == []
    assert without_lax_fixes(fixed, mended.fixed, entries) == (fixed, mended.fixed, [])
    kept, lines, [note] = without_lax_fixes(fixed + introduced, mended.fixed, entries)
    assert (kept, lines) == (introduced, []) and "not counted" in note


def test_a_night_does_not_call_a_seeming_fix_gone(mending, wrapper):
    _, [finding], _ = mending
    with Compiler(find_toolchain(str(editing(wrapper, LAX))), 60) as compiler:
        assert retry(finding, compiler).showing == "unsure"


@pytest.mark.long
def test_the_commands_praise_no_lax_compiler(wrapper, local_toolchain, tmp_path):
    rustc = editing(wrapper, LAX)
    flags = ("--baseline", local_toolchain.spec, "--checks", "captures", UNSHRUNK)
    done, summary = fuzz(tmp_path, rustc, *flags, count=2)
    assert done.returncode == 1 and "fixes none" in summary["verdict"] and summary["fixed"] == []
    [finding] = [each for each in summary["findings"] if each["change"] == "introduced"]
    assert "drop(x.0)" in finding["source"]
    assert "Reproduced" in harness("reproduce", finding["seed"], "--toolchain", rustc).stdout
    listed = harness("known", "--json", "--toolchain", rustc).stdout.splitlines()
    assert {each["id"]: each["state"] for each in map(json.loads, listed)}[CAUSE] == "changed"


def test_a_reproducer_without_the_key_can_still_be_fixed(toolchain):
    with Compiler(toolchain, 60) as compiler:
        assert confirmed(Form("fn main() {}", fails="rejected"), compiler).showing == "absent"


def test_a_counterpart_that_has_no_default_way_must_name_one(tmp_path):
    form = {"source": "", "fails": "crash", "counterpart": {"source": ""}}
    entry = {
        "id": "a",
        "title": "A",
        "verdict": "accepted",
        "features": ["loop"],
        "reproducer": form,
    }
    (path := tmp_path / "known.yaml").write_text(yaml.safe_dump({"findings": [entry]}))
    with pytest.raises(BadInput, match="`counterpart` needs `fails`"):
        read_entries([path])
    form["counterpart"]["fails"] = "accepted"
    assert msgspec.convert(entry, Entry).forms[0].counterpart.fails == "accepted"
