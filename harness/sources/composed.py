"""A soundness case as a program."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from generators.seeds import SOUNDNESS_PREFIX, BadSeed
from generators.soundness import programs
from generators.soundness.recipes import RECIPES, Recipe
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
            return cls(RECIPES.unpacked(word.removeprefix(SOUNDNESS_PREFIX)))
        except ValueError:
            raise BadSeed("the soundness case is cut short or mistyped") from None
        except LookupError:
            message = "the soundness case has a part that is unknown here: upgrade harness"
            raise BadSeed(message) from None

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
        return SOUNDNESS_PREFIX + RECIPES.packed(self.recipe)

    def features(self, book: Rulebook) -> frozenset[str]:
        return RECIPES.features(self.recipe)

    def size(self, book: Rulebook) -> int:
        return len(self.source) + _FEATURE_WEIGHT * len(self.features(book))

    def passes(self) -> Sequence[Pass]:
        return [self._simpler]

    def _simpler(self) -> Iterator[Composed]:
        return map(Composed, RECIPES.simpler(self.recipe))
