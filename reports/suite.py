"""`suite.html` and `junit.xml`: what a compiler made of the conformance suite."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from harness.ledger import write_files
from reports.formatting.highlight import highlighted
from reports.page import asset, hash_source
from reports.templating import render

PAGE, JUNIT = "suite.html", "junit.xml"
_GRAVEST_FIRST = ("failed", "expected", "known", "passed")
_NAMES_SHOWN = 3


class ResultView(NamedTuple):
    name: str
    file: str
    edition: int
    source: str
    outcome: str
    expected: str
    observed: str
    remark: str
    output: str


class RuleView(NamedTuple):
    id: str
    summary: str
    references: Sequence[str]
    results: Sequence[ResultView]

    @property
    def outcome(self) -> str:
        return min((each.outcome for each in self.results), key=_GRAVEST_FIRST.index)

    def having(self, outcome: str) -> int:
        return sum(each.outcome == outcome for each in self.results)


class LackView(NamedTuple):
    """What the compiler lacks, by a program with no closure that it fails."""

    what: str
    file: str
    error: str


class GroupView(NamedTuple):
    """The tests that fail with one first error."""

    error: str
    names: Sequence[str]

    @property
    def some_names(self) -> str:
        more = len(self.names) - _NAMES_SHOWN
        shown = ", ".join(self.names[:_NAMES_SHOWN])
        return f"{shown} and {more} more" if more > 0 else shown


class SuiteView(NamedTuple):
    scores: Sequence[str]
    status: int
    compiler: str
    lacks: Sequence[LackView]
    groups: Sequence[GroupView]
    notes: Sequence[str]
    rules: Sequence[RuleView]
    is_tried: bool


def write_suite_reports(suite: SuiteView, folder: Path) -> None:
    style = asset("report.css") + asset("suite.css")
    policy = (
        f"default-src 'none'; style-src {hash_source(style)}; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )
    page = render("suite.html", suite=suite, highlighted=highlighted, style=style, policy=policy)
    write_files(folder, {JUNIT: render("suite.xml", suite=suite), PAGE: page})
