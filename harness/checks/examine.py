"""Puts cases through the checks, and says how each came out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import msgspec

from harness.checks.base import Check, Failure, Trial
from harness.checks.batching import Reply
from harness.checks.bench import Bench
from harness.checks.crashes import mishap
from harness.checks.registry import CHECKS
from harness.model.rulebook import Rulebook

Outcome = Literal["crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked"]
# Worst first.
OUTCOMES: tuple[Outcome, ...] = (
    "crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked",
)  # fmt: skip


class Examination(msgspec.Struct):
    """One case on one compiler. `refusal` is the error with which rustc turned the case down."""

    trial: Trial
    replies: dict[str, tuple[Reply, ...]] = {}
    failures: list[Failure] = []
    refusal: str = ""
    refused: tuple[Reply, ...] = ()

    @property
    def outcome(self) -> Outcome:
        kinds = {failure.kind for failure in self.failures}
        if kinds:
            return "crashed" if "ice" in kinds else "timed_out" if "hang" in kinds else "mismatched"
        return "invalid" if self.refusal else "agreed" if self.replies else "unchecked"

    def judge(self, check: str, book: Rulebook) -> Failure | None:
        """What the check makes of the replies that it already has, under these rules."""
        replies = self.replies[check]
        analysis = self.trial.analysis(book)
        return mishap(check, replies) or CHECKS[check].judge(replies, self.trial, analysis)


def usable(names: Sequence[str], bench: Bench) -> list[Check]:
    checks = [check for name, check in CHECKS.items() if name in names]
    return [check for check in checks if not check.needs_dump or bench.has_attribute]


def examine(trials: Sequence[Trial], names: Sequence[str], bench: Bench) -> list[Examination]:
    examinations = [Examination(trial) for trial in trials]
    for check in usable(names, bench):
        due = [each for each in examinations if _is_due(check, each)]
        answers = check.ask([each.trial for each in due], bench)
        for examination, replies in zip(due, answers, strict=True):
            judged = [reply for reply in replies if not reply.question.any_error_answers]
            refusals = [error for reply in judged for error in reply.refusals]
            if refusals and not mishap(check.name, replies):
                examination.refusal = f"{refusals[0].code or 'error'}: {refusals[0].message}"
                examination.refused = tuple(reply for reply in judged if reply.refusals)
            elif replies:
                examination.replies[check.name] = replies
                if failure := examination.judge(check.name, bench.book):
                    examination.failures.append(failure)
    bench.forget()
    return examinations


def _is_due(check: Check, examination: Examination) -> bool:
    """A crash or a hang would only happen again, and a difference would only be inherited."""
    outcome = examination.outcome
    if outcome == "mismatched":
        return not check.builds_on_others
    return check.takes_refused if outcome == "invalid" else outcome in ("agreed", "unchecked")
