"""Writes down what a failing case shows, for someone who has only rustc and the file."""

from __future__ import annotations

from generators.program import standalone
from harness.checks.base import Failure, Trial
from harness.checks.bench import Bench
from harness.checks.captures import predicted
from harness.checks.examine import Examination
from harness.checks.ice import COMPILE
from harness.triage.findings import Evidence, Sighting

_LONGEST_OUTPUT = 12_000


def evidence_of(examination: Examination, failure: Failure, bench: Bench) -> Evidence:
    replies = examination.replies[failure.check]
    reply = next((r for r in replies if r.crash or r.timed_out), replies[failure.reply])
    source = standalone(reply.unit, reply.edition, reply.question.style)
    closures = examination.trial.analysis(bench.book).closures
    concerned = closures.values() if failure.closure is None else [closures[failure.closure]]
    rules = [rule for prediction in concerned for rule in prediction.rules]
    notes = {
        line: (
            *[f"Capturing {p} -> {m}" for p, m in dict.fromkeys(predicted(closures[closure].uses))],
            *[f"Min Capture {p} -> {m}" for p, m in predicted(closures[closure].captures)],
        )
        for closure, (line, _) in source.closures[0].items()
        if reply.question.style.dump
    }
    return Evidence(
        source.text,
        reply.edition,
        reply.question.flags,
        source.foreign,
        reply.question.run,
        failure.rows,
        failure.suspects,
        tuple(dict.fromkeys([*rules, *failure.rules])),
        reply.output()[:_LONGEST_OUTPUT],
        failure.unsound,
        failure.telltale,
        failure.telltale_absent,
        notes,
    )


def no_evidence(trial: Trial, sighting: Sighting) -> Evidence:
    source = standalone(trial.unit, trial.case.edition)
    said = f"In a batch, {sighting.symptom}. Run alone, the case does not fail."
    return Evidence(source.text, trial.case.edition, COMPILE.flags, source.foreign, output=said)
