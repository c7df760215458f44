"""The numbers and geometry behind the report's pictures."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from harness.campaign.storage.store import Night, Run
from harness.judge.triage.findings import Finding
from reports.coverage import NamedRule

_SHADES = 5
_NIGHTS = 30
# The height of a heat map's label, as a share of the map's side. Wide screens set it smaller.
_LABEL, _WIDE_LABEL = 1 / 26, 1 / 42
_LINE_HEIGHT = 1.3


class RuleGroup(NamedTuple):
    """`start` is the position of its first rule among all rules."""

    name: str
    start: int
    rules: list[NamedRule]

    @property
    def middle(self) -> float:
        return self.start + len(self.rules) / 2


class HeatLabels(NamedTuple):
    """The groups whose names fit at the font `size`, and those that fit at `wide_size`."""

    size: float
    groups: list[RuleGroup]
    wide_size: float
    wide_groups: list[RuleGroup]


class HeatMap(NamedTuple):
    """`counts` is a lower triangle, a row a rule. `paths` has an SVG path for each shade."""

    groups: list[RuleGroup]
    ids: list[str]
    counts: list[list[int]]
    paths: dict[int, str]
    most: int
    seen: int
    possible: int


class Timeline(NamedTuple):
    """Coordinates are percentages of the plot, from its top left."""

    path: str
    points: list[tuple[float, float, Finding]]
    seconds: float
    latest: float


class NightBar(NamedTuple):
    """Each part has a kind of finding, and its top and height in percent of the plot."""

    night: Night
    x: float
    parts: list[tuple[str, float, float]]


class NightBars(NamedTuple):
    """Findings stand on the `axis`, and those that are gone hang below it."""

    bars: list[NightBar]
    width: float
    axis: float
    most: int


class SizeComparison(NamedTuple):
    label: str
    closures: int
    mean_2018: float
    mean_2021: float
    growth: float | None


# From the last row of the size table in the stabilization report of RFC 2229.
_REAL_CRATES = SizeComparison("Stabilization report", 23_694, 12.39, 12.73, 2.74)


def log_share(count: int, most: int) -> float:
    """From 0 to 1. Counts span orders of magnitude, and the rare ones matter most."""
    return math.log1p(count) / math.log1p(most) if count > 0 else 0.0


def rule_groups(rules: Sequence[NamedRule]) -> list[RuleGroup]:
    members = defaultdict(list)
    for rule in rules:
        members[rule.id.partition(".")[0]].append(rule)
    groups, start = [], 0
    for name, group in members.items():
        groups.append(RuleGroup(name, start, group))
        start += len(group)
    return groups


def heat_map(groups: Sequence[RuleGroup], pairs: Mapping[str, int]) -> HeatMap:
    paired = {rule for pair in pairs for rule in pair.split(" ")}
    # A group that was applied and is in no pair is counted by case, and would look like a gap.
    groups = rule_groups(
        [
            rule
            for group in groups
            if any(each.id in paired for each in group.rules)
            or not any(each.applied for each in group.rules)
            for rule in group.rules
        ]
    )
    ids = [rule.id for group in groups for rule in group.rules]

    def together(first: str, second: str) -> int:
        return pairs.get(" ".join(sorted([first, second])), 0)

    counts = [[together(rule, other) for other in ids[:row]] for row, rule in enumerate(ids)]
    met = [count for row in counts for count in row if count]
    most = max(met, default=0)
    paths: dict[int, str] = defaultdict(str)
    for y, row in enumerate(counts):
        x = 0
        for shade, cells in groupby(math.ceil(_SHADES * log_share(n, most)) for n in row):
            width = len(list(cells))
            paths[shade] += f"M{x} {y}h{width}v1H{x}z"
            x += width
    return HeatMap(groups, ids, counts, paths, most, len(met), math.comb(len(ids), 2))


def heat_labels(heat: HeatMap) -> HeatLabels:
    size, wide_size = (round(len(heat.ids) * share, 2) for share in (_LABEL, _WIDE_LABEL))
    return HeatLabels(size, _spaced(heat.groups, size), wide_size, _spaced(heat.groups, wide_size))


def _spaced(groups: Sequence[RuleGroup], font_size: float) -> list[RuleGroup]:
    """Where two names would touch, the larger group keeps its own."""
    kept: list[RuleGroup] = []
    for group in sorted(groups, key=lambda group: -len(group.rules)):
        if all(abs(group.middle - each.middle) >= font_size * _LINE_HEIGHT for each in kept):
            kept.append(group)
    return kept


def timeline(run: Run, findings: Sequence[Finding]) -> Timeline:
    ordered = sorted(findings, key=lambda finding: finding.counts.first_seen)
    latest = ordered[-1].counts.first_seen if ordered else 0.0
    seconds = max(run.seconds, latest) or 1.0
    points = []
    for at, finding in enumerate(ordered, 1):
        x, y = 100 * finding.counts.first_seen / seconds, 100 - 100 * at / len(ordered)
        points.append((round(x, 2), round(y, 2), finding))
    steps = "".join(f"H{x}V{y}" for x, y, _ in points)
    return Timeline(f"M0 100{steps}H100", points, seconds, latest)


def size_comparisons(figures: Mapping[str, int]) -> list[SizeComparison]:
    if not (closures := figures.get("sized closures")):
        return []
    before, after = (figures.get(f"bytes in {edition}", 0) / closures for edition in (2018, 2021))
    growth = 100 * (after - before) / before if before else None
    return [SizeComparison("This run", closures, before, after, growth), _REAL_CRATES]


def night_bars(nights: Sequence[Night]) -> NightBars:
    """Tonight is at the right, and a night is as wide however few there are."""
    nights = nights[-_NIGHTS:]
    most = max([1, *[each.new + each.still + each.known for each in nights]])
    unit = 100 / (most + max([0, *[each.gone for each in nights]]))
    bars, width, axis = [], 100 / _NIGHTS, most * unit
    for at, night in enumerate(nights, _NIGHTS - len(nights)):
        parts, top = [("gone", axis, night.gone * unit)], axis
        for kind, count in (("known", night.known), ("still", night.still), ("new", night.new)):
            top -= count * unit
            parts.append((kind, top, count * unit))
        shown = [(kind, round(y, 2), round(height, 2)) for kind, y, height in parts if height]
        bars.append(NightBar(night, round(at * width, 2), shown))
    return NightBars(bars, round(width, 2), round(axis, 2), most)
