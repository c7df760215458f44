"""The one path from a program to its failures, each with its change and its cause.

After each check, the reference says which failures are regressions. Only then are they labelled.
"""

from __future__ import annotations

import atexit
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import msgspec

from harness.checks import Answer, Failure
from harness.checks.basis import Basis
from harness.checks.contrast import hold_refusal_against
from harness.checks.reference import compare_all, compare_failures, confirm
from harness.checks.running import Result, answers_to, run_checks
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.fitting import Causes, Held
from harness.judge.causes.labelling import Side, Stable
from harness.model.quirks import QUIRKS
from harness.sources.program import Program
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain


class Setup(msgspec.Struct, frozen=True):
    """What a worker needs to open a pipeline.

    The `baseline` is the reference of the first toolchain, and `stable` a release that tests
    whether a cause fits a failure of that one. `held` has the causes of each of the `compilers`.
    """

    toolchains: tuple[Toolchain, ...]
    timeout: float
    baseline: Toolchain | None = None
    stable: Toolchain | None = None
    held: tuple[tuple[Held, ...], ...] = ()
    # Those of a run. They decide which calls of rustc are shared, and never a verdict.
    checks: tuple[str, ...] = ()

    @property
    def compilers(self) -> tuple[Toolchain, ...]:
        """In the order in which failures number them."""
        return (*self.toolchains, *filter(None, [self.baseline]))


@dataclass(frozen=True)
class Pipeline:
    """The `baseline` is the reference of the first of the compilers `under_test`."""

    under_test: Sequence[Side]
    baseline: Side | None = None

    @property
    def sides(self) -> list[Side]:
        return [*self.under_test, *filter(None, [self.baseline])]

    @property
    def compilers(self) -> list[CompilerUnderTest]:
        return [side.tested for side in self.sides]

    def asking(
        self, *, alone: bool = False, on_crash: Callable[[Reply], None] | None = None
    ) -> Pipeline:
        def changed(side: Side) -> Side:
            return replace(side, tested=side.tested.asking(alone=alone, on_crash=on_crash))

        return Pipeline([*map(changed, self.under_test)], self.baseline and changed(self.baseline))

    def without_reference(self) -> Pipeline:
        return Pipeline(self.under_test)

    def close(self) -> None:
        for side in self.sides:
            side.close()

    def check(self, programs: Sequence[Program], checks: Sequence[str]) -> list[Sequence[Result]]:
        """For each program, its result on each compiler under test."""
        by_compiler = [
            run_checks(programs, checks, side.tested, partial(self._answers, side))
            for side in self.under_test
        ]
        by_program: list[Sequence[Result]] = [*zip(*by_compiler, strict=True)]
        if len(self.under_test) > 1:
            for results in by_program:
                _hold_refusals([answer for each in results for answer in each.answers.values()])
        return by_program

    def failures(self, programs: Sequence[Program], basis: Basis, at: int) -> list[list[Failure]]:
        """What one check gives on one compiler. The others are asked only if it is about them.

        No regression is confirmed, since the callers try what they keep alone.
        """
        compare = compare_all if basis.is_departure else compare_failures
        needs_others = self.baseline or basis.against == "toolchain"
        by_compiler = []
        for side in self.under_test if needs_others else [self.under_test[at]]:
            answers = answers_to(basis.check, programs, side.tested)
            if reference := self._reference_of(side):
                compare(answers, side.tested, reference.tested)
            by_compiler.append(self._labelled(side, answers))
        found = []
        for own in zip(*by_compiler, strict=True):
            _hold_refusals(own)
            every = (failure for answer in own for failure in (*answer.failures, *answer.beside))
            found.append([failure for failure in every if _is_asked_for(failure, basis, at)])
        return found

    def _answers(self, side: Side, check: str, due: Sequence[Result]) -> list[Answer]:
        answers = answers_to(check, [result.program for result in due], side.tested)
        if reference := self._reference_of(side):
            changed = {result.program for result in due if result.has_changed}
            compare_all(answers, side.tested, reference.tested, changed)
            confirm(answers, side.tested, reference.tested, compare_all)
        return self._labelled(side, answers)

    def _reference_of(self, side: Side) -> Side | None:
        return self.baseline if side is self.under_test[0] else None

    def _labelled(self, side: Side, answers: list[Answer]) -> list[Answer]:
        side.label(answers)
        if reference := self._reference_of(side):
            side.label_changes(answers, reference)
        for answer in answers:
            if answer.refusal and answer.refusal.known:
                answer.failures, answer.refusal = [answer.refusal], None
        return answers


def _is_asked_for(failure: Failure, basis: Basis, at: int) -> bool:
    """A change of captures is listed apart, so it stands for no failure, nor a failure for it."""
    is_alike = (failure.against == "captures") == (basis.against == "captures")
    return is_alike and failure.toolchain == at


def _hold_refusals(answers: Sequence[Answer]) -> None:
    """The answers are about one program. What one compiler accepts, no other may refuse."""
    for answer in answers:
        hold_refusal_against(answer, answers)


def open_pipeline(setup: Setup) -> Pipeline:
    def opened(number: int, reference: Side | None = None) -> Side:
        toolchain = setup.compilers[number]
        causes = Causes(setup.held[number] if setup.held else ())
        # A compiler that is no older than its reference must not have lost a language change.
        follows = None
        if reference and reference.tested.toolchain.release <= toolchain.release:
            follows = reference.tested
        compiler = Compiler(toolchain, setup.timeout)
        quirks = [QUIRKS[name] for name in causes.quirks]
        tested = CompilerUnderTest(compiler, quirks, follows, bool(reference), setup.checks)
        return Side(number, tested, causes)

    baseline = opened(len(setup.toolchains)) if setup.baseline else None
    first = opened(0, baseline)
    if setup.stable is not None:
        first = replace(first, stable=Stable(Compiler(setup.stable, setup.timeout)))
    return Pipeline([first, *map(opened, range(1, len(setup.toolchains)))], baseline)


_pipelines: dict[int, tuple[Setup, Pipeline]] = {}


def pipeline_for(setup: Setup) -> Pipeline:
    """Kept from task to task. One a thread, so that no worker has two containers a toolchain."""
    thread = threading.get_ident()
    if thread in _pipelines and _pipelines[thread][0] != setup:
        _pipelines.pop(thread)[1].close()
    if thread not in _pipelines:
        _pipelines[thread] = setup, open_pipeline(setup)
    return _pipelines[thread][1]


def close_own_pipeline() -> None:
    if own := _pipelines.get(threading.get_ident()):
        own[1].close()


@atexit.register
def close_pipelines() -> None:
    while _pipelines:
        _pipelines.popitem()[1][1].close()
