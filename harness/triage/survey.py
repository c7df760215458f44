"""Before a run: which of the known findings each compiler still has."""

from __future__ import annotations

from collections.abc import Sequence

from harness.triage.clinic import Setup
from harness.triage.knowledge import still_fails
from harness.triage.known import Known
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain


def survey(
    toolchains: Sequence[Toolchain], timeout: float, entries: Sequence[Known]
) -> tuple[Setup, list[str]]:
    """The setup, and a line for each entry that is fixed. A fixed one can hide nothing."""
    holding, fixed = [], []
    for toolchain in toolchains:
        due = [entry for entry in entries if toolchain.release in entry.versions]
        with Compiler(toolchain, timeout) as compiler:
            failing = tuple(entry for entry in due if still_fails(entry.reproducer, compiler))
        holding.append(failing)
        fixed += [f"{e.id}: {e.title} ({toolchain.version})" for e in due if e not in failing]
    return Setup(tuple(toolchains), timeout, tuple(holding)), fixed
