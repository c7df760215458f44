"""Writes down what a failing case shows, for someone who has only rustc and the file."""

from __future__ import annotations

import contextlib
import re

from msgspec.structs import replace

from generators.program import FOREIGN_CRATE, Source, foreign_crate, standalone, unit_of
from generators.variants.planted import planted
from harness.checks import Failure
from harness.checks.borrowck import PROBE
from harness.checks.captures import observed, predicted
from harness.checks.contrast import CHANGES
from harness.checks.invalid import Invalid
from harness.checks.lifetimes import Lifetimes
from harness.checks.migration import warnings_at
from harness.checks.running import CaseResult
from harness.engine.escapes import is_escape
from harness.engine.questions import COMPILE, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.borrows import rule_on
from harness.model.escape import rule_on_escape
from harness.model.migration import Migration
from harness.model.predict import Analysis
from harness.sources.generated import Trial
from harness.triage.evidence.assertions import ENDED, as_the_model_says, same_drops, self_checking
from harness.triage.evidence.migrated import with_fixed_items
from harness.triage.evidence.notes import advice_in, dump_notes, facts_in, lint_facts
from harness.triage.findings import Closure, Evidence, Sighting
from oracle.errors import OracleError
from oracle.parsing.crashes import Crash
from oracle.parsing.diagnostics import Diagnostic

_LONGEST_OUTPUT = 12_000
_LINT_WARNS = "changes to closure capture"
_OVERFLOW = "overflowed its stack"
# A closure can be rejected in other words than its body is in place.
_UNCODED_LIFETIME_ERRORS = ("lifetime may not live long enough", "captured variable cannot escape")


def evidence_of(result: CaseResult, failure: Failure, tested: CompilerUnderTest) -> Evidence:
    replies = result.replies[failure.check]
    reply = next((r for r in replies if r.crash or r.timed_out), replies[failure.reply])
    analysis = result.trial.analysis(tested.book)
    closures = analysis.closures
    concerned = closures.values() if failure.closure is None else [closures[failure.closure]]
    rules = [rule for prediction in concerned for rule in prediction.rules]
    evidence = replace(
        _program(reply),
        rows=failure.rows,
        suspects=failure.suspects,
        rules=tuple(dict.fromkeys([*rules, *failure.rules])),
        unsound=failure.unsound,
        telltale=failure.telltale,
        telltale_absent=failure.telltale_absent,
    )
    if reply.crash or reply.timed_out:
        evidence = _of_crash_or_hang(evidence, reply, result.trial, analysis, tested)
    elif failure.kind == "capture":
        evidence = _of_dump(evidence, reply, failure, analysis)
    elif failure.kind == "migration" and reply.errors and reply.edition != analysis.edition:
        before = replies[-2 if is_escape(reply) else 2 if reply.question.run else 0]
        evidence = _of_migration(evidence, before, reply, failure)
    elif reply.errors:
        evidence = _rejected(evidence, _error(reply, failure))
        evidence = replace(evidence, test="rejected", runs=False, closures=_dumped(reply, analysis))
    elif failure.kind == "migration" and reply.question.run:
        evidence = _of_migration(evidence, replies[2], replies[3], failure)
    elif failure.kind == "migration" and not is_escape(reply):
        evidence = _of_lint(evidence, reply, failure, analysis)
    elif reply.question.run:
        evidence = _of_run(evidence, failure)
    elif failure.check == Lifetimes.name:
        evidence = _with_twin(evidence, replies[failure.reply + 1])
    else:
        evidence = replace(evidence, test="accepted", telltale="error[E0", telltale_absent=True)
    if failure.check == Invalid.name and (wrong := planted(result.trial.case)):
        # The model's rules are about the case as it was before.
        evidence = replace(evidence, codes=wrong.kind.codes, rules=())
    if failure.check == CHANGES:
        evidence = replace(evidence, trail=failure.rules)
    with contextlib.suppress(OracleError):
        evidence = replace(evidence, version=tested.compiler.verbose_version())
    return replace(evidence, output=evidence.output[:_LONGEST_OUTPUT])


