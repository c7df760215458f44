"""Tests a fit on an earlier release, since a new bug may need a known cause's features."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from harness.checks import Answer, Failure
from harness.checks.reference import Reference
from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.reproducers import attempt
from harness.judge.causes.setup import Held
from oracle.errors import OracleError


class Stable:
    """It is no part of the run, so where it does not work it says nothing."""

    def __init__(self, tested: CompilerUnderTest) -> None:
        self.tested = tested
        self._has: dict[str, bool] = {}

    def has(self, cause: Held) -> bool:
        """Whether it fails every reproducer that our compiler fails."""
        name = cause.entry.id
        if name not in self._has:
            try:
                tries = (attempt(each, self.tested.compiler) for each in cause.forms)
                self._has[name] = all(each.showing == "present" for each in tries)
            except OracleError:
                self._has[name] = False
        return self._has[name]

    def gets_right(
        self, failures: Sequence[tuple[Answer, Failure]], ours: CompilerUnderTest
    ) -> set[Failure]:
        """The failures are of one check."""
        copies = [
            Answer(answer.program, answer.check, answer.replies, [replace(failure)])
            for answer, failure in failures
        ]
        theirs = self.tested.asking(alone=True) if ours.batcher.alone else self.tested
        reference = Reference(ours, theirs, departures=False)
        try:
            reference.compare(copies)
            reference.confirm([each for each in copies if _is_right_there(each)])
        except OracleError:
            return set()
        pairs = zip(failures, copies, strict=True)
        return {failure for (_, failure), copy in pairs if _is_right_there(copy)}


def _is_right_there(answer: Answer) -> bool:
    is_worse = answer.failures[0].change == "introduced"
    return is_worse and answer.before is not None and answer.before.passes
