"""A finding made from what the store has, for when no compiler can be asked."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from generators.seeds import parse_seed
from harness.checks.base import Trial
from harness.triage.evidence import no_evidence
from harness.triage.findings import Finding, Sighting
from harness.triage.investigation import Investigation, finding_id
from harness.triage.known import Known

_FEATURES = ("not shrunk",)


def unexamined(sighting: Sighting, known: Sequence[Known]) -> Investigation:
    """It has the whole program, but not rustc's words."""
    evidence = no_evidence(Trial(parse_seed(sighting.seed).case()), sighting)
    evidence = replace(evidence, output="The run ended before this case could be compiled alone.")
    finding = Finding(
        finding_id(sighting.kind, sighting.symptom, _FEATURES), sighting.kind, sighting.check,
        sighting.symptom, sighting.symptom, _FEATURES, sighting.seed, evidence,
    )  # fmt: skip
    for entry in known:
        if (covers := _matched_features(entry, sighting)) is not None:
            entry.claim(finding)
            return Investigation(sighting, finding, covers)
    return Investigation(sighting, finding, frozenset())


def _matched_features(entry: Known, sighting: Sighting) -> frozenset[str] | None:
    if sighting.known or entry.quirk:
        return frozenset() if entry.id == sighting.known else None
    for matcher in entry.match:
        if matcher.fits(sighting.symptom, sighting.features):
            return frozenset(matcher.features)
    return None
