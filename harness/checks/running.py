"""Puts programs through the checks, and says how each came out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, Literal, NamedTuple

import msgspec

from generators.profiles import SOUNDNESS, SURROUNDINGS
from harness.checks import Answer, Check, Failure
from harness.checks.analyzer.cases import UNCHECKED, analyzer_answers
from harness.checks.crashes import crash_or_hang
from harness.checks.refusals import trace_refusals, unasked_errors
from harness.checks.registry import CHECKS, TEXT_CHECKS
from harness.checks.soundness import check_soundness
from harness.checks.surroundings import check_surroundings
from harness.checks.verdicts import Rejects, Verdict
from harness.engine.tested import CompilerUnderTest
from harness.model.rulebook import Rulebook
from harness.sources.composed import Composed, Surrounded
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


class _Answering(NamedTuple):
    """The sort of program that a check takes, and what answers for those."""

    takes: type[Program]
    answers: Callable[[Any, CompilerUnderTest], Iterable[Answer]]


def answers_to(name: str, programs: Sequence[Program], tested: CompilerUnderTest) -> list[Answer]:
    """One check, with no regard to any other."""
    due = [program for program in programs if applies(name, program)]
    answers = _ANSWERING[name].answers(due, tested) if due else ()
    given = {answer.program: answer for answer in answers}
    return [given.get(program) or Answer(program, name) for program in programs]


def applies(name: str, program: Program) -> bool:
    return isinstance(program, _ANSWERING[name].takes)


def _of_trials(name: str, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[Answer]:
    if tested.toolchain.can.hover:
        return analyzer_answers(name, trials, tested)
    check = CHECKS[name]
    due = [trial for trial in trials if trial.specified in check.applies_to]
    if not due or (check.needs_dump and not tested.has_attribute):
        return []
    answers, refused = [], []
    for trial, replies in check.ask(due, tested).items():
        under = partial(_judged, check, replies, trial)
        measure = partial(_measured, check, replies, trial)
        answer = Answer(trial, name, replies, under=under, measure=measure)
        answers.append(answer)
        if crash := crash_or_hang(replies):
            answer.failures = [Failure(trial, name, crash)]
        elif unasked_errors(replies):
            refused.append((trial, answer))
        elif verdict := under(tested.book):
            answer.failures = [Failure(trial, name, verdict, under)]
    trace_refusals(refused, tested)
    return answers


def _of_texts(name: str, texts: Sequence[Text], tested: CompilerUnderTest) -> list[Answer]:
    return [TEXT_CHECKS[name](text, tested) for text in texts]


def _of_composed(
    check: Callable[[Any, CompilerUnderTest], list[Answer]],
    programs: Sequence[Program],
    tested: CompilerUnderTest,
) -> list[Answer]:
    return check(programs, tested) if tested.toolchain.can.build else []


# In the order in which they run.
_ANSWERING = {
    **{name: _Answering(Trial, partial(_of_trials, name)) for name in CHECKS},
    **{name: _Answering(Text, partial(_of_texts, name)) for name in TEXT_CHECKS},
    SOUNDNESS: _Answering(Composed, partial(_of_composed, check_soundness)),
    SURROUNDINGS: _Answering(Surrounded, partial(_of_composed, check_surroundings)),
}


def _judged(check: Check[Any], replies: object, trial: Trial, book: Rulebook) -> Verdict | None:
    return check.judge(replies, trial, trial.analysis(book))


def _measured(check: Check[Any], replies: object, trial: Trial, book: Rulebook) -> dict[str, int]:
    return check.measure(replies, trial, trial.analysis(book))


def run_checks(
    programs: Sequence[Program],
    names: Sequence[str],
    tested: CompilerUnderTest,
    ask: Callable[[str, Sequence[Result]], list[Answer]] | None = None,
) -> list[Result]:
    """`ask` stands in for `answers_to`."""
    results = [Result(each) for each in programs]
    for name in (each for each in _ANSWERING if each in names):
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
    if not applies(name, result.program):
        return False
    failures = result.failures
    if result.refusal or any(each.verdict.stops for each in failures):
        return False
    return not (failures and CHECKS[name].builds_on_others) or not any(
        each.change == "introduced" or each.under is None or each.under(quirky) for each in failures
    )
