"""Holds what a compiler did against what each test expects."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple

from harness.suite.attempts import Attempt
from harness.suite.index import Expected, Known, Prints, Program


class Result(NamedTuple):
    """`cause` predicts exactly what happened. One that rustc no longer has excuses nothing."""

    test: Program
    attempt: Attempt
    outcome: Literal["passed", "known", "failed"]
    observed: str
    cause: Known | None = None


def judged(test: Program, attempts: Mapping[str, Attempt], tests: Mapping[str, Program]) -> Result:
    attempt = attempts[test.name]
    observed = _observed(attempt)
    if test.twin and attempt.result == "rejected":
        twin = attempts[test.twin]
        if not _meets(twin, tests[test.twin].expected):
            return Result(test, attempt, "failed", f"{observed}, but its twin {test.twin} fails")
    if _meets(attempt, test.expected):
        return Result(test, attempt, "passed", observed)
    causes = [each for each in test.known if _is_exactly(attempt, each.instead)]
    cause = min(causes, key=lambda each: bool(each.ended_in), default=None)
    outcome: Literal["known", "failed"] = "known" if cause and not cause.ended_in else "failed"
    return Result(test, attempt, outcome, observed, cause)


def _meets(attempt: Attempt, expected: Expected) -> bool:
    if isinstance(expected, Prints):
        return (attempt.result, attempt.text) == ("prints", expected.stdout)
    blamed = [expected.first_line <= line <= expected.last_line for line in attempt.lines]
    return attempt.result == "rejected" and (any(blamed) or not blamed)


def _is_exactly(attempt: Attempt, predicted: Expected) -> bool:
    """No twin vouches for such a rejection, so the first line that is named must be the one."""
    has_line = attempt.result != "rejected" or bool(attempt.lines)
    return has_line and _meets(attempt._replace(lines=attempt.lines[:1]), predicted)


def wording(expected: Expected) -> str:
    if isinstance(expected, Prints):
        return _printing(expected.stdout)
    return f"is rejected at line {expected.line}"


def _observed(attempt: Attempt) -> str:
    if attempt.result == "rejected":
        lines = ", ".join(map(str, attempt.lines[:5]))
        return f"is rejected at line {lines}" if lines else "is rejected"
    return _printing(attempt.text) if attempt.result == "prints" else attempt.text


def _printing(stdout: str) -> str:
    shown = ", ".join(f"`{line[:60]}`" for line in stdout.splitlines()[:8]) or "nothing"
    return f"compiles and prints {shown}" + " with no newline" * (stdout[-1:] not in "\n")
