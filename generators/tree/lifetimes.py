"""The lifetimes that are written in a tree."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from generators.tree import types as t
from generators.tree.walk import descendants, rewrite

N = TypeVar("N", bound=t.Node)
STATIC, INFERRED = "'static", "'_"
# Any that a hand-written function's parameters leave out. No program can write this name.
UNNAMED = "'0"


def lifetimes_in(root: t.Node) -> list[str]:
    """Each named one once, in source order."""
    found: list[str] = []
    for node in descendants(root, types=True):
        if type(node) is t.Ref or type(node) is t.Dyn:
            found.append(node.lifetime)
        elif type(node) is t.Named:
            found += node.lifetimes
    return [name for name in dict.fromkeys(found) if name not in ("", INFERRED)]


def renamed(root: N, rename: Callable[[str], str]) -> N:
    """`rename` is asked about every place for a lifetime, those that are left out too."""

    def change(node: t.Node) -> t.Node:
        if type(node) is t.Ref:
            return t.Ref(node.to, node.mut, rename(node.lifetime))
        if type(node) is t.Dyn and node.lifetime:
            return t.Dyn(node.bounds, rename(node.lifetime), node.call)
        if type(node) is t.Named and node.lifetimes:
            names = tuple([rename(name) or INFERRED for name in node.lifetimes])
            return t.Named(node.name, node.args, names)
        return node

    return rewrite(root, change, types=True)


def erased(root: N) -> N:
    return renamed(root, lambda _: "")
