"""The cases that are composed of parts, as programs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import ClassVar, Generic, Self

from generators.parts import Table
from generators.parts.drafts import R
from generators.profiles import SOUNDNESS, SURROUNDINGS
from generators.program import Style, Unit, standalone
from generators.scenes.parts import SCENES, Scene
from generators.scenes.programs import written
from generators.seeds import PREFIXES, BadSeed
from generators.soundness import programs
from generators.soundness.recipes import RECIPES, Recipe
from harness.model.rulebook import Rulebook
from harness.sources.program import Pass, Program

_FEATURE_WEIGHT = 200


class _OfParts(Program, Generic[R]):
    width, most_rounds, rounds_if_known = 1, 60, 60
    profile: ClassVar[str]
    table: Table[R]

    def __init__(self, recipe: R) -> None:
        self.recipe = recipe

    @classmethod
    def unpacked(cls, word: str) -> Self:
        try:
            return cls(cls.table.unpacked(word.removeprefix(PREFIXES[cls.profile])))
        except ValueError:
            raise BadSeed(f"the {cls.profile} case is cut short or mistyped") from None
        except LookupError:
            message = f"the {cls.profile} case has a part that is unknown here: upgrade harness"
            raise BadSeed(message) from None

    @property
    def key(self) -> R:
        return self.recipe

    def packed(self) -> str:
        return PREFIXES[self.profile] + self.table.packed(self.recipe)

    def features(self, book: Rulebook) -> frozenset[str]:
        return self.table.features(self.recipe)

    def size(self, book: Rulebook) -> int:
        return len(self.source) + _FEATURE_WEIGHT * len(self.features(book))

    def passes(self) -> Sequence[Pass]:
        return [self._simpler]

    def _simpler(self) -> Iterator[Self]:
        return map(type(self), self.table.simpler(self.recipe))


class Composed(_OfParts[Recipe]):
    """A soundness case."""

    profile, table = SOUNDNESS, RECIPES

    @property
    def edition(self) -> int:
        return programs.edition_of(self.recipe)

    @cached_property
    def source(self) -> str:
        return programs.standalone(self.recipe)


class Surrounded(_OfParts[Scene]):
    profile, table = SURROUNDINGS, SCENES
    # Its `main` calls it, so that code is generated for all of it.
    style = Style(live=True)

    @property
    def edition(self) -> int:
        return self.recipe.edition

    @cached_property
    def unit(self) -> Unit:
        return written(self.recipe)

    @property
    def has_warnings_of_closures(self) -> bool:
        """Not where code is unreachable, since `plain` lacks most of that code."""
        scene = self.recipe
        return bool(scene.use) and scene.base != "Void" and "never" not in scene.others

    @property
    def plain(self) -> Unit:
        return written(self.recipe, plain=True)

    def features(self, book: Rulebook) -> frozenset[str]:
        """Spelled apart from those of soundness cases, some of whose parts have the same names."""
        return frozenset(name.replace(": ", "=", 1) for name in super().features(book))

    @cached_property
    def source(self) -> str:
        return standalone(self.unit, self.edition, self.style).text
