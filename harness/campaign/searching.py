"""`--engine hypothesis`: batches of cases that aim at pairs of rules that are seldom seen."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from generators.scenes.parts import Scene
from generators.search import search
from generators.seeds import Grown, Seed
from generators.soundness.recipes import Recipe
from harness.campaign.batch import check_batch, collected_at_the_end
from harness.campaign.plan import Plan
from harness.campaign.storage.store import BatchResult
from harness.campaign.storage.tally import pairs_in
from harness.checks.soundness import pairs_met
from harness.judge.pipeline import Setup, pipeline_for
from harness.model.rulebook import Rulebook
from harness.sources.composed import Composed, Surrounded
from harness.sources.generated import Trial
from harness.sources.program import Program

# The engine starts small and climbs from one best case, so searches are neither short nor long.
_LEAST_TRIES, _MOST_TRIES = 100, 300


@collected_at_the_end()
def run_searched_batch(
    setup: Setup, plan: Plan, batch: int, examples: Sequence[Seed], seen: Mapping[str, int]
) -> BatchResult:
    """The model alone scores a case, so rustc still gets the whole batch at once.

    `seen` is how often the run has met each pair of rules, or of a soundness case's parts.
    """
    book, slots = pipeline_for(setup).compilers[0].book, plan.seeds(batch)
    found: dict[object, tuple[Seed, Program]] = {}
    counts, rarest = Counter(seen), {}

    def score(seed: Seed, case: Grown) -> float:
        program, key, pairs = _described(case, book)
        if len(found) < len(slots) and key not in found:
            seed = replace(seed, number=slots[len(found)].number)
            found[key] = seed, program
            if pairs:
                rarest[min(pairs, key=lambda pair: (counts[pair], pair))] = seed
            counts.update(pairs)
        return max((1 / (1 + before[pair]) for pair in pairs), default=0.0)

    # A found seed takes a slot's number, which must not then choose its profile.
    own = {(slot.edition, slot.drawn_profile): slot for slot in slots}
    blanks = [replace(slot, profile=slot.drawn_profile) for slot in own.values()]
    while (missing := len(slots) - len(found)) > 0:
        before, key = counts.copy(), f"{slots[0]} {len(found)} {counts.total()}"
        search(blanks, examples, key, max(_LEAST_TRIES, min(missing, _MOST_TRIES)), score)
    result = check_batch(setup, plan, batch, dict(found.values()))
    return replace(result, examples={pair: str(seed) for pair, seed in rarest.items()})


def _described(case: Grown, book: Rulebook) -> tuple[Program, object, set[str]]:
    """The program, what tells it from others, and its pairs of rules or of parts."""
    if isinstance(case, Recipe):
        return Composed(case), case, {*pairs_met(case)}
    if isinstance(case, Scene):
        program = Surrounded(case)
        return program, case, {*pairs_in(sorted(program.features(book)))}
    trial = Trial(case)
    closures = trial.analysis(book).closures.values()
    pairs = {pair for closure in closures for pair in pairs_in(closure.rules)}
    return trial, (trial.unit.text, case.edition), pairs
