"""A suite's results, by rule, as the reports want them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from harness.errors import CLEAN, FINDINGS
from harness.suite.command import Command
from harness.suite.index import Program, Suite
from harness.suite.judging import Result, wording
from reports.formatting.text import counted
from reports.suite import ResultView, RuleView, SuiteView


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


def suite_view(suite: Suite, results: Sequence[Result], compiler: str, note: str) -> SuiteView:
    by_rule: dict[str, list[ResultView]] = {}
    for result in results:
        view = _result_view(result, suite.sources[result.test.name])
        by_rule.setdefault(result.test.rules[0], []).append(view)
    rules = [
        RuleView(id, suite.index.rules[id].summary, suite.index.rules[id].references, views)
        for id, views in by_rule.items()
    ]
    counts = Counter(each.outcome for each in results)
    verdict = f"{counts['passed']} of {counted(len(results), 'test')} passed"
    if failing := sum(each.outcome == "failed" for each in rules):
        verdict += f"; {counts['failed']} failed, in {counted(failing, 'rule')}"
    if counts["known"]:
        verdict += f"; a known cause explains {counts['known']}{' more' * bool(failing)}"
    notes = [note] * bool(note)
    if left_out := len(suite.index.tests) - len(results):
        notes.append(f"This run leaves out {counted(left_out, 'test')} of the suite.")
    if silent := sum(r.attempt.result == "rejected" and not r.attempt.lines for r in results):
        notes.append(
            f"The compiler names no line in {counted(silent, 'rejection')}, so only a twin "
            "shows what it objects to."
        )
    return SuiteView(f"{verdict}.", FINDINGS if failing else CLEAN, compiler, notes, rules)


def _result_view(result: Result, source: str) -> ResultView:
    test, cause, remarks = result.test, result.cause, []
    if cause:
        start = f"As in rustc before {cause.ended_in}" if cause.ended_in else "Known"
        remarks.append(f"{start}, `{cause.cause}`: {cause.title}.")
    if test.unspecified:
        remarks.append(
            f"The language leaves the {test.unspecified} open; `--skip-unspecified` leaves out "
            "such tests."
        )
    return ResultView(
        test.name, test.file, test.edition, source, result.outcome, wording(test.expected),
        result.observed, " ".join(remarks), result.attempt.output,
    )  # fmt: skip
