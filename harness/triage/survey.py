"""Before a run: which of the known findings each compiler still has."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from harness.checks.bench import Bench
from harness.triage.clinic import Setup
from harness.triage.knowledge import still_fails
from harness.triage.known import Configuration, Known
from oracle.compiler import Compiler
from oracle.defaults import has_next_solver, has_polonius
from oracle.toolchain import Toolchain


class Survey(NamedTuple):
    """`fixed` has a line for each known finding that has stopped failing, and so hides nothing."""

    setup: Setup
    fixed: list[str]
    notes: list[str]


def survey(toolchains: Sequence[Toolchain], timeout: float, entries: Sequence[Known]) -> Survey:
    holding, fixed, notes = [], [], []
    for toolchain in toolchains:
        with Compiler(toolchain, timeout) as compiler:
            if not Bench(compiler).has_attribute:
                notes.append(f"{toolchain.version} lacks the attribute: no captures, no uses.")
            actual = Configuration(
                "next" if has_next_solver(compiler) else "old",
                "polonius" if has_polonius(compiler) else "nll",
            )
            due = [e for e in entries if toolchain.release in e.versions and e.when.allows(actual)]
            failing = tuple(entry for entry in due if still_fails(entry.reproducer, compiler))
        notes += _unusual(toolchain, actual)
        notes += [
            f"The known finding {entry.id} names no features, so it accepts every such failure."
            for entry in failing
            if not entry.quirk and not all(matcher.features for matcher in entry.match)
        ]
        holding.append(failing)
        fixed += [f"{e.id}: {e.title} ({toolchain.version})" for e in due if e not in failing]
    return Survey(Setup(tuple(toolchains), timeout, tuple(holding)), fixed, notes)


def _unusual(toolchain: Toolchain, actual: Configuration) -> list[str]:
    new = ["the next trait solver"] * (actual.solver == "next")
    new += ["Polonius"] * (actual.borrowck == "polonius")
    return [f"{toolchain.version} uses {' and '.join(new)}."] if new else []
