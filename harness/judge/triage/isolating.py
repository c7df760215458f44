"""From one sighting to a finding: run its program alone, shrink it, and note what it shows."""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from generators.seeds import regrowable
from harness.checks import Failure
from harness.checks.analyzer.cases import restart_analyzers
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
from harness.judge.triage.shrinking import Shrinker
from harness.sources.program import Program

_ONE_COMPILE = (Captures.name, Uses.name, Ice.name)


class Isolated(NamedTuple):
    """The finding stands for each sighting of its sort that has the features in `covers`.

    With None it stands for no other, since alone its program turned out to belong elsewhere.
    """

    finding: Finding
    covers: tuple[str, ...] | None
    failure: Failure | None = None


def isolate(pipeline: Pipeline, sighting: Sighting, seconds: float) -> Isolated:
    """`seconds` is how long shrinking may take."""
    began = time.monotonic()
    if (failure := _nearest(_alone(pipeline, sighting.program(), sighting), sighting)) is None:
        return _flaky(pipeline, sighting)
    book, shrinking = pipeline.compilers[sighting.toolchain].book, Shrinking()
    if seconds > 0:
        wanted = sighting_of(sighting.seed, failure, book)
        shrinker = Shrinker(pipeline, wanted, failure.program, seconds)
        seed = sighting.seed if failure.program.unit and not sighting.packed else ""
        smallest = shrinker.shrink(regrowable(seed))
        shrinking = Shrinking(smallest is failure.program, errors=dict(shrinker.errors))
        alone = () if shrinking.done else _alone(pipeline, smallest, wanted)
        if again := next(filter(wanted.is_still, alone), None):
            failure, shrinking.done = again, True
    isolated = finding_of(pipeline, sighting, failure, shrinking)
    isolated.finding.shrinking.seconds = round(time.monotonic() - began, 2)
    return isolated


def _alone(pipeline: Pipeline, program: Program, sighting: Sighting) -> Sequence[Failure]:
    """A known cause is not worth the seconds that a new rust-analyzer takes to start."""
    if not sighting.known:
        restart_analyzers(pipeline.compilers)
    alone = pipeline.asking(alone=True)
    if sighting.change != "shared":
        return alone.failures([program], sighting.check, sighting.toolchain)[0]
    # One check by itself cannot tell what only follows from an earlier one's change.
    [failures] = alone.without_reference().failures([program], sighting.check, sighting.toolchain)
    return [replace(each, change="shared") for each in failures]


def finding_of(
    pipeline: Pipeline, sighting: Sighting, failure: Failure, shrinking: Shrinking
) -> Isolated:
    """`failure` is what has become of the sighting."""
    tested, held = (
        pipeline.compilers[failure.toolchain],
        pipeline.sides[failure.toolchain].causes.held,
    )
    program, entries = failure.program, [each.entry for each in held]
    seed, own = (program.packed(), program) if program.is_its_own_seed else (sighting.seed, None)
    shown = sighting_of(seed, failure, tested.book, own)
    features = tuple(sorted(program.features(tested.book)))
    evidence = replace(evidence_of(failure, tested), example=example_of(failure, tested))
    if evidence.harm and shown.harm != "unsound":
        # Its cause was found for the lesser harm, before the program was run.
        graver = [each.entry.id for each in held if can_do(each, shown.verdict, "unsound")]
        if failure.known and failure.known not in graver:
            failure = replace(failure, known="")
            shown = sighting_of(seed, failure, tested.book)
        shown = replace(shown, harm="unsound")
    finding = new_finding(shown, features if shrinking.done else NOT_SHRUNK, evidence)
    finding.shrinking = replace(shrinking, feature_sets=[features])
    entry = entry_named(entries, failure.known)
    if failure.follows and not entry and not evidence.unsound:
        finding.shrinking.follows_from = failure.follows.symptom
    covers: tuple[str, ...] | None = ()
    if failure.change != sighting.change or not (
        sighting.is_contrast or failure.known == sighting.known
    ):
        covers = None
    elif shrinking.done and not (entry or shown.site):
        covers = tuple(each for each in features if each in sighting.features)
    return Isolated(as_known(finding, entry, entries), covers, failure)


def as_shared(pipeline: Pipeline, sighting: Sighting) -> Isolated:
    """What the baseline has too says nothing of a patch, so it gets one compile at most."""
    tested, evidence = pipeline.compilers[sighting.toolchain], None
    if sighting.check in _ONE_COMPILE and sighting.verdict != "hangs":
        [answer] = answers_to(sighting.check, [sighting.program()], tested.asking(alone=True))
        if failure := next(filter(sighting.is_like, answer.failures), None):
            evidence = evidence_of(failure, tested)
    said = (
        f"With the baseline too, {sighting.symptom}. So the case was not tried alone; "
        "`harness reproduce` does that."
    )
    held = pipeline.sides[sighting.toolchain].causes.held
    return _unshrunk(sighting, held, evidence or unchecked_evidence(sighting, said))


def without_compiler(sighting: Sighting, held: Sequence[Held]) -> Isolated:
    """Made from what the store has: the whole program, but not rustc's words."""
    said = "The run ended before this case could be compiled alone."
    return _unshrunk(sighting, held, unchecked_evidence(sighting, said))


def _unshrunk(sighting: Sighting, held: Sequence[Held], evidence: Evidence) -> Isolated:
    finding = new_finding(sighting, NOT_SHRUNK, evidence)
    finding.shrinking.feature_sets, entries = [sighting.features], [each.entry for each in held]
    return Isolated(as_known(finding, entry_named(entries, sighting.known), entries), ())


def _nearest(failures: Sequence[Failure], sighting: Sighting) -> Failure | None:
    """After another case's error rustc skips some of its own checks, and may fail further on."""
    own = [
        each
        for each in failures
        if sighting.is_like(each)
        or each.verdict.name == sighting.verdict == "crashes"
        or (sighting.known and each.known in (sighting.known, ""))
    ]
    return min(own, key=lambda each: (bool(each.known), not sighting.is_like(each)), default=None)


def _flaky(pipeline: Pipeline, sighting: Sighting) -> Isolated:
    """A failure that needs its batch keeps that as its program."""
    tested, causes = (
        pipeline.compilers[sighting.toolchain],
        pipeline.sides[sighting.toolchain].causes,
    )
    evidence: Evidence
    if (batch := sighting.batch) is None:
        said = f"In a batch, {sighting.symptom}. Run alone, the case does not fail."
        evidence = unchecked_evidence(sighting, said)
    else:
        now = attempt(batch, tested.compiler)
        evidence = of_reproducer(batch, now, tested.compiler)
        if pipeline.baseline and sighting.change == "introduced":
            before = attempt(batch, pipeline.compilers[-1].compiler)
            # It did fail once, whether or not it does so again.
            if not has_regressed(batch, now, before) and before.showing != "absent":
                sighting = replace(sighting, change="shared")
    finding = new_finding(sighting, FLAKY, evidence)
    finding.shrinking = Shrinking(flaky=True, feature_sets=[FLAKY])
    entries = [each.entry for each in causes.held]
    entry = entry_named(entries, sighting.known)
    covers = None if sighting.known else () if sighting.site else sighting.features
    return Isolated(as_known(finding, entry, entries), covers)
