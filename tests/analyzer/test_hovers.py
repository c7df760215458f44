"""The ways in which a hover may write a place."""

import pytest

from harness.checks.analyzer.hovers import mismatch, says
from harness.model.predict import Analysis
from harness.model.rulebook import TODAY
from harness.reader import read_partly
from oracle.analyzer.hovers import Hover

PROGRAM = "fn f(x: &mut &mut (&mut u8, u8)) { let c = || { *x.0 = 1; }; }"


@pytest.mark.parametrize(
    ("place", "is_right"),
    [
        ("*(**x).0", True),
        ("*x.0", True),
        ("x.0", False),
        ("**x.0", False),
        ("*x.1", False),
        ("**x", False),
    ],
)
def test_only_the_derefs_before_a_field_may_be_left_out(place, is_right):
    analysis = Analysis(read_partly(PROGRAM, "a.rs").case(2021), TODAY)
    [prediction] = analysis.closures.values()
    hover = Hover("", "FnMut", 8, ((place, "Mutable"),))
    assert (mismatch(hover, prediction, analysis) is None) == is_right
    assert says(hover, ["`*(**x).0` by `&mut`"]) == is_right
