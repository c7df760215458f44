"""What a worker does with a batch of seeds."""

from __future__ import annotations

import gc
from collections import Counter
from itertools import combinations

from generators.seeds import Seed
from harness.campaign.plan import Plan
from harness.campaign.storage.store import BatchResult
from harness.campaign.storage.tally import EXPECTED_REFUSALS, Refusal, Tally, add_counts
from harness.comparing.checking import OUTCOMES, CaseResult
from harness.comparing.registry import CHECKS
from harness.compiling.tested import CompilerUnderTest
from harness.compiling.trials import Trial
from harness.model.catalogue import RULES
from harness.triage.checker import checker_for
from harness.triage.findings import Sighting, sighting_of
from harness.triage.known.holding import Setup
from harness.triage.known.matching import KnownFindings


def run_batch(setup: Setup, plan: Plan, batch: int) -> BatchResult:
    # All of a batch lives until its end, so collecting any sooner only costs time.
    gc.disable()
    try:
        return _run_batch(setup, plan, batch)
    finally:
        gc.enable()
        gc.collect()


def _run_batch(setup: Setup, plan: Plan, batch: int) -> BatchResult:
    checker = checker_for(setup)
    seeds = plan.seeds(batch)
    by_case = checker.check([Trial(seed.case()) for seed in seeds], plan.checks)

    tally = Tally(cases=len(seeds))
    sightings: list[Sighting] = []
    applied: list[tuple[str, ...]] = []
    for seed, results in zip(seeds, by_case, strict=True):
        seen = [
            sighting_of(str(seed), at, result.trial, failure, checker.compilers[at].book)
            for at, result in enumerate(results)
            for failure in result.failures
        ]
        # What a quirk does to later checks is the same bug, seen less directly.
        sightings += {each.cause: each for each in reversed(seen)}.values()
        outcome = min((each.outcome for each in results), key=OUTCOMES.index)
        add_counts(tally.outcomes, {outcome: 1})
        if outcome == "invalid" and all(map(KnownFindings.expects, checker.known, results)):
            add_counts(tally.figures, {EXPECTED_REFUSALS: 1})
        applied += _count(tally, seed, results[0], checker.compilers[0])
    add_counts(tally.rules, Counter(rule for rules in applied for rule in rules))
    pairs = Counter(pair for rules in applied for pair in combinations(sorted(rules), 2))
    tally.pairs = {" ".join(pair): count for pair, count in pairs.items()}
    return BatchResult(batch, tally, sightings)


def _count(
    tally: Tally, seed: Seed, result: CaseResult, tested: CompilerUnderTest
) -> list[tuple[str, ...]]:
    """Adds one case to the totals. Gives the rules applied to each closure that was compared."""
    if result.refusal:
        code = result.refusal.partition(":")[0]
        tally.refuse(code, Refusal(1, seed.number, str(seed), result.refusal[:200]))
    if not result.replies:
        return []
    analysis = result.trial.analysis(tested.book)
    add_counts(tally.checked, dict.fromkeys(result.replies, 1))
    failed = {failure.check for failure in result.failures}
    for name, replies in result.replies.items():
        if name not in failed:
            for key, amount in CHECKS[name].measure(replies, result.trial, analysis).items():
                add_counts(tally.rules if key in RULES else tally.figures, {key: amount})
    predictions = analysis.closures.values()
    tally.closures += len(predictions)
    tally.empty_closures += sum(not prediction.captures for prediction in predictions)
    return [prediction.rules for prediction in predictions]
