"""What a worker needs to judge programs: the compilers, and the causes that they have."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import msgspec

from harness.judge.causes.entries import Entry, Form
from oracle.toolchain import Toolchain


class Held(msgspec.Struct, frozen=True):
    """A cause as one compiler has it. `forms` are the reproducers that still fail there.

    `sites` are where those crash, and `wordings` how the symptoms of the others end.
    """

    entry: Entry
    forms: tuple[Form, ...]
    sites: tuple[tuple[Form, str], ...] = ()
    wordings: tuple[str, ...] = ()


def held_by_version(entries: Iterable[Entry], toolchains: Sequence[Toolchain]) -> list[Held]:
    """For when there is no compiler to try the reproducers on."""

    def is_due(form: Form) -> bool:
        return any(form.oracle == t.oracle and form.is_for(t.release) for t in toolchains)

    held = (Held(entry, tuple(filter(is_due, entry.forms))) for entry in entries)
    return [each for each in held if each.forms]


class Setup(msgspec.Struct, frozen=True):
    """`held` has the causes of each toolchain.

    With `has_baseline`, the last toolchain is the reference of the first. `stable` is a release
    that tests whether a cause fits a failure of the first.
    """

    toolchains: tuple[Toolchain, ...]
    timeout: float
    held: tuple[tuple[Held, ...], ...] = ()
    has_baseline: bool = False
    # Those of a run. They decide which calls of rustc are shared, and never a verdict.
    checks: tuple[str, ...] = ()
    stable: Toolchain | None = None
