"""Writes down what a failing case shows, for someone who has only rustc and the file."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Sequence

from msgspec.structs import replace

from generators.program import Source, standalone, uses_foreign_crate
from generators.variants.planted.programs import wrong_programs
from harness.checks import Failure
from harness.checks.borrowck import PROBE
from harness.checks.captures import expected_notes
from harness.checks.invalid import Invalid
from harness.checks.migration import LINT, expected_facts, warnings_at
from harness.checks.verdicts import (
    Accepts,
    Crashes,
    Departs,
    Dies,
    Differs,
    DoesHarm,
    MigratedDrops,
    Misbehaves,
    Rejects,
    Shows,
    Verdict,
    WrongOutput,
)
from harness.engine.crashes import site_of, stable_message
from harness.engine.escapes import is_escape
from harness.engine.looking import LOOK
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.reproducers import Attempt, Closure, Reproducer, attempt
from harness.judge.triage.evidence.assertions import (
    as_the_model_says,
    same_drops,
    self_checking,
)
from harness.judge.triage.evidence.harm import harm_run, run_for_harm, with_harm_shown
from harness.judge.triage.evidence.migrated import with_fixed_items
from harness.judge.triage.evidence.tidying import without_dump
from harness.judge.triage.findings import Evidence, Sighting
from harness.model.borrows import rule_on
from harness.model.escape import rule_on_escape
from harness.model.migration import Migration
from harness.model.predict import Analysis
from harness.sources.program import Program
from oracle.compiler import Compiler
from oracle.errors import OracleError
from oracle.parsing.crashes import Crash
from oracle.parsing.diagnostics import Diagnostic

LONGEST_OUTPUT = 12_000
_LINT_WARNS = "changes to closure capture"
_OVERFLOW = "overflowed its stack"
# A closure can be rejected in other words than its body is in place.
_UNCODED_LIFETIME_ERRORS = ("lifetime may not live long enough", "captured variable cannot escape")
# With any of these, a compiler has seen what is wrong with a soundness case.
_SOUND_ERRORS = (
    "E0277", "E0309", "E0310", "E0373", "E0382", "E0477", "E0491", "E0499", "E0502", "E0503",
    "E0505", "E0506", "E0507", "E0515", "E0521", "E0525", "E0597", "E0599", "E0623", "E0626",
    "E0716",
)  # fmt: skip


def evidence_of(failure: Failure, tested: CompilerUnderTest) -> Evidence:
    program, verdict = failure.program, failure.verdict
    if verdict.reply.question == LOOK:
        return replace(_of_analyzer(verdict), version=tested.toolchain.version)
    if isinstance(verdict, Departs):
        evidence = _of_departure(verdict)
    elif analysis := program.analysis(tested.book):
        evidence = _of_case(failure, analysis)
    else:
        evidence = _of_text(verdict, program)
    evidence = replace(evidence, rows=verdict.rows, suspects=verdict.suspects)
    if isinstance(verdict, Crashes):
        crash = verdict.reply.crash
        evidence = _of_crash(evidence, crash) if crash else replace(evidence, test="hang")
    if evidence.test in ("crash", "rejected") and "rustc_attrs" in evidence.source:
        evidence = _undumped(evidence, site_of(verdict.reply.crash), tested.compiler)
    if isinstance(verdict, Misbehaves) and isinstance(verdict.behaviour, DoesHarm):
        # While fuzzing, valgrind is spared where the program shows its own harm.
        again = run_for_harm(evidence.source, evidence.edition, evidence.flags, tested.compiler)
        harm = again or harm_run(verdict.reply.trace or "", tested.compiler)
        evidence = replace(evidence, harm=harm)
    evidence = with_harm_shown(evidence, failure, tested)
    with contextlib.suppress(OracleError):
        evidence = replace(evidence, version=tested.compiler.verbose_version())
    return replace(evidence, output=evidence.output[:LONGEST_OUTPUT])


def _undumped(evidence: Evidence, site: str, compiler: Compiler) -> Evidence:
    """rustc's guide to fuzzing asks for programs without internal features, where that can be."""
    plain = replace(evidence, source=without_dump(evidence.source), closures=())
    now = attempt(plain.reproducer(), compiler)
    is_same = now.showing == "present" and now.site == site
    return replace(plain, output=now.output.strip()) if is_same else evidence


