"""All the wrong programs that a case stands for: itself with an error, and its flaws."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from generators.program import Unit, unit_of
from generators.tree.nodes import Case
from generators.variants.planted import ITEM_KINDS, KINDS, planted
from generators.variants.planted.flaws import flaws_of
from generators.variants.planted.flaws.kinds import BY_NAME
from generators.variants.planted.flaws.writing import written

KIND_NAMES = (*[kind.name for kind in (*KINDS, *ITEM_KINDS)], *BY_NAME)
# What else a flaw gets wrong, the borrow checker finds.
_OF_TYPES = {"E0133", "E0277", "E0308"}


class Wrong(NamedTuple):
    """`rules` are those of the model that its error needs."""

    kind: str
    codes: tuple[str, ...]
    unit: Unit
    of_borrows: bool
    rules: tuple[str, ...] = ()


@lru_cache(1024)
def wrong_programs(case: Case) -> tuple[Wrong, ...]:
    """The one that is planted in the tree, if there is one, comes first."""
    found = []
    if own := planted(case):
        found.append(
            Wrong(own.kind.name, own.kind.codes, unit_of(own.case), own.kind.phase == "borrows")
        )
    for flaw in flaws_of(case):
        kind = BY_NAME[flaw.kind]
        codes = tuple(kind.codes.split())
        found.append(
            Wrong(kind.name, codes, written(flaw), _OF_TYPES.isdisjoint(codes), kind.rules)
        )
    return tuple(found)
