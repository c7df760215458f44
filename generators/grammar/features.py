"""The switches that a case draws before anything else (swarm testing), and the profiles."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from generators.grammar.choices import Choices

GENERATION = 2


class Feature(NamedTuple):
    """`since` is the first Rust 1.x that has it; `generation`, the first seeds that draw it."""

    name: str
    areas: str
    percent: int = 50
    since: int = 0
    generation: int = 1


FEATURES = (
    Feature("references", "pointers", 75),
    Feature("box", "pointers", 60),
    Feature("raw pointers", "pointers unsafe", 30),
    Feature("smart pointers", "pointers", 30),
    Feature("user deref", "pointers", 25),
    Feature("arrays", "patterns", 45),
    Feature("slices", "patterns", 35),
    Feature("collections", "pointers", 25),
    Feature("enums", "patterns", 50),
    Feature("option", "patterns", 35),
    Feature("uninhabited", "patterns", 25),
    Feature("non_exhaustive", "patterns", 30),
    Feature("drop", "drop", 45),
    Feature("packed", "unsafe drop", 25),
    Feature("unions", "unsafe", 20),
    Feature("trait impls", "drop", 25),
    Feature("generics", "types", 25),
    Feature("aliases", "types", 20),
    Feature("impl trait", "types", 15),
    Feature("callables", "types nested", 25),
    Feature("self", "types", 20),
    Feature("methods", "", 50),
    Feature("operators", "", 50),
    Feature("coercions", "pointers", 50),
    Feature("raw borrows", "unsafe", 25),
    Feature("formatting", "", 15),
    Feature("aggregates", "drop", 35),
    Feature("control", "", 40),
    Feature("shadowing", "nested", 20),
    Feature("patterns", "patterns", 70),
    Feature("or-patterns", "patterns", 50),
    Feature("constants", "patterns", 30),
    Feature("nesting", "nested async", 45),
    Feature("async blocks", "async", 15),
    Feature("let else", "patterns", 50, since=65),
    Feature("aliases in unions", "types", 100, since=65),
    Feature("&raw", "unsafe", 60, since=82),
    Feature("omitted empty variants", "patterns", 70, since=82),
    Feature("async closures", "async", 15, since=85),
    Feature("let chains", "patterns", 40, since=88),
    Feature("if let guards", "patterns", 30, since=95),
    Feature("defining scope", "types", 20, since=82, generation=2),
    Feature("call bounds", "async nested", 35, generation=2),
    Feature("captured async closures", "async", 30, since=85, generation=2),
)
EDITIONS = (2021, 2018, 2024)
EDITION_2024_SINCE = 85
LEVELS = sorted({63, *(feature.since for feature in FEATURES if feature.since)})
PROFILES = ("default", *sorted({area for f in FEATURES for area in f.areas.split()}))


def draw_features(choices: Choices, profile: str, level: int, generation: int) -> frozenset[str]:
    """A profile makes its own area's features likely and all others less so."""
    if profile == "default" and choices.chance(40):
        profile = choices.pick(PROFILES)
    chance = choices.chance
    odds = _odds(profile, generation)
    return frozenset([name for name, percent, since in odds if chance(percent) and since <= level])


@cache
def _odds(profile: str, generation: int) -> list[tuple[str, int, int]]:
    odds = []
    for name, areas, percent, since, added in FEATURES:
        if profile != "default":
            percent = max(percent, 80) if profile in areas else percent * 3 // 4
        odds += [(name, percent, since)] * (added <= generation)
    return odds


def level_of(minor: int) -> int:
    """The grammar's level for Rust 1.`minor`. Compilers at one level get the same programs."""
    return max((level for level in LEVELS if level <= minor), default=LEVELS[0])


def missing_at(level: int, generation: int = GENERATION) -> list[str]:
    missing = [f.name for f in FEATURES if f.since > level and f.generation <= generation]
    return missing + (["edition 2024"] if level < EDITION_2024_SINCE else [])
