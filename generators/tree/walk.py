"""Traversals that work on every node."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from msgspec.structs import astuple

from generators.tree.nodes import Binding, Var
from generators.tree.types import Node, TypeNode

N = TypeVar("N", bound=Node)


class _Entered(dict[type, bool]):
    """Whether a walk goes into values of a class. `isinstance` takes several times as long."""

    def __init__(self, types: bool) -> None:
        self._types = types

    def __missing__(self, kind: type) -> bool:
        self[kind] = issubclass(kind, Node) and (self._types or not issubclass(kind, TypeNode))
        return self[kind]


_ENTERED = {types: _Entered(types) for types in (False, True)}


def descendants(root: Node, *, types: bool = False) -> Iterator[Node]:
    """`root` and all that is under it, in source order; types only on request."""
    pending: list[Any] = [root]
    entered = _ENTERED[types]
    while pending:
        value = pending.pop()
        if entered[type(value)]:
            yield value
            pending += astuple(value)[::-1]
        elif type(value) is tuple:
            pending += value[::-1]


def find(root: Node, kind: type[N]) -> list[N]:
    nodes = descendants(root, types=issubclass(kind, TypeNode))
    return [node for node in nodes if type(node) is kind]


def free_variables(root: Node) -> list[Var]:
    """Those that `root` mentions but does not bind, each once, in source order."""
    own = {binding.id for binding in find(root, Binding)}
    return list(dict.fromkeys(var for var in find(root, Var) if var.id not in own))


def rewrite(root: N, change: Callable[[Any], Node], *, types: bool = False) -> N:
    """Rebuilds the tree from the leaves up, passing each node through `change`."""
    entered = _ENTERED[types]

    def visit(value: Any) -> Any:
        if entered[type(value)]:
            return change(type(value)(*map(visit, astuple(value))))
        return tuple(map(visit, value)) if type(value) is tuple else value

    rebuilt: N = visit(root)
    return rebuilt
