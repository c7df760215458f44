import pytest
from hypothesis import given, seed, settings
from msgspec.structs import replace

from generators.grammar.answers import Recorder, Variation
from generators.program import unit_of
from generators.seeds import BadSeed, Seed, parse_seed
from generators.strategies import cases, shrink_choices
from generators.tree import nodes as n
from generators.tree.walk import find as nodes_in


@pytest.mark.long
def test_nine_cases_in_ten_are_distinct():
    texts = []

    @seed(1)
    @settings(max_examples=300, database=None, deadline=None)
    @given(cases())
    def draw(case):
        texts.append(unit_of(case).text)

    draw()
    # Hypothesis starts with its smallest examples, on purpose.
    later = texts[30:]
    assert len(set(later)) >= 0.9 * len(later) == 243


@settings(max_examples=1, database=None, deadline=None, derandomize=True)
@given(cases())
def test_the_simplest_case_comes_first(first):
    assert len(unit_of(first).text.splitlines()) <= 6


def test_hypothesis_shrinks_a_seeds_choices():
    def size(case):
        return len(unit_of(case).text)

    start = next(s for s in map(Seed, range(99)) if nodes_in(s.case(), n.Match))
    sizes = []

    def fails(case):
        if len(sizes) == 30:
            return False
        return bool(nodes_in(case, n.Match)) and not sizes.append(size(case))

    shrink_choices(start, fails)
    assert min(sizes) < size(start.case()) / 2


@pytest.mark.parametrize("profile", ["default", "lifetimes", "unstable", "invalid"])
def test_noted_answers_make_a_seed_for_the_same_case(profile):
    for start in (Seed(number, profile) for number in range(30)):
        case = start.case(recorder := Recorder(start.choices()))
        text = str(replace(start, number=0, answers=tuple(recorder.answers)))
        assert parse_seed(text).case() == case == start.case()
        with pytest.raises(BadSeed, match="cut short"):
            parse_seed(text[:-3])


def test_a_variation_keeps_what_it_does_not_redraw():
    def variables(case):
        """Those that are drawn before any statement."""
        params = case.functions[0].params
        return [each for each in params if each.pattern.name in ("self", "x", "y", "z")]

    changed = 0
    for start in map(Seed, range(30)):
        case = start.case(recorder := Recorder(start.choices()))
        fresh, whole = Seed(999).choices(), recorder.whole
        assert start.case(Variation(whole, [], fresh)) == case
        last = [part for part in whole.inside() if part.kind == "statement"][-1:]
        varied = start.case(Variation(whole, last, fresh))
        assert variables(varied) == variables(case)
        changed += varied != case
    assert changed > 20
