"""The Jinja templates, and how they are loaded."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined
from jinja2.bccache import Bucket
from jinja2.runtime import Macro


class _Compiled(FileSystemBytecodeCache):
    """Beside Python's own byte code, and like it, done without if it cannot be written."""

    def dump_bytecode(self, bucket: Bucket) -> None:
        with contextlib.suppress(OSError):
            super().dump_bytecode(bucket)


def environment(filters: Mapping[str, Callable[..., Any]]) -> Environment:
    made = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        bytecode_cache=_Compiled(str(Path(__file__).with_name("__pycache__"))),
        trim_blocks=True,
        undefined=StrictUndefined,
        auto_reload=False,
    )
    made.filters.update(filters)
    return made


def load_macros(
    name: str, filters: Mapping[str, Callable[..., Any]] | None = None
) -> dict[str, Callable[..., str]]:
    """A template's macros, as functions that take every argument by position."""
    module = environment(filters or {}).get_template(name).module
    # Calling the compiled body skips argument binding, which costs more than most macros do.
    # It is private to Jinja, so tests/generators/test_templates.py holds it to the public call.
    # Sorted, because Jinja exports from a set, whose order changes from process to process.
    exported = sorted(vars(module).items())
    return {key: macro._func for key, macro in exported if isinstance(macro, Macro)}
