"""The same cases on every compiler, with each failure put down to a quirk where one explains it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

import msgspec

from harness.checks.base import Failure, Row, Trial
from harness.checks.bench import Bench
from harness.checks.examine import Examination, examine
from harness.triage.knowledge import Knowledge
from harness.triage.known import Known
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain

TOOLCHAINS: Final = "toolchains"


class Setup(msgspec.Struct, frozen=True):
    """`known` has, for each toolchain, the known findings that it still shows."""

    toolchains: tuple[Toolchain, ...]
    timeout: float
    known: tuple[tuple[Known, ...], ...] = ()


class Diagnosis(msgspec.Struct, frozen=True):
    examination: Examination
    failure: Failure
    quirk: str


class Clinic:
    def __init__(self, setup: Setup) -> None:
        self.benches = [Bench(Compiler(each, setup.timeout)) for each in setup.toolchains]
        known = setup.known or ((),) * len(self.benches)
        self.knowledge = [Knowledge(*pair) for pair in zip(known, self.benches, strict=True)]

    def close(self) -> None:
        for bench in self.benches:
            bench.compiler.close()

    def examine(
        self, trials: Sequence[Trial], checks: Sequence[str]
    ) -> list[Sequence[Examination]]:
        """For each trial, its examination on each compiler."""
        by_bench = [examine(trials, checks, bench) for bench in self.benches]
        by_trial: list[Sequence[Examination]] = list(zip(*by_bench, strict=True))
        for examinations in by_trial:
            _compare(examinations)
        return by_trial

    def diagnoses(self, examination: Examination, toolchain: int) -> list[Diagnosis]:
        explained = [
            self.knowledge[toolchain].explain(examination, f) for f in examination.failures
        ]
        return [Diagnosis(examination, failure, quirk) for failure, quirk in explained]

    def diagnose(
        self, trials: Sequence[Trial], check: str, toolchain: int
    ) -> list[list[Diagnosis]]:
        """One check on one compiler, and on the others only if it is about them."""
        if check == TOOLCHAINS:
            examinations = [each[toolchain] for each in self.examine(trials, ["ice"])]
        else:
            examinations = examine(trials, [check], self.benches[toolchain])
        return [self.diagnoses(examination, toolchain) for examination in examinations]


def _compare(examinations: Sequence[Examination]) -> None:
    """Where the model has no opinion, compilers can still disagree with each other."""
    if not any("ice" in each.replies and each.outcome != "crashed" for each in examinations):
        return
    for each in examinations:
        if each.outcome == "invalid" and "ice" not in each.replies:
            each.replies[TOOLCHAINS] = each.refused
            error = each.refused[0].errors[0]
            symptom = (
                f"rustc rejects what another toolchain accepts ({error.code or error.message})"
            )
            rows = (Row("accepts", f"rejects: {error.message}"),)
            each.failures.append(
                Failure(TOOLCHAINS, TOOLCHAINS, symptom, rows, telltale=error.message)
            )
