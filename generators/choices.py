"""Where a generator's decisions come from. Zero is always the simplest answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from random import Random
from typing import Literal, TypeVar

T = TypeVar("T")
Part = Literal["switches", "type", "closure", "statement", "pattern", "choice"]


class Choices:
    def __init__(self, below: Callable[[int], int]) -> None:
        self.below = below

    def chance(self, percent: int) -> bool:
        return self.below(100) >= 100 - percent

    def share(self, share: tuple[int, int]) -> bool:
        return self.below(share[1]) < share[0]

    def pick(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]

    def part(self, kind: Part, grow: Callable[..., T], *args: object) -> T:
        """Marks the choices that `grow` makes as one part, to be dropped or replaced as a whole."""
        return grow(*args)

    def stream(self, name: str, grow: Callable[..., T], *args: object) -> T:
        """A seed answers `grow` from the stream of that name, whatever else it has been asked."""
        return grow(*args)


class _Seeded(Choices):
    """The same answers as `Choices` over `below`, with one call less for each."""

    def __init__(self, key: str) -> None:
        self._key, self._random = key, Random(key).random
        self._streams: dict[str, Random] = {}

    def below(self, limit: int) -> int:
        return int(self._random() * limit)

    def chance(self, percent: int) -> bool:
        return self._random() * 100 >= 100 - percent

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._random() * len(options))]

    def stream(self, name: str, grow: Callable[..., T], *args: object) -> T:
        if name not in self._streams:
            self._streams[name] = Random(f"{self._key}/{name}")
        outer, self._random = self._random, self._streams[name].random
        try:
            return grow(*args)
        finally:
            self._random = outer


def seeded(key: str) -> Choices:
    """Python promises the same `random()` sequence for a seed in every version."""
    return _Seeded(key)
