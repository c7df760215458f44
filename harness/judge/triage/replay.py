"""One program put through the pipeline, for `reproduce` and `assert_agrees`."""

from __future__ import annotations

from collections.abc import Sequence

import msgspec

from harness.checks import Failure
from harness.checks.comparisons import closures_of
from harness.checks.reference import regressions_in
from harness.checks.running import Result
from harness.checks.text.closures import Comparison
from harness.checks.verdicts import GRAVITY
from harness.judge.causes.entries import Entry
from harness.judge.holding import with_causes_near
from harness.judge.pipeline import Pipeline, Setup, pipeline_for
from harness.judge.triage.accepting import accepted
from harness.judge.triage.findings import Finding, Shrinking, sighting_of
from harness.judge.triage.isolating import finding_of, isolate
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
        pipeline = pipeline_for(with_causes_near(program, checks, setup, own))
        [[result, *_]] = pipeline.check([program], checks)
    failures = _shown(result)
    findings = [finding_of(pipeline, seed, failure, Shrinking()) for failure in failures]
    whole = _replay(result, findings, pipeline, own)
    if not shrink or not findings:
        return whole
    _, worst = min(
        zip(whole.findings, failures, strict=True),
        key=lambda pair: (not pair[0].fails_the_run, bool(pair[0].known), -GRAVITY[pair[1].harm]),
    )
    sighting = sighting_of(seed, worst, pipeline.compilers[0].book, program if seed else None)
    finding = isolate(pipeline, sighting, _SHRINKING_SECONDS)
    if finding.shrinking.flaky:
        return whole
    [[result, *_]] = pipeline.check([finding.sighting.program()], checks)
    return msgspec.structs.replace(whole, smallest=_replay(result, [finding], pipeline, own))


def _shown(result: Result) -> list[Failure]:
    """Its failures, and the regressions that no check has a view of."""
    regressions = (each for answer in result.answers.values() for each in regressions_in(answer))
    return [*dict.fromkeys([*result.failures, *regressions])]


def _replay(
    result: Result, findings: Sequence[Finding], pipeline: Pipeline, own: Sequence[Entry]
) -> Replay:
    source, comparisons = closures_of(result, pipeline.compilers[0])
    return Replay(source, result, comparisons, [_if_accepted(f, pipeline, own) for f in findings])


def _if_accepted(finding: Finding, pipeline: Pipeline, own: Sequence[Entry]) -> Finding:
    """A regression may be one that the user has accepted."""
    if finding.change != "introduced" or pipeline.baseline is None:
        return finding
    names = {entry.id for entry in own}
    held = [cause for cause in pipeline.sides[0].causes.held if cause.entry.id in names]
    in_reference = [cause.entry.id for cause in pipeline.baseline.causes.held]
    return accepted([finding], held, in_reference)[0]
