"""What a run says of its compiler beside the baseline, apart from the findings."""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

import msgspec

from harness.campaign.storage.store import Run
from harness.checks.departures import REWORDED
from harness.judge.triage.findings import Finding
from harness.model.catalogue import RULES
from harness.wording import counted

_MOST_LISTED = 10


class CaptureChange(msgspec.Struct, frozen=True):
    """In `count` cases captures differ from the baseline's as they do in `source`."""

    rules: tuple[str, ...]
    count: int
    before: tuple[str, ...]
    after: tuple[str, ...]
    source: str
    edition: int


class Rewording(NamedTuple):
    code: str
    before: str
    after: str
    cases: int


def rewordings(run: Run) -> list[Rewording]:
    """The commonest first."""
    found = [
        Rewording(code, before, after, cases)
        for key, cases in run.tally.figures.items()
        if key.startswith(REWORDED)
        for code, before, after in [key.removeprefix(REWORDED).split("\n")]
    ]
    return sorted(found, key=lambda each: (-each.cases, each))


def other_changes(run: Run) -> list[str]:
    """What differs from the reference, and fails nothing."""
    lines = [
        f"{each.message}: {counted(each.count, 'case')}, such as {each.seed}."
        for each in sorted(run.tally.remarks.values(), key=lambda e: (-e.count, e.message))
    ]
    reworded = rewordings(run)
    lines += [
        f'{each.code} is reworded in {counted(each.cases, "case")}: "{each.before}" is now '
        f'"{each.after}".'
        for each in reworded[:_MOST_LISTED]
    ]
    if len(reworded) > _MOST_LISTED:
        lines.append(f"summary.json has all {len(reworded):,} changes of wording.")
    return lines


def capture_changes(run: Run) -> list[CaptureChange]:
    """One for each rule and kind of difference, the commonest rule first."""
    rows: dict[tuple[str, ...], list[Finding]] = defaultdict(list)
    for change in run.changes:
        needed = [name for name in change.sighting.features if name in RULES]
        rows[change.sighting.symptom, *(needed or change.evidence.trail)].append(change)
    changes = [_capture_change(key[1:], same) for key, same in rows.items()]
    totals: Counter[tuple[str, ...]] = Counter()
    for row in changes:
        totals[row.rules] += row.count
    return sorted(changes, key=lambda row: (-totals[row.rules], row.rules, -row.count))


def _capture_change(rules: tuple[str, ...], same: list[Finding]) -> CaptureChange:
    smallest = min(same, key=lambda one: (not one.shrinking.done, len(one.evidence.source)))
    evidence = smallest.evidence
    return CaptureChange(
        rules=rules,
        count=sum(finding.counts.cases for finding in same),
        before=tuple(row.model for row in evidence.rows if row.model),
        after=tuple(row.rustc for row in evidence.rows if row.rustc),
        source=evidence.lead,
        edition=evidence.edition,
    )
