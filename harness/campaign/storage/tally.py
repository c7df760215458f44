"""A run's totals. They take the same room however many cases they count."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations

import msgspec

_MOST_REFUSALS = 40
EXPECTED_REFUSALS = "invalid through a known bug"
DIFFERING = "cases that the baseline treats otherwise"


class Refusal(msgspec.Struct):
    """How many cases rustc turned down with one error code, and the first of them."""

    count: int
    number: int
    seed: str
    message: str


class Tally(msgspec.Struct):
    """`pairs` counts rules applied to the same closure, under keys like `rule rule`."""

    cases: int = 0
    closures: int = 0
    empty_closures: int = 0
    outcomes: dict[str, int] = {}
    checked: dict[str, int] = {}
    rules: dict[str, int] = {}
    pairs: dict[str, int] = {}
    figures: dict[str, int] = {}
    refusals: dict[str, Refusal] = {}

    def add(self, other: Tally) -> None:
        self.cases += other.cases
        self.closures += other.closures
        self.empty_closures += other.empty_closures
        for name in ("outcomes", "checked", "rules", "pairs", "figures"):
            add_counts(getattr(self, name), getattr(other, name))
        for code, refusal in other.refusals.items():
            self.refuse(code, refusal)

    def refuse(self, code: str, refusal: Refusal) -> None:
        if (earlier := self.refusals.get(code)) is not None:
            first = min(earlier, refusal, key=lambda each: each.number)
            self.refusals[code] = msgspec.structs.replace(
                first, count=earlier.count + refusal.count
            )
        elif len(self.refusals) < _MOST_REFUSALS:
            self.refusals[code] = refusal


def add_counts(totals: dict[str, int], counts: Mapping[str, int]) -> None:
    for key, count in counts.items():
        totals[key] = totals.get(key, 0) + count


def pairs_in(rules: Iterable[str]) -> Iterator[str]:
    return map(" ".join, combinations(sorted(rules), 2))
