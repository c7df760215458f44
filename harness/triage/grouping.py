"""From stored sightings to findings, shrinking only those that no finding so far accounts for."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import islice
from typing import Any

from msgspec.structs import replace

from generators.seeds import parse_seed
from harness.causes.entries import Known
from harness.causes.holding import Setup
from harness.causes.pipeline import checker_for
from harness.checks.text.wrapped import CORPUS
from harness.sources.generated import Trial
from harness.triage import corpus
from harness.triage.confirming import classify
from harness.triage.consequences import folded
from harness.triage.findings import Finding, Sighting
from harness.triage.isolating import isolate, without_compiler
from oracle.toolchain import Toolchain

# Past either limit, what is left of a cause becomes one finding that is not shrunk.
_MOST_SHRUNK_A_CAUSE = 40
_MOST_FLAKY_A_CAUSE = 3
_KIND_ORDER = ("ice", "runtime", "borrowck", "capture", "hang", "migration", "toolchains")
_CHANGE_ORDER = ("introduced", "", "shared", "fixed")

# Sightings are read from the store, and confirmed, this many at a time.
_CHUNK = 200

Seen = tuple[Sighting, float]
Classes = list[tuple[int | None, bool]]
# Runs tasks, perhaps in other processes, and gives their results as they come.
RunAll = Callable[[Iterable[Callable[[], Any]]], Iterator[Any]]


@dataclass
class _Group:
    covers: frozenset[str]
    finding: Finding
    seeds: set[str] = field(default_factory=set)
    # How many have joined on their features alone.
    assumed: int = 0


class _Cause:
    """Goes through one cause's sightings, smallest first, so that the outcome is repeatable."""

    def __init__(self, sightings: Iterator[Seen], specs: list[str]) -> None:
        self._sightings, self._specs = sightings, specs
        self.groups: list[_Group] = []
        self.waiting: list[Seen] = []
        # Whether those that are waiting have been tried against every group.
        self.classified = True
        self._samples: list[Seen] = []

    def has_more(self) -> bool:
        if not self.waiting and not self._samples:
            self.waiting, self.classified = list(islice(self._sightings, _CHUNK)), not self.groups
        return bool(self.waiting or self._samples)

    @property
    def next_unexplained(self) -> Sighting:
        return (self._samples or self.waiting)[0][0]

    @property
    def covers(self) -> list[frozenset[str]]:
        return list(dict.fromkeys(group.covers for group in self.groups))

    def classify(self, classes: Classes, *, sampling: bool = True) -> None:
        """Where nothing confirms that they belong to a known finding, a sample is shrunk."""
        covers, left = self.covers, []
        for seen, (number, confirmed) in zip(self.waiting, classes, strict=True):
            if number is None:
                left.append(seen)
                continue
            group = next(each for each in self.groups if each.covers == covers[number])
            doubtful = sampling and group.finding.known and not confirmed
            group.assumed += bool(doubtful)
            if doubtful and group.assumed.bit_count() == 1:
                self._samples.append(seen)
            else:
                self._count(group, seen)
        self.waiting, self.classified = left, True

    def classify_by_features(self) -> None:
        self.waiting, self._samples = self._samples + self.waiting, []
        numbers = [_first_within(self.covers, sighting) for sighting, _ in self.waiting]
        self.classify([(number, False) for number in numbers], sampling=False)

    def add(self, finding: Finding) -> None:
        covers = frozenset(finding.covers)
        flaky = sum(group.finding.flaky for group in self.groups)
        if finding.flaky and flaky >= _MOST_FLAKY_A_CAUSE - 1:
            covers = frozenset()
        seen = (self._samples or self.waiting).pop(0)
        finding.first_seen = seen[1]
        self.classified = self.classified and (covers in self.covers or not self.waiting)
        self.groups.append(_Group(covers, finding))
        self._count(self.groups[-1], seen)

    def _count(self, group: _Group, seen: Seen) -> None:
        group.seeds.add(seen[0].seed)
        group.finding.first_seen = min(group.finding.first_seen, seen[1])
        group.finding.toolchains = [self._specs[seen[0].toolchain]]


def _first_within(covers: Sequence[frozenset[str]], sighting: Sighting) -> int | None:
    return next((at for at, each in enumerate(covers) if each.issubset(sighting.features)), None)


def _isolate(setup: Setup, sighting: Sighting, shrink: bool) -> Finding:
    own = corpus.isolate if sighting.check == CORPUS else isolate
    return own(checker_for(setup), sighting, shrink)


def _classify(setup: Setup, sightings: list[Sighting], covers: list[frozenset[str]]) -> Classes:
    if sightings[0].check == CORPUS:
        # Nothing can take a feature out of a program that was not generated.
        return [(_first_within(covers, each), False) for each in sightings]
    failing = [(each, Trial(parse_seed(each.seed).case())) for each in sightings]
    return [(each.group, each.confirmed) for each in classify(checker_for(setup), failing, covers)]


