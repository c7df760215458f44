"""One seed, put through the checks again."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence

import msgspec

from generators.program import standalone
from generators.seeds import Seed
from harness.checks.base import Failure, Trial
from harness.checks.comparison import Comparison
from harness.checks.examine import Examination
from harness.triage.clinic import Clinic, Diagnosis, Setup
from harness.triage.evidence import evidence_of
from harness.triage.features import features_of
from harness.triage.findings import Evidence, Sighting
from harness.triage.investigation import recognise, sighting_of
from harness.triage.known import PLAIN, Known, load_known
from harness.triage.shrinking import Shrinker
from harness.triage.survey import survey
from oracle.toolchain import Toolchain


class Shown(msgspec.Struct, frozen=True):
    failure: Failure
    evidence: Evidence
    known: Known | None


class Replay(msgspec.Struct, frozen=True):
    """Positions are those of `source`, which is the program without any attribute."""

    source: str
    examination: Examination
    comparisons: list[Comparison]
    failures: list[Shown]


def replay(
    seed: Seed,
    checks: Sequence[str],
    toolchain: Toolchain,
    timeout: float,
    known_files: Sequence[str],
    shrink: bool,
    others: Sequence[Toolchain] = (),
) -> Replay:
    """`others` are asked too, since a refusal is a failure if one of them accepts the case."""
    toolchains = (toolchain, *others)
    known = load_known(known_files) if known_files else None
    with contextlib.closing(Clinic(Setup(toolchains, timeout))) as clinic:
        [[examination, *_]] = clinic.examine([Trial(seed.case())], checks)
        if not examination.failures:
            return _replay(seed, examination, clinic)
    # Only now is it worth the time that it takes to try the known findings.
    setup = survey([toolchain], timeout, known or load_known()).setup
    setup = Setup(toolchains, timeout, (*setup.known, *[()] * len(others)))
    with contextlib.closing(Clinic(setup)) as clinic:
        # With the quirks, checks go on past a known difference.
        [[examination, *_]] = clinic.examine([Trial(seed.case())], checks)
        if shrink and examination.failures:
            [diagnoses] = clinic.diagnoses([examination], 0)
            worst = min(diagnoses, key=lambda each: (bool(each.quirk), each.failure.kind != "ice"))
            sighting = sighting_of(str(seed), 0, worst, clinic)
            start = recognise(clinic, sighting, examination.trial)[2]
            unedited = seed if start is examination.trial else None
            smallest = Shrinker(clinic, sighting, start.case).shrink(unedited)
            [[examination, *_]] = clinic.examine([smallest], checks)
        return _replay(seed, examination, clinic)


def _shown(seed: Seed, diagnosis: Diagnosis, clinic: Clinic) -> Shown:
    sighting = sighting_of(str(seed), 0, diagnosis, clinic)
    known = recognise(clinic, sighting, diagnosis.examination.trial)[0] or _plainly(
        sighting, diagnosis, clinic
    )
    evidence = evidence_of(diagnosis.examination, diagnosis.failure, clinic.benches[0])
    return Shown(diagnosis.failure, evidence, known)


def _plainly(sighting: Sighting, diagnosis: Diagnosis, clinic: Clinic) -> Known | None:
    """Only shrinking can tell that a failure needs nothing unusual."""
    plain = [e for e, m in clinic.knowledge[0].matchers(sighting.symptom) if PLAIN in m.features]
    if not plain:
        return None
    shrunk = Shrinker(clinic, sighting, diagnosis.examination.trial.case).shrink(None)
    return None if features_of(shrunk.case, shrunk.analysis(clinic.benches[0].book)) else plain[0]


def _replay(seed: Seed, examination: Examination, clinic: Clinic) -> Replay:
    trial = examination.trial
    source = standalone(trial.unit, trial.case.edition)
    analysis = trial.analysis(clinic.benches[0].book)
    reply = next(
        iter(examination.replies.get("captures") or examination.replies.get("uses", ())), None
    )
    comparisons = []
    for closure, (line, column) in source.closures[0].items():
        dump = reply.dumps.get(closure) if reply else None
        excused = reply is None or closure in reply.exempt or reply.crash or reply.timed_out
        reason = "rustc gave no captures for it" if dump is None and excused else ""
        prediction = analysis.closures[closure]
        comparisons.append(Comparison(line, column, analysis, prediction, dump, reason))
    failures = [_shown(seed, each, clinic) for each in clinic.diagnoses([examination], 0)[0]]
    return Replay(source.text, examination, comparisons, failures)
