from importlib.resources import files

import pytest
import yaml
from msgspec.structs import replace

from generators.corpus.wrapping import Wrapped
from generators.reductions.editing import is_coherent
from generators.seeds import parse_seed
from generators.tree import nodes as n
from generators.tree.walk import find
from harness.causes.quirks import QUIRKS
from harness.causes.triggers import RETIRED_QUIRKS, TRIGGERS, analyzer
from harness.checks.running import run_checks
from harness.engine.tested import CompilerUnderTest
from harness.model.rulebook import TODAY
from harness.reader import read_partly
from harness.sources.generated import Trial
from tests.checks.test_signatures import SHOWN_BY

SEEDS = {
    "same-argument-twice": "g3-default-939",
    "lint-associated-lifetime": "g3-default-7003177",
    "closure-in-macro-definition": "g3-default-486",
    "own-opaque-type": "g3-default-1048",
    "closure-assumes-implied-bounds": "g3-unstable-557",
    "closure-holds-opaque-copy": "g3-default-553",
    "lint-closure-holds-opaque": "g3-default-435774029200",
    "struct-update-associated": "g3-unstable-178",
    "lint-associated-field": "g3-default-770",
    "async-closure-unique-borrow": "g3-unstable-820",
    "unsafe-binder": "g3-unstable-142",
    "binding-in-guard-pattern": "g3-unstable-204",
    "guard-pattern": "g3-unstable-204",
    "pin-pattern": "g3-unstable-693",
    "pinned-element-reborrow": "g3-unstable-683356627967-x120008",
    "pin-reborrow": "g3-unstable-152",
    "reborrow-trait": "g3-unstable-99",
    "use-and-move": "g3-unstable-799",
    "use-in-closure": "g3-unstable-449",
    "guard-beside-deref-pattern": "g3-unstable-471",
    "async-use-closure": "g3-unstable-698",
    "reborrow-trait-in-closure": "g3-unstable-99",
    "unsafe-binder-write": "g3-unstable-888",
    "use-closure-packed-field": "g3-unstable-55",
    "use-closure-mutates": "g3-unstable-762",
    "unsafe-binder-beside-async": "g3-unstable-142",
    "use-closure-drop-type": "g3-unstable-280",
    "unsafe-binder-element-write": "g3-unstable-5201",
    "unsafe-binder-unwrapped-in-async": "g3-unstable-890",
}
REPRODUCERS = [
    pytest.param(trigger, each, id=each.get("id", entry["id"]))
    for name in ("known-findings.yaml", "known-unstable.yaml")
    for entry in yaml.safe_load((files("harness.causes") / name).read_text("utf-8"))["findings"]
    for each in entry["reproducers"]
    for trigger in (each.get("trigger"), entry.get("trigger"))
    if isinstance(trigger, str)
]


def test_every_trigger_is_tested_and_named_by_a_cause():
    tested = {*SEEDS, *SHOWN_BY, "use-closure-unsized"}
    assert (
        tested == TRIGGERS.keys() - analyzer.TRIGGERS.keys() == {p.values[0] for p in REPRODUCERS}
    )


def test_a_retired_quirk_leads_to_a_trigger():
    assert not RETIRED_QUIRKS.keys() & QUIRKS.keys()
    assert {*RETIRED_QUIRKS.values()} <= TRIGGERS.keys()


@pytest.mark.parametrize(("name", "seed"), SEEDS.items())
def test_a_defused_case_lacks_the_trigger_keeps_its_closures_and_compiles(name, seed, compiler):
    trigger, trial = TRIGGERS[name], Trial(parse_seed(seed).case())
    assert trigger.is_in(trial, TODAY)
    defused = Trial(trigger.defused(trial, TODAY))
    assert not trigger.is_in(defused, TODAY)
    assert is_coherent(defused.case)
    before, after = ([c.id for c in find(each.case, n.Closure)] for each in (trial, defused))
    assert (after, defused.case.subject) == (before, trial.case.subject)
    [result] = run_checks([defused], ["ice"], CompilerUnderTest(compiler))
    assert result.outcome == "agreed"


# No generated case has an unsized variable.
@pytest.mark.parametrize(("ty", "offends"), [("str", True), ("String", False)])
def test_a_use_closure_with_an_unsized_capture(ty, offends):
    text = f"#![feature(ergonomic_clones)] fn f(x: {ty}) {{ let c = use || {{ x; }}; }}"
    trial = Trial(replace(read_partly(text, "a.rs").case(2021), unstable=True))
    assert TRIGGERS["use-closure-unsized"].is_in(trial, TODAY) == offends


@pytest.mark.parametrize(("name", "reproducer"), REPRODUCERS)
def test_a_reproducers_text_has_its_trigger(name, reproducer):
    trigger = TRIGGERS[name]
    assert trigger.is_in_text(reproducer["source"])
    if trigger.defused_text:
        wrapped = Wrapped(reproducer["source"], "", "", "statements", "plain", 2021)
        defused = trigger.defused_text(wrapped)
        assert defused.flags or not trigger.is_in_text(defused.original)


def test_ordinary_text_has_no_trigger():
    text = """use std::rc::Rc;
        struct S<'a> { a: &'a u8, b: Rc<u8> }
        fn make(x: S) -> impl Sized { let c = move || S { a: &0, ..x }; c }
        fn main() { make(S { a: &0, b: Rc::new(0) }); }"""
    assert [name for name, trigger in TRIGGERS.items() if trigger.is_in_text(text)] == []
