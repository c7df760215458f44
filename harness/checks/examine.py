"""Puts cases through the checks, and says how each came out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import msgspec

from harness.checks.base import Check, Failure, Trial
from harness.checks.batching import Reply
from harness.checks.bench import Bench
from harness.checks.crashes import mishap
from harness.checks.refusals import trace_refusals
from harness.checks.registry import CHECKS
from harness.model.rulebook import Rulebook

Outcome = Literal["crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked"]
# Worst first.
OUTCOMES: tuple[Outcome, ...] = (
    "crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked",
)  # fmt: skip


class Examination(msgspec.Struct):
    """One case on one compiler. `refused` is set if rustc rejects it without closures too."""

    trial: Trial
    replies: dict[str, tuple[Reply, ...]] = {}
    failures: list[Failure] = []
    refused: Reply | None = None

    @property
    def refusal(self) -> str:
        errors = self.refused.errors if self.refused else ()
        return f"{errors[0].code or 'error'}: {errors[0].message}" if errors else ""

    @property
    def outcome(self) -> Outcome:
        kinds = {failure.kind for failure in self.failures}
        if kinds:
            return "crashed" if "ice" in kinds else "timed_out" if "hang" in kinds else "mismatched"
        return "invalid" if self.refused else "agreed" if self.replies else "unchecked"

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
        due = {each.trial: each for each in examinations if _is_due(check, each, bench)}
        refused = {}
        for (trial, examination), replies in zip(
            due.items(), check.ask([*due], bench), strict=True
        ):
            if _has_unexpected_error(replies) and not mishap(check.name, replies):
                refused[trial] = replies
            elif replies:
                examination.replies[check.name] = replies
                if failure := examination.judge(check.name, bench.book):
                    examination.failures.append(failure)
        for trial, refusal in trace_refusals(check.name, refused, bench).items():
            if refusal.failures:
                due[trial].replies[refusal.check] = refusal.replies
                due[trial].failures += refusal.failures
            else:
                due[trial].refused = refusal.replies[0]
    bench.forget()
    return examinations


def _has_unexpected_error(replies: tuple[Reply, ...]) -> bool:
    return any(reply.refusals for reply in replies if not reply.question.any_error_answers)


def _is_due(check: Check, examination: Examination, bench: Bench) -> bool:
    """A crash, a hang or an error would only happen again, and a difference be inherited.

    A difference that a quirk predicts stops no check, as the quirk predicts what follows too.
    """
    failures = examination.failures
    if examination.refused or any(f.error or f.kind in ("ice", "hang") for f in failures):
        return False
    return not check.builds_on_others or not any(
        examination.judge(failure.check, bench.quirky) for failure in failures
    )
