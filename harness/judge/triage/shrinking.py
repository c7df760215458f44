"""Makes a program as small as it will go while it passes a test. Any source's will do."""

from __future__ import annotations

import contextlib
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from generators.seeds import Seed
from generators.tree.nodes import Case
from generators.tree.prune import pruned
from harness.sources.generated import Trial
from harness.sources.program import Pass, Program

# Budgets are in rounds, so that the result is the same on any machine; the clock is a backstop.
_MOST_SECONDS = 90.0
# Hypothesis tries one candidate a call of rustc. It hands over after so many, or so many in vain.
_HYPOTHESIS_CALLS, _HYPOTHESIS_PATIENCE = 50, 8
# An edit can leave what the grammar never makes, such as a pattern that does not fit its type.
_MALFORMED = (AssertionError, LookupError, TypeError, ValueError)


class _Stop(BaseException):
    """Ends a search early. Not an `Exception`, which Hypothesis would take for a failure."""


class Limits(NamedTuple):
    """A round gives the test `width` programs at most."""

    seconds: float
    rounds: int
    width: int


class Shrinker:
    """`test` gives those of some programs that will do, and `size` is what must get smaller.

    `errors` counts those of harness's own that ended a pass or spoilt a candidate.
    """

    def __init__(
        self,
        program: Program,
        test: Callable[[Sequence[Program]], list[Program]],
        size: Callable[[Program], int],
        limits: Limits,
    ) -> None:
        self._test, self._size_of = test, size
        self._deadline = time.monotonic() + min(limits.seconds, _MOST_SECONDS)
        self._rounds, self._width = limits.rounds, limits.width
        self._tried: set[object] = set()
        self.best, self._size = program, size(program)
        self.errors: Counter[str] = Counter()

    def shrink(self, seed: Seed | None) -> Program:
        """If a `seed` is given, it made the program, and its choices are shrunk first."""
        with contextlib.suppress(_Stop):
            if seed:
                self._shrink_choices(seed)
            while sum(map(self._run, range(len(self.best.passes())))):
                pass
        return self.best

    def _shrink_choices(self, seed: Seed) -> None:
        from generators.strategies import shrink_choices

        calls = last_gain = 0
        rounds = self._rounds

        def fails(case: Case) -> bool:
            nonlocal calls, last_gain
            candidates = list(self._fresh([Trial(pruned(case))]))
            calls += len(candidates)
            if calls > min(_HYPOTHESIS_CALLS, last_gain + _HYPOTHESIS_PATIENCE):
                raise _Stop
            if (failing := self._try(candidates)) is not None:
                last_gain = calls
            return failing is not None

        with contextlib.suppress(_Stop):
            shrink_choices(seed, fails)
        self._rounds = rounds

    def _run(self, number: int) -> bool:
        """After a success the pass starts over, less the candidates that came before it."""
        improved, skip = False, 0
        while True:
            numbered = islice(enumerate(self._offered(self.best.passes()[number])), skip, None)
            candidates = ((at, each) for at, one in numbered for each in self._fresh([one]))
            while chunk := list(islice(candidates, self._width)):
                if (first := self._try([program for _, program in chunk])) is not None:
                    improved, skip = True, chunk[first][0]
                    break
            else:
                return improved

    @contextlib.contextmanager
    def _counting_errors(self) -> Iterator[None]:
        try:
            yield
        except _MALFORMED as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            self.errors[f"{type(error).__name__} in {place.name}"] += 1

    def _offered(self, reduction: Pass) -> Iterator[Program]:
        """A pass that breaks ends there, and leaves the rest to others."""
        with self._counting_errors():
            yield from reduction()

    def _fresh(self, programs: Iterable[Program]) -> Iterator[Program]:
        """Those that are smaller than the best, and not yet tried."""
        for each in (each for each in programs if each.key not in self._tried):
            if time.monotonic() > self._deadline:
                raise _Stop
            self._tried.add(each.key)
            is_due = False
            with self._counting_errors():
                is_due = self._size_of(each) < self._size
            if is_due:
                yield each

    def _try(self, programs: Sequence[Program]) -> int | None:
        """Keeps the smallest that will do. Gives the position of the first."""
        if not programs:
            return None
        self._rounds -= 1
        if self._rounds < 0:
            raise _Stop
        if not (kept := self._tested(programs)):
            return None
        self.best = min(kept, key=self._size_of)
        self._size = self._size_of(self.best)
        return programs.index(kept[0])

    def _tested(self, programs: Sequence[Program]) -> list[Program]:
        """One program that breaks the test must not cost the others their turn."""
        with self._counting_errors():
            return self._test(programs)
        if len(programs) == 1:
            return []
        return [kept for program in programs for kept in self._tested([program])]
