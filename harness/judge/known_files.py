"""The known-findings files: those that ship, and those that users add."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Literal

import msgspec

from harness.errors import BadInput
from harness.judge.causes.entries import Entry, with_own
from harness.judge.migrations import WrittenEntry

SHIPPED = [
    Path(__file__).parent / "causes" / f"known-{name}.yaml"
    for name in ("findings", "unstable", "analyzer")
]


class _File(msgspec.Struct, frozen=True):
    format: Literal[1] = 1
    findings: tuple[WrittenEntry, ...] = ()


def read_entries(paths: Iterable[str | Path]) -> tuple[Entry, ...]:
    from harness import yamlfiles  # Not needed, and slow to import, when nothing fails.

    entries: dict[str, Entry] = {}
    for path in paths:
        found = [each.upgraded() for each in yamlfiles.load(Path(path), _File).findings]
        ids = [name for entry in found for name in (entry.id, *entry.aliases)]
        if twice := [name for name in ids if ids.count(name) > 1]:
            raise BadInput(f"{path}: the id {twice[0]!r} is given twice; keep one")
        entries |= {entry.id: entry for entry in found}
    return tuple(entries.values())


@cache
def shipped() -> tuple[Entry, ...]:
    return read_entries(SHIPPED)


def load_known(paths: Sequence[str] = ()) -> tuple[Entry, ...]:
    return with_own(shipped(), read_entries(paths))
