"""`invalid`: a case with an error planted in it gets an ordinary error."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from generators.program import Unit, unit_of
from generators.tree.nodes import Closure
from generators.tree.walk import find
from generators.variants.planted import Planted, planted
from harness.checks import Check
from harness.checks.verdicts import (
    Accepts,
    Row,
    Verdict,
)
from harness.engine.questions import COMPILE, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.sources.generated import Trial

# No error is listed as an answer, so the programs that got none are compiled again without the
# others. One counts as accepted only in a file that has no error, which hides no delayed bug.
REJECT = replace(COMPILE, any_error_answers=True, must_fail=True)
_ALONE_ONE_IN = 16


class Invalid(Check[Reply]):
    name = "invalid"

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Reply]:
        groups: dict[str | Trial, dict[Trial, Unit]] = defaultdict(dict)
        for trial in trials:
            if wrong := planted(trial.case):
                group = trial if _goes_alone(wrong) else wrong.kind.phase
                groups[group][trial] = unit_of(wrong.case)
        replies: dict[Trial, Reply] = {}
        for programs in groups.values():
            replies |= tested.ask(REJECT, programs)
        return replies

    def judge(self, replies: Reply, trial: Trial, analysis: Analysis) -> Verdict | None:
        if replies.errors:
            return None
        wrong = planted(trial.case)
        assert wrong is not None
        return Accepts(
            f"rustc accepts a program with an error ({wrong.kind.name})",
            replies,
            (Row(f"rejects: {wrong.kind.name}", "accepts"),),
            may_be_unsound=wrong.kind.phase == "borrows",
        )

    def measure(self, replies: Reply, trial: Trial, analysis: Analysis) -> dict[str, int]:
        return {"planted errors rejected": 1}


def _goes_alone(wrong: Planted) -> bool:
    """rustc overlooks broken MIR once it has printed an error, even another program's.

    A call for each program costs ten times as much, so it is kept for a sample, and for async
    closures, whose MIR is transformed before the borrow checker has seen it.
    """
    if (wrong.case.planted or 0) % _ALONE_ONE_IN == 0:
        return True
    closures = find(wrong.case, Closure) if wrong.kind.phase == "borrows" else ()
    return any(closure.form == "async closure" for closure in closures)
