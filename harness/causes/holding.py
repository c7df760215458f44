"""Before a run: which of the known findings each compiler still has."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import msgspec

from harness.causes.entries import Configuration, Known, Reproducer
from harness.engine.tested import CompilerUnderTest
from oracle.compiler import Compiler
from oracle.defaults import has_next_solver, has_polonius
from oracle.errors import UnreadableOutput
from oracle.parsing.diagnostics import lines_between
from oracle.toolchain import Toolchain


class Setup(msgspec.Struct, frozen=True):
    """`known` has, for each toolchain, the known findings that it still shows.

    With `has_baseline`, there are two toolchains, and the second is the baseline.
    """

    toolchains: tuple[Toolchain, ...]
    timeout: float
    known: tuple[tuple[Known, ...], ...] = ()
    has_baseline: bool = False


class Holding(NamedTuple):
    """`fixed` has a line for each known finding that has stopped failing, and so hides nothing."""

    setup: Setup
    fixed: list[str]
    notes: list[str]


def find_holding(
    toolchains: Sequence[Toolchain],
    timeout: float,
    entries: Sequence[Known],
    has_baseline: bool = False,
) -> Holding:
    """Beside a baseline, bugs that are long fixed are tried too: a patch may bring one back."""
    holding, fixed, notes = [], [], []
    for toolchain in toolchains:
        with Compiler(toolchain, timeout) as compiler:
            if not CompilerUnderTest(compiler).has_attribute:
                notes.append(f"{toolchain.version} lacks the attribute: no captures, no uses.")
            actual = Configuration(
                "next" if has_next_solver(compiler) else "old",
                "polonius" if has_polonius(compiler) else "nll",
            )
            fitting = [entry for entry in entries if entry.when.allows(actual)]
            due = [entry for entry in fitting if toolchain.release in entry.versions]
            past = [e for e in fitting if has_baseline and e.versions.ended_by(toolchain.release)]
            failing = tuple(e for e in due + past if still_fails(e.reproducer, compiler))
        notes += _unusual(toolchain, actual)
        notes += [
            f"The known finding {entry.id} names no features, so it accepts every such failure."
            for entry in failing
            if not entry.quirk and not all(matcher.features for matcher in entry.match)
        ]
        holding.append(failing)
        fixed += [f"{e.id}: {e.title} ({toolchain.version})" for e in due if e not in failing]
    return Holding(Setup(tuple(toolchains), timeout, tuple(holding), has_baseline), fixed, notes)


def still_fails(reproducer: Reproducer, compiler: Compiler) -> bool:
    if (said := output_of(reproducer, compiler)) is None:
        return True  # Whatever that was, it is no sign of a fix.
    found = re.search(reproducer.shows or reproducer.lacks, said, re.DOTALL)
    return bool(found) == bool(reproducer.shows)


def output_of(reproducer: Reproducer, compiler: Compiler) -> str | None:
    """None if the compiler hangs, or says what cannot be read."""
    program = reproducer.source, reproducer.edition, reproducer.flags
    try:
        built, ran = (
            compiler.run(*program) if reproducer.run else (compiler.compile(*program), None)
        )
    except UnreadableOutput:
        return None
    said = [
        lines_between(built.stderr, 1, reproducer.source.count("\n") + 1),
        built.crash.text if built.crash else "",
        ran.stderr if ran else "",
    ]
    return None if built.timed_out else "\n".join(said)


def _unusual(toolchain: Toolchain, actual: Configuration) -> list[str]:
    new = ["the next trait solver"] * (actual.solver == "next")
    new += ["Polonius"] * (actual.borrowck == "polonius")
    return [f"{toolchain.version} uses {' and '.join(new)}."] if new else []
