"""The switches that a case draws before anything else (swarm testing), and its focuses."""

from __future__ import annotations

from functools import cache, lru_cache
from math import prod
from typing import NamedTuple

from msgspec.structs import replace

from generators.choices import Choices
from generators.profiles import BORROWED
from generators.table.rows import Switch, Table, Weight
from generators.table.switches import DEFINING


def draw_switches(choices: Choices, table: Table, profile: str, level: int) -> frozenset[str]:
    if profile == "default" and choices.chance(table.odds.borrowed_profile):
        profile = choices.pick(BORROWED)
    return _drawn(choices, _in_profile(table, profile)[0], level)


def draw_additions(choices: Choices, table: Table, profile: str, level: int) -> frozenset[str]:
    return _drawn(choices, _in_profile(table, profile)[1], level)


def _drawn(choices: Choices, switches: list[Switch], level: int) -> frozenset[str]:
    chance = choices.chance
    return frozenset([s.name for s in switches if chance(s.percent) and s.since <= level])


@cache
def _in_profile(table: Table, profile: str) -> tuple[list[Switch], list[Switch]]:
    """The switches and the additions. A profile makes its own likely, and all others less so."""

    def fitted(switch: Switch) -> Switch:
        if switch.name in DEFINING.get(profile, ()):
            return switch._replace(percent=100)
        if switch.exclusive:
            return switch if profile == switch.areas else switch._replace(percent=0)
        if profile == "default":
            return switch
        if profile in switch.areas.split():
            return switch._replace(percent=max(switch.percent, table.odds.favoured_switch))
        times, parts = table.odds.other_switch
        return switch._replace(percent=switch.percent * times // parts)

    return [*map(fitted, table.switches)], [*map(fitted, table.additions)]


class Focused(NamedTuple):
    """The table that a case is grown by, once its focuses have changed it."""

    table: Table
    turned_on: frozenset[str]
    edition: int | None


def focused(table: Table, switches: frozenset[str], level: int) -> Focused:
    """Where two focuses replace the same odds, the later in the table wins."""
    drawn = [at for at, focus in enumerate(table.focuses) if focus.switch.name in switches]
    return _focused(table, tuple(drawn), level)


@lru_cache(maxsize=512)
def _focused(table: Table, drawn: tuple[int, ...], level: int) -> Focused:
    focuses = [table.focuses[at] for at in drawn]

    def weighted(weights: tuple[Weight, ...]) -> tuple[Weight, ...]:
        return tuple(
            Weight(name, weight * prod(focus.weights.get(name, 1) for focus in focuses), switch)
            for name, weight, switch in weights
        )

    wanted = {name for focus in focuses for name in focus.switches}
    odds = {name: value for focus in focuses for name, value in focus.odds.items()}
    leaves = [leaf for focus in focuses for leaf in focus.leaves]
    changed = replace(
        table,
        statements=weighted(table.statements),
        composite_types=weighted(table.composite_types),
        leaf_types={**table.leaf_types, "": (*table.leaf_types[""], *leaves)},
        odds=replace(table.odds, **odds),
    )
    return Focused(
        changed,
        frozenset(s.name for s in table.switches if s.name in wanted and s.since <= level),
        next((focus.edition for focus in focuses if focus.edition), None),
    )
