"""What a worker does with a batch of seeds."""

from __future__ import annotations

import contextlib
import gc
from collections import Counter
from collections.abc import Iterator, Mapping

from generators.seeds import Seed
from harness.campaign.plan import Plan
from harness.campaign.storage.store import BatchResult
from harness.campaign.storage.tally import (
    EXPECTED_REFUSALS,
    ON_BASELINE,
    Refusal,
    Tally,
    add_counts,
    pairs_in,
)
from harness.causes.holding import Setup
from harness.causes.matching import KnownFindings
from harness.causes.pipeline import checker_for
from harness.checks.registry import CHECKS
from harness.checks.running import OUTCOMES, CaseResult
from harness.engine.tested import CompilerUnderTest
from harness.model.catalogue import RULES
from harness.sources.generated import Trial
from harness.triage.findings import Sighting, sighting_of

# Only a case that passes can show what a patch has fixed, and few are needed for a common bug.
# The step shares no factor with the number of editions, which also go by the seed's number.
FIRST_CASES, THEN_EVERY = 500, 7


def _is_sampled(seed: Seed, plan: Plan) -> bool:
    """Whether a baseline gets the case even if it passes."""
    return seed.number - plan.seed < FIRST_CASES or seed.number % THEN_EVERY == 0


@contextlib.contextmanager
def collected_at_the_end() -> Iterator[None]:
    """All of a batch lives until its end, so collecting garbage any sooner only costs time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
        gc.collect()


@collected_at_the_end()
def run_batch(setup: Setup, plan: Plan, batch: int) -> BatchResult:
    return check_batch(setup, plan, batch, {each: Trial(each.case()) for each in plan.seeds(batch)})


def check_batch(setup: Setup, plan: Plan, batch: int, cases: Mapping[Seed, Trial]) -> BatchResult:
    checker = checker_for(setup)
    seeds, trials = [*cases], [*cases.values()]
    if setup.has_baseline:
        sample = {each for seed, each in zip(seeds, trials, strict=True) if _is_sampled(seed, plan)}
        by_case = checker.check_against_baseline(trials, plan.checks, sample)
    else:
        by_case = checker.check(trials, plan.checks)

    tally = Tally(cases=len(seeds))
    sightings: list[Sighting] = []
    applied: list[tuple[str, ...]] = []
    for seed, results in zip(seeds, by_case, strict=True):
        seen = [
            sighting_of(str(seed), at, result.trial, failure, checker.compilers[at].book)
            for at, result in enumerate(results)
            for failure in (*result.failures, *filter(None, [result.changed]))
        ]
        # What a quirk does to later checks is the same bug, seen less directly.
        sightings += {each.cause: each for each in reversed(seen)}.values()
        tested = results[:1] if setup.has_baseline else results
        outcome = min((each.outcome for each in tested), key=OUTCOMES.index)
        add_counts(tally.outcomes, {outcome: 1})
        if len(results) > len(tested):
            add_counts(tally.figures, {ON_BASELINE: 1})
        if outcome == "invalid" and (
            (setup.has_baseline and results[-1].refused is not None)
            or all(map(KnownFindings.expects, checker.known, tested))
        ):
            add_counts(tally.figures, {EXPECTED_REFUSALS: 1})
        applied += _count(tally, seed, results[0], checker.compilers[0])
    add_counts(tally.rules, Counter(rule for rules in applied for rule in rules))
    tally.pairs = dict(Counter(pair for rules in applied for pair in pairs_in(rules)))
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