def unchecked_evidence(sighting: Sighting, said: str) -> Evidence:
    """The program alone, for when there are no words of rustc's."""
    test = {"crashes": "crash", "hangs": "hang"}.get(sighting.verdict, "text")
    assert sighting.record is not None
    source, edition, flags, rows = sighting.record
    foreign = uses_foreign_crate(source)
    return Evidence(source, edition, flags, foreign, rows=rows, output=said, test=test)


def of_reproducer(reproducer: Reproducer, now: Attempt, compiler: Compiler) -> Evidence:
    own = _as_it_fails_now(reproducer, now)
    source, telltale = own.source, _telltale_of(own, now.output)
    if not source.startswith("//@") and not own.closures:
        source = f"//@ edition: {own.edition}\n{source}"
    harm = None
    if now.showing == "present" and own.harm == "unsound":
        built = [flag for flag in own.flags if not flag.startswith("--emit")]
        harm = run_for_harm(source, own.edition, built, compiler)
    return Evidence(
        source=source,
        edition=own.edition,
        flags=own.flags,
        foreign=own.foreign,
        runs=own.runs,
        output=now.output.strip()[:LONGEST_OUTPUT],
        telltale=telltale,
        telltale_absent=bool(own.lacks) or own.fails == "silent",
        test="text" if telltale else own.fails or "text",
        closures=own.closures,
        codes=own.codes,
        version=compiler.verbose_version(),
        own=own,
        unsound=bool(harm),
        harm=harm,
        oracle=own.oracle,
    )


def _as_it_fails_now(reproducer: Reproducer, now: Attempt) -> Reproducer:
    """Where it has come to crash or to be rejected, that is what it shows."""
    plain = Reproducer(**{key: getattr(reproducer, key) for key in Reproducer.__struct_fields__})
    if now.showing != "unsure" or now.harm not in ("crash", "rejects valid code"):
        return plain
    fails = "crash" if now.harm == "crash" else "rejected"
    codes = tuple(re.findall(r"\bE\d{4}\b", now.symptom)) if fails == "rejected" else ()
    plain = replace(plain, counterpart=None)
    return replace(plain, fails=fails, codes=codes, harm=None, shows="", lacks="", run=False)


def _telltale_of(reproducer: Reproducer, output: str) -> str:
    if not (pattern := reproducer.shows or reproducer.lacks):
        told = {"warns": _LINT_WARNS, "silent": _LINT_WARNS, "captures": "Min Capture"}
        return told.get(reproducer.fails or "", "")
    found = re.search(pattern, output, re.DOTALL)
    return found[0] if found else re.sub(r"\\(.)", r"\1", pattern)


def _of_analyzer(verdict: Verdict) -> Evidence:
    """A file, a position and the two answers."""
    reply = verdict.reply
    evidence = Evidence(
        reply.source.text,
        reply.edition,
        (),
        uses_foreign_crate(reply.source.text),
        rows=verdict.rows,
        oracle="rust-analyzer",
    )
    match verdict:
        case Shows(position=(line, column)):
            closure = Closure(line, column, verdict.expected, verdict.observed)
            said = f"The hover at line {line}, column {column}:\n{verdict.hover or '(nothing)'}"
            return replace(evidence, test="hover", closures=(closure,), output=said)
        case Rejects(error=error):
            said = f"Line {error.line}, column {error.column}: {error.code}: {error.message}"
            return replace(_rejected(evidence, error), output=said)
        case _:
            said = reply.crash.text[:LONGEST_OUTPUT] if reply.crash else ""
            return replace(evidence, test="crash" if reply.crash else "hang", output=said)


