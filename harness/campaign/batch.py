"""What a worker does with a batch of programs."""

from __future__ import annotations

import contextlib
import gc
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from generators.seeds import Seed
from harness.campaign.aiming.choosing import aimed_cases
from harness.campaign.plan import Plan
from harness.campaign.storage.store import BatchResult
from harness.campaign.storage.tally import (
    DIFFERING,
    EXPECTED_REFUSALS,
    TOO_SLOW,
    Cases,
    Tally,
    add_cases,
    add_counts,
    pairs_in,
)
from harness.checks.analyzer.cases import HOVERED
from harness.checks.departures import REWORDED
from harness.checks.running import OUTCOMES, Result
from harness.checks.verdicts import Differs
from harness.judge.pipeline import Setup, pipeline_for
from harness.judge.triage.findings import Sighting, sighting_of
from harness.model.catalogue import RULES
from harness.model.rulebook import Rulebook
from harness.sources.corpus import Drawn
from harness.sources.program import Program
from harness.sources.stored import program_for
from harness.sources.text import FRAMES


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
    if plan.like:
        programs, figures = aimed_cases(plan, batch)
        result = check_batch(setup, plan, batch, programs)
        add_counts(result.tally.figures, figures)
        return result
    return check_batch(setup, plan, batch, {each: program_for(each) for each in plan.seeds(batch)})


def run_corpus_batch(setup: Setup, plan: Plan, batch: int, drawn: Sequence[Drawn]) -> BatchResult:
    sys.setrecursionlimit(FRAMES)
    programs = filter(None, (each.program() for each in drawn))
    return check_batch(setup, plan, batch, {each.packed(): each for each in programs})


def check_batch(
    setup: Setup, plan: Plan, batch: int, programs: Mapping[Seed, Program] | Mapping[str, Program]
) -> BatchResult:
    pipeline, tally = pipeline_for(setup), Tally()
    sightings: list[Sighting] = []
    applied: list[tuple[str, ...]] = []
    by_program = pipeline.check([*programs.values()], plan.checks)
    for batcher in (each.batcher for each in pipeline.compilers if each.batcher.too_slow):
        add_counts(tally.figures, {TOO_SLOW: batcher.too_slow})
        batcher.too_slow = 0
    for (seed, program), results in zip(programs.items(), by_program, strict=True):
        seen = [
            sighting_of(str(seed), each, pipeline.compilers[each.toolchain].book, program)
            for result in results
            for each in (*result.failures, *result.beside)
        ]
        # What a cause does to later checks is the same bug, seen less directly. But an error or a
        # crash may be a regression by itself, once `report` asks a reference.
        stops = ("rejects", "crashes", "hangs")
        sightings += {(e.bucket, e.verdict in stops and e.verdict): e for e in seen[::-1]}.values()
        first, outcome = results[0], min((each.outcome for each in results), key=OUTCOMES.index)
        add_counts(
            tally.figures, {k: n for a in first.answers.values() for k, n in a.figures.items()}
        )
        if isinstance(seed, Seed):
            _count_refusal(tally, seed, first)
            applied += _count_rules(tally, first, pipeline.compilers[0].book)
        elif outcome == "unchecked":
            continue  # A corpus's program that does not compile makes no case.
        else:
            tally.closures += 1
        tally.cases += 1
        if setup.baseline:
            add_counts(tally.figures, {DIFFERING: _is_treated_otherwise(first)})
        add_counts(tally.outcomes, {outcome: 1})
        add_counts(tally.checked, dict.fromkeys(first.compared, 1))
    add_counts(tally.rules, Counter(rule for rules in applied for rule in rules))
    tally.pairs = dict(Counter(pair for rules in applied for pair in pairs_in(rules)))
    return BatchResult(batch, tally, sightings)


def _is_treated_otherwise(result: Result) -> bool:
    figures = (key for each in result.answers.values() for key in each.figures)
    return (
        bool(result.beside)
        or any(f.change == "introduced" for each in result.answers.values() for f in each.wrongs)
        or any(each.remarks for each in result.answers.values())
        or any(key.startswith(REWORDED) for key in figures)
    )


def _count_refusal(tally: Tally, seed: Seed, result: Result) -> None:
    if refusal := result.refusal:
        cases = Cases(1, seed.number, str(seed), refusal[:200])
        add_cases(tally.refusals, refusal.partition(":")[0], cases)
    for remark in {each for answer in result.answers.values() for each in answer.remarks}:
        add_cases(tally.remarks, remark, Cases(1, seed.number, str(seed), remark))
    if any(each.refusal and each.refusal.change == "shared" for each in result.answers.values()):
        add_counts(tally.figures, {EXPECTED_REFUSALS: 1})


def _count_rules(tally: Tally, result: Result, book: Rulebook) -> list[tuple[str, ...]]:
    """Adds one case to the totals. Gives the rules applied to each closure that was compared."""
    if not result.compared:
        return []
    if (analysis := result.program.analysis(book)) is None:
        tally.closures += 1
        return []
    for answer in result.compared.values():
        # A rule that rustc always gets wrong has still been reached.
        if answer.measure and all(isinstance(each.verdict, Differs) for each in answer.wrongs):
            figures = answer.measure(book)
            add_counts(tally.rules, {key: n for key, n in figures.items() if key in RULES})
            if answer.passes:
                add_counts(tally.figures, {k: n for k, n in figures.items() if k not in RULES})
    predictions = analysis.closures.values()
    hovered = [each.figures[HOVERED] for each in result.answers.values() if HOVERED in each.figures]
    tally.closures += hovered[0] if hovered else len(predictions)
    tally.empty_closures += sum(not prediction.captures for prediction in predictions)
    return [prediction.rules for prediction in predictions]
