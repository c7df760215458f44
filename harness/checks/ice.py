"""`ice`: every case compiles, through MIR, without a crash or a hang."""

from __future__ import annotations

from collections.abc import Sequence

from generators.program import PLAIN
from harness.checks.base import Check, Failure, Question, Trial
from harness.checks.batching import Reply
from harness.checks.bench import Bench
from harness.model.predict import Analysis

COMPILE = Question(PLAIN, ("--emit=mir", "-Zvalidate-mir"))
CHECK = Question(PLAIN, ("--emit=metadata",))


class Ice(Check):
    name = "ice"

    def ask(self, trials: Sequence[Trial], bench: Bench) -> list[tuple[Reply, ...]]:
        bench.require_a_voice()
        return [(reply,) for reply in bench.ask_once(COMPILE, trials)]

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        """Crashes and hangs are failures in every check, so nothing is left to compare."""
        return None
