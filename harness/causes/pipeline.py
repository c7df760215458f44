"""Runs the checks on each compiler, and marks the failures that a quirk accounts for."""

from __future__ import annotations

import atexit
import threading
from collections.abc import Container, Sequence

from harness.causes.holding import Setup
from harness.causes.matching import KnownFindings, predicted_captures
from harness.checks.captures import Captures
from harness.checks.contrast import CHANGES, as_change, compare_captures, mark_changes, stops
from harness.checks.running import CaseResult, run_checks
from harness.checks.toolchains import TOOLCHAINS, compare_toolchains
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from harness.triage.findings import Sighting
from oracle.compiler import Compiler


class Checker:
    def __init__(self, setup: Setup) -> None:
        self.compilers = [
            CompilerUnderTest(Compiler(each, setup.timeout)) for each in setup.toolchains
        ]
        known = setup.known or ((),) * len(self.compilers)
        self.known = [KnownFindings(*pair) for pair in zip(known, self.compilers, strict=True)]
        self.has_baseline = setup.has_baseline

    def close(self) -> None:
        for tested in self.compilers:
            tested.compiler.close()

    def check(self, trials: Sequence[Trial], checks: Sequence[str]) -> list[Sequence[CaseResult]]:
        """For each trial, its result on each compiler."""
        return self._compared([run_checks(trials, checks, tested) for tested in self.compilers])

    def check_against_baseline(
        self, trials: Sequence[Trial], checks: Sequence[str], sample: Container[Trial]
    ) -> list[Sequence[CaseResult]]:
        """As `check`, but the baseline gets only the sample, what fails, and what should differ."""
        tested, baseline = self.compilers
        results = run_checks(trials, checks, tested)
        due = [
            each
            for each in results
            if each.failures or each.refused or each.trial in sample or self._differs(each.trial)
        ]
        others = run_checks([each.trial for each in due], checks, baseline)
        alone = any(stops(a) and not stops(b) for a, b in zip(due, others, strict=True))
        if alone and len(due) < len(results):
            # A crash can depend on the rest of its batch, so the baseline gets the same one.
            due, others = results, run_checks(trials, checks, baseline)
        pairs = {pair[0].trial: pair for pair in self._compared([due, others])}
        return [pairs.get(each.trial, (each,)) for each in results]

    def _differs(self, trial: Trial) -> bool:
        """Whether the rules and known bugs of the two compilers give it other captures."""
        releases = {each.toolchain.release for each in self.compilers}
        if len(releases) == 1 and self.known[0].entries == self.known[1].entries:
            return False
        ours, theirs = (predicted_captures(trial, each.quirky) for each in self.compilers)
        return ours != theirs

    def _compared(self, by_compiler: Sequence[Sequence[CaseResult]]) -> list[Sequence[CaseResult]]:
        by_trial: list[Sequence[CaseResult]] = list(zip(*by_compiler, strict=True))
        for results in by_trial:
            compare_toolchains(results)
        for known, on_one in zip(self.known, by_compiler, strict=True):
            known.mark(on_one)
        for tested, baseline in by_trial if self.has_baseline else ():
            compare_captures(tested, baseline, self.compilers[0].book)
            mark_changes(tested, baseline)
        return by_trial

    def recheck(self, trials: Sequence[Trial], sighting: Sighting) -> list[CaseResult]:
        """All that it takes to tell whether each trial fails as the sighting's case did."""
        if sighting.check == CHANGES:
            results = [each[0] for each in self.check(trials, [Captures.name])]
            return [as_change(each) for each in results]
        if sighting.is_contrast and sighting.check != TOOLCHAINS:
            return [each[sighting.toolchain] for each in self.check(trials, [sighting.check])]
        return self.check_one(trials, sighting.check, sighting.toolchain)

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
