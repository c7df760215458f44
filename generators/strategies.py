"""The grammar as Hypothesis strategies. Only this file uses Hypothesis's internals.

Its public interface has no weighted choice, and no way to shrink from given choices.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from random import Random
from typing import TypeVar, get_args

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.internal.conjecture.data import ConjectureData, Status
from hypothesis.internal.conjecture.engine import ConjectureRunner
from hypothesis.internal.conjecture.utils import calc_label_from_name
from hypothesis.internal.escalation import InterestingOrigin

from generators.choices import Choices, Part
from generators.seeds import Seed
from generators.tree.nodes import Case

T = TypeVar("T")
_SHRINKING = settings(database=None, deadline=None, suppress_health_check=list(HealthCheck))
_LABELS = {kind: calc_label_from_name(kind) for kind in get_args(Part)}
# Hypothesis takes so many weights at most, and they must add up to less than 1.
_MOST_WEIGHTS, _WEIGHTED = 255, 0.999


class _Drawn(Choices):
    """Each outcome is one choice to Hypothesis, so that another choice gives another case.

    With `forced`, the answers are those, and Hypothesis only learns of them.
    """

    def __init__(self, data: ConjectureData, forced: Choices | None = None) -> None:
        super().__init__(self._below)
        self._data, self._forced = data, forced

    def _below(self, limit: int) -> int:
        forced = self._forced.below(limit) if self._forced else None
        return self._data.draw_integer(0, limit - 1, forced=forced) if limit > 1 else 0

    def chance(self, percent: int) -> bool:
        return self._coin(percent / 100, self._forced.chance(percent) if self._forced else None)

    def share(self, share: tuple[int, int]) -> bool:
        forced = not self._forced.share(share) if self._forced else None
        return not self._coin(1 - share[0] / share[1], forced)

    def _coin(self, odds: float, forced: bool | None) -> bool:
        return self._data.draw_boolean(odds, forced=forced) if 0 < odds < 1 else odds >= 1

    def pick(self, options: Sequence[T]) -> T:
        """An option's weight is how often it is listed. The first listed is the simplest."""
        distinct = {id(each): each for each in options}
        if len(distinct) == len(options) or len(distinct) > _MOST_WEIGHTS:
            return options[self._below(len(options))]
        forced = [*distinct].index(id(self._forced.pick(options))) if self._forced else None
        if len(distinct) == 1:
            return options[0]
        counts, each = Counter(map(id, options)).values(), _WEIGHTED / len(options)
        weights = {at: count * each for at, count in enumerate(counts)}
        at = self._data.draw_integer(0, len(distinct) - 1, weights=weights, forced=forced)
        return [*distinct.values()][at]

    def part(self, kind: Part, grow: Callable[..., T], *args: object) -> T:
        self._data.start_span(_LABELS[kind])
        try:
            return grow(*args)
        finally:
            self._data.stop_span()

    def stream(self, name: str, grow: Callable[..., T], *args: object) -> T:
        return self._forced.stream(name, grow, *args) if self._forced else grow(*args)


class _Grown(st.SearchStrategy[T]):
    def __init__(self, grow: Callable[[Choices], T], name: str) -> None:
        super().__init__()
        self._grow, self._name = grow, name

    def do_draw(self, data: ConjectureData) -> T:
        return self._grow(_Drawn(data))

    def __repr__(self) -> str:
        return self._name


def grown(grow: Callable[[Choices], T]) -> st.SearchStrategy[T]:
    """Whatever `grow` makes from choices that Hypothesis answers."""
    return _Grown(grow, "grown(...)")


def cases(
    profile: str = "default", edition: int | None = None, level: int | None = None
) -> st.SearchStrategy[Case]:
    """Valid closure programs, which shrink towards fewer features, types and statements."""
    return _Grown(Seed(0, profile, edition, level).case, f"cases({profile!r}, {edition}, {level})")


def shrink_choices(seed: Seed, fails: Callable[[Case], bool]) -> None:
    """Offers `fails` the cases that Hypothesis's shrinker makes from the seed's own choices."""
    empty = ConjectureData(random=Random(0))
    start = seed.case(_Drawn(empty, seed.choices()))
    empty.freeze()

    def test(data: ConjectureData) -> None:
        case = seed.case(_Drawn(data))
        if case == start or fails(case):
            data.mark_interesting(InterestingOrigin(AssertionError, None, None, (), ()))

    runner = ConjectureRunner(test, settings=_SHRINKING, random=Random(0), ignore_limits=True)
    if (result := runner.cached_test_function(empty.choices)).status is Status.INTERESTING:
        runner.shrink(result, lambda data: data.status is Status.INTERESTING)  # type: ignore[arg-type]
