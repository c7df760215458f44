"""What runs on a Dask worker, and how it is packed to get there."""

from __future__ import annotations

import functools
import hashlib
import io
import pickle
from collections.abc import Callable, Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar

from msgspec.structs import replace

import generators
import harness
import oracle
from harness.errors import HarnessFault
from harness.judge.pipeline import close_own_pipeline
from oracle.toolchain import Toolchain, find_toolchain

T = TypeVar("T")
Translation = Mapping[Toolchain, Toolchain]
_SUFFIXES = {".py", ".j2", ".yaml"}


@functools.cache
def fingerprint() -> str:
    """Of all that decides a batch's result. Cached, as a process keeps the code it has loaded."""
    digest = hashlib.sha256(version("hypothesis").encode())
    for package in (generators, harness, oracle):
        root = Path(package.__path__[0])
        for path in sorted(path for path in root.rglob("*") if path.suffix in _SUFFIXES):
            digest.update(f"\0{path.relative_to(root.parent).as_posix()}\0".encode())
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


def inspect_worker(code: str, toolchains: Sequence[Toolchain]) -> Translation:
    """This worker's own compiler for each of the run's. Raises if anything differs."""
    if fingerprint() != code:
        raise HarnessFault(f"its harness code is {fingerprint()}, not {code}")
    own = {each: replace(find_toolchain(each.spec), flags=each.flags) for each in toolchains}
    for wanted, found in own.items():
        if found.version != wanted.version:
            raise HarnessFault(f"its {wanted.spec} is {found.version}, not {wanted.version}")
    return own


def run_and_tidy(task: Callable[[], T]) -> T:
    """A Dask worker outlives the run, so no container or scratch folder outlives the task."""
    try:
        return task()
    finally:
        close_own_pipeline()


def packed(call: Callable[[], object], translation: Translation) -> bytes:
    """Bytes on which `pickle.loads` makes the call, so that the scheduler needs no harness."""

    class Call:
        def __reduce__(self) -> tuple[Any, ...]:
            return call, ()

    class Translator(pickle.Pickler):
        def reducer_override(self, value: Any) -> Any:
            if isinstance(value, Toolchain):
                return translation.get(value, value).__reduce__()
            return NotImplemented

    stream = io.BytesIO()
    Translator(stream).dump(Call())
    return stream.getvalue()
