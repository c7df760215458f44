"""Puts cases through the checks, and says how each came out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import msgspec

from harness.checks import Check, Failure
from harness.checks.crashes import crash_or_hang
from harness.checks.refusals import trace_refusals
from harness.checks.registry import CHECKS
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.rulebook import Rulebook
from harness.sources.generated import Trial

Outcome = Literal["crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked"]
# Worst first.
OUTCOMES: tuple[Outcome, ...] = (
    "crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked",
)  # fmt: skip


class CaseResult(msgspec.Struct):
    """One case on one compiler. `refused` is set if rustc rejects it without closures too."""

    trial: Trial
    replies: dict[str, tuple[Reply, ...]] = {}
    failures: list[Failure] = []
    refused: Reply | None = None
    # How its captures differ from the baseline's, whichever of the two is right.
    changed: Failure | None = None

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
        return crash_or_hang(check, replies) or CHECKS[check].judge(replies, self.trial, analysis)


def usable(names: Sequence[str], tested: CompilerUnderTest) -> list[Check]:
    checks = [check for name, check in CHECKS.items() if name in names]
    return [check for check in checks if not check.needs_dump or tested.has_attribute]


def run_checks(
    trials: Sequence[Trial], names: Sequence[str], tested: CompilerUnderTest
) -> list[CaseResult]:
    results = [CaseResult(trial) for trial in trials]
    for check in usable(names, tested):
        due = {each.trial: each for each in results if _is_due(check, each, tested)}
        tested.failing.update(each.trial for each in results if each.failures)
        refused = {}
        for (trial, result), replies in zip(due.items(), check.ask([*due], tested), strict=True):
            if _has_unexpected_error(replies) and not crash_or_hang(check.name, replies):
                refused[trial] = replies
            elif replies:
                result.replies[check.name] = replies
                if failure := result.judge(check.name, tested.book):
                    result.failures.append(failure)
        for trial, refusal in trace_refusals(check.name, refused, tested).items():
            if refusal.failures:
                due[trial].replies[refusal.check] = refusal.replies
                due[trial].failures += refusal.failures
            else:
                due[trial].refused = refusal.replies[0]
    tested.forget()
    return results


def _has_unexpected_error(replies: tuple[Reply, ...]) -> bool:
    return any(reply.refusals for reply in replies if not reply.question.any_error_answers)


def _is_due(check: Check, result: CaseResult, tested: CompilerUnderTest) -> bool:
    """A crash, a hang or an error would only happen again, and a difference be inherited.

    A difference that a quirk predicts stops no check, as the quirk predicts what follows too.
    """
    failures = result.failures
    if result.trial.specified not in check.applies_to:
        return False
    if result.refused or any(f.error or f.kind in ("ice", "hang") for f in failures):
        return False
    return not check.builds_on_others or not any(
        result.judge(failure.check, tested.quirky) for failure in failures
    )
