"""The user's own flags for rustc, tried once before anything depends on them."""

import shlex
from collections.abc import Sequence

from msgspec.structs import replace

from oracle.compiler import Compiler
from oracle.errors import BadToolchain, OracleError, RunnerFault, one_line
from oracle.toolchain import Toolchain, find_toolchain

_PROBE_SECONDS = 60.0


def find_toolchains(
    specs: Sequence[str] | None, flags: Sequence[str] | None = None
) -> tuple[Toolchain, ...]:
    """The compilers that `specs` name, or the default one, each with the flags."""
    found = [*map(find_toolchain, specs or ())] or [find_toolchain()]
    return tuple(with_flags(each, flags or ()) for each in found)


def with_flags(toolchain: Toolchain, flags: Sequence[str]) -> Toolchain:
    for flag in flags:
        if not flag.strip() or not flag.isprintable():
            raise BadToolchain(
                f"{flag!r} is not a flag; write it like --rustc-flag=-Zpolonius=next"
            )
    flagged = replace(toolchain, flags=tuple(flags))
    # A compiler that fails without the flags too is for the checks to report.
    if flags and (refusal := _refusal(flagged)) and not _refusal(toolchain):
        spaced = any(" " in flag for flag in flags)
        fix = "give each argument a --rustc-flag of its own" if spaced else "check --rustc-flag"
        raise BadToolchain(f"{toolchain.spec} refuses {shlex.join(flags)} ({refusal}); {fix}")
    return flagged


def _refusal(toolchain: Toolchain) -> str:
    """A crash is no refusal: the cases will meet it too, and there it is a finding."""
    with Compiler(toolchain, _PROBE_SECONDS) as compiler:
        try:
            built = compiler.compile("fn main() {}", 2021, ("--emit=metadata",))
        except RunnerFault:
            raise
        except OracleError as error:
            return str(error).rpartition("report this line: ")[2]
    return one_line(built.errors[0].message) if built.errors and not built.crash else ""
