"""What a kind of error is."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from generators.render import render
from generators.tree.nodes import Case, Closure
from generators.variants.planted.spots import Layout, Spot

# The part of the compiler that finds the error. One that fails may keep later ones from running.
Phase = Literal["names", "jumps", "definitions", "types", "patterns", "borrows"]


class Option(NamedTuple):
    """One position for an error. `key` describes it, with what shrinking changes least first."""

    key: tuple[str, str]
    plant: Callable[[], Case]
    closure: Closure | None = None


def option_at(spot: Spot, plant: Callable[[], Case]) -> Option:
    key = f"{spot.closure.id} {render(spot.place.ty)}", render(spot.place)
    return Option(key, plant, spot.closure)


class Kind(NamedTuple):
    """`codes` are those that rustc is expected to use. Each of `ways` is a form of the error.

    A kind that fits few cases has more `weight`, so that it is chosen more often where it does.
    """

    name: str
    phase: Phase
    codes: tuple[str, ...]
    ways: tuple[Callable[[Layout], Iterable[Option]], ...]
    weight: int = 1
