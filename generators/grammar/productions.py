"""Alternatives, each under the name by which the table gives it a weight."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from generators.table.rows import Weight

F = TypeVar("F")


class Productions(Generic[F]):
    def __init__(self) -> None:
        self.named: dict[str, F] = {}

    def add(self, name: str) -> Callable[[F], F]:
        return lambda production: self.named.setdefault(name, production)

    def enabled(self, weights: Sequence[Weight], switches: frozenset[str]) -> list[F]:
        """The productions to pick from, each as often as its weight."""
        weighted: list[F] = []
        for name, weight, switch in weights:
            if not switch or switch in switches:
                weighted += [self.named[name]] * weight
        return weighted
