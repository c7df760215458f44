"""The same cases on every compiler, with each failure put down to a quirk where one explains it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

import msgspec

from harness.checks.base import Failure, Row, Trial
from harness.checks.bench import Bench
from harness.checks.examine import Examination, examine
from harness.checks.refusals import error_name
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

    def diagnoses(
        self, examinations: Sequence[Examination], toolchain: int
    ) -> list[list[Diagnosis]]:
        explained = self.knowledge[toolchain].explain(examinations)
        return [
            [Diagnosis(examination, failure, quirk) for failure, quirk in pairs]
            for examination, pairs in zip(examinations, explained, strict=True)
        ]

    def diagnose(
        self, trials: Sequence[Trial], check: str, toolchain: int
    ) -> list[list[Diagnosis]]:
        """One check on one compiler, and on the others only if it is about them."""
        if check == TOOLCHAINS:
            examinations = [each[toolchain] for each in self.examine(trials, ["ice"])]
        else:
            examinations = examine(trials, [check], self.benches[toolchain])
        return self.diagnoses(examinations, toolchain)


def _compare(examinations: Sequence[Examination]) -> None:
    """Where closures make no difference, compilers can still disagree with each other."""
    plain = [reply for each in examinations for reply in each.replies.get("ice", ())]
    if all(reply.errors or reply.crash or reply.timed_out for reply in plain):
        return
    for each in examinations:
        if each.refused is not None:
            each.replies[TOOLCHAINS] = (each.refused,)
            error = each.refused.errors[0]
            symptom = f"rustc rejects what another toolchain accepts ({error_name(error)})"
            rows = (Row("accepts", f"rejects: {error.message}"),)
            each.failures.append(
                Failure(
                    TOOLCHAINS, TOOLCHAINS, symptom, rows, telltale=error.message,
                    error=error_name(error),
                )
            )  # fmt: skip
