"""`suite.html` and `junit.xml`: what a compiler made of the conformance suite."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from harness.ledger import write_files
from harness.suite.command import Command
from harness.suite.expecting import NOW_PASSES
from harness.suite.index import Program, Rejected, Runs, Suite
from harness.suite.judging import Lack, Result, wording
from harness.suite.running import Run
from harness.wording import counted
from reports.templating import asset, render, render_page

PAGE, JUNIT = "suite.html", "junit.xml"
_GRAVEST_FIRST = ("failed", "expected", "known", "passed")


class _Rule(NamedTuple):
    """With the results of the tests that are named for it."""

    id: str
    results: list[Result]

    @property
    def outcome(self) -> str:
        return min((result.outcome for result in self.results), key=_GRAVEST_FIRST.index)

    def having(self, outcome: str) -> int:
        return sum(result.outcome == outcome for result in self.results)


def write_suite_reports(
    suite: Suite, run: Run, compiler: str, notes: Sequence[str], folder: Path
) -> None:
    rules: dict[str, _Rule] = {}
    for result in run.results:
        name = result.test.rules[0]
        rules.setdefault(name, _Rule(name, [])).results.append(result)
    values: dict[str, Any] = {
        "suite": suite,
        "run": run,
        "compiler": compiler,
        "rules": [*rules.values()],
        "remark": _remark,
        "wording": wording,
    }
    page = render_page(
        "suite.html",
        style=asset("suite.css"),
        scores=[*scores(run.results)],
        run_notes=notes,
        lacks=telling_lacks(run),
        groups=failures_by_error(run),
        **values,
    )
    write_files(folder, {JUNIT: render("suite.xml", **values), PAGE: page})


def edition_note(command: Command, tests: Sequence[Program]) -> str:
    if command.has_edition:
        return ""
    counts = Counter(each.edition for each in tests).most_common()
    editions = " and ".join(f"{count} of {edition}" for edition, count in counts)
    return (
        "The command has no `{edition}`, so the compiler uses one edition for every test, and "
        f"captures depend on it. The tests are {editions}. Add `{{edition}}` to the command, or "
        f"run one edition's tests with `--edition {counts[0][0]}`."
    )


def scores(results: Sequence[Result]) -> Iterator[str]:
    for label, kind in (("Must run", Runs), ("Must be rejected", Rejected)):
        own = [result for result in results if type(result.test.expected) is kind]
        counts = Counter(result.outcome for result in own)
        stale = sum(result.symptom == NOW_PASSES for result in own)
        parts = {
            "failed": counts["failed"] - stale,
            "failed as expected": counts["expected"],
            "failed by a known cause of rustc's": counts["known"],
            "passed unexpectedly": stale,
        }
        others = "".join(f"; {count} {what}" for what, count in parts.items() if count)
        yield f"{label}: {counts['passed'] + stale} of {len(own)} passed{others}."


def telling_lacks(run: Run) -> list[Lack]:
    """Whatever else fails beside a vital basic says nothing more."""
    return [lack for lack in run.lacks if lack.basic.is_vital][:1] or run.lacks


def failures_by_error(run: Run) -> list[tuple[str, list[str]]]:
    """The largest first, but for the tests that now pass, which the screen must not leave out."""
    names: dict[str, list[str]] = {}
    for result in run.failed if run.is_tried else ():
        names.setdefault(result.symptom, []).append(result.test.name)
    return sorted(names.items(), key=lambda group: (group[0] != NOW_PASSES, -len(group[1])))


def notes_on(suite: Suite, run: Run, on_editions: str) -> Iterator[str]:
    if not run.is_tried:
        yield "No test can pass without that, so none was tried."
    elif on_editions:
        yield on_editions
    if left_out := len(suite.index.tests) - len(run.results):
        yield f"This run leaves out {counted(left_out, 'test')} of the suite."
    passed = [result.attempt for result in run.results if result.outcome == "passed"]
    if silent := sum(done.result == "rejected" and not done.lines for done in passed):
        yield (
            f"The compiler names no line in {counted(silent, 'rejection')}, so only a twin "
            "shows what it objects to."
        )
    if causes := sorted({f"`{r.cause.cause}`" for r in run.results if r.cause}):
        yield f"Known causes of rustc's: {', '.join(causes)}."


def _remark(result: Result) -> str:
    test, remarks = result.test, []
    if result.cause:
        remarks.append(f"Known, `{result.cause.cause}`: {result.cause.title}.")
    if result.outcome == "expected":
        remarks.append(f"An expected failure: {result.symptom}")
    if result.symptom == NOW_PASSES:
        remarks.append(f"It {NOW_PASSES}.")
    if test.unspecified:
        remarks.append(
            f"The language leaves the {test.unspecified} open; `--skip-unspecified` leaves out "
            "such tests."
        )
    return " ".join(remarks)
