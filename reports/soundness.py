"""What a run of the profile `soundness` covered: its twins, and the pairs of parts that met."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from itertools import groupby, product

import msgspec

from generators.choices import seeded
from generators.soundness.recipes import RECIPES
from harness.checks.soundness import MET, TWINS, TWINS_COMPILING, TWINS_RUN, pairs_met

_Pair = tuple[str, str]
_TRIES = 500


class PairOfParts(msgspec.Struct, frozen=True):
    """Two parts of a soundness case. Pairs of their values have `met`, or could but `never` did."""

    parts: tuple[str, str]
    met: int
    never: tuple[tuple[str, str], ...]

    @property
    def possible(self) -> int:
        return self.met + len(self.never)

    @property
    def missed(self) -> list[tuple[str, str]]:
        """Each value of the first part, with a list of those of the second that it never met."""
        groups = groupby(self.never, key=lambda pair: pair[0])
        return [(one, ", ".join(other for _, other in pairs)) for one, pairs in groups]


class Soundness(msgspec.Struct, frozen=True):
    twins: int
    twins_compiling: int
    twins_run: int
    pairs: tuple[PairOfParts, ...]

    @property
    def sentence(self) -> str:
        met, possible = sum(e.met for e in self.pairs), sum(e.possible for e in self.pairs)
        # Rounded down, so that 100% means all.
        share = 1000 * self.twins_compiling // self.twins / 10
        return (
            f"{share:.1f}% of {self.twins:,} twins compile, and {self.twins_run:,} ran with "
            f"and without -O. {met:,} of {possible:,} possible pairs of parts met."
        )


def soundness_of(figures: Mapping[str, int]) -> Soundness | None:
    if not figures.get(TWINS):
        return None
    met = _by_parts(key for key, cases in figures.items() if cases and key.startswith(MET))
    # In a short run, two parts may not have met at all.
    met |= {parts: set() for parts in _pairs_of_parts() if parts not in met}
    pairs = [PairOfParts(parts, len(own), _never(parts, own)) for parts, own in sorted(met.items())]
    twins, compiling, run = (figures.get(each, 0) for each in (TWINS, TWINS_COMPILING, TWINS_RUN))
    return Soundness(twins, compiling, run, tuple(each for each in pairs if each.possible))


def _by_parts(figures: Iterable[str]) -> dict[_Pair, set[_Pair]]:
    met: dict[_Pair, set[_Pair]] = defaultdict(set)
    for name in figures:
        one, other = (each.partition(" ") for each in name.removeprefix(MET).split(" + ", 1))
        met[one[0], other[0]].add((one[2], other[2]))
    return met


@cache
def _pairs_of_parts() -> list[_Pair]:
    choices = seeded("pairs")
    recipes = [RECIPES.draw(choices) for _ in range(_TRIES)]
    return [*_by_parts(name for recipe in recipes for name in pairs_met(recipe))]


def _never(parts: _Pair, met: set[_Pair]) -> tuple[_Pair, ...]:
    """A stored run may name a part that this release no longer has."""
    if not RECIPES.parts.keys() >= {*parts}:
        return ()
    ones, others = (filter(None, RECIPES.values(part)) for part in parts)
    return tuple(e for e in product(ones, others) if e not in met and _can_meet(parts, e))


@cache
def _can_meet(parts: _Pair, values: _Pair) -> bool:
    return RECIPES.can_meet(dict(zip(parts, values, strict=True)))
