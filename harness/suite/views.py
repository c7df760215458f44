"""A suite's results, as the reports want them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from harness.errors import CLEAN, FINDINGS
from harness.suite.command import Command
from harness.suite.expecting import NOW_PASSES
from harness.suite.index import Program, Rejected, Runs, Suite
from harness.suite.judging import Result, wording
from harness.suite.running import Run
from harness.wording import counted
from reports.suite import GroupView, LackView, ResultView, RuleView, SuiteView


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


def suite_view(suite: Suite, run: Run, compiler: str, note: str) -> SuiteView:
    by_rule: dict[str, list[ResultView]] = {}
    for result in run.results:
        view = _result_view(result, suite.sources[result.test.name])
        by_rule.setdefault(result.test.rules[0], []).append(view)
    rules = [
        RuleView(id, suite.index.rules[id].summary, suite.index.rules[id].references, views)
        for id, views in by_rule.items()
    ]
    failed = [result for result in run.results if result.outcome == "failed"]
    notes = [note] if note and run.is_tried else []
    return SuiteView(
        scores=list(_scores(run.results)),
        status=FINDINGS if failed else CLEAN,
        compiler=compiler,
        lacks=_lacks(run),
        groups=_groups(failed) if run.is_tried else [],
        notes=[*notes, *_notes(suite, run)],
        rules=rules,
        is_tried=run.is_tried,
    )


def _scores(results: Sequence[Result]) -> Iterator[str]:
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


def _lacks(run: Run) -> list[LackView]:
    """Whatever else fails beside a vital basic says nothing more."""
    vital = [lack for lack in run.lacks if lack.basic.is_vital]
    return [LackView(basic.lacks, basic.file, error) for basic, error in vital[:1] or run.lacks]


def _groups(failed: Sequence[Result]) -> list[GroupView]:
    """The largest first, but for the tests that now pass, which the screen must not leave out."""
    names: dict[str, list[str]] = {}
    for result in failed:
        names.setdefault(result.symptom, []).append(result.test.name)
    groups = [GroupView(error, tests) for error, tests in names.items()]
    return sorted(groups, key=lambda group: (group.error != NOW_PASSES, -len(group.names)))


def _notes(suite: Suite, run: Run) -> Iterator[str]:
    if not run.is_tried:
        yield "No test can pass without that, so none was tried."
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


def _result_view(result: Result, source: str) -> ResultView:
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
    return ResultView(
        test.name, test.file, test.edition, source, result.outcome, wording(test.expected),
        result.observed, " ".join(remarks), result.attempt.output,
    )  # fmt: skip
