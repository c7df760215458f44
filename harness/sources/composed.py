"""A soundness case as a program."""

from __future__ import annotations

import base64
import binascii
from collections.abc import Iterator, Sequence
from functools import cached_property

import msgspec

from generators.seeds import SOUNDNESS_PREFIX, BadSeed
from generators.soundness import programs
from generators.soundness.fitting import simpler
from generators.soundness.recipes import PARTS, Recipe
from harness.model.rulebook import Rulebook
from harness.sources.program import Pass, Program

_FEATURE_WEIGHT = 200


class Composed(Program):
    width, most_rounds, rounds_if_known = 1, 60, 60

    def __init__(self, recipe: Recipe) -> None:
        self.recipe = recipe

    @classmethod
    def unpacked(cls, word: str) -> Composed:
        try:
            own = msgspec.json.decode(
                base64.b64decode(f"{word.removeprefix(SOUNDNESS_PREFIX)}==", b"._")
            )
            recipe = Recipe(**{part: options[0] for part, options in PARTS.items()} | own)
        except (binascii.Error, msgspec.DecodeError, TypeError):
            raise BadSeed("the soundness case is cut short or mistyped") from None
        if any(value not in PARTS[part] for part, value in own.items()):
            raise BadSeed("the soundness case has a part that is unknown here: upgrade harness")
        return cls(recipe)

    @property
    def key(self) -> Recipe:
        return self.recipe

    @property
    def edition(self) -> int:
        return programs.edition_of(self.recipe)

    @cached_property
    def source(self) -> str:
        return programs.standalone(self.recipe)

    def packed(self) -> str:
        own = dict(each.split(": ") for each in sorted(self.recipe.features))
        return SOUNDNESS_PREFIX + base64.b64encode(msgspec.json.encode(own), b"._").decode().rstrip(
            "="
        )

    def features(self, book: Rulebook) -> frozenset[str]:
        return self.recipe.features

    def size(self, book: Rulebook) -> int:
        return len(self.source) + _FEATURE_WEIGHT * len(self.recipe.features)

    def passes(self) -> Sequence[Pass]:
        return [self._simpler]

    def _simpler(self) -> Iterator[Composed]:
        return map(Composed, simpler(self.recipe))
