"""Which pairs of parts a report counts as possible."""

from itertools import combinations

from generators.seeds import Seed
from harness.campaign.output.soundness import can_meet, soundness_view


def test_every_pair_that_seeds_draw_counts_as_possible():
    recipes = [Seed(number, "soundness", generation=4).recipe() for number in range(1500)]
    for parts in combinations(("harm", "kind", "place", "first", "finish"), 2):
        drawn = {tuple(getattr(each, part) for part in parts) for each in recipes}
        assert [values for values in drawn if not can_meet(parts, values)] == []


def test_only_a_pair_that_could_meet_is_missed():
    figures = {"twins": 2, "twins that compile": 1, "met: harm pinned + kind async block": 2}
    view = soundness_view(figures)
    [pair] = view.pairs
    assert (pair.parts, pair.met) == (("harm", "kind"), 1)
    assert ("pinned", "coroutine") in pair.never and ("pinned", "closure") not in pair.never
    assert ("pinned", "async block") not in pair.never
    assert view.sentence.startswith("50.0% of 2 twins compile")
