"""Keeps docs/rules.md true."""

import json
import re

import pytest

from generators.program import Style, standalone, unit_from
from generators.render import MARK
from harness.checks.captures import DUMP
from harness.checks.migration import LINT
from harness.compiling.batching import Batcher
from harness.model.catalogue import RULES
from harness.model.mutants import mutants
from harness.model.syntax import MODE_WORDS
from tests.support import ROOT, harness

PAGE = (ROOT / "docs/rules.md").read_text(encoding="utf-8")
TYPES = re.search(r"```rust\n(.*?)```", PAGE, re.S)[1].replace("enum Void {}\n", "")
ROWS = [
    (rule, ty, closure.replace("\\|", "|"), result)
    for rule, ty, closure, result in re.findall(
        r"^\| `(.+?)` \| `(.+?)` \| `(.+)` \| (.+) \|$", PAGE, re.M
    )
]
OLD_EDITION = PAGE.partition("## Edition 2018")[2].partition("##")[0]
DROPS = re.findall(r"^\| `(drop\..+?)` \| `(.+)` \| ([\d ]+) \|$", PAGE, re.M)
CAPTURE_CHAPTER = [
    "async.input",
    "capture.copy",
    "capture.intro",
    "capture.precedence",
    "drop-order",
    "unique-immutable",
] + [
    f"capture.precision.{name}"
    for name in [
        "box-deref",
        "box-move.read",
        "box-non-move.moved",
        "box-non-move.not-moved",
        "capture-path",
        "dereference-shared",
        "discriminants.multiple-variant",
        "discriminants.non_exhaustive",
        "discriminants.reads",
        "discriminants.single-variant",
        "discriminants.uninhabited-variants",
        "edition2018.composite",
        "edition2018.drop-order",
        "edition2018.entirety",
        "edition2018.move",
        "edition2018.wildcard",
        "intro",
        "move-dereference",
        "place-projection",
        "range-patterns.reads",
        "raw-pointer-dereference",
        "shared-prefix",
        "slice-patterns.arrays",
        "slice-patterns.slices",
        "unaligned",
        "union",
        "wildcard.array-slice",
        "wildcard.destructuring",
        "wildcard.fields",
        "wildcard.initialized",
        "wildcard.reads",
    ]
]


def test_every_rule_has_one_row():
    assert sorted(row[0] for row in ROWS + DROPS) == sorted(RULES)


def test_every_rule_has_a_mutant():
    assert {mutant.rule.id for mutant in mutants()} == set(RULES)


def test_every_capture_rule_of_the_reference_and_step_of_the_draft_is_modelled():
    cited = {name for rule in RULES.values() for name in rule.references}
    assert {f"type.closure.{name}" for name in CAPTURE_CHAPTER} <= cited
    assert {rule.draft for rule in RULES.values()} - {""} == {
        "unsafe_check", "ref_opt", "ref_xform", "move_xform", "truncate_move_through_drop",
        "truncate_place", "minimization",
    }  # fmt: skip


def _edition(rule):
    return 2018 if f"`{rule}`" in OLD_EDITION else 2021


def notation(place):
    """Enough of rustc's notation for these examples, whose fields are `a`, `b` and numbers."""
    root = re.search(r"[xyg]", place)[0]
    fields = [f"({'ab'.index(f) if f in 'ab' else f}, 0)" for f in re.findall(r"\.(\w)", place)]
    return f"{root}[{','.join(['Deref'] * place.count('*') + fields)}]"


VERDICTS = [row for row in ROWS if row[3] in ("accepts", "rejects", "warns")]
CAPTURES = [row for row in ROWS if row not in VERDICTS]


@pytest.mark.parametrize(("rule", "ty", "body", "result"), VERDICTS, ids=[r[0] for r in VERDICTS])
def test_rustc_does_what_the_row_says(rule, ty, body, result, compiler):
    unit = unit_from(f"{TYPES}fn f(mut x: {ty}, y: u8) {{ {body} }}")
    edition = 2018 if rule.startswith("migration") else 2021
    source = standalone(unit, edition, Style(warn=LINT)).text
    said = compiler.compile(source, edition, ["--emit=metadata"]).diagnostics
    rejects, warns = any(d.level == "error" for d in said), any(d.code == LINT for d in said)
    assert ("rejects" if rejects else "warns" if warns else "accepts") == result
    assert not [d for d in said if d.code in ("E0412", "E0425", "E0433")]


@pytest.mark.parametrize(
    ("rule", "ty", "closure", "result"), CAPTURES, ids=[r[0] for r in CAPTURES]
)
def test_rustc_captures_what_the_row_says(rule, ty, closure, result, compiler):
    # In a block, the closure that is meant is the last.
    at = closure.rindex("||") if closure.startswith("{") else 0
    body = f"{closure[:at]}{MARK}0{MARK}{closure[at:]}"
    unit = unit_from(f"{TYPES}fn f(mut x: {ty}, y: u8) {{ let c = {body}; }}")
    [reply] = Batcher(compiler).ask(DUMP, [(unit, _edition(rule))])
    before, _, after = result.partition("; from 1.100, ")
    claimed = after if after and compiler.toolchain.release >= (1, 100) else before
    modes = {words: mode for mode, words in MODE_WORDS.items()}
    expected = [
        (notation(place), modes[words])
        for place, words in re.findall(r"`([^`]+)` (by value|by (?:unique )?`&\w*`)", claimed)
    ]
    assert not reply.errors
    assert [(each.place, each.mode) for each in reply.dumps[0].minimum] == expected


LOUD = """struct Loud(u8);
impl Drop for Loud { fn drop(&mut self) { print!("{} ", self.0) } }
struct Pair(Loud, Loud);
impl Drop for Pair { fn drop(&mut self) { print!("0 ") } }
fn n(number: u8) -> Loud { Loud(number) }
"""


@pytest.mark.parametrize(("rule", "body", "printed"), DROPS, ids=[row[0] for row in DROPS])
def test_values_are_dropped_as_the_row_says(rule, body, printed, compiler):
    body = body.replace("\\|", "|")
    _, ran = compiler.run(f"{LOUD}fn main() {{ {body} }}", 2021)
    assert ran.stdout.strip() == printed


@pytest.mark.parametrize("wanted", ["order.assignment", "pattern.binding-mode"])
def test_the_model_follows_the_rows_that_fuzzing_seldom_reaches(wanted, toolchain, tmp_path):
    """Which side is named first, and a `&mut` behind a `&`."""
    [(_, ty, closure, _)] = [row for row in ROWS if row[0] == wanted]
    source = f"//@ edition: {_edition(wanted)}\nfn f(x: {ty}, y: u8) {{ let c = {closure}; }}"
    (tmp_path / "a.rs").write_text(source, encoding="utf-8")
    done = harness("check", "a.rs", "--json", "--toolchain", toolchain.spec, cwd=tmp_path)
    [compared] = json.loads(done.stdout)["closures"]
    assert compared["outcome"] == "agreed"
    assert wanted in compared["rules"]
