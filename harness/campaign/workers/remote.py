"""What runs on a Dask worker, and how it is packed to get there."""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from msgspec.structs import replace

from harness.campaign.workers.fingerprint import fingerprint
from harness.causes.opening import close_own_pipeline
from harness.errors import HarnessFault
from oracle.toolchain import Toolchain, find_toolchain

T = TypeVar("T")
Translation = Mapping[Toolchain, Toolchain]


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
