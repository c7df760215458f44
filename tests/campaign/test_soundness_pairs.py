"""Which pairs of parts a report counts as possible."""

from generators.seeds import Seed
from harness.checks.soundness import pairs_met
from reports.soundness import soundness_of


def test_every_pair_that_seeds_draw_counts_as_possible():
    recipes = [Seed(number, "soundness").recipe() for number in range(1500)]
    drawn = {name for each in recipes for name in pairs_met(each)}
    missed = {
        f"met: {each.parts[0]} {one} + {each.parts[1]} {other}"
        for each in soundness_of({"twins": 1}).pairs
        for one, other in each.never
    }
    assert drawn - missed == set()


def test_only_a_pair_that_could_meet_is_missed():
    figures = {"twins": 2, "twins that compile": 1, "met: harm pinned + kind async block": 2}
    view = soundness_of(figures)
    [pair] = [each for each in view.pairs if each.met]
    assert (pair.parts, pair.met) == (("harm", "kind"), 1)
    assert ("pinned", "coroutine") in pair.never and ("pinned", "closure") not in pair.never
    assert ("pinned", "async block") not in pair.never
    assert view.sentence.startswith("50.0% of 2 twins compile")