def no_evidence(trial: Trial, sighting: Sighting) -> Evidence:
    wrong = planted(trial.case) if sighting.check == Invalid.name else None
    source = standalone(unit_of(wrong.case) if wrong else trial.unit, trial.case.edition)
    said = f"In a batch, {sighting.symptom}. Run alone, the case does not fail."
    return Evidence(source.text, trial.case.edition, COMPILE.flags, source.foreign, output=said)


def _source(reply: Reply) -> Source:
    return standalone(reply.unit, reply.edition, reply.question.style)


def _program(reply: Reply) -> Evidence:
    source, question = _source(reply), reply.question
    return Evidence(
        source.text, reply.edition, question.flags, source.foreign, question.run,
        output=reply.output(), codes=tuple(sorted(filter(None, question.answers))),
    )  # fmt: skip


def _error(reply: Reply, failure: Failure) -> Diagnostic:
    """A program with several kinds of error is a failure for each."""
    own = (each for each in reply.errors if failure.error in (each.code, each.message))
    return next(own, reply.errors[0])


def _rejected(evidence: Evidence, error: Diagnostic) -> Evidence:
    codes = (error.code,) if error.code else ()
    return replace(evidence, codes=codes, telltale=error.message, telltale_absent=False)


def _with_twin(evidence: Evidence, twin: Reply) -> Evidence:
    """`twin` is the same program with its closures written in place, which rustc rejects."""
    uncoded = [error.message for error in twin.errors if error.code is None]
    return replace(
        evidence,
        test="accepted",
        messages=tuple(dict.fromkeys([*uncoded, *_UNCODED_LIFETIME_ERRORS])),
        twin=_source(twin).text,
        twin_output=twin.output()[:_LONGEST_OUTPUT],
    )


def _of_crash_or_hang(
    evidence: Evidence, reply: Reply, trial: Trial, analysis: Analysis, tested: CompilerUnderTest
) -> Evidence:
    evidence = replace(evidence, closures=_dumped(reply, analysis))
    probe, subject = trial.case.probe, trial.case.subject
    if is_escape(reply) and subject is not None:
        if rule_on_escape(trial.case.escape, analysis.closures[subject], analysis).allowed:
            evidence = replace(evidence, codes=())
    elif reply.question == PROBE and probe is not None and subject is not None:
        if rule_on(probe, analysis.closures[subject], analysis).accepted:
            evidence = replace(evidence, codes=())
    elif "E0308" in evidence.codes and subject is not None:
        evidence = evidence if analysis.closures[subject].captures else replace(evidence, codes=())
    if reply.crash is None:
        return replace(evidence, test="hang")
    return of_crash(evidence, reply.crash, tested)


def of_crash(evidence: Evidence, crash: Crash, tested: CompilerUnderTest) -> Evidence:
    telltale = _crash_telltale(evidence.telltale, crash)
    return replace(
        evidence, test="crash", telltale=telltale, backtrace=_backtrace(evidence, tested)
    )


def _crash_telltale(telltale: str, crash: Crash) -> str:
    """The longest run of its words that rustc really prints."""
    if _OVERFLOW in crash.message:
        return _OVERFLOW
    words = telltale.split(" ")
    runs = (" ".join(words[a:b]) for b in range(len(words) + 1) for a in range(b))
    printed = max((run for run in runs if run in crash.text), key=len, default="")
    return printed if 2 * len(printed) >= len(telltale) else ""


def _backtrace(evidence: Evidence, tested: CompilerUnderTest) -> str:
    flags = (*evidence.flags, "--cfg", "foreign") if evidence.foreign else evidence.flags
    externs = {FOREIGN_CRATE: foreign_crate()} if evidence.foreign else {}
    try:
        crash = tested.compiler.compile(
            evidence.source, evidence.edition, flags, externs=externs, backtrace=True
        ).crash
    except OracleError:
        return ""
    return crash.text if crash else ""


def _dumped(reply: Reply, analysis: Analysis, concerned: int | None = None) -> tuple[Closure, ...]:
    if not reply.question.style.dump:
        return ()
    closures = []
    for number, (line, column) in _source(reply).closures[0].items():
        prediction, dump = analysis.closures[number], reply.dumps.get(number)
        expected = dump_notes(predicted(prediction.uses), predicted(prediction.captures))
        got = (
            dump_notes(observed(dump.first_pass), observed(dump.minimum)) if dump else ("no dump",)
        )
        closures.append(Closure(line, column, expected, got if number == concerned else None))
    return tuple(closures)


