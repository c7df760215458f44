"""Runs a suite, or a part of it, against a compiler."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from functools import partial

from harness.campaign.workers.pool import Pool
from harness.errors import BadInput
from harness.suite.attempts import Attempt, attempt
from harness.suite.command import Command
from harness.suite.index import Index, Program, Suite
from harness.suite.judging import Result, judged


def selected(
    index: Index, patterns: Sequence[str], edition: int | None, skip_unspecified: bool
) -> list[Program]:
    """With their twins. A pattern is for a test's name, or for the rule that it is named for."""

    def matches(test: Program, pattern: str) -> bool:
        return fnmatchcase(test.name, pattern) or fnmatchcase(test.rules[0], pattern)

    for pattern in patterns:
        if not any(matches(test, pattern) for test in index.tests):
            raise BadInput(f"--only {pattern!r} matches no test and no rule; index.json lists them")
    wanted = [
        test
        for test in index.tests
        if any(matches(test, pattern) for pattern in patterns or ["*"])
        and edition in (None, test.edition)
        and not (skip_unspecified and test.unspecified)
    ]
    if not wanted:
        raise BadInput("no test is left to run; check --only, --edition and --skip-unspecified")
    names = {name for test in wanted for name in (test.name, test.twin)}
    return [test for test in index.tests if test.name in names]


def run_tests(
    suite: Suite,
    tests: Sequence[Program],
    command: Command,
    timeout: float,
    pool: Pool,
    advance: Callable[[int], None],
) -> list[Result]:
    attempts: dict[str, Attempt] = {}
    tasks = (partial(attempt, each, suite.sources[each.name], command, timeout) for each in tests)
    for done in pool.results(tasks):
        attempts[done.name] = done
        advance(len(attempts))
    by_name = {each.name: each for each in tests}
    return [judged(each, attempts, by_name) for each in tests]
