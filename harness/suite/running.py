"""Runs a suite, or a part of it, against a compiler."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import partial
from typing import NamedTuple

from harness.campaign.workers.pool import Pool
from harness.errors import BadInput
from harness.suite.attempts import Attempt, Source, attempt, rustc_release
from harness.suite.command import Command
from harness.suite.index import Basic, Index, Program, Suite
from harness.suite.judging import Judge, Lack, Result, lacks_of, untried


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


class Run(NamedTuple):
    """`lacks` has the basics that failed. After a vital one, no test `is_tried`."""

    lacks: list[Lack]
    results: list[Result]
    is_tried: bool

    @property
    def failed(self) -> list[Result]:
        return [result for result in self.results if result.outcome == "failed"]


def run_suite(
    suite: Suite,
    tests: Sequence[Program],
    command: Command,
    timeout: float,
    pool: Pool,
    advance: Callable[[int], None],
) -> Run:
    def attempt_all(programs: Sequence[Basic | Program]) -> Iterator[Attempt]:
        def task(program: Basic | Program) -> Callable[[], Attempt]:
            # A compiler may have only the edition of the tests that were asked for.
            edition = program.edition if isinstance(program, Program) else tests[0].edition
            source = Source(program.name, program.file, edition, suite.sources[program.name])
            return partial(attempt, source, command, timeout)

        return pool.results(map(task, programs))

    basics = suite.index.basics
    first = {done.name: done for done in attempt_all(basics)}
    names_lines = any(done.lines for done in first.values())
    lacks = lacks_of(basics, first, names_lines)
    if any(lack.basic.is_vital for lack in lacks):
        return Run(lacks, [untried(test) for test in tests], is_tried=False)

    attempts: dict[str, Attempt] = {}
    for done in attempt_all(tests):
        attempts[done.name] = done
        advance(len(attempts))
    release = rustc_release(command, timeout) if any(test.known for test in tests) else None
    judge = Judge(attempts, {test.name: test for test in tests}, names_lines, release)
    return Run(lacks, [judge.result(test) for test in tests], is_tried=True)
