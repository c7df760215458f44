"""A run's totals. They take the same room however many cases they count."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations

import msgspec

_MOST_KINDS = 40
EXPECTED_REFUSALS = "invalid through a known bug"
TOO_SLOW = "batches that ran out of time, and were compiled in parts"
DIFFERING = "cases that the baseline treats otherwise"


class Cases(msgspec.Struct):
    """How many cases rustc turned down with one error code, or had a remark, and the first."""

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
    refusals: dict[str, Cases] = {}
    # Changes beside the reference that fail nothing.
    remarks: dict[str, Cases] = {}

    def add(self, other: Tally) -> None:
        self.cases += other.cases
        self.closures += other.closures
        self.empty_closures += other.empty_closures
        for name in ("outcomes", "checked", "rules", "pairs", "figures"):
            add_counts(getattr(self, name), getattr(other, name))
        for code, refusal in other.refusals.items():
            add_cases(self.refusals, code, refusal)
        for words, remark in other.remarks.items():
            add_cases(self.remarks, words, remark)


def add_cases(totals: dict[str, Cases], key: str, cases: Cases) -> None:
    if (earlier := totals.get(key)) is not None:
        first = min(earlier, cases, key=lambda each: each.number)
        totals[key] = msgspec.structs.replace(first, count=earlier.count + cases.count)
    elif len(totals) < _MOST_KINDS:
        totals[key] = cases


def add_counts(totals: dict[str, int], counts: Mapping[str, int]) -> None:
    for key, count in counts.items():
        totals[key] = totals.get(key, 0) + count


def pairs_in(rules: Iterable[str]) -> Iterator[str]:
    return map(" ".join, combinations(sorted(rules), 2))
