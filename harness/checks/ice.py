"""`ice`: every case compiles, through MIR, without a crash or a hang."""

from __future__ import annotations

from collections.abc import Sequence

from generators.grammar.additions import EDITION
from generators.grammar.additions.constants import written
from generators.program import PLAIN
from harness.checks import Check
from harness.checks.verdicts import (
    Verdict,
)
from harness.engine.questions import COMPILE, Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.sources.generated import Trial

# Nothing calls the function, which would then be left out.
GENERATE = Question(PLAIN, ("--emit=obj", "-Clink-dead-code", "-Zvalidate-mir"))
# The reply to a case, or to it and to its initialiser.
Replies = Reply | tuple[Reply, Reply]


class Ice(Check[Replies]):
    name = "ice"

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Replies]:
        tested.require_diagnostics()
        constants = {each: written(own) for each in trials if (own := each.case.initialiser)}
        built = tested.ask(GENERATE, constants, EDITION)
        return {
            trial: (reply, built[trial]) if trial in built else reply
            for trial, reply in zip(trials, tested.ask_once(COMPILE, trials), strict=True)
        }

    def judge(self, replies: Replies, trial: Trial, analysis: Analysis) -> Verdict | None:
        """Crashes and hangs are failures in every check, so nothing is left to compare."""
        return None
