"""Makes a failing program as small as it will go, keeping its failure. Any source's will do."""

from __future__ import annotations

import contextlib
import time
import traceback
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from generators.program import unit_of
from generators.seeds import Seed
from generators.tree.nodes import Case
from generators.tree.prune import pruned
from generators.variants.in_place import without_closures
from harness.engine.crashes import site_of
from harness.engine.questions import CHECK, Reply
from harness.judge.pipeline import Pipeline
from harness.judge.triage.findings import Sighting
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


class _Crashed(Exception):
    def __init__(self, program: Program) -> None:
        self.program = program


class Shrinker:
    """`errors` counts those of harness's own that ended a pass or spoilt a candidate."""

    def __init__(
        self, pipeline: Pipeline, sighting: Sighting, program: Program, seconds: float
    ) -> None:
        self._pipeline = pipeline if sighting.is_contrast else pipeline.without_reference()
        self._wanted, self._tested = sighting, pipeline.compilers[sighting.toolchain]
        self._deadline = time.monotonic() + min(seconds, _MOST_SECONDS)
        self._can = self._tested.toolchain.can
        few = sighting.known and not sighting.is_contrast and not self._can.answer_quickly
        self._rounds = program.rounds_if_known if few else program.most_rounds
        self._valid_in_place: bool | None = None
        self._tried: set[object] = set()
        self.best, self._size = program, program.size(self._tested.book)
        self.errors: Counter[str] = Counter()

    def shrink(self, seed: Seed | None) -> Program:
        """`seed` is the one that made the program, if it has not been edited since."""
        with contextlib.suppress(_Stop):
            is_new = self._wanted.verdict != "hangs" and not self._wanted.known
            if seed and is_new and self._can.build:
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
        width = 1 if self._wanted.verdict == "hangs" else self.best.width
        while True:
            numbered = islice(enumerate(self._offered(self.best.passes()[number])), skip, None)
            candidates = ((at, each) for at, one in numbered for each in self._fresh([one]))
            while chunk := list(islice(candidates, width)):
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
        book = self._tested.book
        for each in (each for each in programs if each.key not in self._tried):
            if time.monotonic() > self._deadline:
                raise _Stop
            self._tried.add(each.key)
            is_due = False
            with self._counting_errors():
                is_due = each.size(book) < self._size
            if is_due:
                yield each

    def _try(self, programs: Sequence[Program]) -> int | None:
        """Keeps the smallest that fails in the same way. Gives the position of the first."""
        if not programs:
            return None
        self._rounds -= 1
        if self._rounds < 0:
            raise _Stop
        if not (failing := self._failing(programs)):
            return None
        self.best = min(failing, key=lambda each: each.size(self._tested.book))
        self._size = self.best.size(self._tested.book)
        return programs.index(failing[0])

    def _failing(self, programs: Sequence[Program]) -> list[Program]:
        wanted = self._wanted
        with self._counting_errors():
            try:
                failures = self._until_a_crash(programs).failures(
                    programs, wanted.check, wanted.toolchain
                )
            except _Crashed as crashed:
                others = [each for each in programs if each is not crashed.program]
                return self._valid([crashed.program]) or self._failing(others)
            pairs = zip(programs, failures, strict=True)
            failing = [program for program, own in pairs if any(map(wanted.is_still, own))]
            return (
                self._valid(failing) if wanted.kind in ("capture", "ice", "borrowck") else failing
            )
        return [f for one in programs for f in self._failing([one])] if len(programs) > 1 else []

    def _until_a_crash(self, programs: Sequence[Program]) -> Pipeline:
        """Each crash costs a call of rustc, and one is all that is needed."""
        by_unit = {id(each.unit): each for each in programs if each.unit}

        def stop(reply: Reply) -> None:
            if reply.crash is None or reply.errors or id(reply.unit) not in by_unit:
                return
            if site_of(reply.crash) == self._wanted.site:
                raise _Crashed(by_unit[id(reply.unit)])

        # What another compiler does, or which cause fits, is known only once all are through.
        wanted = self._wanted
        is_enough = wanted.site and not (wanted.is_contrast or wanted.known or wanted.fits)
        return self._pipeline.asking(on_crash=stop) if is_enough else self._pipeline

    def _valid(self, programs: list[Program]) -> list[Program]:
        """A dump or a crash comes before rustc has finished judging the program.

        So its code must pass as plain code, without closures, provided that the original's did.
        A rejection is the compiler's fault only while the closures also keep to their bounds.
        """
        if not self._can.build:
            return programs  # Its checks have had rustc confirm that.
        if self._valid_in_place is None:
            self._valid_in_place = bool(self._in_place([self.best]))
        return self._in_place(programs) if self._valid_in_place else programs

    def _in_place(self, programs: list[Program]) -> list[Program]:
        keep_bounds = self._wanted.kind == "borrowck"
        analyses = {program: program.analysis(self._tested.book) for program in programs}
        flat = {
            program: (unit_of(without_closures(analysis.case, keep_bounds)), program.edition)
            for program, analysis in analyses.items()
            if analysis
        }
        replies = self._tested.batcher.ask(CHECK, [*flat.values()])
        return [program for program, reply in zip(flat, replies, strict=True) if not reply.errors]