def _of_departure(verdict: Departs) -> Evidence:
    return replace(
        _program(verdict.reply),
        test="text",
        codes=(),
        telltale=verdict.telltale,
        telltale_absent=verdict.is_absent,
        pattern=verdict.pattern,
    )


def _of_text(verdict: Verdict, program: Program) -> Evidence:
    """For a program that was compiled as it stands."""
    reply = verdict.reply
    said = "\n\n".join(filter(None, [program.origin, reply.output()]))
    evidence = Evidence(reply.source.text, reply.edition, reply.question.flags, False, output=said)
    match verdict:
        case Rejects():
            return _rejected(evidence, verdict.error)
        case Misbehaves(behaviour=DoesHarm(miscompiled=True)):
            return replace(evidence, runs=True, test="run", unsound=True)
        case Misbehaves(behaviour=DoesHarm()):
            evidence = replace(evidence, codes=_SOUND_ERRORS, messages=_UNCODED_LIFETIME_ERRORS)
            return replace(evidence, runs=True, test="accepted", unsound=True)
        case Misbehaves(behaviour=Dies()):
            return replace(evidence, runs=True, test="run")
        case Misbehaves(behaviour=WrongOutput()):
            return replace(evidence, flags=program.flags, runs=True, test="output")
        case Differs(closure=int(number)):
            dump = reply.dumps.get(number)
            at = (dump.line, dump.column) if dump else (0, 0)
            closure = Closure(*at, verdict.expected, verdict.observed)
            return replace(evidence, test="captures", closures=(closure,))
        case _:
            return evidence


def _of_case(failure: Failure, analysis: Analysis) -> Evidence:
    verdict, closures = failure.verdict, analysis.closures
    reply = verdict.reply
    concerned = closures.values() if verdict.closure is None else [closures[verdict.closure]]
    rules = [*[rule for prediction in concerned for rule in prediction.rules], *verdict.rules]
    evidence = replace(_program(reply), rules=tuple(dict.fromkeys(rules)))
    match verdict:
        case Crashes():
            codes = () if _should_compile(reply, analysis) else evidence.codes
            evidence = replace(evidence, closures=_dumped(reply, analysis), codes=codes)
        case Differs(about="lint"):
            evidence = _of_lint(evidence, verdict, analysis)
        case Differs():
            dumped = _dumped(reply, analysis, verdict)
            evidence = replace(evidence, test=verdict.about, closures=dumped)
        case Rejects(before=Reply() as before) | Misbehaves(behaviour=MigratedDrops(before)):
            evidence = _of_migration(evidence, before, verdict)
        case Rejects():
            evidence = _rejected(evidence, verdict.error)
            evidence = replace(evidence, closures=_dumped(reply, analysis), runs=False)
        case Misbehaves():
            source = self_checking(evidence.source, as_the_model_says(verdict))
            evidence = replace(evidence, test="run", source=source)
        case Accepts(twin=Reply() as twin):
            evidence = _with_twin(evidence, twin)
        case _:
            evidence = replace(evidence, test="accepted")
    if isinstance(verdict, Accepts):
        evidence = replace(evidence, unsound=verdict.may_be_unsound)
    every = wrong_programs(analysis.case) if failure.check == Invalid.name else ()
    if wrong := next((each for each in every if each.unit == reply.unit), None):
        # The model's rules are about the case as it was before.
        evidence = replace(evidence, codes=wrong.codes, rules=())
    return replace(evidence, trail=verdict.rules) if failure.against == "captures" else evidence


def _source(reply: Reply) -> Source:
    return standalone(reply.unit, reply.edition, reply.question.style)


def _program(reply: Reply) -> Evidence:
    source, question = _source(reply), reply.question
    return Evidence(
        source.text,
        reply.edition,
        question.flags,
        source.foreign,
        question.run,
        output=reply.output(),
        codes=tuple(sorted(filter(None, question.answers))),
    )


