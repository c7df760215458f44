"""A case with a fix of the kind that the migration lint suggests."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import rewrite


def with_dummy_lets(case: n.Case, lets: Mapping[int, Sequence[Sequence[n.Var]]]) -> n.Case:
    """Starts the body of each closure, by its id, with a `let _ = (&a, &b);` for each list."""

    def change(node: t.Node) -> t.Node:
        if type(node) is not n.Closure or not lets.get(node.id):
            return node
        borrows = [tuple(n.Borrow(var, False) for var in named) for named in lets[node.id]]
        opening = [n.Let(n.Wild(), n.TupleExpr(items)) for items in borrows]
        return replace(node, body=n.as_block(node.body, *opening))

    return rewrite(case, change)
