"""Deliberate changes to the language between the compilers that people use today."""

from __future__ import annotations

from collections.abc import Container
from typing import Any, NamedTuple

from harness.model.captures import accesses
from harness.model.places import Mode
from harness.model.rulebook import TODAY, Rulebook


class Change(NamedTuple):
    """Before Rust 1.`minor`, the rule's body was `before`, and `probe` did not compile."""

    minor: int
    rule: str
    before: Any
    link: str
    probe: str


CHANGES = (
    Change(
        100,
        accesses.CONDITION.id,
        Mode.Immutable,
        "https://github.com/rust-lang/rust/pull/154210",
        "fn main() { let mut x = (0, 0); let c = || if let (0, _) = x {}; x.1 = 1; c() }",
    ),
)
# The newest compiler that the model has been compared with.
NEWEST_CHECKED = 99


def rulebook_with(changes: Container[Change]) -> Rulebook:
    return TODAY.replacing({c.rule: c.before for c in CHANGES if c not in changes})


def rulebook_for(minor: int) -> Rulebook:
    """For when there is no compiler to ask."""
    return rulebook_with([each for each in CHANGES if minor >= each.minor])
