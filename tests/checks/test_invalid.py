"""The `invalid` check, and the errors that it plants."""

from itertools import count

import pytest
from msgspec.structs import replace

from generators.program import unit_of
from generators.seeds import Seed
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import NEVER
from generators.variants.planted import ITEM_KINDS, KINDS, planted
from generators.variants.planted.spots import Layout
from harness.campaign.options import level_for
from harness.checks.invalid import REJECT, Invalid
from harness.engine.batching import Batcher
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from tests.support import fuzz, harness
from tests.tampering import crashing, new_findings, rewriting

SHELF = n.Binding("shelf", 1, t.Ref(t.STRING))
USE = n.Let(n.Wild(), n.Var(SHELF.name, SHELF.id, SHELF.ty))


def case_with(*statements, ty=t.U8, form="closure"):
    closure = n.Closure(0, form, False, (), n.Block(statements))
    body = n.Block((n.Let(n.Binding("c0", 3, t.ClosureTy(0)), closure),))
    params = (n.Param(SHELF, SHELF.ty), n.Param(n.Wild(), ty))
    return n.Case(2021, (), (n.Function("f", (), params, body),))


def borrow_errors(case):
    every = (planted(replace(case, planted=number)) for number in range(200))
    return [" ".join(unit_of(e.case).text.split()) for e in every if e.kind.phase == "borrows"]


def seed_with(text):
    seeds = (Seed(number, "invalid") for number in count())
    return next(
        str(seed)
        for seed in seeds
        if (wrong := planted(seed.case()))
        and wrong.kind.name == "move out of a reference"
        and text in (source := unit_of(wrong.case).text)
        and len(source) < 150
    )


def test_every_form_of_every_kind_gets_its_error(compiler):
    level = level_for([compiler.toolchain])
    waiting = {way: kind for kind in KINDS for way in kind.ways}
    programs = {}
    for number in range(3000):
        layout = Layout(Seed(number, "invalid", level=level).case())
        # Known bugs with a function's own opaque type would come first.
        for way in [*waiting] * (layout.case.functions[0].result is None):
            if option := next(iter(way(layout)), None):
                program = unit_of(option.plant()), layout.case.edition
                programs.setdefault(waiting.pop(way), []).append(program)
        if not waiting:
            break
    assert not waiting
    for kind, due in programs.items():
        for reply in Batcher(compiler).ask(REJECT, due):
            codes = {error.code for error in reply.errors}
            assert codes & {*kind.codes}, (kind.name, codes, reply.unit.text)


def test_every_error_in_an_item_is_one_of_its_kind_with_any_parts(compiler):
    for kind in ITEM_KINDS:
        cases = [
            next(iter(way(Layout(replace(case_with(USE), planted=7 * at + again))))).plant()
            for at, way in enumerate(kind.ways)
            for again in range(7)
        ]
        for reply in Batcher(compiler).ask(REJECT, [(unit_of(each), 2021) for each in cases]):
            codes = {error.code for error in reply.errors}
            assert codes & {*kind.codes}, (kind.name, codes, reply.unit.text)
            assert None not in codes, (reply.errors, reply.unit.text)


def test_errors_are_planted_in_items_too():
    cases = (Seed(number, "invalid").case() for number in range(150))
    assert {wrong.kind for wrong in map(planted, cases) if wrong} > {*ITEM_KINDS}


def test_no_borrow_error_is_planted_where_it_would_not_be_reached():
    assert any("let _moved = (*shelf)" in text for text in borrow_errors(case_with(USE)))
    after_return = borrow_errors(case_with(n.Jump("return"), USE))
    assert after_return
    assert all("return; let _ = shelf; }" in text for text in after_return)
    assert borrow_errors(case_with(USE, ty=t.Named("Void"))) == []


def test_no_mismatch_is_planted_on_a_value_that_becomes_any_type():
    never = n.Binding("shelf", 1, NEVER)
    [function] = case_with(n.Let(n.Wild(), n.Var("shelf", 1, NEVER))).functions
    case = n.Case(2021, (), (replace(function, params=(n.Param(never, NEVER),)),))
    kinds = {planted(replace(case, planted=number)).kind.name for number in range(200)}
    assert "missing field" in kinds and not kinds & {"mismatched pattern", "mismatched type"}


def test_the_choice_outlasts_the_removal_of_another_statement():
    other = n.Call("nothing", ())
    for number in range(100):
        whole, less = (replace(case_with(*s), planted=number) for s in ((USE, other), (USE,)))
        assert planted(whole).kind == planted(less).kind


def test_a_borrow_error_in_an_async_closure_shares_no_file(compiler):
    cases = (replace(case_with(USE, form="async closure"), planted=at) for at in range(1, 100))
    trials = [Trial(case) for case in cases if planted(case).kind.phase == "borrows"][:3]
    replies = Invalid().ask(trials, CompilerUnderTest(compiler))
    assert [(len(r.source.starts), bool(r.errors)) for [r] in replies.values()] == [(1, True)] * 3


@pytest.mark.long
@pytest.mark.parametrize("fault", ["accepts", "crashes"])
def test_a_faulty_compiler_is_found_with_the_default_checks(fault, wrapper, tmp_path):
    if fault == "accepts":
        rustc = rewriting(wrapper, "let _moved = ", "let _ = &")
        symptom = "rustc accepts a program with an error (move out of a reference)"
    else:
        rustc, symptom = crashing(wrapper, "'let _moved' in source"), "rustc crashes: planted"
    seed = seed_with("let _moved = (*")
    done, summary = fuzz(tmp_path, rustc, seed=seed, count=1)
    assert done.returncode == 1
    [finding] = new_findings(summary)
    assert (finding["symptom"], finding["check"]) == (symptom, "invalid")
    assert "let _moved = " in finding["source"]
    assert finding["shrunk"]
    assert any(feature.startswith("planted ") for feature in finding["features"])
    assert ("may be unsound" in (tmp_path / "report.html").read_text().lower()) == (
        fault == "accepts"
    )


@pytest.mark.long
def test_reproduce_plants_the_error_unasked(toolchain):
    done = harness("reproduce", seed_with("let _moved"), "--toolchain", toolchain.spec)
    first = done.stdout.split("\n\n")[0]
    assert first.startswith("No difference in: captures, uses, ice") and "invalid" in first
