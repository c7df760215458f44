"""A function that calls itself, so that its variables have its own `impl Trait` type.

There a pattern or `..base` may look inside the type, though a field access may not.
"""

from __future__ import annotations

from generators.grammar.scope import Scope
from generators.grammar.traits import is_constructible
from generators.tree import nodes as n
from generators.tree import types as t

_FALLBACK = t.Tuple((t.STRING, t.U8))


def local_variables(scope: Scope) -> list[n.Statement]:
    """Sets `scope.opaque`. The function has no parameters, which its own call would have to fit."""
    choices = scope.choices
    scope.types.defining += 1
    hidden = _local_type(scope, choices.pick(scope.odds.hidden_type_depth))
    bounds = ("Copy",) if scope.table.is_copy(hidden) else ()
    alias = "Veiled" if "type-alias impl Trait" in scope.switches else ""
    scope.opaque = opaque = t.Abstract(alias, bounds, hidden, leaks=True)
    body: list[n.Statement] = [n.Let(n.Wild(), n.OWN_CALL, hidden)]
    for position, name in enumerate("xy"[: 1 + choices.below(2)]):
        annotation = _local_type(scope, 1) if position and choices.below(2) else None
        value, ty = (n.Fresh(annotation), annotation) if annotation else _holding(scope, opaque)
        binding = n.Binding(name, scope.next_id(), ty, "mut")
        body.append(n.Let(binding, value, annotation))
        scope.declare(binding)
    return body


def _local_type(scope: Scope, depth: int) -> t.Ty:
    ty = scope.types.draw(depth)
    return ty if is_constructible(scope.table, ty) else _FALLBACK


def _holding(scope: Scope, opaque: t.Abstract) -> tuple[n.Expr, t.Ty]:
    call = n.OWN_CALL
    holders: tuple[tuple[n.Expr, t.Ty], ...] = (
        *[(call, opaque)] * 4,
        (n.TupleExpr((call, call)), t.Tuple((opaque, opaque))),
        (n.Borrow(call, False), t.Ref(opaque)),
        (n.Borrow(call, True), t.Ref(opaque, True)),
        (n.Call("Box::new", (call,)), t.Named("Box", (opaque,))),
        (n.Call("Some", (call,)), t.Named("Option", (opaque,))),
        (n.ArrayExpr((call,)), t.Array(opaque, 1)),
    )
    return scope.choices.pick(holders)
