"""Four checks ask only which error a program gets, so one call of rustc can serve them all."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from generators.program import Unit
from harness.checks.escape import Escape
from harness.checks.lifetimes import Lifetimes, weakened_questions
from harness.checks.runtime import COERCE, Runtime, coercions
from harness.engine.escapes import escape_programs, escape_questions
from harness.engine.questions import Question
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial

# Fewer are not a batch of the run but programs to confirm or shrink, which only one check gets.
_FEWEST = 20


def ask_with_later_checks(
    question: Question,
    programs: Mapping[Trial, Unit],
    valid: Sequence[Trial],
    tested: CompilerUnderTest,
) -> None:
    """Each check still asks for itself, and finds its replies waiting."""
    if len(valid) < _FEWEST:
        return
    asked = [(question, unit, trial.edition) for trial, unit in programs.items()]
    if Lifetimes.name in tested.checks:
        asked += weakened_questions(valid)
    if Escape.name in tested.checks:
        asked += escape_questions(escape_programs(valid, tested))
    if Runtime.name in tested.checks:
        asked += [(COERCE, unit, each.edition) for each, unit in coercions(valid, tested).items()]
    tested.batcher.forget()
    tested.batcher.ask_ahead(asked)
