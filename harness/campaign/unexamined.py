"""A finding made from what the store has, for when no compiler can be asked."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from generators.seeds import parse_seed
from harness.checks.base import Trial
from harness.triage.evidence import no_evidence
from harness.triage.findings import Finding, Sighting
from harness.triage.investigation import Investigation, finding_id
from harness.triage.known import Known, matchers_for

_FEATURES = ("not shrunk",)


def unexamined(sighting: Sighting, known: Sequence[Known]) -> Investigation:
    """It has the whole program, but not rustc's words."""
    evidence = no_evidence(Trial(parse_seed(sighting.seed).case()), sighting)
    evidence = replace(evidence, output="The run ended before this case could be compiled alone.")
    finding = Finding(
        finding_id(sighting.kind, sighting.symptom, _FEATURES), sighting.kind, sighting.check,
        sighting.symptom, sighting.symptom, _FEATURES, sighting.seed, evidence,
    )  # fmt: skip
    claims = [(entry, frozenset[str]()) for entry in known if entry.id == sighting.known] + [
        (entry, frozenset(matcher.features))
        for entry, matcher in matchers_for(sighting.symptom, known)
        if not sighting.known and matcher.fits(sighting.symptom, sighting.features)
    ]
    for entry, covers in claims:
        entry.claim(finding)
        return Investigation(sighting, finding, covers)
    finding.variants = [sighting.features]
    return Investigation(sighting, finding, frozenset())
