"""Runs the checks on each compiler, and marks the failures that a quirk accounts for."""

from __future__ import annotations

import atexit
import threading
from collections.abc import Sequence

from harness.comparing.checking import CaseResult, run_checks
from harness.comparing.toolchains import TOOLCHAINS, compare_toolchains
from harness.compiling.tested import CompilerUnderTest
from harness.compiling.trials import Trial
from harness.triage.known.holding import Setup
from harness.triage.known.matching import KnownFindings
from oracle.compiler import Compiler


class Checker:
    def __init__(self, setup: Setup) -> None:
        self.compilers = [
            CompilerUnderTest(Compiler(each, setup.timeout)) for each in setup.toolchains
        ]
        known = setup.known or ((),) * len(self.compilers)
        self.known = [KnownFindings(*pair) for pair in zip(known, self.compilers, strict=True)]

    def close(self) -> None:
        for tested in self.compilers:
            tested.compiler.close()

    def check(self, trials: Sequence[Trial], checks: Sequence[str]) -> list[Sequence[CaseResult]]:
        """For each trial, its result on each compiler."""
        by_compiler = [run_checks(trials, checks, tested) for tested in self.compilers]
        by_trial: list[Sequence[CaseResult]] = list(zip(*by_compiler, strict=True))
        for results in by_trial:
            compare_toolchains(results)
        for known, on_one in zip(self.known, by_compiler, strict=True):
            known.mark(on_one)
        return by_trial

    def check_one(self, trials: Sequence[Trial], check: str, toolchain: int) -> list[CaseResult]:
        """One check on one compiler, and on the others only if it is about them."""
        if check == TOOLCHAINS:
            return [each[toolchain] for each in self.check(trials, ["ice"])]
        results = run_checks(trials, [check], self.compilers[toolchain])
        self.known[toolchain].mark(results)
        return results


_checkers: dict[int, tuple[Setup, Checker]] = {}


def checker_for(setup: Setup) -> Checker:
    """One for each thread, so that no worker ever holds more than one container a toolchain."""
    thread = threading.get_ident()
    if thread in _checkers and _checkers[thread][0] != setup:
        _checkers.pop(thread)[1].close()
    if thread not in _checkers:
        _checkers[thread] = setup, Checker(setup)
    return _checkers[thread][1]


@atexit.register
def close_checkers() -> None:
    while _checkers:
        _checkers.popitem()[1][1].close()
