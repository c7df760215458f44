"""From one sighting to a finding: run its program alone, shrink it, and note what it shows."""

from __future__ import annotations

import time
from collections.abc import Sequence

from msgspec.structs import replace

from generators.seeds import regrowable
from harness.checks import Failure
from harness.checks.captures import Captures
from harness.checks.ice import Ice
from harness.checks.running import answers_to
from harness.checks.uses import Uses
from harness.judge.causes.entries import entry_named
from harness.judge.causes.fitting import Held, can_do
from harness.judge.causes.reproducers import attempt, has_regressed
from harness.judge.pipeline import Pipeline
from harness.judge.triage.evidence.examples import example_of
from harness.judge.triage.evidence.gathering import evidence_of, of_reproducer, unchecked_evidence
from harness.judge.triage.findings import Evidence, Finding, Shrinking, Sighting, sighting_of
from harness.judge.triage.naming import FLAKY, NOT_SHRUNK, as_known, new_finding
from harness.judge.triage.recurring import SameFailure, failures_alone, nearest
from harness.judge.triage.retrying import with_before
from harness.judge.triage.shrinking import Limits, Shrinker

_ONE_COMPILE = (Captures.name, Uses.name, Ice.name)


def isolate(pipeline: Pipeline, sighting: Sighting, seconds: float) -> Finding:
    """`seconds` is how long shrinking may take."""
    began = time.monotonic()
    failure = nearest(failures_alone(pipeline, sighting.program(), sighting), sighting)
    if failure is None:
        return _flaky(pipeline, sighting)
    shrinking = Shrinking()
    if seconds > 0:
        failure, shrinking = _shrunk(pipeline, sighting, failure, seconds)
    finding = finding_of(pipeline, sighting.seed, failure, shrinking)
    finding.shrinking.seconds = round(time.monotonic() - began, 2)
    return finding


def _shrunk(
    pipeline: Pipeline, sighting: Sighting, failure: Failure, seconds: float
) -> tuple[Failure, Shrinking]:
    """The failure of the smallest program, if that has it alone too, and else the one given."""
    program, tested = failure.program, pipeline.compilers[sighting.toolchain]
    wanted, can = sighting_of(sighting.seed, failure, tested.book), tested.toolchain.can
    hangs = wanted.verdict == "hangs"
    is_brief = wanted.known and not wanted.is_contrast and not can.answer_quickly
    rounds = program.rounds_if_known if is_brief else program.most_rounds
    shrinker = Shrinker(
        program,
        SameFailure(pipeline, wanted, program),
        lambda smaller: smaller.size(tested.book),
        Limits(seconds, rounds, 1 if hangs else program.width),
    )
    # Shrinking a seed's choices takes a call of rustc for each candidate.
    is_worth_calls = can.build and not (hangs or wanted.known)
    is_as_drawn = program.analysis(tested.book) and not sighting.packed
    smallest = shrinker.shrink(
        regrowable(sighting.seed) if is_as_drawn and is_worth_calls else None
    )
    errors = dict(shrinker.errors)
    if smallest is program:
        return failure, Shrinking(done=True, errors=errors)
    again = next(filter(wanted.is_still, failures_alone(pipeline, smallest, wanted)), None)
    return again or failure, Shrinking(done=again is not None, errors=errors)


def finding_of(pipeline: Pipeline, seed: str, failure: Failure, shrinking: Shrinking) -> Finding:
    """The failure is of the seed's program, or of a smaller form of it."""
    side, program = pipeline.sides[failure.toolchain], failure.program
    tested, held = side.tested, side.causes.held
    seed, own = (program.packed(), program) if program.is_its_own_seed else (seed, None)
    shown = sighting_of(seed, failure, tested.book, own)
    evidence = replace(evidence_of(failure, tested), example=example_of(failure, tested))
    if evidence.harm and shown.harm != "unsound":
        # Its cause was found for the lesser harm, before the program was run.
        graver = [cause.entry.id for cause in held if can_do(cause, shown.verdict, "unsound")]
        if shown.known and shown.known not in graver:
            shown = sighting_of(seed, replace(failure, known=""), tested.book)
        shown = replace(shown, harm="unsound")
    finding = new_finding(shown, shown.features if shrinking.done else NOT_SHRUNK, evidence)
    finding.shrinking = replace(shrinking, feature_sets=[shown.features])
    finding = _under_its_cause(finding, held)
    if failure.follows and not finding.known and not evidence.unsound:
        finding.shrinking.follows_from = failure.follows.symptom
    return _beside_the_reference(finding, pipeline)


def as_shared(pipeline: Pipeline, sighting: Sighting) -> Finding:
    """What the baseline has too says nothing of a patch, so it gets one compile at most."""
    side = pipeline.sides[sighting.toolchain]
    if sighting.check in _ONE_COMPILE and sighting.verdict != "hangs":
        [answer] = answers_to(sighting.check, [sighting.program()], side.tested.asking(alone=True))
        if failure := next(filter(sighting.is_like, answer.failures), None):
            return _unshrunk(sighting, side.causes.held, evidence_of(failure, side.tested))
    said = (
        f"With the baseline too, {sighting.symptom}. So the case was not tried alone; "
        "`harness reproduce` does that."
    )
    return _unshrunk(sighting, side.causes.held, unchecked_evidence(sighting, said))


def without_compiler(sighting: Sighting, held: Sequence[Held]) -> Finding:
    """Made from what the store has: the whole program, but not rustc's words."""
    said = "The run ended before this case could be compiled alone."
    return _unshrunk(sighting, held, unchecked_evidence(sighting, said))


def _unshrunk(sighting: Sighting, held: Sequence[Held], evidence: Evidence) -> Finding:
    finding = new_finding(sighting, NOT_SHRUNK, evidence)
    finding.shrinking.feature_sets = [sighting.features]
    return _under_its_cause(finding, held)


def _flaky(pipeline: Pipeline, sighting: Sighting) -> Finding:
    """A failure that needs its batch keeps that as its program."""
    side = pipeline.sides[sighting.toolchain]
    if (batch := sighting.batch) is None:
        said = f"In a batch, {sighting.symptom}. Run alone, the case does not fail."
        evidence = unchecked_evidence(sighting, said)
    else:
        now = attempt(batch, side.tested.compiler)
        evidence = of_reproducer(batch, now, side.tested.compiler)
        if pipeline.baseline and sighting.change == "introduced":
            before = attempt(batch, pipeline.baseline.tested.compiler)
            # It did fail once, whether or not it does so again.
            if not has_regressed(batch, now, before) and before.showing != "absent":
                sighting = replace(sighting, change="shared")
    finding = new_finding(sighting, FLAKY, evidence)
    finding.shrinking = Shrinking(flaky=True, feature_sets=[FLAKY])
    return _beside_the_reference(_under_its_cause(finding, side.causes.held), pipeline)


def _under_its_cause(finding: Finding, held: Sequence[Held]) -> Finding:
    entries = [cause.entry for cause in held]
    return as_known(finding, entry_named(entries, finding.sighting.known), entries)


def _beside_the_reference(finding: Finding, pipeline: Pipeline) -> Finding:
    if (
        pipeline.baseline
        and finding.change == "introduced"
        and finding.sighting.basis.against != "captures"
    ):
        return with_before(finding, pipeline.baseline.tested.compiler)
    return finding
