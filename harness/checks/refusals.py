"""What it means when rustc gives an error that a check did not expect."""

from __future__ import annotations

from collections.abc import Sequence

from generators.program import unit_of
from generators.variants.in_place import without_closures
from harness.checks import Answer, Failure, each_reply
from harness.checks.crashes import crash_or_hang
from harness.checks.ice import Ice
from harness.checks.verdicts import Rejects, Row
from harness.engine.questions import COMPILE, Reply
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from oracle.parsing.diagnostics import Diagnostic

REJECTS_CLOSURES = "rustc rejects closures whose bodies it accepts in place"
# A name that does not exist. Names are resolved before any closure is looked at.
_UNRESOLVED = ("E0412", "E0422", "E0425", "E0426", "E0433", "E0531")


def error_name(error: Diagnostic) -> str:
    return error.code or error.message


def rejection(what: str, reply: Reply, error: Diagnostic) -> Rejects:
    rows = (Row("accepts", f"rejects: {error.message}"),)
    return Rejects(f"{what} ({error_name(error)})", reply, rows, error=error, unasked=True)


def unasked_errors(replies: object) -> list[tuple[Reply, Diagnostic]]:
    """One for each kind of error, so that a known one hides no other."""
    found: dict[str, tuple[Reply, Diagnostic]] = {}
    for reply in each_reply(replies):
        for error in () if reply.question.any_error_answers else reply.refusals:
            found.setdefault(error_name(error), (reply, error))
    return [*found.values()]


def trace_refusals(refused: Sequence[tuple[Trial, Answer]], tested: CompilerUnderTest) -> None:
    """Tries each case as it stands and, if rustc rejects that too, without its closures."""
    trials = [trial for trial, _ in refused]
    plain = dict(zip(trials, tested.ask_once(COMPILE, trials), strict=True))
    rejected = [trial for trial, reply in plain.items() if reply.errors and not reply.crash]
    flat = tested.ask(COMPILE, {trial: unit_of(without_closures(trial.case)) for trial in rejected})
    for trial, answer in refused:
        own, in_place = plain[trial], flat.get(trial)
        if crash := crash_or_hang((own, in_place)):
            answer.failures = [Failure(trial, Ice.name, crash)]
        elif in_place is None:
            what = f"rustc rejects a program that `{answer.check}` derives from a valid one"
            answer.failures = _rejections(trial, answer.check, what, answer.replies)
            if unasked_errors(answer.replies)[0][1].code in _UNRESOLVED:
                # harness wrote it wrongly, unless another compiler accepts it.
                answer.refusal, answer.failures, answer.replies = answer.failures[0], [], None
        elif in_place.errors:
            what = "rustc rejects a valid program, with and without its closures"
            answer.replies, answer.refusal = None, _rejections(trial, Ice.name, what, own)[0]
        else:
            answer.failures = _rejections(trial, Ice.name, REJECTS_CLOSURES, own)


def _rejections(trial: Trial, check: str, what: str, replies: object) -> list[Failure]:
    return [Failure(trial, check, rejection(what, *each)) for each in unasked_errors(replies)]
