"""Before a run: which of the known findings each compiler still has."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from harness.checks.bench import Bench
from harness.triage.clinic import Setup
from harness.triage.knowledge import still_fails
from harness.triage.known import Known
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain


class Survey(NamedTuple):
    """`fixed` has a line for each known finding that has stopped failing, and so hides nothing."""

    setup: Setup
    fixed: list[str]
    notes: list[str]


def survey(toolchains: Sequence[Toolchain], timeout: float, entries: Sequence[Known]) -> Survey:
    holding, fixed, notes = [], [], []
    for toolchain in toolchains:
        due = [entry for entry in entries if toolchain.release in entry.versions]
        with Compiler(toolchain, timeout) as compiler:
            if not Bench(compiler).has_attribute:
                notes.append(f"{toolchain.version} lacks the attribute: no captures, no uses.")
            failing = tuple(entry for entry in due if still_fails(entry.reproducer, compiler))
        holding.append(failing)
        fixed += [f"{e.id}: {e.title} ({toolchain.version})" for e in due if e not in failing]
    return Survey(Setup(tuple(toolchains), timeout, tuple(holding)), fixed, notes)