def _rejected(evidence: Evidence, error: Diagnostic) -> Evidence:
    codes = (error.code,) if error.code else ()
    return replace(evidence, test="rejected", codes=codes, telltale=error.message)


def _with_twin(evidence: Evidence, twin: Reply) -> Evidence:
    """`twin` is the same program with its closures written in place, which rustc rejects."""
    uncoded = [error.message for error in twin.errors if error.code is None]
    return replace(
        evidence,
        test="accepted",
        messages=tuple(dict.fromkeys([*uncoded, *_UNCODED_LIFETIME_ERRORS])),
        twin=_source(twin).text,
        twin_output=twin.output()[:LONGEST_OUTPUT],
    )


def _should_compile(reply: Reply, analysis: Analysis) -> bool:
    """For a question to which an error may be the answer."""
    case = analysis.case
    if case.subject not in analysis.closures:
        return False
    subject = analysis.closures[case.subject]
    if is_escape(reply):
        return rule_on_escape(case.escape, subject, analysis).allowed
    if reply.question == PROBE and case.probe is not None:
        return rule_on(case.probe, subject, analysis).accepted
    return "E0308" in reply.question.answers and not subject.captures


def _of_crash(evidence: Evidence, crash: Crash) -> Evidence:
    words = max(stable_message(crash.message).split("…"), key=len).strip()
    return replace(evidence, test="crash", telltale=_crash_telltale(words, crash))


def _crash_telltale(telltale: str, crash: Crash) -> str:
    """The longest run of its words that rustc really prints."""
    if _OVERFLOW in crash.message:
        return _OVERFLOW
    words = telltale.split(" ")
    runs = (" ".join(words[a:b]) for b in range(len(words) + 1) for a in range(b))
    printed = max((run for run in runs if run in crash.text), key=len, default="")
    return printed if 2 * len(printed) >= len(telltale) else ""


def _dumped(reply: Reply, analysis: Analysis, wrong: Differs | None = None) -> tuple[Closure, ...]:
    positions = _source(reply).closures[0] if reply.question.style.dump else {}
    return tuple(
        Closure(*at, wrong.expected, wrong.observed)
        if wrong and number == wrong.closure
        else Closure(*at, expected_notes(analysis.closures[number]))
        for number, at in positions.items()
    )


def _advice(diagnostics: Sequence[Diagnostic]) -> str:
    warnings = (each for each in diagnostics if each.code == LINT)
    return next((text for each in warnings for text in each.children if "dummy let" in text), "")


def _of_lint(evidence: Evidence, verdict: Differs, analysis: Analysis) -> Evidence:
    model, reply = Migration(analysis), verdict.reply
    closures = tuple(
        Closure(*at, verdict.expected, verdict.observed)
        if number == verdict.closure
        else Closure(*at, expected_facts(model.warnings(analysis.closures[number])))
        for number, at in _source(reply).closures[0].items()
    )
    assert verdict.closure is not None
    advice = _advice(warnings_at(reply, verdict.closure))
    return replace(evidence, test="lint", closures=closures, telltale=advice)


def _of_migration(evidence: Evidence, before: Reply, verdict: Verdict) -> Evidence:
    """The program is the one of edition 2018."""
    program, said = _program(before), "In edition 2018:\n{}\n\nMigrated, in edition 2021:\n{}"
    source, after = program.source, verdict.reply
    if after.errors:
        evidence = _rejected(evidence, after.errors[0])
        evidence = replace(evidence, test="migrated rejected", runs=False)
    else:
        source = self_checking(source, same_drops(before.trace, verdict.symptom))
        evidence = replace(evidence, test="migrated run")
    return replace(
        evidence,
        source=with_fixed_items(source, before, after),
        edition=program.edition,
        flags=program.flags,
        output=said.format(program.output or "(nothing)", after.output()),
    )
