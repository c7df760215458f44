"""Traversals that work on every node."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from msgspec.structs import astuple

from generators.tree.nodes import Binding, Var
from generators.tree.types import Node, TypeNode

N = TypeVar("N", bound=Node)


def descendants(root: Node, *, types: bool = False) -> Iterator[Node]:
    """`root` and all that is under it, in source order; types only on request."""
    pending: list[Any] = [root]
    while pending:
        value = pending.pop()
        if type(value) is tuple:
            pending.extend(reversed(value))
        elif isinstance(value, Node) and (types or not isinstance(value, TypeNode)):
            yield value
            pending.extend(reversed(astuple(value)))


def find(root: Node, kind: type[N]) -> list[N]:
    nodes = descendants(root, types=issubclass(kind, TypeNode))
    return [node for node in nodes if type(node) is kind]


def free_variables(root: Node) -> list[Var]:
    """Those that `root` mentions but does not bind, each once, in source order."""
    own = {binding.id for binding in find(root, Binding)}
    return list(dict.fromkeys(var for var in find(root, Var) if var.id not in own))


def rewrite(root: N, change: Callable[[Any], Node], *, types: bool = False) -> N:
    """Rebuilds the tree from the leaves up, passing each node through `change`."""

    def visit(value: Any) -> Any:
        if type(value) is tuple:
            return tuple([visit(item) for item in value])
        if isinstance(value, Node) and (types or not isinstance(value, TypeNode)):
            return change(type(value)(*[visit(part) for part in astuple(value)]))
        return value

    rebuilt: N = visit(root)
    return rebuilt
