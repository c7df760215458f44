"""`invalid`: a case with an error planted in it gets an ordinary error."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from generators.program import Unit, unit_of
from generators.variants.planted import planted
from harness.checks import Check, Failure, Row
from harness.compiling.questions import COMPILE, Reply
from harness.compiling.tested import CompilerUnderTest
from harness.compiling.trials import Trial
from harness.model.predict import Analysis

# No error is listed as an answer, so the programs that got none are compiled again without the
# others. One counts as accepted only in a file that has no error, which hides no delayed bug.
REJECT = replace(COMPILE, any_error_answers=True)


class Invalid(Check):
    name = "invalid"

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        by_phase: dict[str, dict[Trial, Unit]] = defaultdict(dict)
        for trial in trials:
            if wrong := planted(trial.case):
                by_phase[wrong.kind.phase][trial] = unit_of(wrong.case)
        replies: dict[Trial, Reply] = {}
        for programs in by_phase.values():
            replies |= tested.ask(REJECT, programs)
        return [(replies[trial],) if trial in replies else () for trial in trials]

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        if replies[0].errors:
            return None
        wrong = planted(trial.case)
        assert wrong is not None
        return Failure(
            self.name,
            "borrowck",
            f"rustc accepts a program with an error ({wrong.kind.name})",
            (Row(f"rejects: {wrong.kind.name}", "accepts"),),
            unsound=wrong.kind.phase == "borrows",
        )

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        return {"planted errors rejected": 1}
