"""From stored sightings to findings, shrinking only those that no finding so far accounts for."""

from __future__ import annotations

import dataclasses
import time
from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice
from typing import NamedTuple

from harness.causes.defusing import less
from harness.causes.opening import pipeline_for
from harness.causes.setup import Held, Setup
from harness.checks import CHANGES
from harness.sources.program import Program
from harness.tasks import RunAll, numbered
from harness.triage.evidence.filing import with_filed
from harness.triage.findings import Counts, Finding, Sighting
from harness.triage.isolating import Isolated, as_shared, isolate, without_compiler
from harness.triage.joining import joined
from oracle.toolchain import Toolchain

# Past either limit, what is left of a bucket becomes one finding that is not shrunk.
_MOST_SHRUNK_A_BUCKET = 40
_MOST_FLAKY_A_BUCKET = 3
# Sightings are read from the store this many at a time, and a worker confirms this many.
_CHUNK, _PART = 200, 25

Seen = tuple[Sighting, float]
# For each sighting, the number of the group that it belongs to, and whether rustc confirmed that.
Classes = list[tuple[int | None, bool]]


class Budget(NamedTuple):
    """Seconds for shrinking: in all, and until rustc's known causes get no more, if sound."""

    total: float
    known: float


class _Covers(NamedTuple):
    """A sighting joins if it needs the `trigger`, or has the `symptom` and needs the `features`."""

    symptom: str
    features: frozenset[str]
    trigger: frozenset[str]

    def has_by_features(self, sighting: Sighting) -> bool:
        return self.symptom in ("", sighting.symptom) and self.features <= {*sighting.features}


@dataclass
class _Group:
    finding: Finding
    covers: _Covers | None
    seeds: set[str] = field(default_factory=set)
    # How many have joined on their features alone.
    assumed: int = 0


class _Bucket:
    """Goes through its sightings, smallest first, so that the outcome is repeatable."""

    def __init__(self, sightings: Iterator[Seen], specs: list[str]) -> None:
        self._sightings, self._specs = sightings, specs
        self.groups: list[_Group] = []
        self.waiting: list[Seen] = []
        # How many of the groups those that are waiting have been tried against.
        self.tried = 0
        self._samples: list[Seen] = []

    def has_more(self) -> bool:
        if not self.waiting and not self._samples:
            self.waiting, self.tried = list(islice(self._sightings, _CHUNK)), 0
        return bool(self.waiting or self._samples)

    @property
    def next_unexplained(self) -> Sighting:
        return (self._samples or self.waiting)[0][0]

    @property
    def untried(self) -> dict[int, _Covers]:
        groups = islice(
            enumerate(self.groups), self.tried if self.waiting else len(self.groups), None
        )
        return {at: each.covers for at, each in groups if each.covers}

    def classify(self, classes: Classes, *, sampling: bool = True) -> None:
        """Where nothing confirms that they belong to a known cause, a sample is shrunk."""
        left = []
        for seen, (number, confirmed) in zip(self.waiting, classes, strict=True):
            if number is None:
                left.append(seen)
                continue
            group = self.groups[number]
            doubtful = sampling and group.finding.known and not (confirmed or seen[0].known)
            group.assumed += bool(doubtful)
            if doubtful and group.assumed.bit_count() == 1:
                self._samples.append(seen)
            else:
                self._count(group, seen)
        self.waiting, self.tried = left, len(self.groups)

    def classify_by_features(self) -> None:
        self.waiting, self._samples, self.tried = self._samples + self.waiting, [], 0
        waiting = [sighting for sighting, _ in self.waiting]
        self.classify(_by_features(waiting, self.untried), sampling=False)

    def add(self, finding: Finding, features: tuple[str, ...] | None) -> None:
        seen = (self._samples or self.waiting).pop(0)
        flaky = sum(each.shrinking.flaky for each in (*[g.finding for g in self.groups], finding))
        if finding.shrinking.flaky and flaky >= _MOST_FLAKY_A_BUCKET:
            features = ()
        covers = None
        if features is not None:
            # Only a shrunk program says what a bug needs, and only a known one's words count.
            shrinking, is_worded = finding.shrinking, bool(finding.known and not seen[0].known)
            symptom = seen[0].symptom if is_worded or (shrinking.done and not seen[0].known) else ""
            trigger = () if finding.known else features or shrinking.trigger
            covers = _Covers(symptom, frozenset(features), frozenset(trigger * shrinking.done))
        finding.counts = Counts([self._specs[seen[0].toolchain]], first_seen=seen[1])
        self.groups.append(_Group(finding, covers))
        self._count(self.groups[-1], seen)

    def _count(self, group: _Group, seen: Seen) -> None:
        counts = group.finding.counts
        group.seeds.add(seen[0].seed)
        counts.first_seen = min(counts.first_seen, seen[1])
        counts.wordings += [seen[0].symptom] * (seen[0].symptom not in counts.wordings)


def _by_features(sightings: Sequence[Sighting], groups: dict[int, _Covers]) -> Classes:
    return [
        (next((at for at, each in groups.items() if each.has_by_features(sighting)), None), False)
        for sighting in sightings
    ]


def _is_shared(setup: Setup, sighting: Sighting) -> bool:
    return setup.has_baseline and sighting.change == "shared"


