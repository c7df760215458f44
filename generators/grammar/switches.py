"""The switches that a case draws before anything else (swarm testing)."""

from __future__ import annotations

from functools import cache

from generators.generations.table import Generation
from generators.grammar.choices import Choices


def draw_switches(
    choices: Choices, generation: Generation, profile: str, level: int
) -> frozenset[str]:
    """A profile makes its own area's switches likely and all others less so."""
    if profile == "default" and choices.chance(generation.odds.borrowed_profile):
        profile = choices.pick(generation.borrowed_profiles)
    return _drawn(choices, _percents(generation, profile, False), level)


def draw_additions(
    choices: Choices, generation: Generation, profile: str, level: int
) -> frozenset[str]:
    return _drawn(choices, _percents(generation, profile, True), level)


def _drawn(choices: Choices, every: list[tuple[str, int, int]], level: int) -> frozenset[str]:
    chance = choices.chance
    return frozenset([name for name, percent, since in every if chance(percent) and since <= level])


@cache
def _percents(generation: Generation, profile: str, late: bool) -> list[tuple[str, int, int]]:
    favoured, (times, parts) = generation.odds.favoured_switch, generation.odds.other_switch
    percents = []
    for name, areas, percent, since, exclusive in (
        generation.additions if late else generation.switches
    ):
        if exclusive:
            percent *= profile == areas
        elif profile != "default":
            percent = (
                max(percent, favoured) if profile in areas.split() else percent * times // parts
            )
        if (profile, name) in generation.defining_switches:
            percent = 100
        percents.append((name, percent, since))
    return percents