def _numbered(number: int, task: Callable[[], Finding | Classes]) -> tuple[int, Finding | Classes]:
    return number, task()


class Grouper:
    """Keeps what it has found out, so that an interruption or a fault loses none of it."""

    def __init__(
        self, toolchains: Sequence[Toolchain], by_cause: Callable[[], list[Iterator[Seen]]]
    ) -> None:
        self._toolchains, self._by_cause = toolchains, by_cause
        self._holding: Sequence[Sequence[Known]] = ()

    def group(
        self,
        setup: Setup,
        run_all: RunAll,
        budget: float,
        progress: Callable[[int], None] | None = None,
    ) -> None:
        """`budget` is in seconds. Once it is spent, findings are still made, but not shrunk.

        With none at all, sightings join a finding on their features alone. `progress` is told how
        many sightings have their finding.
        """
        deadline, self._holding = time.monotonic() + budget, setup.known

        def task(cause: _Cause) -> Callable[[], Finding | Classes] | None:
            while cause.has_more():
                if cause.classified:
                    shrink = (
                        time.monotonic() < deadline and len(cause.groups) < _MOST_SHRUNK_A_CAUSE
                    )
                    return partial(_isolate, setup, cause.next_unexplained, shrink)
                if budget and not cause.next_unexplained.known:
                    return partial(
                        _classify, setup, [each for each, _ in cause.waiting], cause.covers
                    )
                cause.classify_by_features()
            return None

        causes = self._causes
        while due := [partial(_numbered, at, t) for at, c in enumerate(causes) if (t := task(c))]:
            for at, result in run_all(due):
                if isinstance(result, Finding):
                    causes[at].add(result)
                else:
                    causes[at].classify(result)
                if progress is not None:
                    progress(sum(len(group.seeds) for each in causes for group in each.groups))

    def findings(self, known: Sequence[Known]) -> list[Finding]:
        """Needs no compiler: what was not isolated is reported as the store has it."""
        for cause in self._causes:
            while cause.has_more():
                cause.classify_by_features()
                if cause.waiting:
                    sighting = cause.next_unexplained
                    own = corpus.without_compiler if sighting.check == CORPUS else without_compiler
                    cause.add(own(sighting, self._entries(sighting.toolchain, known)))
        groups = [group for cause in self._causes for group in cause.groups]
        seeds = {id(group.finding): group.seeds for group in groups}
        findings = []
        for same in _alike(group.finding for group in groups):
            findings.append(_joined(same))
            findings[-1].count = len(set().union(*[seeds[id(each)] for each in same]))
        return sorted(folded(findings), key=_importance)

    def _entries(self, toolchain: int, known: Sequence[Known]) -> Sequence[Known]:
        if self._holding:
            return self._holding[toolchain]
        return [entry for entry in known if self._toolchains[toolchain].release in entry.versions]

    @cached_property
    def _causes(self) -> list[_Cause]:
        specs = [toolchain.spec for toolchain in self._toolchains]
        return [_Cause(sightings, specs) for sightings in self._by_cause()]


def merged(findings: Iterable[Finding]) -> list[Finding]:
    """The findings of runs that have no case in common: one for each id, most important first."""
    apart = [replace(each, consequences=[]) for f in findings for each in (f, *f.consequences)]
    return sorted(folded([*map(_joined, _alike(apart))]), key=_importance)


def _alike(findings: Iterable[Finding]) -> list[list[Finding]]:
    """A finding that needs all that another with its symptom needs, and more, is that other one,
    shrunk less well.
    """
    lists: list[list[Finding]] = []
    for finding in sorted(findings, key=_simplicity):
        if same := next((each for each in lists if _subsumes(each[0], finding)), None):
            same.append(finding)
        else:
            lists.append([finding])
    return lists


def _joined(same: list[Finding]) -> Finding:
    return replace(
        same[0],
        count=sum(each.count for each in same),
        first_seen=min(each.first_seen for each in same),
        toolchains=list(dict.fromkeys(spec for each in same for spec in each.toolchains)),
        feature_sets=list(dict.fromkeys(one for each in same for one in each.feature_sets)),
    )


def _simplicity(finding: Finding) -> tuple[object, ...]:
    """What a patch makes worse in some cases and leaves alone in others, it has introduced."""
    size = len(finding.features), len(finding.evidence.source)
    return _CHANGE_ORDER.index(finding.change), not finding.shrunk, *size, finding.seed


def _subsumes(one: Finding, other: Finding) -> bool:
    if one.id == other.id or one.known or other.known:
        return one.id == other.id
    alike = (one.symptom, one.change) == (other.symptom, other.change)
    return alike and one.shrunk and other.shrunk and set(one.features) <= set(other.features)


def _importance(finding: Finding) -> tuple[object, ...]:
    standing = not finding.fails_the_run, finding.change == "shared", bool(finding.known)
    rank = finding.night == "still", finding.flaky, _KIND_ORDER.index(finding.kind)
    return *standing, not finding.evidence.unsound, *rank, finding.id
