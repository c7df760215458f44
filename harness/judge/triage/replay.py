"""One program put through the pipeline, for `reproduce`, `check` and `assert_agrees`."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from functools import cache

import msgspec

from generators.gates import gates_in
from generators.profiles import SOUNDNESS
from generators.program import standalone
from generators.seeds import BadSeed
from harness.checks import Answer, Failure
from harness.checks.migration import MigrationLint
from harness.checks.reference import regressions_in
from harness.checks.running import Result, applies
from harness.checks.text.closures import Checked, Comparison
from harness.checks.text.written import WRITTEN
from harness.checks.verdicts import GRAVITY
from harness.engine.questions import Reply
from harness.judge.causes.entries import Entry, with_own, within_reach
from harness.judge.causes.files import shipped
from harness.judge.holding import find_holding
from harness.judge.pipeline import Pipeline, Setup, open_pipeline, pipeline_for
from harness.judge.triage.accepting import accepted
from harness.judge.triage.findings import Finding, Shrinking, sighting_of
from harness.judge.triage.hovering import hover_comparisons
from harness.judge.triage.isolating import finding_of, isolate
from harness.judge.triage.retrying import with_before
from harness.sources.program import Program

_SHRINKING_SECONDS = 120.0


class Replay(msgspec.Struct, frozen=True):
    """Positions are those of `source`, which is the program without any attribute.

    `smallest` is the program shrunk for its gravest failure, if that was asked for.
    """

    source: str
    result: Result
    comparisons: list[Comparison]
    findings: list[Finding]
    smallest: Replay | None = None


def replay(
    program: Program,
    seed: str,
    checks: Sequence[str],
    setup: Setup,
    own: Sequence[Entry] = (),
    shrink: bool = False,
) -> Replay:
    """On the setup's first compiler. A refusal is a failure if one of the others accepts.

    `own` are the user's known causes.
    """
    pipeline = pipeline_for(setup)
    [[result, *_]] = pipeline.check([program], checks)
    if _shown(result) or result.refusal:
        # Only now is it worth the time that it takes to try the known causes.
        pipeline = pipeline_for(_with_causes(setup, own, program, checks))
        [[result, *_]] = pipeline.check([program], checks)
    failures = _shown(result)
    findings = [_judged(_finding(pipeline, seed, each), pipeline, own) for each in failures]
    whole = _replay(result, findings, pipeline)
    if not shrink or not findings:
        return whole
    _, worst = min(
        zip(findings, failures, strict=True),
        key=lambda pair: (not pair[0].fails_the_run, bool(pair[0].known), -GRAVITY[pair[1].harm]),
    )
    sighting = sighting_of(seed, worst, pipeline.compilers[0].book, program if seed else None)
    finding, _, failure = isolate(pipeline, sighting, _SHRINKING_SECONDS)
    if failure is None:
        return whole
    [[result, *_]] = pipeline.check([failure.program], checks)
    return msgspec.structs.replace(
        whole, smallest=_replay(result, [_judged(finding, pipeline, own)], pipeline)
    )


def _shown(result: Result) -> list[Failure]:
    """Its failures, and the regressions that no check has a view of."""
    regressions = (each for answer in result.answers.values() for each in regressions_in(answer))
    return [*dict.fromkeys([*result.failures, *regressions])]


def _judged(finding: Finding, pipeline: Pipeline, own: Sequence[Entry]) -> Finding:
    """A regression gets what the reference says, and may be one that the user has accepted."""
    if finding.change != "introduced":
        return finding
    names = {each.id for each in own}
    held = [each for each in pipeline.sides[0].causes.held if each.entry.id in names]
    in_reference = [each.entry.id for each in pipeline.sides[-1].causes.held]
    [finding] = accepted([finding], held, in_reference)
    return with_before(finding, pipeline.compilers[-1].compiler)


def cause_of(finding: Finding, setup: Setup, own: Sequence[Entry]) -> Finding:
    """The stored finding under its cause, if its program now has only known failures."""
    sighting = finding.sighting
    try:
        program = sighting.program()
    except BadSeed:
        return finding
    now = replay(program, "", [sighting.check], setup, own).findings
    if not now or not all(each.known for each in now):
        return finding
    return msgspec.structs.replace(finding, id=now[0].id, title=now[0].title, known=now[0].known)


def causes_of(
    failures: Sequence[Failure], setup: Setup, own: Sequence[Entry], alone: bool
) -> list[str]:
    """For the failures of one hand-written program, each one's cause or nothing.

    A crate does not compile `alone`, and has nearly every feature, so there only quirks count.
    """
    if not failures:
        return []
    # It has its own compiler, so that the worker's is not closed under it.
    with closing(open_pipeline(_with_causes(setup, own, failures[0].program, ()))) as pipeline:
        if alone:
            pipeline.sides[0].label([Answer(failures[0].program, WRITTEN, failures=[*failures])])
        else:
            pipeline.sides[0].predict(failures)
    return [each.known for each in failures]


def _with_causes(
    setup: Setup, own: Sequence[Entry], program: Program, checks: Sequence[str]
) -> Setup:
    lint = MigrationLint.name in checks or "rust_2021" in program.source
    soundness = applies(SOUNDNESS, program)
    if program.flags:  # They can turn on anything.
        return _holding(setup, (*own,), None, True, soundness)
    return _holding(setup, (*own,), gates_in(program.source), lint, soundness)


@cache
def _holding(
    setup: Setup, own: tuple[Entry, ...], gates: tuple[str, ...] | None, lint: bool, soundness: bool
) -> Setup:
    return find_holding(setup, with_own(within_reach(shipped(), gates, lint, soundness), own)).setup


def _finding(pipeline: Pipeline, seed: str, failure: Failure) -> Finding:
    own = failure.program if seed else None
    sighting = sighting_of(seed, failure, pipeline.compilers[0].book, own)
    return finding_of(pipeline, sighting, failure, Shrinking()).finding


def _replay(result: Result, findings: list[Finding], pipeline: Pipeline) -> Replay:
    program = result.program
    analysis = program.analysis(pipeline.compilers[0].book)
    if analysis is None or program.unit is None:
        checked = (each.replies for each in result.answers.values())
        own = [c for each in checked if isinstance(each, Checked) for c in each.comparisons]
        return Replay(program.source, result, own, findings)
    source = standalone(program.unit, program.edition)
    if pipeline.compilers[0].toolchain.can.hover:
        hovers = hover_comparisons(result, source, analysis, pipeline.compilers[0].compiler)
        return Replay(source.text, result, hovers, findings)
    dumps = (each.replies for each in result.answers.values())
    reply = next((e for e in dumps if isinstance(e, Reply) and e.question.style.dump), None)
    comparisons = []
    for closure, (line, column) in source.closures[0].items():
        dump = reply.dumps.get(closure) if reply else None
        excused = reply is None or closure in reply.exempt or reply.crash or reply.timed_out
        reason = "rustc gave no captures for it" if dump is None and excused else ""
        prediction = analysis.closures[closure]
        comparisons.append(Comparison(line, column, analysis, prediction, dump, reason))
    return Replay(source.text, result, comparisons, findings)
