"""From one failing case to a finding: run it alone, shrink it, and see whether it is known."""

from __future__ import annotations

import hashlib
import time
from collections.abc import Iterable

import msgspec

from generators.seeds import parse_seed
from harness.checks.base import Trial
from harness.triage.clinic import Clinic, Diagnosis
from harness.triage.confirming import place
from harness.triage.evidence import evidence_of, no_evidence
from harness.triage.features import features_of
from harness.triage.findings import Finding, Sighting
from harness.triage.known import PLAIN, Known
from harness.triage.shrinking import Shrinker

_RUNNING_PROGRAM = 2000


class Investigation(msgspec.Struct, frozen=True):
    """The finding stands for each sighting of its cause that needs the features in `covers`."""

    sighting: Sighting
    finding: Finding
    covers: frozenset[str]


def sighting_of(seed: str, toolchain: int, diagnosis: Diagnosis, clinic: Clinic) -> Sighting:
    trial, failure = diagnosis.examination.trial, diagnosis.failure
    analysis = trial.analysis(clinic.benches[toolchain].book)
    features = () if diagnosis.quirk else sorted(features_of(trial.case, analysis))
    # The smallest is shrunk first, and a program that has to run is never a small one.
    size = len(trial.unit.text) + _RUNNING_PROGRAM * (failure.check in ("runtime", "migration"))
    return Sighting(
        seed, toolchain, failure.check, failure.kind, failure.symptom, tuple(features), size,
        diagnosis.quirk,
    )  # fmt: skip


def recognise(
    clinic: Clinic, sighting: Sighting, trial: Trial
) -> tuple[Known | None, frozenset[str], Trial]:
    """The known finding that a whole case belongs to, with the features that it needs for that.

    Failing one, the case comes back without the known triggers that it had by chance.
    """
    knowledge = clinic.knowledge[sighting.toolchain]
    if sighting.known:
        return knowledge.entries.get(sighting.known), frozenset(), trial
    matchers = knowledge.matchers(sighting.symptom)
    groups = [frozenset(matcher.features) for _, matcher in matchers]
    [(group, _, left)] = place(clinic, [(sighting, trial)], groups)
    return (
        (None, frozenset(), left) if group is None else (matchers[group][0], groups[group], trial)
    )


def investigate(clinic: Clinic, sighting: Sighting, shrink: bool) -> Investigation:
    began = time.monotonic()
    seed, bench = parse_seed(sighting.seed), clinic.benches[sighting.toolchain]
    trial = Trial(seed.case())
    alone = _alone(clinic, sighting, trial)
    wanted = _as_it_is_alone(sighting, alone)
    shown, shrunk = _showing(wanted, alone), False
    entry, needed, start = recognise(clinic, wanted, trial) if shown else (None, frozenset(), trial)
    if shown is not None and shrink:
        smallest = Shrinker(clinic, wanted, start.case).shrink(seed if start is trial else None)
        if smallest.case == trial.case:
            shrunk = True
        elif (again := _showing(wanted, _alone(clinic, wanted, smallest))) is not None:
            shown, trial, shrunk = again, smallest, True

    own = features = features_of(trial.case, trial.analysis(bench.book))
    symptom = shown.failure.symptom if shown else sighting.symptom
    if shown is None:
        features = frozenset(["flaky"])
    elif not shrunk:
        features = frozenset(["not shrunk"])
    evidence = (
        evidence_of(shown.examination, shown.failure, bench)
        if shown
        else no_evidence(trial, sighting)
    )
    finding = Finding(
        finding_id(sighting.kind, symptom, features), sighting.kind, sighting.check, symptom,
        _title(symptom, features if shrunk else ()), tuple(sorted(features)),
        sighting.seed, evidence,
        flaky=shown is None, shrunk=shrunk, shrink_seconds=round(time.monotonic() - began, 2),
        variants=[tuple(sorted(own))],
    )  # fmt: skip
    if shrunk and not sighting.known:
        fitting = clinic.knowledge[sighting.toolchain].matchers(symptom)
        entry, needed = next(
            ((e, frozenset(m.features) - {PLAIN}) for e, m in fitting if m.fits(symptom, features)),
            (None, needed),
        )
    if entry is not None:
        entry.claim(finding)
        return Investigation(sighting, finding, needed)
    covers = features.intersection(sighting.features) if shown else frozenset(sighting.features)
    return Investigation(sighting, finding, covers)


def _alone(clinic: Clinic, sighting: Sighting, trial: Trial) -> list[Diagnosis]:
    """In a file of its own, exactly as the report will give it."""
    for bench in clinic.benches:
        bench.batcher.alone = True
    try:
        [found] = clinic.diagnose([trial], sighting.check, sighting.toolchain)
    finally:
        for bench in clinic.benches:
            bench.batcher.alone = False
    return found


def _as_it_is_alone(sighting: Sighting, found: list[Diagnosis]) -> Sighting:
    """After another case's error rustc skips some of its own checks, and may crash further on."""
    crash = next((each.failure for each in found if each.failure.kind == "ice"), None)
    if crash is None or sighting.kind != "ice":
        return sighting
    return msgspec.structs.replace(sighting, symptom=crash.symptom)


def _showing(sighting: Sighting, found: list[Diagnosis]) -> Diagnosis | None:
    return next((each for each in found if sighting.is_shown_by(each.failure, each.quirk)), None)


def finding_id(kind: str, symptom: str, features: Iterable[str]) -> str:
    cause = "\n".join([symptom, *sorted(features)])
    return f"{kind}-{hashlib.sha256(cause.encode(errors='replace')).hexdigest()[:8]}"


def _title(symptom: str, features: Iterable[str]) -> str:
    return f"{symptom} [{', '.join(sorted(features))}]" if features else symptom
