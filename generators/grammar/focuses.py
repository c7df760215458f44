"""The table that a case is grown by, once its focuses have changed it."""

from __future__ import annotations

from functools import lru_cache
from math import prod
from typing import NamedTuple

from msgspec.structs import replace

from generators.generations.table import Generation, Weight


class Focused(NamedTuple):
    generation: Generation
    turned_on: frozenset[str]
    edition: int | None


def focused(generation: Generation, switches: frozenset[str], level: int) -> Focused:
    """Where two focuses replace the same odds, the later in the table wins."""
    drawn = [at for at, focus in enumerate(generation.focuses) if focus.switch.name in switches]
    return _focused(generation, tuple(drawn), level)


@lru_cache(maxsize=512)
def _focused(generation: Generation, drawn: tuple[int, ...], level: int) -> Focused:
    focuses = [generation.focuses[at] for at in drawn]

    def weighted(weights: tuple[Weight, ...]) -> tuple[Weight, ...]:
        return tuple(
            Weight(name, weight * prod(each.weights.get(name, 1) for each in focuses), switch)
            for name, weight, switch in weights
        )

    wanted = {name for focus in focuses for name in focus.switches}
    odds = {name: value for focus in focuses for name, value in focus.odds.items()}
    changed = replace(
        generation,
        statements=weighted(generation.statements),
        composite_types=weighted(generation.composite_types),
        leaf_types=(*generation.leaf_types, *[("", focus.leaves) for focus in focuses]),
        odds=replace(generation.odds, **odds),
    )
    return Focused(
        changed,
        frozenset(s.name for s in generation.switches if s.name in wanted and s.since <= level),
        next((focus.edition for focus in focuses if focus.edition), None),
    )
