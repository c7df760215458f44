"""`ice`: every case compiles, through MIR, without a crash or a hang."""

from __future__ import annotations

from collections.abc import Sequence

from harness.checks import Check
from harness.checks.verdicts import (
    Verdict,
)
from harness.engine.questions import COMPILE, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.sources.generated import Trial


class Ice(Check[Reply]):
    name = "ice"

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Reply]:
        tested.require_diagnostics()
        return dict(zip(trials, tested.ask_once(COMPILE, trials), strict=True))

    def judge(self, replies: Reply, trial: Trial, analysis: Analysis) -> Verdict | None:
        """Crashes and hangs are failures in every check, so nothing is left to compare."""
        return None
