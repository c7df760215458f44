"""Holds findings that are already made against known findings, without fuzzing again."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from harness.causes.entries import Known
from harness.causes.matching import Match, match_for
from harness.triage.findings import Finding, Sighting
from harness.triage.grouping import merged
from harness.triage.isolating import as_known


def accepted(findings: Sequence[Finding], entries: Sequence[Known]) -> list[Finding]:
    """A consequence that no entry accounts for stands on its own once its cause is known."""
    apart = [replace(each, consequences=[]) for f in findings for each in (f, *f.consequences)]
    return merged(as_known(each, _match(each, entries)) for each in apart)


def _match(finding: Finding, entries: Sequence[Known]) -> Match | None:
    """Every program that the finding stands for must be accounted for."""
    if finding.known:
        return None
    sighting = Sighting(finding.seed, 0, finding.check, finding.kind, finding.symptom, (), 0)
    feature_sets = finding.feature_sets or [finding.features]
    matches = [match_for(entries, sighting, features) for features in feature_sets]
    return matches[0] if all(matches) else None
