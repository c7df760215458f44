"""Runs one case alone, as its reader will, and writes down what it shows."""

from __future__ import annotations

from collections.abc import Sequence

from generators.program import standalone
from harness.checks.base import Failure, Trial
from harness.checks.bench import Bench
from harness.checks.examine import Examination, examine
from harness.triage.findings import Evidence

_LONGEST_OUTPUT = 12_000


def examine_alone(trial: Trial, checks: Sequence[str], bench: Bench) -> Examination:
    bench.batcher.alone = True
    try:
        return examine([trial], checks, bench)[0]
    finally:
        bench.batcher.alone = False


def evidence_of(examination: Examination, failure: Failure, bench: Bench) -> Evidence:
    replies = examination.replies[failure.check]
    reply = next((r for r in replies if r.crash or r.timed_out), replies[failure.reply])
    source = standalone(reply.unit, reply.edition, reply.question.style)
    closures = examination.trial.analysis(bench.book).closures
    concerned = closures.values() if failure.closure is None else [closures[failure.closure]]
    rules = dict.fromkeys(rule for prediction in concerned for rule in prediction.rules)
    rules |= dict.fromkeys(failure.rules)
    return Evidence(
        source.text,
        reply.edition,
        reply.question.flags,
        source.foreign,
        reply.question.run,
        failure.rows,
        failure.suspects,
        tuple(rules),
        reply.output()[:_LONGEST_OUTPUT],
        failure.unsound,
    )
