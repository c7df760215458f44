import pytest
from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import find, rewrite
from harness.checks.captures import predicted
from harness.model.migration import Migration
from harness.model.predict import Analysis
from harness.model.quirks import QUIRKS
from harness.model.rulebook import TODAY
from harness.reader import read, read_partly

WHOLE = [("x[]", "Immutable")]


# What rustc 1.70 and 1.93 capture, which a machine may well not have to ask.
@pytest.mark.parametrize(
    ("body", "on_1_70", "on_1_93"),
    [
        ("let _ = x else { return };", [], []),
        ("let (0, _) = x else { return };", WHOLE, WHOLE),
        ("match x { (_, []) => {} _ => {} }", [], WHOLE),
    ],
)
def test_old_compilers_read_a_whole_scrutinee(body, on_1_70, on_1_93):
    case = read(f"fn f(x: (u8, &[u8])) {{ let c = || {{ {body} }}; }}", "case.rs").case(2021)
    for quirk, expected in (
        ("match-reads-whole-scrutinee", on_1_70),
        ("length-reads-whole-scrutinee", on_1_93),
    ):
        book = TODAY.with_quirks([QUIRKS["slice-length-not-read"], QUIRKS[quirk]])
        [closure] = Analysis(case, book).closures.values()
        assert predicted(closure.captures) == expected


# What rustc 1.95 does: a lifetime that is written in the `let` is not inferred.
@pytest.mark.parametrize(("lifetime", "warns"), [("'a", False), ("'static", False), ("'_", True)])
def test_the_lint_fears_only_an_inferred_lifetime(lifetime, warns):
    ty = t.Named("Option", (t.Ref(t.U8, False, lifetime),))
    closure = n.Closure(0, "closure", True, (), n.Block((n.Let(n.Wild(), n.Var("y", 1, ty)),)))
    body = n.Block((n.Let(n.Binding("y", 1, ty), n.Fresh(ty), ty), closure))
    book = TODAY.with_quirks([QUIRKS["lint-fears-inferred-lifetime"]])
    analysis = Analysis(n.Case(2018, (), (n.Function("f", (), (), body),)), book)
    assert bool(Migration(analysis).warnings(analysis.closures[0])) == warns


# What the nightly of 2026-05-19 does: `let y = x` keeps a lifetime of `x` that is invariant.
@pytest.mark.parametrize(("holder", "warns"), [("Option", True), ("Cell", False)])
def test_the_lint_does_not_fear_a_parameters_invariant_lifetime(holder, warns):
    ty = t.Named(holder, (t.Ref(t.U8, False, "'a"),))
    closure = n.Closure(0, "closure", True, (), n.Block((n.Let(n.Wild(), n.Var("y", 1, ty)),)))
    body = n.Block((n.Let(n.Binding("y", 1, ty), n.Var("x", 2, ty)), closure))
    function = n.Function("f", (), (n.Param(n.Binding("x", 2, ty), ty),), body)
    book = TODAY.with_quirks([QUIRKS["lint-fears-inferred-lifetime"]])
    analysis = Analysis(n.Case(2018, (), (function,)), book)
    assert bool(Migration(analysis).warnings(analysis.closures[0])) == warns


# What the nightly of 2026-05-19 dumps. Without `move`, `by_use` writes no keyword.
@pytest.mark.parametrize(("move", "captured"), [(True, "x[(0, 0)]"), (False, "x[]")])
def test_only_a_closure_that_says_use_splits_a_drop_type(move, captured):
    text = """#![feature(ergonomic_clones)] struct S(String);
        impl Drop for S { fn drop(&mut self) {} }
        fn f(x: S) { let c = use || { let inner = use || { &x.0; }; }; }"""
    case = read_partly(text, "a.rs").case(2021)
    book = TODAY.with_quirks([QUIRKS["use-closure-splits-drop-type"]])
    first = find(case, n.Closure)[0]
    case = rewrite(case, lambda node: replace(node, move=move) if node == first else node)
    *_, outer = Analysis(case, book).closures.values()
    assert [place for place, _ in predicted(outer.captures)] == [captured]


# What the nightly of 2026-05-19 does. It takes no quirk.
def test_an_async_use_closure_that_moves_its_capture_is_called_once():
    text = """#![feature(ergonomic_clones)]
        fn f(x: std::rc::Rc<u8>) { let c = async use || { x; }; }"""
    [closure] = Analysis(read_partly(text, "a.rs").case(2021)).closures.values()
    assert (closure.kind, predicted(closure.uses)) == ("FnOnce", [("x[]", "ByValue")])
