"""From stored sightings to findings, shrinking only those that no finding so far accounts for."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

from harness.judge.causes.fitting import Held
from harness.judge.pipeline import Setup, pipeline_for
from harness.judge.triage.evidence.filing import with_filed
from harness.judge.triage.findings import Counts, Finding, Sighting
from harness.judge.triage.isolating import as_shared, isolate, without_compiler
from harness.judge.triage.joining import joined
from harness.tasks import RunAll, numbered
from oracle.toolchain import Toolchain

# Past either limit, what is left of a bucket becomes one finding that is not shrunk.
_MOST_SHRUNK_A_BUCKET = 40
_MOST_FLAKY_A_BUCKET = 3

# A sighting, and the second of the run at which it was saved.
Seen = tuple[Sighting, float]


class Budget(NamedTuple):
    """Seconds for shrinking: in all, and until rustc's known causes get no more, if sound.

    What the reference has too is news on a night, but says nothing of a patch.
    """

    total: float
    known: float
    shrinks_shared: bool = False


@dataclass
class _Group:
    """It takes in the sightings that have the features in `covers`; with None, no other."""

    finding: Finding
    first: Sighting
    covers: tuple[str, ...] | None
    seeds: set[str] = field(default_factory=set)

    def takes(self, sighting: Sighting) -> bool:
        is_alike = bool(self.finding.known and sighting.known) or sighting.sort == self.first.sort
        return is_alike and self.covers is not None and {*self.covers} <= {*sighting.features}

    def count(self, seen: Seen) -> None:
        sighting, seconds = seen
        counts = self.finding.counts
        self.seeds.add(sighting.seed)
        counts.first_seen = min(counts.first_seen, seconds)
        if sighting.symptom not in counts.wordings:
            counts.wordings.append(sighting.symptom)


class _Bucket:
    """Goes through its sightings, smallest first, so that the outcome is repeatable."""

    def __init__(self, sightings: Iterator[Seen], specs: list[str]) -> None:
        self._sightings, self._specs = sightings, specs
        self._waiting: Seen | None = None
        self.groups: list[_Group] = []

    def unexplained(self) -> Sighting | None:
        """The next that no group takes in. It stays the next until `add` is given its finding."""
        while self._waiting is None and (seen := next(self._sightings, None)):
            if group := next((each for each in self.groups if each.takes(seen[0])), None):
                group.count(seen)
            else:
                self._waiting = seen
        return self._waiting[0] if self._waiting else None

    def add(self, finding: Finding) -> None:
        assert self._waiting is not None
        seen, self._waiting = self._waiting, None
        covers = _covered_by(finding, seen[0])
        flaky = 1 + sum(each.finding.shrinking.flaky for each in self.groups)
        if finding.shrinking.flaky and flaky >= _MOST_FLAKY_A_BUCKET:
            covers = ()
        finding.counts = Counts([self._specs[seen[0].toolchain]], first_seen=seen[1])
        self.groups.append(_Group(finding, seen[0], covers))
        self.groups[-1].count(seen)


def _covered_by(finding: Finding, first: Sighting) -> tuple[str, ...] | None:
    """The features that another sighting needs for the finding to stand for it too.

    None if it stands for no other, since alone its program turned out to belong elsewhere.
    """
    shown = finding.sighting
    if finding.shrinking.flaky:
        if first.known:
            return None
        return () if first.site else first.features
    if shown.change != first.change or not (first.is_contrast or shown.known == first.known):
        return None
    if finding.shrinking.done and not (finding.known or shown.site):
        return tuple(feature for feature in shown.features if feature in first.features)
    return ()


def _isolate(setup: Setup, sighting: Sighting, seconds: float, shrinks_shared: bool) -> Finding:
    pipeline = pipeline_for(setup)
    if sighting.change == "shared" and not shrinks_shared:
        return as_shared(pipeline, sighting)
    finding = isolate(pipeline, sighting, seconds)
    if sighting.basis.against == "captures":
        return finding
    compiler = pipeline.compilers[sighting.toolchain].compiler
    is_news = finding.fails_the_run or not (finding.known or finding.change == "fixed")
    return with_filed(finding, compiler, thorough=is_news and finding.shrinking.done)


class _Schedule:
    """The tasks of all buckets. Unlike a generator, it may have more after it has once had none."""

    def __init__(self, buckets: Sequence[_Bucket], setup: Setup, budget: Budget) -> None:
        self._buckets, self._setup, self._budget = buckets, setup, budget
        self._began = time.monotonic()
        first = {at: sighting for at, b in enumerate(buckets) if (sighting := b.unexplained())}
        # Regressions go first, and then what is new.
        self._ready = deque(
            sorted(first, key=lambda at: (first[at].change != "introduced", bool(first[at].known)))
        )

    def __iter__(self) -> _Schedule:
        return self

    def __next__(self) -> Callable[[], object]:
        while self._ready:
            bucket = self._buckets[at := self._ready.popleft()]
            if sighting := bucket.unexplained():
                is_full = len(bucket.groups) >= _MOST_SHRUNK_A_BUCKET
                seconds = 0 if is_full else self._seconds_for(sighting)
                task = partial(
                    _isolate, self._setup, sighting, seconds, self._budget.shrinks_shared
                )
                return partial(numbered, at, task)
        raise StopIteration

    def _seconds_for(self, sighting: Sighting) -> float:
        limit = self._budget.total
        is_quick = self._setup.compilers[sighting.toolchain].can.answer_quickly
        if sighting.known and not (sighting.is_contrast or sighting.harm == "unsound" or is_quick):
            limit = min(limit, self._budget.known)
        return limit - (time.monotonic() - self._began)

    def take(self, at: int, finding: Finding) -> None:
        self._buckets[at].add(finding)
        self._ready.append(at)


class Grouper:
    """Keeps what it has found out, so that an interruption or a fault loses none of it."""

    def __init__(
        self, toolchains: Sequence[Toolchain], buckets: Callable[[], list[Iterator[Seen]]]
    ) -> None:
        self._toolchains, self._read_buckets = toolchains, buckets

    def group(
        self,
        setup: Setup,
        run_all: RunAll,
        budget: Budget,
        progress: Callable[[int], None] | None = None,
    ) -> None:
        """Once the budget is spent, findings are still made, but not shrunk.

        `progress` is told how many sightings have their finding.
        """
        schedule = _Schedule(buckets := self._buckets, setup, budget)
        for at, finding in run_all(schedule):
            schedule.take(at, finding)
            if progress is not None:
                progress(sum(len(group.seeds) for each in buckets for group in each.groups))

    def findings(self, held: Sequence[Sequence[Held]]) -> list[Finding]:
        """Needs no compiler: what was not isolated is reported as the store has it."""
        for bucket in self._buckets:
            while sighting := bucket.unexplained():
                bucket.add(without_compiler(sighting, held[sighting.toolchain]))
        groups = [group for bucket in self._buckets for group in bucket.groups]
        seeds = {id(group.finding): group.seeds for group in groups}
        return joined(
            [group.finding for group in groups],
            lambda same: len(set().union(*[seeds[id(each)] for each in same])),
        )

    @cached_property
    def _buckets(self) -> list[_Bucket]:
        specs = [toolchain.spec for toolchain in self._toolchains]
        return [_Bucket(sightings, specs) for sightings in self._read_buckets()]
