"""From stored sightings to findings, shrinking only those that no finding so far accounts for."""

from __future__ import annotations

import copy
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from harness.campaign.clinics import clinic_for
from harness.campaign.pool import Pool
from harness.campaign.store import Run, Store
from harness.campaign.unexamined import unexamined
from harness.triage.clinic import Setup
from harness.triage.findings import Finding, Sighting
from harness.triage.investigation import Investigation, investigate
from harness.triage.known import Known

# Past either limit, what is left of a cause becomes one finding that is not shrunk.
_MOST_SHRUNK_A_CAUSE = 40
_MOST_FLAKY_A_CAUSE = 3
_KIND_ORDER = ("ice", "runtime", "borrowck", "capture", "hang", "migration", "toolchains")


class _Cause:
    """Goes through one cause's sightings, smallest first, so that the outcome is repeatable."""

    def __init__(self, sightings: Iterator[tuple[Sighting, float]], specs: list[str]) -> None:
        self._sightings, self._specs = sightings, specs
        self._groups: list[tuple[frozenset[str], Finding]] = []
        self._waiting: tuple[Sighting, float] | None = None

    @property
    def findings(self) -> list[Finding]:
        return [finding for _, finding in self._groups]

    def next_unexplained(self) -> Sighting | None:
        for sighting, seconds in self._sightings:
            features = set(sighting.features)
            finding = next((each for covers, each in self._groups if covers <= features), None)
            if finding is None:
                self._waiting = sighting, seconds
                return sighting
            self._count(finding, sighting, seconds)
        return None

    def add(self, investigation: Investigation) -> None:
        finding, covers = copy.copy(investigation.finding), investigation.covers
        if finding.flaky and sum(each.flaky for each in self.findings) >= _MOST_FLAKY_A_CAUSE - 1:
            covers = frozenset()
        assert self._waiting is not None
        finding.first_seen = self._waiting[1]
        self._count(finding, *self._waiting)
        self._groups.append((covers, finding))

    def _count(self, finding: Finding, sighting: Sighting, seconds: float) -> None:
        finding.count += 1
        finding.first_seen = min(finding.first_seen, seconds)
        finding.toolchains = [self._specs[sighting.toolchain]]


def _investigate(setup: Setup, sighting: Sighting, shrink: bool) -> Investigation:
    return investigate(clinic_for(setup), sighting, shrink)


class Grouper:
    """Keeps each investigation, so that an interruption or a fault loses none that has ended."""

    def __init__(self, run: Run, store: Store) -> None:
        self._toolchains, self._store = run.toolchains, store
        self._done: dict[Sighting, Investigation] = {}
        self._holding: Sequence[Sequence[Known]] = ()

    def investigate(
        self, setup: Setup, pool: Pool, budget: float, say: Callable[[str], None]
    ) -> None:
        """`budget` is in seconds. Once it is spent, findings are still made, but not shrunk."""
        deadline, causes = time.monotonic() + budget, self._causes()
        self._holding = setup.known
        if causes and budget:
            say("Shrinking and grouping the failing cases.")

        def task(cause: _Cause, sighting: Sighting) -> Callable[[], Investigation]:
            shrink = time.monotonic() < deadline and len(cause.findings) < _MOST_SHRUNK_A_CAUSE
            return partial(_investigate, setup, sighting, shrink)

        while due := [(each, s) for each in causes if (s := self._next_due(each))]:
            for investigation in pool.results(task(*pair) for pair in due):
                self._done[investigation.sighting] = investigation
            for cause, sighting in due:
                cause.add(self._done[sighting])

    def findings(self, known: Sequence[Known]) -> list[Finding]:
        """Needs no compiler: what was not investigated is reported as the store has it."""
        causes = self._causes()
        for cause in causes:
            while sighting := self._next_due(cause):
                cause.add(unexamined(sighting, self._entries(sighting.toolchain, known)))
        return merged(finding for cause in causes for finding in cause.findings)

    def _entries(self, toolchain: int, known: Sequence[Known]) -> Sequence[Known]:
        if self._holding:
            return self._holding[toolchain]
        return [entry for entry in known if self._toolchains[toolchain].release in entry.versions]

    def _causes(self) -> list[_Cause]:
        specs = [toolchain.spec for toolchain in self._toolchains]
        return [_Cause(self._store.sightings(name), specs) for name in self._store.causes()]

    def _next_due(self, cause: _Cause) -> Sighting | None:
        while (sighting := cause.next_unexplained()) and sighting in self._done:
            cause.add(self._done[sighting])
        return sighting


def merged(findings: Iterable[Finding]) -> list[Finding]:
    """One for each id, most important first.

    A finding that needs all that another with its symptom needs, and more, is that other one,
    shrunk less well.
    """
    kept: list[Finding] = []
    for finding in sorted(findings, key=_simplicity):
        if (same := next((each for each in kept if _subsumes(each, finding)), None)) is None:
            kept.append(finding)
            continue
        same.count += finding.count
        same.first_seen = min(same.first_seen, finding.first_seen)
        same.toolchains = list(dict.fromkeys(same.toolchains + finding.toolchains))
    return sorted(kept, key=_importance)


def _simplicity(finding: Finding) -> tuple[object, ...]:
    return not finding.shrunk, len(finding.features), len(finding.evidence.source), finding.seed


def _subsumes(one: Finding, other: Finding) -> bool:
    if one.id == other.id or one.known or other.known:
        return one.id == other.id
    both_shrunk = one.shrunk and other.shrunk
    return both_shrunk and one.symptom == other.symptom and set(one.features) <= set(other.features)


def _importance(finding: Finding) -> tuple[object, ...]:
    rank = _KIND_ORDER.index(finding.kind)
    return bool(finding.known), not finding.evidence.unsound, finding.flaky, rank, finding.id
