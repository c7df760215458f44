"""Holds what a compiler did against what each test expects."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from harness.suite.attempts import Attempt
from harness.suite.index import Basic, Expected, Known, Program, Rejected, Runs


class Result(NamedTuple):
    """`symptom` is the same for tests that fail alike. `cause` predicts exactly what happened."""

    test: Program
    attempt: Attempt
    outcome: Literal["passed", "known", "expected", "failed"]
    observed: str
    symptom: str = ""
    cause: Known | None = None


class Lack(NamedTuple):
    basic: Basic
    symptom: str


def lacks_of(
    basics: Sequence[Basic], attempts: Mapping[str, Attempt], names_lines: bool
) -> list[Lack]:
    symptoms = [_symptom(attempts[basic.name], basic.expected, names_lines) for basic in basics]
    return [Lack(basic, found) for basic, found in zip(basics, symptoms, strict=True) if found]


def untried(test: Program) -> Result:
    why = "is not tried, as the compiler fails a program with no closure"
    return Result(test, Attempt(test.name, "broken", why), "failed", why, why)


class Judge(NamedTuple):
    """The compiler `names_lines` if it did so for a basic. `rustc` is its release, if it is one."""

    attempts: Mapping[str, Attempt]
    tests: Mapping[str, Program]
    names_lines: bool = False
    rustc: int | None = None

    def result(self, test: Program) -> Result:
        attempt = self.attempts[test.name]
        observed = _observed(attempt)
        if test.twin and attempt.result == "rejected":
            twin = self.tests[test.twin]
            if symptom := _symptom(self.attempts[twin.name], twin.expected, self.names_lines):
                observed = f"{observed}, but its twin {twin.name} fails"
                return Result(test, attempt, "failed", observed, symptom)
        if not (symptom := _symptom(attempt, test.expected, self.names_lines)):
            return Result(test, attempt, "passed", observed)
        cause = next((known for known in test.known if self._explains(known, attempt)), None)
        return Result(test, attempt, "known" if cause else "failed", observed, symptom, cause)

    def _explains(self, known: Known, attempt: Attempt) -> bool:
        if self.rustc is None or self.rustc < _minor(known.began_in or "1.0"):
            return False
        if known.ended_in and self.rustc >= _minor(known.ended_in):
            return False
        # No twin vouches for such a rejection, so the first line that is named must be the one.
        first = attempt._replace(lines=attempt.lines[:1])
        return not _symptom(first, known.instead, names_lines=True)


def _minor(release: str) -> int:
    return int(release.partition(".")[2])


def _symptom(attempt: Attempt, expected: Expected, names_lines: bool) -> str:
    """How the attempt fails, in words that name no test. Empty if it passes."""
    if attempt.result == "broken":
        return f"{attempt.text}: {attempt.error}" if attempt.error else attempt.text
    if attempt.result == "runs":
        if isinstance(expected, Rejected):
            return "is accepted, but must be rejected"
        if attempt.exit_code != expected.exit_code:
            return "runs, but exits with the wrong code"
        return "runs, but prints the wrong text" if attempt.text != expected.stdout else ""
    error = attempt.error or "is rejected without a word"
    if isinstance(expected, Runs):
        return error
    if not attempt.lines:
        # A compiler that can say where an error is, and does not, has died of something else.
        return f"the compiler fails, and names no line: {error}" if names_lines else ""
    is_there = any(expected.first_line <= line <= expected.last_line for line in attempt.lines)
    return "" if is_there else f"is rejected at the wrong line: {error}"


def wording(expected: Expected) -> str:
    if isinstance(expected, Runs):
        return _running(expected.exit_code, expected.stdout)
    return f"is rejected at line {expected.line}"


def _observed(attempt: Attempt) -> str:
    if attempt.result == "rejected":
        lines = ", ".join(map(str, attempt.lines[:5]))
        return f"is rejected at line {lines}" if lines else "is rejected"
    return _running(attempt.exit_code, attempt.text) if attempt.result == "runs" else attempt.text


def _running(exit_code: int, stdout: str) -> str:
    shown = stdout[:100].replace("\n", "\\n")
    return f"prints `{shown}` and exits with {exit_code}" if stdout else f"exits with {exit_code}"
