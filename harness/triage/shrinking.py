"""Makes a failing case as small as it will go, keeping its failure."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Iterator, Sequence
from itertools import islice

from generators.program import unit_of
from generators.reductions import PASSES, Pass
from generators.reductions.editing import is_coherent
from generators.render import render
from generators.seeds import Seed
from generators.tree.nodes import Case
from generators.tree.prune import pruned
from generators.variants.in_place import without_closures
from harness.causes.pipeline import Checker
from harness.engine.crashes import symptom_of
from harness.engine.questions import CHECK, Reply
from harness.sources.features import features_in
from harness.sources.generated import Trial
from harness.triage.findings import Sighting

# The budget is in rounds, so that the result is the same on any machine; the clock is a backstop.
_MOST_ROUNDS = 150
_MOST_SECONDS = 40.0
_CANDIDATES_A_ROUND = 16
# Hypothesis tries one candidate a call of rustc. It hands over after so many, or so many in vain.
_HYPOTHESIS_CALLS, _HYPOTHESIS_PATIENCE = 50, 8
# In characters: what a feature, or an item of the prelude, counts for in a program's size.
_FEATURE_WEIGHT, _ITEM_WEIGHT = 60, 30
# An edit can leave what the grammar never makes, such as a pattern that does not fit its type.
_MALFORMED = (AssertionError, LookupError, TypeError, ValueError)


class _Stop(BaseException):
    """Ends a search early. Not an `Exception`, which Hypothesis would take for a failure."""


class _Crashed(Exception):
    def __init__(self, trial: Trial) -> None:
        self.trial = trial


def _offered(reduction: Pass, case: Case) -> Iterator[Case]:
    """A pass that cannot go through an edited case ends there, and leaves the rest to others."""
    with contextlib.suppress(*_MALFORMED):
        yield from reduction(case)


class Shrinker:
    def __init__(self, checker: Checker, sighting: Sighting, case: Case) -> None:
        self._checker = checker
        self._sighting = sighting
        self._tested = checker.compilers[sighting.toolchain]
        self._deadline = time.monotonic() + _MOST_SECONDS
        self._rounds = 0
        self._valid_in_place: bool | None = None
        self._tried: set[object] = set()
        self.best = Trial(case)
        self._size = self._measure(self.best)

    def shrink(self, seed: Seed | None) -> Trial:
        """`seed` is the one that made the case, if it has not been edited since."""
        with contextlib.suppress(_Stop):
            if seed is not None and self._sighting.kind != "hang":
                self._shrink_choices(seed)
            self._try(list(self._fresh(iter([self.best.case]))))
            while sum(map(self._run, PASSES)):
                pass
        return self.best

    def _shrink_choices(self, seed: Seed) -> None:
        from generators.strategies import shrink_choices

        calls = last_gain = 0

        def fails(case: Case) -> bool:
            nonlocal calls, last_gain
            candidates = list(self._fresh(iter([case])))
            calls += len(candidates)
            if calls > min(_HYPOTHESIS_CALLS, last_gain + _HYPOTHESIS_PATIENCE):
                raise _Stop
            if (failing := self._try(candidates)) is not None:
                last_gain = calls
            return failing is not None

        with contextlib.suppress(_Stop):
            shrink_choices(seed, fails)
        self._rounds = 0

    def _run(self, reduction: Pass) -> bool:
        """After a success the pass starts over, less the candidates that came before it."""
        improved, skip = False, 0
        width = 1 if self._sighting.kind == "hang" else _CANDIDATES_A_ROUND
        while True:
            numbered = islice(enumerate(_offered(reduction, self.best.case)), skip, None)
            candidates = ((at, each) for at, case in numbered for each in self._fresh(iter([case])))
            while chunk := list(islice(candidates, width)):
                if (first := self._try([trial for _, trial in chunk])) is not None:
                    improved, skip = True, chunk[first][0]
                    break
            else:
                return improved

    def _fresh(self, cases: Iterator[Case]) -> Iterator[Trial]:
        """Those that are coherent, smaller than the best and not yet tried."""
        for case in cases:
            try:
                trial = Trial(pruned(case))
                if trial.case in self._tried or not is_coherent(trial.case):
                    continue
                self._tried.add(trial.case)
                smaller = self._measure(trial) < self._size
            except _MALFORMED:
                continue
            if smaller:
                yield trial

    def _measure(self, trial: Trial) -> int:
        case = trial.case
        features = features_in(trial, self._tested.book)
        probe = len(render(case.probe.statement)) if case.probe else 0
        text = len(" ".join(trial.unit.text.split()))
        return text + probe + _FEATURE_WEIGHT * len(features) + _ITEM_WEIGHT * len(trial.unit.needs)

    def _try(self, trials: Sequence[Trial]) -> int | None:
        """Keeps the smallest that fails in the same way. Gives the position of the first."""
        if not trials:
            return None
        self._rounds += 1
        if self._rounds > _MOST_ROUNDS or time.monotonic() > self._deadline:
            raise _Stop
        if not (failing := self._failing(trials)):
            return None
        self.best = min(failing, key=self._measure)
        self._size = self._measure(self.best)
        return trials.index(failing[0])

    def _failing(self, trials: Sequence[Trial]) -> list[Trial]:
        wanted = self._sighting
        try:
            with self._stopping_at_first_crash(trials):
                results = self._checker.recheck(trials, wanted)
        except _Crashed as crashed:
            others = [trial for trial in trials if trial is not crashed.trial]
            return self._valid([crashed.trial]) or self._failing(others)
        except _MALFORMED:
            return [] if len(trials) == 1 else [f for one in trials for f in self._failing([one])]
        failing = [result.trial for result in results if wanted.seen_in(result)]
        return self._valid(failing) if wanted.kind in ("capture", "ice", "borrowck") else failing

    @contextlib.contextmanager
    def _stopping_at_first_crash(self, trials: Sequence[Trial]) -> Iterator[None]:
        """Each crash costs a call of rustc, and one is all that is needed."""
        by_unit = {id(trial.unit): trial for trial in trials}

        def stop(reply: Reply) -> None:
            same = reply.crash is not None and symptom_of(reply.crash) == self._sighting.symptom
            if same and not reply.errors and id(reply.unit) in by_unit:
                raise _Crashed(by_unit[id(reply.unit)])

        # Whether the other compiler crashes too is known only once both are through.
        self._tested.batcher.on_crash = None if self._sighting.is_contrast else stop
        try:
            yield
        finally:
            self._tested.batcher.on_crash = None
            self._tested.forget()

    def _valid(self, trials: list[Trial]) -> list[Trial]:
        """A dump or a crash comes before rustc has finished judging the program.

        So its code must pass as plain code, without closures, provided that the original's did.
        A rejection is the compiler's fault only while the closures also keep to their bounds.
        """
        if self._valid_in_place is None:
            self._valid_in_place = bool(self._in_place([self.best]))
        return self._in_place(trials) if self._valid_in_place else trials

    def _in_place(self, trials: list[Trial]) -> list[Trial]:
        keep_bounds = self._sighting.kind == "borrowck"
        flat = {trial: unit_of(without_closures(trial.case, keep_bounds)) for trial in trials}
        return [trial for trial, reply in self._tested.ask(CHECK, flat).items() if not reply.errors]
