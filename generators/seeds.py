"""Seeds: short names that stand for the same program everywhere, in every release."""

from __future__ import annotations

import base64
import re
import zlib

import msgspec

from generators.gates import named_by
from generators.generations import (
    EDITION_2024_SINCE,
    EDITIONS,
    GENERATIONS,
    MIX,
    MIXED,
    NEWEST,
    PROFILES,
    SOUNDNESS,
)
from generators.grammar.answers import replayed
from generators.grammar.cases import grow_case
from generators.grammar.choices import Choices, seeded
from generators.soundness.drawing import draw_recipe
from generators.soundness.recipes import Recipe
from generators.tree.nodes import Case

_FULL = re.compile(
    r"g(\d{1,4})-([a-z]+)-(\d{1,30})(?:-e(\d{4}))?(?:-r(\d{1,4}))?(?:-x([0-9a-f]{1,16}))?"
    r"(?:-a([\w.]{1,20000}))?",
    re.ASCII,
)
_BARE = re.compile(r"\d{1,30}", re.ASCII)


class BadSeed(ValueError):
    """The text is not a seed that this release knows."""


class Seed(msgspec.Struct, frozen=True):
    """`edition` is drawn unless it is given. `level` is set for compilers that lack something."""

    number: int
    profile: str = "default"
    edition: int | None = None
    level: int | None = None
    generation: int = NEWEST.number
    # The unstable parts of the language that are left out, as `generators.gates` numbers them.
    without: int = 0
    # For a case that Hypothesis made, its choices. They stand in for those that `number` gives.
    answers: tuple[int, ...] = ()

    def __str__(self) -> str:
        edition = f"-e{self.edition}" if self.edition else ""
        level = f"-r{self.level}" if self.level else ""
        without = f"-x{self.without:x}" if self.without else ""
        answers = f"-a{_packed(self.answers)}" if self.answers else ""
        return f"g{self.generation}-{self.profile}-{self.number}{edition}{level}{without}{answers}"

    @property
    def drawn_profile(self) -> str:
        """A seed of `mixed` gives the case of the same number in one of the other profiles."""
        return MIX[self.number % len(MIX)] if self.profile == MIXED else self.profile

    def choices(self) -> Choices:
        key = f"{self.drawn_profile}-{self.number}"
        return replayed(self.answers) if self.answers else seeded(key)

    def grown(self, choices: Choices | None = None) -> Case | Recipe:
        return self.recipe(choices) if self.drawn_profile == SOUNDNESS else self.case(choices)

    def recipe(self, choices: Choices | None = None) -> Recipe:
        level = self.level or GENERATIONS[self.generation].levels[-1]
        return draw_recipe(choices or self.choices(), level, self.edition, named_by(self.without))

    def case(self, choices: Choices | None = None) -> Case:
        """The seed's program, or the one that other `choices` give under its settings."""
        if self.drawn_profile == SOUNDNESS:
            raise BadSeed(f"{self} is a soundness case, which has no tree: use `harness reproduce`")
        table = GENERATIONS[self.generation]
        level = self.level or table.levels[-1]
        return grow_case(
            choices or self.choices(),
            self.drawn_profile,
            self.edition,
            level,
            table,
            named_by(self.without),
        )


def parse_seed(text: str, wanted: str | None = None) -> Seed:
    """`wanted` is a profile to use in place of the seed's own.

    A bare integer is of the oldest generation that has the profile, so it too keeps its program.
    """
    text = text.strip()
    if _BARE.fullmatch(text):
        profile = wanted or "default"
        return Seed(int(text), profile, generation=_oldest_with(profile))
    if not (found := _FULL.fullmatch(text)):
        raise BadSeed(f"{text!r} is not a seed: give a whole number, or one like g2-default-42")
    generation, profile, number, edition, level, without, answers = found.groups()
    seed = Seed(
        int(number),
        wanted or profile,
        int(edition) if edition else None,
        int(level) if level else None,
        int(generation),
        int(without or "0", 16),
        _unpacked(answers) if answers else (),
    )
    if (table := GENERATIONS.get(seed.generation)) is None:
        raise BadSeed(f"seed {text} is of generation {generation}, unknown here: upgrade harness")
    if profile not in PROFILES:
        raise BadSeed(f"seed {text} names no profile: use one of {', '.join(table.profiles)}")
    if seed.profile not in table.profiles:
        later = f"g{_oldest_with(seed.profile)}-{seed.profile}-{number}"
        raise BadSeed(
            f"seed {text} is of generation {generation}, which has no profile {seed.profile}: "
            f"use {later}"
        )
    if seed.edition not in (None, *EDITIONS):
        raise BadSeed(f"seed {text} names no edition: use e2015, e2018, e2021 or e2024")
    if seed.level not in (None, *table.levels):
        levels = ", ".join(f"r{each}" for each in table.levels)
        raise BadSeed(f"seed {text} names no level: use {levels}")
    if seed.edition == 2024 and (seed.level or table.levels[-1]) < EDITION_2024_SINCE:
        raise BadSeed(f"seed {text} asks for edition 2024 before Rust 1.85: leave one of them out")
    return seed


def _oldest_with(profile: str) -> int:
    having = [number for number, table in GENERATIONS.items() if profile in table.profiles]
    if not having:
        raise BadSeed(f"{profile!r} is no profile: use one of {', '.join(PROFILES)}")
    return min(having)


def _packed(answers: tuple[int, ...]) -> str:
    """UTF-8 serves as a short code for small numbers, and zlib's checksum shows a bad copy."""
    data = zlib.compress("".join(map(chr, answers)).encode(), 9)
    return base64.b64encode(data, b"._").decode().rstrip("=")


def _unpacked(text: str) -> tuple[int, ...]:
    try:
        return tuple(map(ord, zlib.decompress(base64.b64decode(f"{text}==", b"._")).decode()))
    except (ValueError, zlib.error):
        raise BadSeed("the seed is cut short or mistyped after `-a`: copy all of it") from None
