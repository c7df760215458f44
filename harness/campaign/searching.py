"""`--engine hypothesis`: batches of cases that aim at pairs of rules that are seldom seen."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from generators.search import search
from generators.seeds import Seed
from generators.tree.nodes import Case
from harness.campaign.batch import check_batch, collected_at_the_end
from harness.campaign.plan import Plan
from harness.campaign.storage.store import BatchResult
from harness.campaign.storage.tally import pairs_in
from harness.causes.opening import pipeline_for
from harness.causes.setup import Setup
from harness.sources.generated import Trial

# The engine starts small and climbs from one best case, so searches are neither short nor long.
_LEAST_TRIES, _MOST_TRIES = 100, 300


@collected_at_the_end()
def run_searched_batch(
    setup: Setup, plan: Plan, batch: int, examples: Sequence[Seed], seen: Mapping[str, int]
) -> BatchResult:
    """The model alone scores a case, so rustc still gets the whole batch at once.

    `seen` is how often the run has met each pair of rules.
    """
    book, slots = pipeline_for(setup).compilers[0].book, plan.seeds(batch)
    found: dict[tuple[str, int], tuple[Seed, Trial]] = {}
    counts, rarest = Counter(seen), {}

    def score(seed: Seed, case: Case) -> float:
        trial = Trial(case)
        closures = trial.analysis(book).closures.values()
        pairs = {pair for closure in closures for pair in pairs_in(closure.rules)}
        if len(found) < len(slots) and (trial.unit.text, case.edition) not in found:
            seed = replace(seed, number=slots[len(found)].number)
            found[trial.unit.text, case.edition] = seed, trial
            if pairs:
                rarest[min(pairs, key=lambda pair: (counts[pair], pair))] = seed
            counts.update(pairs)
        return max((1 / (1 + before[pair]) for pair in pairs), default=0.0)

    blanks = [*{slot.edition: slot for slot in slots}.values()]
    while (missing := len(slots) - len(found)) > 0:
        before, key = counts.copy(), f"{slots[0]} {len(found)} {counts.total()}"
        search(blanks, examples, key, max(_LEAST_TRIES, min(missing, _MOST_TRIES)), score)
    result = check_batch(setup, plan, batch, dict(found.values()))
    return replace(result, examples={pair: str(seed) for pair, seed in rarest.items()})
