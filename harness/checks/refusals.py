"""What it means when rustc gives an error that a check did not expect."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from generators.program import unit_of
from generators.variants.in_place import without_closures
from harness.checks import Failure, Row
from harness.checks.crashes import crash_or_hang
from harness.checks.ice import Ice
from harness.engine.questions import COMPILE, Reply
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from oracle.parsing.diagnostics import Diagnostic

REJECTS_CLOSURES = "rustc rejects closures whose bodies it accepts in place"


class Refusal(NamedTuple):
    """`replies` show the `failures`, as those of `check`. With no failure, the case is invalid."""

    check: str
    replies: tuple[Reply, ...]
    failures: list[Failure]


def error_name(error: Diagnostic) -> str:
    return error.code or error.message


def trace_refusals(
    check: str, refused: Mapping[Trial, tuple[Reply, ...]], tested: CompilerUnderTest
) -> dict[Trial, Refusal]:
    """Tries each case as it stands and, if rustc rejects that too, without its closures."""
    plain = dict(zip(refused, tested.ask_once(COMPILE, [*refused]), strict=True))
    rejected = [trial for trial, reply in plain.items() if reply.errors and not reply.crash]
    flat = tested.ask(COMPILE, {trial: unit_of(without_closures(trial.case)) for trial in rejected})
    return {
        trial: _traced(check, replies, plain[trial], flat.get(trial))
        for trial, replies in refused.items()
    }


def _traced(check: str, replies: tuple[Reply, ...], plain: Reply, flat: Reply | None) -> Refusal:
    if crash := crash_or_hang(Ice.name, (plain,)):
        return Refusal(Ice.name, (plain,), [crash])
    if flat is None:
        what = f"rustc rejects a program that `{check}` derives from a valid one"
        return Refusal(check, replies, _rejections(check, what, replies))
    if flat.errors and not flat.crash:
        return Refusal(Ice.name, (plain,), [])
    if crash := crash_or_hang(Ice.name, (flat,)):
        return Refusal(Ice.name, (flat,), [crash])
    return Refusal(Ice.name, (plain,), _rejections(Ice.name, REJECTS_CLOSURES, (plain,)))


def _rejections(check: str, what: str, replies: tuple[Reply, ...]) -> list[Failure]:
    """One for each kind of error, so that a known one hides no other."""
    failures: dict[str, Failure] = {}
    for at, reply in enumerate(replies):
        for error in () if reply.question.any_error_answers else reply.refusals:
            name, rows = error_name(error), (Row("accepts", f"rejects: {error.message}"),)
            failure = Failure(
                check, "borrowck", f"{what} ({name})", rows, reply=at, telltale=error.message,
                error=name,
            )  # fmt: skip
            failures.setdefault(name, failure)
    return [*failures.values()]
