"""Seeds: short names that stand for the same program on every machine."""

from __future__ import annotations

import base64
import re
import zlib

import msgspec

from generators.choices import Choices, seeded
from generators.gates import named_by
from generators.grammar.answers import replayed
from generators.grammar.cases import grow_case
from generators.profiles import (
    COMPOSED,
    EDITION_2024_SINCE,
    EDITIONS,
    LEVELS,
    MIX,
    MIXED,
    PROFILES,
    SOUNDNESS,
    SURROUNDINGS,
)
from generators.scenes.parts import Scene
from generators.scenes.programs import draw_scene
from generators.soundness.recipes import Recipe, draw_recipe
from generators.tree.nodes import Case
from generators.tree.packing import unpacked

# It goes up in a release that changes what any seed gives.
GENERATION = 5
# For each earlier generation, the last commit that has it.
_LAST_WITH = {1: "7054c59", 2: "7054c59", 3: "7054c59", 4: "7054c59"}
# How a stored program starts: a tree, and the case of each composed profile.
TREE_PREFIX = "t1-"
PREFIXES = {SOUNDNESS: "s1-", SURROUNDINGS: "w1-"}
Grown = Case | Recipe | Scene
_FULL = re.compile(
    r"g(\d{1,4})-([a-z]+)-(\d{1,30})(?:-e(\d{4}))?(?:-r(\d{1,4}))?(?:-x([0-9a-f]{1,16}))?"
    r"(?:-a([\w.]{1,20000}))?",
    re.ASCII,
)
_BARE = re.compile(r"\d{1,30}", re.ASCII)


class BadSeed(ValueError):
    """The text is not a seed that this release knows."""


class OldSeed(BadSeed):
    """It is one that only an earlier release knows."""


class Seed(msgspec.Struct, frozen=True):
    """`edition` is drawn unless it is given. `level` is set for compilers that lack something."""

    number: int
    profile: str = "default"
    edition: int | None = None
    level: int | None = None
    # The unstable parts of the language that are left out, as `generators.gates` numbers them.
    without: int = 0
    # For a case that Hypothesis made, its choices. They stand in for those that `number` gives.
    answers: tuple[int, ...] = ()
    # A whole program as a run stores it. It stands in for all the rest, in every generation.
    stored: str = ""

    def __str__(self) -> str:
        if self.stored:
            return self.stored
        edition = f"-e{self.edition}" if self.edition else ""
        level = f"-r{self.level}" if self.level else ""
        without = f"-x{self.without:x}" if self.without else ""
        answers = f"-a{_packed(self.answers)}" if self.answers else ""
        return f"g{GENERATION}-{self.profile}-{self.number}{edition}{level}{without}{answers}"

    @property
    def drawn_profile(self) -> str:
        """A seed of `mixed` gives the case of the same number in one of the other profiles."""
        return MIX[self.number % len(MIX)] if self.profile == MIXED else self.profile

    def choices(self) -> Choices:
        key = f"{self.drawn_profile}-{self.number}"
        return replayed(self.answers) if self.answers else seeded(key)

    def grown(self, choices: Choices | None = None) -> Grown:
        if self.drawn_profile == SURROUNDINGS:
            return draw_scene(choices or self.choices(), self.level or LEVELS[-1], self.edition)
        return self.recipe(choices) if self.drawn_profile == SOUNDNESS else self.case(choices)

    def recipe(self, choices: Choices | None = None) -> Recipe:
        level = self.level or LEVELS[-1]
        return draw_recipe(choices or self.choices(), level, self.edition, named_by(self.without))

    def case(self, choices: Choices | None = None) -> Case:
        """The seed's program, or the one that other `choices` give under its settings."""
        if (profile := self.drawn_profile) in COMPOSED:
            raise BadSeed(f"{self} is a {profile} case, which has no tree: use `harness reproduce`")
        if self.stored:
            return _stored_case(self.stored)
        return grow_case(
            choices or self.choices(),
            self.drawn_profile,
            self.edition,
            self.level or LEVELS[-1],
            named_by(self.without),
        )


def parse_seed(text: str, wanted: str | None = None) -> Seed:
    """`wanted` is a profile to use in place of the seed's own."""
    text = text.strip()
    for composed, prefix in PREFIXES.items():
        if text.startswith(prefix):
            return Seed(0, composed, stored=text)
    if text.startswith(TREE_PREFIX):
        return Seed(0, "unstable" if _stored_case(text).unstable else "default", stored=text)
    if _BARE.fullmatch(text):
        return _checked(Seed(int(text), wanted or "default"), text)
    if not (found := _FULL.fullmatch(text)):
        raise BadSeed(f"{text!r} is not a seed: give a whole number, or one like {Seed(42)}")
    generation, profile, number, edition, level, without, answers = found.groups()
    if int(generation) in _LAST_WITH:
        raise OldSeed(f"seed {text} is of generation {generation}, {way_back_to(int(generation))}")
    if int(generation) != GENERATION:
        raise BadSeed(f"seed {text} is of generation {generation}, unknown here: upgrade harness")
    seed = Seed(
        int(number),
        profile,
        int(edition) if edition else None,
        int(level) if level else None,
        int(without or "0", 16),
        _unpacked(answers) if answers else (),
    )
    return msgspec.structs.replace(_checked(seed, text), profile=wanted or profile)


def way_back_to(generation: int) -> str:
    return (
        f"and this harness has generation {GENERATION}. A finding's folder reproduces with any "
        "release: `harness reproduce FOLDER`. For the seed itself, install the last release that "
        "has it in a new virtualenv, from a clone of harness: "
        f"`pip install git+file://$PWD@{_LAST_WITH[generation]}`"
    )


def regrowable(text: str) -> Seed | None:
    """The seed that `text` is, if today's grammar gives its program."""
    try:
        seed = parse_seed(text)
    except BadSeed:
        return None
    return None if seed.stored else seed


def _checked(seed: Seed, text: str) -> Seed:
    if seed.profile not in PROFILES:
        raise BadSeed(f"seed {text} names no profile: use one of {', '.join(PROFILES)}")
    if seed.edition not in (None, *EDITIONS):
        raise BadSeed(f"seed {text} names no edition: use e2015, e2018, e2021 or e2024")
    if seed.level not in (None, *LEVELS):
        levels = ", ".join(f"r{level}" for level in LEVELS)
        raise BadSeed(f"seed {text} names no level: use {levels}")
    if seed.edition == 2024 and (seed.level or LEVELS[-1]) < EDITION_2024_SINCE:
        raise BadSeed(f"seed {text} asks for edition 2024 before Rust 1.85: leave one of them out")
    return seed


def _stored_case(word: str) -> Case:
    """Between the prefix and the tree, a word says how much of it a document settles."""
    _, _, tree = word.removeprefix(TREE_PREFIX).partition("-")
    try:
        return unpacked(tree)
    except ValueError as error:
        raise BadSeed(str(error)) from None


def _packed(answers: tuple[int, ...]) -> str:
    """UTF-8 serves as a short code for small numbers, and zlib's checksum shows a bad copy."""
    data = zlib.compress("".join(map(chr, answers)).encode(), 9)
    return base64.b64encode(data, b"._").decode().rstrip("=")


def _unpacked(text: str) -> tuple[int, ...]:
    try:
        return tuple(map(ord, zlib.decompress(base64.b64decode(f"{text}==", b"._")).decode()))
    except (ValueError, zlib.error):
        raise BadSeed("the seed is cut short or mistyped after `-a`: copy all of it") from None
