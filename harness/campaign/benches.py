"""A worker's compilers, which live as long as it does."""

from __future__ import annotations

import atexit
import threading

import msgspec

from harness.checks.bench import Bench
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain


class Setup(msgspec.Struct, frozen=True):
    toolchains: tuple[Toolchain, ...]
    timeout: float


_benches: dict[tuple[int, Setup], list[Bench]] = {}


def benches_for(setup: Setup) -> list[Bench]:
    key = (threading.get_ident(), setup)
    if key not in _benches:
        _benches[key] = [Bench(Compiler(each, setup.timeout)) for each in setup.toolchains]
    return _benches[key]


@atexit.register
def close_benches() -> None:
    while _benches:
        for bench in _benches.popitem()[1]:
            bench.compiler.close()
