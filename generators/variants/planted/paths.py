"""Edits by position, since equal nodes, and even one node, can be in a tree many times."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from msgspec.structs import astuple, replace

from generators.tree import nodes as n
from generators.tree import types as t

# The number of a field or of a tuple's item, for each step down from the case.
Path = tuple[int, ...]


def _children(value: Any) -> tuple[Any, ...]:
    if type(value) is tuple:
        return value
    return astuple(value) if isinstance(value, t.Node) and not isinstance(value, t.TypeNode) else ()


def located(value: Any, path: Path = ()) -> Iterator[tuple[Path, t.Node]]:
    """Each node but the types, before those that are in it."""
    if isinstance(value, t.Node) and not isinstance(value, t.TypeNode):
        yield path, value
    for at, child in enumerate(_children(value)):
        yield from located(child, (*path, at))


def node_at(value: Any, path: Path) -> Any:
    for step in path:
        value = _children(value)[step]
    return value


def put(value: Any, path: Path, new: Any) -> Any:
    if not path:
        return new
    children = list(_children(value))
    children[path[0]] = put(children[path[0]], path[1:], new)
    return tuple(children) if type(value) is tuple else type(value)(*children)


def put_beside(
    case: n.Case, path: Path, before: tuple[n.Statement, ...], after: tuple[n.Statement, ...] = ()
) -> n.Case:
    """`path` leads to a statement or, if nothing comes `after`, to a tail or a closure's body."""
    parent, node, at = node_at(case, path[:-1]), node_at(case, path), path[-1]
    new: object
    if type(parent) is tuple:
        new = (*parent[:at], *before, node, *after, *parent[at + 1 :])
    elif type(parent) is n.Block:
        new = replace(parent, statements=(*parent.statements, *before))
    elif type(node) is n.Block:
        new = replace(parent, body=replace(node, statements=(*before, *node.statements)))
    else:
        new = replace(parent, body=n.Block(before, node))
    edited: n.Case = put(case, path[:-1], new)
    return edited
