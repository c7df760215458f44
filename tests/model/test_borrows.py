"""Right answers, checked with rustc, to probes that seeds rarely reach."""

import pytest

from generators.tree import nodes as n
from harness.model.borrows import rule_on
from harness.model.predict import Analysis
from harness.reader import read

TYPES = "union U { a: (u8,) } union D { a: u8 } impl Drop for D { fn drop(&mut self) {} }"


@pytest.mark.parametrize(
    ("ty", "closure", "probe", "when", "accepted"),
    [
        ("U", "|| { x; }", "x.a = (1,)", "alive", True),
        ("U", "|| { x; }", "x.a.0 = 1", "alive", False),
        ("D", "|| { x; }", "x.a = 1", "alive", False),
        ("(U,)", "|| { x; }", "x.0.a = (1,)", "alive", False),
        ("(String,)", "|| { let _ = x; }", "x.0", "before", False),
    ],
)
def test_the_model_and_rustc_rule_alike(ty, closure, probe, when, accepted, compiler):
    steps = [f"let c = {closure};", f"{probe};"][:: -1 if when == "before" else 1]
    text = f"{TYPES} unsafe fn f(mut x: {ty}) {{ {' '.join(steps)} drop(c); }} fn main() {{}}"
    case = read(text, "f.rs").case(2021)
    statement = case.functions[0].body.tail.statements[when != "before"]
    analysis = Analysis(case)
    [prediction] = analysis.closures.values()
    assert rule_on(n.Probe(statement, when), prediction, analysis).accepted == accepted
    assert (compiler.compile(text, 2021, ["--emit=metadata"]).status == 0) == accepted
