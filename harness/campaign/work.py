"""What a worker does with a batch of seeds."""

from __future__ import annotations

import gc
from collections import Counter
from itertools import combinations

import msgspec

from generators.seeds import Seed
from harness.campaign.clinics import clinic_for
from harness.campaign.plan import Plan
from harness.campaign.tally import EXPECTED_REFUSALS, Refusal, Tally, add_counts
from harness.checks.base import Trial
from harness.checks.bench import Bench
from harness.checks.examine import OUTCOMES, Examination
from harness.checks.registry import CHECKS
from harness.model.catalogue import RULES
from harness.triage.clinic import Setup
from harness.triage.findings import Sighting
from harness.triage.investigation import sighting_of
from harness.triage.knowledge import Knowledge


class BatchResult(msgspec.Struct, frozen=True):
    batch: int
    tally: Tally
    sightings: list[Sighting]


def run_batch(setup: Setup, plan: Plan, batch: int) -> BatchResult:
    # All of a batch lives until its end, so collecting any sooner only costs time.
    gc.disable()
    try:
        return _run_batch(setup, plan, batch)
    finally:
        gc.enable()
        gc.collect()


def _run_batch(setup: Setup, plan: Plan, batch: int) -> BatchResult:
    clinic = clinic_for(setup)
    seeds = plan.seeds(batch)
    by_case = clinic.examine([Trial(seed.case()) for seed in seeds], plan.checks)

    tally = Tally(cases=len(seeds))
    sightings: list[Sighting] = []
    applied: list[tuple[str, ...]] = []
    for toolchain, on_one in enumerate(zip(*by_case, strict=True)):
        for seed, diagnoses in zip(seeds, clinic.diagnoses(on_one, toolchain), strict=True):
            seen = [sighting_of(str(seed), toolchain, each, clinic) for each in diagnoses]
            # What a quirk does to later checks is the same bug, seen less directly.
            sightings += {each.cause: each for each in reversed(seen)}.values()
    for seed, examinations in zip(seeds, by_case, strict=True):
        outcome = min((each.outcome for each in examinations), key=OUTCOMES.index)
        add_counts(tally.outcomes, {outcome: 1})
        if outcome == "invalid" and all(map(Knowledge.expects, clinic.knowledge, examinations)):
            add_counts(tally.figures, {EXPECTED_REFUSALS: 1})
        applied += _count(tally, seed, examinations[0], clinic.benches[0])
    add_counts(tally.rules, Counter(rule for rules in applied for rule in rules))
    pairs = Counter(pair for rules in applied for pair in combinations(sorted(rules), 2))
    tally.pairs = {" ".join(pair): count for pair, count in pairs.items()}
    return BatchResult(batch, tally, sightings)


def _count(
    tally: Tally, seed: Seed, examination: Examination, bench: Bench
) -> list[tuple[str, ...]]:
    """Adds one case to the totals. Gives the rules applied to each closure that was compared."""
    if examination.refusal:
        code = examination.refusal.partition(":")[0]
        tally.refuse(code, Refusal(1, seed.number, str(seed), examination.refusal[:200]))
    if not examination.replies:
        return []
    analysis = examination.trial.analysis(bench.book)
    add_counts(tally.checked, dict.fromkeys(examination.replies, 1))
    failed = {failure.check for failure in examination.failures}
    for name, replies in examination.replies.items():
        if name not in failed:
            for key, amount in CHECKS[name].measure(replies, examination.trial, analysis).items():
                add_counts(tally.rules if key in RULES else tally.figures, {key: amount})
    predictions = analysis.closures.values()
    tally.closures += len(predictions)
    tally.empty_closures += sum(not prediction.captures for prediction in predictions)
    return [prediction.rules for prediction in predictions]
