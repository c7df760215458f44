"""Places and capture modes, in rustc's notation and in Rust's own."""

from __future__ import annotations

from enum import IntEnum
from typing import Final, Literal

import msgspec

from generators.tree.nodes import Var
from generators.tree.types import Ty


class Mode(IntEnum):
    """Named as rustc prints them, from weakest to strongest."""

    Immutable = 1
    UniqueImmutable = 2
    Mutable = 3
    ByUse = 4
    ByValue = 5


DEREF: Final = "Deref"
INDEX: Final = "Index"
SUBSLICE: Final = "Subslice"
# A field is its number and its variant's number.
Projection = tuple[int, int] | Literal["Deref", "Index", "Subslice"]


class Place(msgspec.Struct, frozen=True, gc=False):
    """`types[i]` is what `path[i]` is applied to, and `types[-1]` is the place's own type."""

    root: Var
    path: tuple[Projection, ...]
    types: tuple[Ty, ...]

    @property
    def ty(self) -> Ty:
        return self.types[-1]

    def then(self, projection: Projection, ty: Ty) -> Place:
        return Place(self.root, (*self.path, projection), (*self.types, ty))

    def typed(self, ty: Ty) -> Place:
        return Place(self.root, self.path, (*self.types[:-1], ty))

    def prefix(self, length: int) -> Place:
        return Place(self.root, self.path[:length], self.types[: length + 1])

    def contains(self, other: Place) -> bool:
        return self.root.id == other.root.id and other.path[: len(self.path)] == self.path

    def fields(self) -> list[int]:
        """The number of each field on the path."""
        return [step[0] for step in self.path if type(step) is tuple]

    def pointers(self, start: int = 0) -> list[Ty]:
        """The types that are dereferenced from projection `start` on."""
        return [self.types[at] for at in range(start, len(self.path)) if self.path[at] == DEREF]

    def __str__(self) -> str:
        return f"{self.root.name}[{','.join(map(str, self.path))}]"


def variable(var: Var) -> Place:
    return Place(var, (), (var.ty,))
