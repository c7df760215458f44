"""One table for each generation of seeds, so that work on the next cannot touch a released one."""

from __future__ import annotations

from generators.gates import UNSTABLE
from generators.generations.first import FIRST
from generators.generations.fourth import FOURTH
from generators.generations.fourth import MIX as MIX
from generators.generations.fourth import MIXED as MIXED
from generators.generations.fourth import SOUNDNESS as SOUNDNESS
from generators.generations.second import SECOND
from generators.generations.table import Generation
from generators.generations.third import THIRD

GENERATIONS = {each.number: each for each in (FIRST, SECOND, THIRD, FOURTH)}
NEWEST = FOURTH
PROFILES = NEWEST.profiles

EDITIONS = (2021, 2018, 2024, 2015)
EDITION_2024_SINCE = 85
ASYNC_CLOSURES_STABLE_SINCE = 85


def level_of(minor: int, generation: Generation = NEWEST) -> int | None:
    """The level for Rust 1.`minor`, or None if it has all that the generation uses."""
    levels = generation.levels
    level = max((each for each in levels if each <= minor), default=levels[0])
    return None if level == levels[-1] else level


def missing_at(level: int, generation: Generation = NEWEST) -> list[str]:
    missing = [switch.name for switch in generation.switches if switch.since > level]
    return missing + (["edition 2024"] if level < EDITION_2024_SINCE else [])


def unstable_parts(generation: Generation) -> tuple[str, ...]:
    """Those that it can draw, which are all that its seeds may say they leave out."""
    switches = (*generation.switches, *generation.additions)
    return tuple([each.name for each in switches if each.name in UNSTABLE])
