"""Keeps a walk over types from doing the same work twice."""

from __future__ import annotations

from collections.abc import Hashable

from generators.tree.types import Undetermined

# Generic definitions can double the number of different types at each level.
_MOST_VISITS = 10_000


class Visits:
    """For a walk that ends at the first part that decides: one that it meets again did not."""

    def __init__(self) -> None:
        self._seen: set[Hashable] = set()

    def is_repeat(self, question: Hashable) -> bool:
        if question in self._seen:
            return True
        if len(self._seen) == _MOST_VISITS:
            raise Undetermined(f"a type that is made of more than {_MOST_VISITS:,} others")
        self._seen.add(question)
        return False