def _isolate(setup: Setup, sighting: Sighting, seconds: float) -> Isolated:
    pipeline = pipeline_for(setup)
    if _is_shared(setup, sighting):
        return as_shared(pipeline, sighting)
    finding, covers, _ = isolate(pipeline, sighting, seconds)
    if sighting.check != CHANGES:
        shown_by = len(pipeline.compilers) - 1 if finding.change == "fixed" else sighting.toolchain
        thorough = finding.fails_the_run and finding.shrinking.done
        finding = with_filed(finding, pipeline.compilers[shown_by].compiler, thorough=thorough)
    return Isolated(finding, covers)


def _classify(setup: Setup, sightings: list[Sighting], groups: dict[int, _Covers]) -> Classes:
    """A large program has many features by chance. So each is taken out in turn, and a failure
    belongs to a finding only if it goes every time.
    """
    first, whole = sightings[0], pipeline_for(setup)
    pipeline = dataclasses.replace(whole, contrasts=first.is_contrast, defuses=False)
    book, classes = pipeline.compilers[first.toolchain].book, {}
    programs: dict[int, Program] = {at: each.program() for at, each in enumerate(sightings)}
    for number, covers in groups.items():
        lacking = {}
        for at, program in programs.items():
            worded = covers.has_by_features(sightings[at])
            needed = covers.features if worded else covers.trigger
            if (without := less(program, sorted(needed), book)) or worded:
                lacking[at] = without
        still = set()
        for check in {sightings[at].check for at in lacking}:
            due = [
                (at, each) for at in lacking if sightings[at].check == check for each in lacking[at]
            ]
            failures = pipeline.failures([each for _, each in due], check, first.toolchain)
            still |= {
                program
                for (at, program), own in zip(due, failures, strict=True)
                if any(sightings[at].is_like(each) and not each.known for each in own)
            }
        for at, without in lacking.items():
            # A program can have two bugs of one sort, so the next group gets what is left.
            if left := next((each for each in without if each in still), None):
                programs[at] = left
            else:
                classes[at] = number, bool(without)
                del programs[at]
    return [classes.get(at, (None, False)) for at in range(len(sightings))]


class _Schedule:
    """The tasks of all buckets. Unlike a generator, it may have more after it has once had none."""

    def __init__(self, buckets: Sequence[_Bucket], setup: Setup, budget: Budget) -> None:
        self._buckets, self._setup, self._budget = buckets, setup, budget
        self._began = time.monotonic()
        due = [at for at, each in enumerate(buckets) if each.has_more()]
        # Each is a bucket, and where a part of its waiting sightings starts. New ones go first.
        self._ready: deque[tuple[int, int | None]] = deque(
            (at, None)
            for at in sorted(due, key=lambda at: bool(buckets[at].next_unexplained.known))
        )
        self._parts: dict[int, dict[int, Classes]] = defaultdict(dict)

    def __iter__(self) -> _Schedule:
        return self

    def __next__(self) -> Callable[[], object]:
        while self._ready:
            at, start = self._ready.popleft()
            bucket, left = self._buckets[at], self._budget.total - (time.monotonic() - self._began)
            if start is not None:
                part = [sighting for sighting, _ in bucket.waiting[start : start + _PART]]
                if left > 0:
                    return partial(
                        numbered, (at, start), partial(_classify, self._setup, part, bucket.untried)
                    )
                self.take(at, start, _by_features(part, bucket.untried))
            elif task := self._next_step(at, left):
                return partial(numbered, (at, 0), task)
        raise StopIteration

    def _next_step(self, at: int, left: float) -> Callable[[], Isolated] | None:
        bucket = self._buckets[at]
        while bucket.has_more() and bucket.untried:
            first = bucket.next_unexplained
            if left > 0 and not first.known and not _is_shared(self._setup, first):
                self._ready.extendleft(
                    (at, start) for start in range(0, len(bucket.waiting), _PART)
                )
                return None
            bucket.classify_by_features()
        if not bucket.has_more():
            return None
        sighting = bucket.next_unexplained
        is_quick = self._setup.toolchains[sighting.toolchain].oracle == "rust-analyzer"
        if sighting.known and not (sighting.is_contrast or sighting.harm == "unsound" or is_quick):
            left -= max(0, self._budget.total - self._budget.known)
        is_full = len(bucket.groups) >= _MOST_SHRUNK_A_BUCKET
        return partial(_isolate, self._setup, sighting, 0 if is_full else left)

    def take(self, at: int, start: int, result: Isolated | Classes) -> None:
        bucket, parts = self._buckets[at], self._parts[at]
        if isinstance(result, Isolated):
            bucket.add(result.finding, result.covers)
        else:
            parts[start] = result
            if sum(map(len, parts.values())) < len(bucket.waiting):
                return
            bucket.classify([each for _, part in sorted(parts.items()) for each in part])
            parts.clear()
        self._ready.append((at, None))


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
        """Once the budget is spent, findings are still made, but not shrunk, and sightings join
        them on their features alone. `progress` is told how many sightings have their finding.
        """
        schedule = _Schedule(buckets := self._buckets, setup, budget)
        for (at, start), result in run_all(schedule):
            schedule.take(at, start, result)
            if progress is not None:
                progress(sum(len(group.seeds) for each in buckets for group in each.groups))

    def findings(self, held: Sequence[Sequence[Held]]) -> list[Finding]:
        """Needs no compiler: what was not isolated is reported as the store has it."""
        for bucket in self._buckets:
            while bucket.has_more():
                bucket.classify_by_features()
                if bucket.waiting:
                    sighting = bucket.next_unexplained
                    bucket.add(*without_compiler(sighting, held[sighting.toolchain])[:2])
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