def _of_dump(evidence: Evidence, reply: Reply, failure: Failure, analysis: Analysis) -> Evidence:
    closures = _dumped(reply, analysis, failure.closure)
    test = "uses" if failure.check == "uses" else "captures"
    evidence = replace(evidence, test=test, closures=closures)
    telltale, absent = failure.telltale, failure.telltale_absent
    if failure.closure is None:
        return evidence
    elsewhere = evidence.output if absent else str([each.expected for each in closures])
    if telltale and telltale not in elsewhere:
        return evidence
    # Another closure has the same note, or only the order differs: the closure's whole dump tells.
    line, column = reply.source.closures[reply.index][failure.closure]
    first = f":{line}:{column}: error: First Pass"
    whole = rf"{first}.*(?:\n(?:  |\S*:{line}:{column}:).*)*(?:\n[^:]*:\d+:\d+)?"
    found = re.search(whole, evidence.output)
    return replace(evidence, telltale=found[0] if found else first, telltale_absent=not found)


def _warnings(reply: Reply) -> list[Diagnostic]:
    return [each for each in reply.diagnostics if each.code == reply.question.style.warn]


def _variables(facts: tuple[str, ...]) -> list[str]:
    return [fact for fact in facts if fact.startswith("`")]


def _in_order(facts: tuple[str, ...], names: str) -> tuple[str, ...]:
    reasons = [fact for fact in facts if fact not in _variables(facts)]
    return (*reasons, *[f"`{name}`" for name in names.split(", ")])


def _of_lint(evidence: Evidence, reply: Reply, failure: Failure, analysis: Analysis) -> Evidence:
    model, closures = Migration(analysis), []
    telltale, absent = evidence.telltale, evidence.telltale_absent
    for number, (line, column) in _source(reply).closures[0].items():
        warned = model.warnings(analysis.closures[number])
        reasons = any(each.drop_order for each in warned), any(each.traits for each in warned)
        expected, got = lint_facts(*reasons, [each.variable.name for each in warned]), None
        if number == failure.closure:
            own = warnings_at(reply, number)
            got, variables = facts_in(own), advice_in(own)
            if got == expected:
                # Only the order of the variables differs, and the row has both.
                right, wrong = failure.rows[0].model, failure.rows[0].rustc
                expected, got = _in_order(got, right), _in_order(got, wrong)
            elif not own and _warnings(reply):
                telltale = f":{line}:{column}: warning"
            elif own:
                same = _variables(expected) == _variables(got)
                telltale, absent = _end_of(own[0].message) if same else variables, False
        closures.append(Closure(line, column, expected, got))
    return replace(
        evidence, test="lint", closures=tuple(closures), telltale=telltale, telltale_absent=absent
    )


def _end_of(message: str) -> str:
    """One reason's message is the start of that for two, so the line's end is part of it."""
    return f"{message}\n"


def _of_migration(evidence: Evidence, before: Reply, after: Reply, failure: Failure) -> Evidence:
    """The program is the one of edition 2018, and the telltale is what the lint said of it."""
    program, said = _program(before), "In edition 2018:\n{}\n\nMigrated, in edition 2021:\n{}"
    source, advice = program.source, advice_in(_warnings(before))
    if after.errors:
        evidence = replace(_rejected(evidence, after.errors[0]), test="migrated rejected")
        evidence = replace(evidence, error=after.errors[0].message, runs=False)
    else:
        source = self_checking(source, same_drops(before.trace, failure.symptom))
        evidence = replace(evidence, test="migrated run")
    return replace(
        evidence,
        source=with_fixed_items(source, before, after),
        edition=program.edition,
        flags=program.flags,
        output=said.format(program.output or "(nothing)", after.output()),
        telltale=advice or _LINT_WARNS,
        telltale_absent=not advice,
    )


def _of_run(evidence: Evidence, failure: Failure) -> Evidence:
    checks = as_the_model_says(failure)
    return replace(
        evidence,
        test="run",
        source=self_checking(evidence.source, checks or [f'eprintln!("{ENDED}");']),
        telltale=failure.symptom if checks else ENDED,
        telltale_absent=not checks,
    )
