"""A finding's id and title, as a new one or under its cause."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from harness.judge.causes import fitting
from harness.judge.causes.entries import Entry, entry_named
from harness.judge.known_files import shipped
from harness.judge.triage.findings import Evidence, Finding, Known, Sighting
from harness.judge.triage.titles import in_words

FLAKY, NOT_SHRUNK = (fitting.FLAKY,), ("not shrunk",)


def new_finding(sighting: Sighting, features: Sequence[str], evidence: Evidence) -> Finding:
    words = sighting.site or "\n".join([sighting.symptom, *sorted(features)])
    name = f"{sighting.kind}-{hashlib.sha256(words.encode(errors='replace')).hexdigest()[:8]}"
    constructs = () if features in (FLAKY, NOT_SHRUNK) else in_words(features)
    needed = f" [{', '.join(constructs)}]" if constructs else ""
    shown = replace(sighting, features=tuple(features), batch=None, record=None)
    return Finding(name, sighting.symptom + needed, shown, evidence)


def as_known(finding: Finding, entry: Entry | None, among: Iterable[Entry] = ()) -> Finding:
    """An entry may say that it is another cause, one of `among` or a shipped one."""
    if entry is None:
        return finding
    if entry.cause:
        entry = entry_named((*among, *shipped()), entry.cause) or entry
    known = Known(entry.id, entry.verdict, entry.upstream)
    return replace(finding, id=entry.id, title=entry.title, known=known)
