"""`suite.html` and `junit.xml`: what a compiler made of the conformance suite, by rule."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from reports.files import write_files
from reports.formatting.highlight import highlighted
from reports.formatting.templating import render
from reports.page import asset, hash_source

PAGE, JUNIT = "suite.html", "junit.xml"
_GRAVEST_FIRST = ("failed", "known", "passed")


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


class SuiteView(NamedTuple):
    verdict: str
    status: int
    compiler: str
    notes: Sequence[str]
    rules: Sequence[RuleView]


def write_suite_reports(suite: SuiteView, folder: Path) -> None:
    style = asset("report.css") + asset("suite.css")
    policy = (
        f"default-src 'none'; style-src {hash_source(style)}; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )
    page = render("suite.html", suite=suite, highlighted=highlighted, style=style, policy=policy)
    write_files(folder, {JUNIT: render("suite.xml", suite=suite), PAGE: page})
