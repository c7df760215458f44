"""From one sighting to a finding: run its case alone, shrink it, and see whether it is known."""

from __future__ import annotations

import hashlib
import time
from collections.abc import Collection, Iterable, Sequence

from msgspec.structs import replace

from generators.seeds import Seed, parse_seed
from harness.causes.entries import Known
from harness.causes.matching import Match, candidates, match_for
from harness.causes.pipeline import Checker
from harness.checks import Change
from harness.checks.running import CaseResult
from harness.sources.features import features_in
from harness.sources.generated import Trial
from harness.triage.confirming import classify
from harness.triage.consequences import wrong_capture
from harness.triage.evidence.examples import example_of
from harness.triage.evidence.gathering import evidence_of, no_evidence
from harness.triage.findings import Evidence, Finding, Sighting
from harness.triage.shrinking import Shrinker

FLAKY, NOT_SHRUNK = ["flaky"], ["not shrunk"]


def isolate(checker: Checker, sighting: Sighting, shrink: bool) -> Finding:
    began = time.monotonic()
    seed, tested = parse_seed(sighting.seed), checker.compilers[sighting.toolchain]
    result = _alone(checker, sighting, Trial(seed.case()))
    wanted = _as_it_is_alone(sighting, result)
    if wanted.seen_in(result) is None and sighting.change == "introduced":
        # What differed may have been the two batches, and not the compilers.
        wanted = replace(wanted, change="")
    if wanted.seen_in(result) is None:
        finding = new_finding(sighting, FLAKY, no_evidence(result.trial, sighting))
        return replace(
            finding, flaky=True, covers=sighting.features, feature_sets=[sighting.features]
        )

    match, start = confirmed_match(checker, wanted, result.trial)
    shrunk = False
    if shrink:
        smallest = smallest_from(checker, wanted, start, seed)
        if smallest.case == result.trial.case:
            shrunk = True
        elif wanted.seen_in(again := _alone(checker, wanted, smallest)) is not None:
            result, shrunk = again, True

    failure = wanted.seen_in(result)
    assert failure is not None
    features = sorted(features_in(result.trial, tested.book))
    finding = new_finding(
        replace(wanted, symptom=failure.symptom),
        features if shrunk else NOT_SHRUNK,
        evidence_of(result, failure, tested),
    )
    finding.feature_sets = [tuple(features)]
    if shrunk:
        finding.shrunk, finding.title = True, title_of(failure.symptom, features)
        finding.covers = tuple(each for each in features if each in sighting.features)
        match = match_for(checker.known[sighting.toolchain].entries, wanted, features)
    finding.evidence = replace(finding.evidence, example=example_of(result, failure, tested))
    if match is None:
        finding.follows_from = wrong_capture(checker, wanted, result, failure)
    if checker.has_baseline and not wanted.change:
        finding.change = _change_of(checker, wanted, result.trial, match)
    finding.shrink_seconds = round(time.monotonic() - began, 2)
    return as_known(finding, match)


def without_compiler(sighting: Sighting, known: Sequence[Known]) -> Finding:
    """Made from what the store has: the whole program, but not rustc's words."""
    evidence = no_evidence(Trial(parse_seed(sighting.seed).case()), sighting)
    evidence = replace(evidence, output="The run ended before this case could be compiled alone.")
    finding = replace(new_finding(sighting, NOT_SHRUNK, evidence), feature_sets=[sighting.features])
    return as_known(finding, match_for(known, sighting, sighting.features))


def confirmed_match(
    checker: Checker, sighting: Sighting, trial: Trial
) -> tuple[Match | None, Trial]:
    """The known finding that a whole case belongs to.

    Failing one, the case comes back without the known triggers that it had by chance.
    """
    matches = candidates(checker.known[sighting.toolchain].entries, sighting)
    [(number, _, left)] = classify(
        checker, [(sighting, trial)], [each.features for each in matches]
    )
    return (None, left) if number is None else (matches[number], trial)


def smallest_from(checker: Checker, sighting: Sighting, start: Trial, seed: Seed | None) -> Trial:
    unedited = seed if seed and start.case == seed.case() else None
    return Shrinker(checker, sighting, start.case).shrink(unedited)


def new_finding(sighting: Sighting, features: Collection[str], evidence: Evidence) -> Finding:
    return Finding(
        _finding_id(sighting.kind, sighting.symptom, features), sighting.kind, sighting.check,
        sighting.symptom, sighting.symptom, tuple(features), sighting.seed, evidence,
        change=sighting.change,
    )  # fmt: skip


def as_known(finding: Finding, match: Match | None) -> Finding:
    if match is None:
        return finding
    entry = match.entry
    return replace(
        finding, id=entry.id, known=entry.id, title=entry.title, verdict=entry.verdict,
        upstream=entry.upstream, covers=tuple(sorted(match.features)),
    )  # fmt: skip


def _alone(checker: Checker, sighting: Sighting, trial: Trial) -> CaseResult:
    """In a file of its own, exactly as the report will give it."""
    for tested in checker.compilers:
        tested.batcher.alone = True
    try:
        [result] = checker.recheck([trial], sighting)
    finally:
        for tested in checker.compilers:
            tested.batcher.alone = False
    return result


def _change_of(checker: Checker, sighting: Sighting, trial: Trial, match: Match | None) -> Change:
    """In the whole case, another failure kept the baseline from answering."""
    failure = sighting.seen_in(_alone(checker, replace(sighting, change="introduced"), trial))
    if failure is not None and failure.change:
        return failure.change
    return "shared" if match and match.entry in checker.known[1].entries else "introduced"


def _as_it_is_alone(sighting: Sighting, result: CaseResult) -> Sighting:
    """After another case's error rustc skips some of its own checks, and may crash further on."""
    crash = next((each for each in result.failures if each.kind == "ice"), None)
    if crash is None or sighting.kind != "ice":
        return sighting
    return replace(sighting, symptom=crash.symptom)


def _finding_id(kind: str, symptom: str, features: Iterable[str]) -> str:
    cause = "\n".join([symptom, *sorted(features)])
    return f"{kind}-{hashlib.sha256(cause.encode(errors='replace')).hexdigest()[:8]}"


def title_of(symptom: str, features: Sequence[str]) -> str:
    return f"{symptom} [{', '.join(features)}]" if features else symptom
