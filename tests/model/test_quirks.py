import pytest

from generators.tree import nodes as n
from generators.tree import types as t
from harness.checks.captures import predicted
from harness.model.migration import Migration
from harness.model.predict import Analysis
from harness.model.quirks import QUIRKS
from harness.model.rulebook import TODAY
from harness.reader.program import read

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
