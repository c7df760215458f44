"""Before a run: which of the known findings each compiler still has."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import msgspec

from harness.compiling.tested import CompilerUnderTest
from harness.triage.known.entries import Configuration, Known, Reproducer
from oracle.compiler import Compiler
from oracle.defaults import has_next_solver, has_polonius
from oracle.errors import UnreadableOutput
from oracle.parsing.diagnostics import lines_between
from oracle.toolchain import Toolchain


class Setup(msgspec.Struct, frozen=True):
    """`known` has, for each toolchain, the known findings that it still shows."""

    toolchains: tuple[Toolchain, ...]
    timeout: float
    known: tuple[tuple[Known, ...], ...] = ()


class Holding(NamedTuple):
    """`fixed` has a line for each known finding that has stopped failing, and so hides nothing."""

    setup: Setup
    fixed: list[str]
    notes: list[str]


def find_holding(
    toolchains: Sequence[Toolchain], timeout: float, entries: Sequence[Known]
) -> Holding:
    holding, fixed, notes = [], [], []
    for toolchain in toolchains:
        with Compiler(toolchain, timeout) as compiler:
            if not CompilerUnderTest(compiler).has_attribute:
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
    return Holding(Setup(tuple(toolchains), timeout, tuple(holding)), fixed, notes)


def still_fails(reproducer: Reproducer, compiler: Compiler) -> bool:
    program = reproducer.source, reproducer.edition, reproducer.flags
    try:
        built, ran = (
            compiler.run(*program) if reproducer.run else (compiler.compile(*program), None)
        )
    except UnreadableOutput:
        return True  # Whatever that was, it is no sign of a fix.
    if built.timed_out:
        return True
    said = [
        lines_between(built.stderr, 1, reproducer.source.count("\n") + 1),
        built.crash.text if built.crash else "",
        ran.stderr if ran else "",
    ]
    found = re.search(reproducer.shows or reproducer.lacks, "\n".join(said), re.DOTALL)
    return bool(found) == bool(reproducer.shows)


def _unusual(toolchain: Toolchain, actual: Configuration) -> list[str]:
    new = ["the next trait solver"] * (actual.solver == "next")
    new += ["Polonius"] * (actual.borrowck == "polonius")
    return [f"{toolchain.version} uses {' and '.join(new)}."] if new else []
