"""Weighted alternatives, each switched on by a feature."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, TypeVar

F = TypeVar("F")


class Productions(Generic[F]):
    """A production belongs to the generation of its feature, so a new one needs a new feature."""

    def __init__(self) -> None:
        self._all: list[tuple[list[F], str]] = []

    def add(self, weight: int, feature: str = "") -> Callable[[F], F]:
        def register(production: F) -> F:
            self._all.append(([production] * weight, feature))
            # By name, or a seed's program would depend on the order of imports.
            self._all.sort(key=lambda entry: getattr(entry[0][0], "__name__", ""))
            return production

        return register

    def enabled(self, features: frozenset[str]) -> list[F]:
        """The productions to pick from, each as often as its weight."""
        weighted: list[F] = []
        for copies, feature in self._all:
            if not feature or feature in features:
                weighted += copies
        return weighted
