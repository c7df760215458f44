"""Puts programs through the checks, and says how each came out."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Literal

import msgspec

from generators.generations import SOUNDNESS
from harness.checks import Answer, Check, Failure
from harness.checks.analyzer.cases import UNCHECKED, analyzer_answers
from harness.checks.crashes import crash_or_hang
from harness.checks.refusals import trace_refusals, unasked_errors
from harness.checks.registry import CHECKS, TEXT_CHECKS
from harness.checks.soundness import check_soundness
from harness.checks.verdicts import Rejects, Verdict
from harness.engine.tested import CompilerUnderTest
from harness.model.rulebook import Rulebook
from harness.sources.composed import Composed
from harness.sources.generated import Trial
from harness.sources.program import Program
from harness.sources.text import Text

Outcome = Literal["crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked"]
# Worst first.
OUTCOMES: tuple[Outcome, ...] = (
    "crashed", "timed_out", "mismatched", "invalid", "agreed", "unchecked",
)  # fmt: skip


class Result(msgspec.Struct):
    """One program on one compiler, with the answer of each check that applied."""

    program: Program
    answers: dict[str, Answer] = {}

    @property
    def failures(self) -> list[Failure]:
        return [failure for each in self.answers.values() for failure in each.failures]

    @property
    def beside(self) -> list[Failure]:
        return [failure for each in self.answers.values() for failure in each.beside]

    @property
    def has_changed(self) -> bool:
        """Whether the reference has been seen to treat it otherwise."""
        return bool(self.beside) or any(each.change == "introduced" for each in self.failures)

    @property
    def compared(self) -> dict[str, Answer]:
        return {name: each for name, each in self.answers.items() if each.replies is not None}

    @property
    def refusal(self) -> str:
        refusals = (each.refusal.verdict for each in self.answers.values() if each.refusal)
        error = next((each.error for each in refusals if isinstance(each, Rejects)), None)
        return f"{error.code or 'error'}: {error.message}" if error else ""

    @property
    def outcome(self) -> Outcome:
        if kinds := {failure.kind for failure in self.failures}:
            return "crashed" if "ice" in kinds else "timed_out" if "hang" in kinds else "mismatched"
        if any(key.startswith(UNCHECKED) for each in self.answers.values() for key in each.figures):
            return "unchecked"
        return "invalid" if self.refusal else "agreed" if self.compared else "unchecked"


def answers_to(name: str, programs: Sequence[Program], tested: CompilerUnderTest) -> list[Answer]:
    """One check, with no regard to any other."""
    if tested.toolchain.oracle == "rust-analyzer" and name not in TEXT_CHECKS:
        return analyzer_answers(name, programs, tested)
    if name == SOUNDNESS:
        own = check_soundness([each for each in programs if isinstance(each, Composed)], tested)
        by_program = {each.program: each for each in own}
        return [by_program.get(each) or Answer(each, name) for each in programs]
    if name in TEXT_CHECKS:
        return [TEXT_CHECKS[name](each, tested) for each in programs if isinstance(each, Text)]
    check = CHECKS[name]
    due = [e for e in programs if isinstance(e, Trial) and e.specified in check.applies_to]
    usable = due and (not check.needs_dump or tested.has_attribute)
    answers, refused = {each: Answer(each, name) for each in programs}, []
    for trial, replies in (check.ask(due, tested) if usable else {}).items():
        answer, under = answers[trial], partial(judged, check, replies, trial)
        answer.replies = replies
        if crash := crash_or_hang(replies):
            answer.failures = [Failure(trial, name, crash)]
        elif unasked_errors(replies):
            refused.append((trial, answer))
        elif verdict := under(tested.book):
            answer.failures = [Failure(trial, name, verdict, under)]
    trace_refusals(refused, tested)
    return [answers[each] for each in programs]


def judged(check: Check[Any], replies: object, trial: Trial, book: Rulebook) -> Verdict | None:
    return check.judge(replies, trial, trial.analysis(book))


def run_checks(
    programs: Sequence[Program],
    names: Sequence[str],
    tested: CompilerUnderTest,
    ask: Callable[[str, Sequence[Result]], list[Answer]] | None = None,
) -> list[Result]:
    """`ask` stands in for `answers_to`."""
    results = [Result(each) for each in programs]
    for name in (each for each in (*CHECKS, *TEXT_CHECKS, SOUNDNESS) if each in names):
        due = [each for each in results if _is_due(name, each, tested.quirky)]
        answers = ask(name, due) if ask else answers_to(name, [r.program for r in due], tested)
        for result, answer in zip(due, answers, strict=True):
            result.answers[name] = answer
    return results


def _is_due(name: str, result: Result, quirky: Rulebook) -> bool:
    """A crash, a hang or an error would only happen again, and a difference be inherited.

    A difference that a quirk predicts stops no check, as the quirk predicts what follows too,
    unless it is a regression.
    """
    if isinstance(result.program, Composed) != (name == SOUNDNESS):
        return False
    failures = result.failures
    if result.refusal or any(each.verdict.stops for each in failures):
        return False
    return not (failures and CHECKS[name].builds_on_others) or not any(
        each.change == "introduced" or each.under is None or each.under(quirky) for each in failures
    )
