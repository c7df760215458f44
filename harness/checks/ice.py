"""`ice`: every case compiles, through MIR, without a crash or a hang."""

from __future__ import annotations

from collections.abc import Sequence

from harness.checks import Check, Failure
from harness.engine.questions import COMPILE, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.sources.generated import Trial


class Ice(Check):
    name = "ice"

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        tested.require_diagnostics()
        return [(reply,) for reply in tested.ask_once(COMPILE, trials)]

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        """Crashes and hangs are failures in every check, so nothing is left to compare."""
        return None
