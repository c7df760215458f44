"""Accepting findings that are already made: the entry for one, and holding them against entries."""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Sequence

from msgspec.structs import asdict, replace

from generators.seeds import BadSeed
from harness.judge.causes.entries import Entry, Form
from harness.judge.causes.fitting import Held, Signs, fits, is_at_its_site, is_graver
from harness.judge.triage.findings import Finding, apart
from harness.judge.triage.joining import merged
from harness.judge.triage.naming import NOT_SHRUNK, as_known
from harness.model.rulebook import TODAY


def entry_for(finding: Finding) -> Entry:
    """It accepts the finding's group: a crash's site, or else a symptom with its features."""
    sighting, form = finding.sighting, Form(**asdict(finding.evidence.reproducer()))
    entry = Entry(
        finding.id, finding.title, "accepted", form, symptom=sighting.symptom, harm=sighting.harm
    )
    if finding.known:
        # Under the cause's own id, it would replace that.
        entry = replace(entry, id=f"accepted-{finding.id}"[:80], cause=finding.known.id)
    if form.fails == "crash":
        return replace(entry, symptom="")
    return replace(entry, features=() if sighting.features == NOT_SHRUNK else sighting.features)


def accepted(
    findings: Sequence[Finding], held: Sequence[Held], in_reference: Collection[str] = ()
) -> list[Finding]:
    """`held` are the user's own causes, and `in_reference` the ids of those that the reference has.

    A consequence is accepted with its finding.
    """
    every = [(each, whole) for whole in findings for each in apart([whole])]
    judged = []
    for finding, whole in every:
        entry = _entry(finding, held, in_reference) or _entry(whole, held, in_reference)
        if entry is not None and not finding.known:
            finding = as_known(finding, entry, [each.entry for each in held])
        judged.append(replace(finding, is_accepted=True) if entry else finding)
    return merged(judged)


def _entry(finding: Finding, held: Sequence[Held], in_reference: Collection[str]) -> Entry | None:
    """A bug that an earlier compiler has too cannot be why that one does better."""
    sighting, reproducer = finding.sighting, finding.evidence.reproducer()
    is_news = finding.is_regression or bool(sighting.fits)
    for each in held:
        names = {each.entry.id, *([each.entry.cause] if finding.known else [])}
        # It may have been renamed.
        is_its_own = any(
            (form.source, form.fails) == (reproducer.source, reproducer.fails)
            for form in each.forms
        )
        is_its_own = is_its_own and not is_graver(sighting.harm, each)
        if finding.id in names or is_its_own or is_at_its_site(each, sighting.site):
            return each.entry
    if finding.known:
        return None
    due = (each for each in held if not (is_news and each.entry.id in in_reference))
    return next((each.entry for each in due if fits(each, _signs(finding))), None)


def _signs(finding: Finding) -> Signs:
    sighting = finding.sighting
    features = {*sighting.features, f"check {sighting.check}"}
    if not finding.shrinking.flaky:
        with contextlib.suppress(BadSeed):  # A reproducer's finding has no case.
            features |= sighting.program().constructs(TODAY)
    return Signs(sighting.verdict, sighting.harm, sighting.symptom, sighting.site, features)
