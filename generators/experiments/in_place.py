"""A closure's body as ordinary code, which is what the closure is supposed to mean."""

from __future__ import annotations

from typing import Any

from msgspec.structs import astuple, replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import TAKERS
from generators.tree.walk import find, rewrite


def in_place(closure: n.Closure, arguments: tuple[n.Expr, ...]) -> n.Expr:
    """Runs the body once, here. Closures inside it stay closures."""
    label = f"'body{closure.id}"

    def own(value: Any) -> Any:
        if type(value) is tuple:
            return tuple(map(own, value))
        if not isinstance(value, t.Node) or isinstance(value, n.Closure | t.TypeNode):
            return value
        if value == n.Jump("return"):
            return n.Jump(f"break {label}")
        rebuilt = type(value)(*map(own, astuple(value)))
        return n.Call("block_on", (rebuilt.future,)) if type(rebuilt) is n.Await else rebuilt

    given: list[n.Statement] = []
    for at, (param, argument) in enumerate(zip(closure.params, arguments, strict=True)):
        held = n.Var(f"argument{at}", -1, param.ty)
        given += [
            n.Let(n.Binding(held.name, -1, held.ty, "mut"), argument, held.ty),
            n.Let(param.pattern, held),
        ]
    result = n.Let(n.Binding("result", -1, t.UNIT), own(closure.body))
    return n.Loop(None, n.Block((*given, result, n.Jump("break"))), label)


def without_closures(case: n.Case) -> n.Case:
    """Every body runs where its closure was made, and whatever used a closure is left out."""

    def uses_closure(node: t.Node) -> bool:
        return any(type(var.ty) is t.ClosureTy for var in find(node, n.Var))

    def change(node: t.Node) -> t.Node:
        match node:
            case n.Closure():
                return in_place(node, tuple(n.Fresh(param.ty) for param in node.params))
            case n.Call(path, (body,)) if path in TAKERS.values():
                return body
            case n.Block():
                kept = tuple(each for each in node.statements if not uses_closure(each))
                tail = None if node.tail is None or uses_closure(node.tail) else node.tail
                return replace(node, statements=kept, tail=tail)
            case _:
                return node

    return rewrite(case, change)
