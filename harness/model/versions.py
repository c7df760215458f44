"""Deliberate changes to the language between the compilers that people use today."""

from __future__ import annotations

from typing import Any, NamedTuple

from harness.model.captures import accesses
from harness.model.places import Mode
from harness.model.rulebook import TODAY, Rulebook


class Change(NamedTuple):
    """Before Rust 1.`minor`, the rule's body was `before`."""

    minor: int
    rule: str
    before: Any
    link: str


CHANGES = (
    Change(
        100, accesses.CONDITION.id, Mode.Immutable, "https://github.com/rust-lang/rust/pull/154210"
    ),
)
# The newest compiler that the model has been compared with.
NEWEST_CHECKED = 97


def rulebook_for(minor: int) -> Rulebook:
    return TODAY.replacing({c.rule: c.before for c in CHANGES if minor < c.minor})
