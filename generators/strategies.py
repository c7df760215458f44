"""The grammar as Hypothesis strategies."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.internal.conjecture.data import ConjectureData, Status
from hypothesis.internal.conjecture.engine import ConjectureRunner
from hypothesis.internal.escalation import InterestingOrigin

from generators.grammar.choices import Choices
from generators.seeds import Seed
from generators.tree.nodes import Case

_SHRINKING = settings(database=None, deadline=None, suppress_health_check=list(HealthCheck))


@st.composite
def cases(
    draw: st.DrawFn, profile: str = "default", edition: int | None = None, level: int | None = None
) -> Case:
    """Valid closure programs, which shrink towards fewer features, types and statements."""

    def below(limit: int) -> int:
        return draw(st.integers(0, limit - 1))

    return Seed(0, profile, edition, level).case(Choices(below))


def shrink_choices(seed: Seed, fails: Callable[[Case], bool]) -> None:
    """Offers `fails` the cases that Hypothesis's shrinker makes from the seed's own choices."""
    made: list[int] = []
    original = seed.choices()

    def recording(limit: int) -> int:
        made.append(original.below(limit))
        return made[-1]

    start = seed.case(Choices(recording))

    def test(data: ConjectureData) -> None:
        case = seed.case(Choices(lambda limit: data.draw_integer(0, limit - 1)))
        if case == start or fails(case):
            data.mark_interesting(InterestingOrigin(AssertionError, None, None, (), ()))

    runner = ConjectureRunner(test, settings=_SHRINKING, random=Random(0), ignore_limits=True)
    if (result := runner.cached_test_function(made)).status is Status.INTERESTING:
        runner.shrink(result, lambda data: data.status is Status.INTERESTING)  # type: ignore[arg-type]
