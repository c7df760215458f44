"""A valid case with one certain error planted in it."""

from __future__ import annotations

from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple

from generators.tree.nodes import Case
from generators.variants.planted import edits, items, statements
from generators.variants.planted.kinds import Kind
from generators.variants.planted.spots import Layout

KINDS = (*statements.KINDS, *edits.KINDS)
ITEM_KINDS = items.KINDS
# Outside the profile `invalid`, each kind is to come up about as often as any other.
_RARE = {
    "move out of a pointer": 24, "move out of an element": 40, "move out of a reference": 2,
    "move out of a type with a destructor": 20, "async closure of the wrong kind": 8,
    "unsized value": 20, "closure of the wrong kind": 2, "write without `mut`": 2,
    "write through a shared pointer": 3, "pattern of the wrong shape": 2,
    "field of a missing type": 3, "ill-formed field": 3, "mismatched type": 2,
    "use after a move": 2,
}  # fmt: skip
_ASIDE = {kind: _RARE.get(kind.name, 1) for kind in (*KINDS, *ITEM_KINDS)}


class Planted(NamedTuple):
    """The case's tree is only fit to be rendered."""

    kind: Kind
    case: Case


def planted(case: Case) -> Planted | None:
    """None if the case asks for no error, or has no room for one."""
    return None if case.planted is None else _planted(case)


@lru_cache(1024)
def _planted(case: Case) -> Planted | None:
    """`case.planted` ranks every kind, way and position, and the first that fits is taken.

    So the choice stays as it is when shrinking takes the others away.
    """

    def rank(*words: object) -> bytes:
        return blake2b(repr((case.planted, *words)).encode(), digest_size=8).digest()

    layout = Layout(case)
    every = ITEM_KINDS if case.plants_item else KINDS
    weights = _ASIDE if case.plants_aside else {kind: kind.weight for kind in every}
    kinds = sorted(weights, key=lambda k: min(rank(k.name, at) for at in range(weights[k])))
    # Few closures are async closures, and theirs is the most intricate analysis. So in three
    # cases of four they come first.
    rare = [each for each in layout.closures.values() if each.form == "async closure"]
    for within in (rare, None) if rare and rank()[0] % 4 else (None,):
        for kind in kinds:
            for way in sorted(range(len(kind.ways)), key=lambda way: rank(way, kind.name)):
                options = [o for o in kind.ways[way](layout) if not within or o.closure in within]
                if options:
                    chosen = min(options, key=lambda each: [*map(rank, each.key)])
                    return Planted(kind, chosen.plant())
    return None
