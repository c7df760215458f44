"""Accepting findings that are already made: the entry for one, and holding them against entries."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import asdict

from harness.causes.entries import PLAIN, Entry, Form, Matcher
from harness.causes.setup import Held, needing
from harness.triage.findings import Finding, apart
from harness.triage.joining import merged
from harness.triage.naming import as_known


def entry_for(finding: Finding) -> Entry:
    """It goes by the trigger. Only what has no feature to take out goes by its symptom too."""
    sighting, shrinking = finding.sighting, finding.shrinking
    worded = [finding] * (not shrinking.trigger or not sighting.features) + finding.consequences
    match = [
        Matcher(symptom, features or (PLAIN,))
        for each in worded
        for symptom in each.counts.wordings or [each.sighting.symptom]
        for features in each.shrinking.feature_sets or [each.sighting.features]
    ]
    return Entry(
        finding.id, finding.title, "accepted", Form(**asdict(finding.evidence.reproducer())),
        trigger=shrinking.trigger, harm=sighting.harm, match=tuple(dict.fromkeys(match)),
    )  # fmt: skip


def accepted(findings: Sequence[Finding], held: Sequence[Held]) -> list[Finding]:
    """A consequence that no entry accounts for stands on its own once its finding is known."""
    entries = [each.entry for each in held]
    return merged(as_known(each, _entry(each, held), entries) for each in apart(findings))


def _entry(finding: Finding, held: Sequence[Held]) -> Entry | None:
    """Every program that it stands for must be accounted for. A regression needs its own entry."""
    sighting, shrinking = finding.sighting, finding.shrinking
    own = next((each.entry for each in held if each.entry.id == finding.id), None)
    if finding.known or own or sighting.fits or finding.history.origin == "regression":
        return None if finding.known else own
    if shrinking.flaky:
        return None
    harm = sighting.harm if shrinking.done else None
    found = [
        needing(held, sighting.symptom, sighting.verdict, each, harm, finding.evidence.source)
        or needing(held, sighting.symptom, sighting.verdict, each or shrinking.trigger, harm)
        for each in shrinking.feature_sets or [sighting.features]
    ]
    return found[0][0] if found[0] and all(found) else None
