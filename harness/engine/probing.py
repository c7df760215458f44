"""Which unstable parts of the language a run must leave out. Their syntax changes often."""

from __future__ import annotations

from functools import cache

from generators.gates import UNSTABLE, Unstable, mask_of
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain

_EDITION_2024_SINCE = (1, 85, 0)


@cache
def lacking(
    toolchains: tuple[Toolchain, ...], timeout: float, parts: tuple[str, ...] = (*UNSTABLE,)
) -> int:
    """Those of the `parts` that any of the compilers refuses, as a seed writes them."""
    refused = set()
    for toolchain in toolchains:
        with Compiler(toolchain, timeout) as compiler:
            refused |= {name for name in parts if _refuses(compiler, UNSTABLE[name])}
    return mask_of(refused)


def _refuses(compiler: Compiler, part: Unstable) -> bool:
    """A crash is no refusal: the cases will show it too, as a finding."""
    source = f"#![feature({', '.join(part.gates)})] #![allow(warnings)]\n{part.probe}"
    edition = 2024 if compiler.toolchain.release >= _EDITION_2024_SINCE else 2021
    built = compiler.compile(source, edition, ("--crate-type=lib", "--emit=metadata"))
    return built.status != 0 and built.crash is None and not built.timed_out
