"""Traversals and edits that work on every node."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from msgspec.structs import astuple

from generators.tree.nodes import Binding, Block, Statement, Var
from generators.tree.types import Node, TypeNode

N = TypeVar("N", bound=Node)
T = TypeVar("T")
# The number of a field or of a tuple's item, for each step down from the root. Equal nodes, and
# even one node, can be in a tree many times.
Path = tuple[int, ...]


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


def bound_in(root: Node) -> set[int]:
    """The ids of the variables that `root` declares."""
    return {binding.id for binding in find(root, Binding)}


def used_in(root: Node) -> set[int]:
    """The ids of the variables that `root` mentions."""
    return {var.id for var in find(root, Var)}


def free_variables(root: Node) -> list[Var]:
    """Those that `root` mentions but does not bind, each once, in source order."""
    own = bound_in(root)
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


def rewrite_statements(root: N, change: Callable[[Statement], Iterable[Statement]]) -> N:
    """Puts what `change` gives in the place of each statement, from the leaves up."""

    def in_block(node: Node) -> Node:
        if type(node) is not Block:
            return node
        return Block(tuple(new for old in node.statements for new in change(old)), node.tail)

    return rewrite(root, in_block)


def children(value: Any) -> tuple[Any, ...]:
    """A node's fields, or a tuple's items. A type has none."""
    if _ENTERED[False][type(value)]:
        return astuple(value)
    return value if type(value) is tuple else ()


def with_children(value: Any, new: Iterable[Any]) -> Any:
    """For a walk that goes from the root down, and so decides where to stop."""
    if _ENTERED[False][type(value)]:
        return type(value)(*new)
    return tuple(new) if type(value) is tuple else value


def located(value: Any, path: Path = ()) -> Iterator[tuple[Path, Node]]:
    """Each node but the types, before those that are in it."""
    if _ENTERED[False][type(value)]:
        yield path, value
    for at, child in enumerate(children(value)):
        yield from located(child, (*path, at))


def node_at(value: Any, path: Path) -> Any:
    for step in path:
        value = children(value)[step]
    return value


def put(root: T, path: Path, new: Any) -> T:
    if path:
        old, at = children(root), path[0]
        new = with_children(root, spliced(old, at, put(old[at], path[1:], new)))
    edited: T = new
    return edited


def each_edit(root: N, edits: Callable[[Node], Iterable[Node]]) -> Iterator[N]:
    """`root` with one of its nodes replaced by one of that node's edits, outermost first."""
    for path, node in located(root):
        for edited in edits(node):
            yield put(root, path, edited)


def spliced(items: tuple[T, ...], at: int, *new: T) -> tuple[T, ...]:
    """With `new` in the place of one item."""
    return (*items[:at], *new, *items[at + 1 :])


def without(items: tuple[T, ...], at: int) -> tuple[T, ...]:
    return spliced(items, at)


def one_less(items: tuple[T, ...]) -> list[tuple[T, ...]]:
    return [without(items, at) for at in range(len(items))]
