"""A closure's body as ordinary code, which is what the closure is supposed to mean."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import INITIALISERS, TAKERS, TRY
from generators.tree.walk import (
    bound_in,
    children,
    find,
    free_variables,
    rewrite,
    used_in,
    with_children,
)


def in_place(closure: n.Closure, arguments: tuple[n.Expr, ...]) -> n.Expr:
    """Runs the body once, here. Closures inside it stay closures."""
    label = f"'body{closure.id}"

    def own(value: Any) -> Any:
        if type(value) is n.Closure:
            return value
        if value == n.YIELD:
            return n.TupleExpr(())
        if type(value) is n.Syntax and value.text == "move({0})":
            return value.parts[0]
        if value == n.Jump("return"):
            return n.Jump(f"break {label}")
        rebuilt = with_children(value, map(own, children(value)))
        if type(rebuilt) is n.Jump and rebuilt.keyword == "return":
            returned = n.Let(n.Binding("result", -1, t.UNIT), rebuilt.value)
            return n.Block((returned, n.Jump(f"break {label}")))
        return n.Call("block_on", (rebuilt.future,)) if type(rebuilt) is n.Await else rebuilt

    result = n.Let(n.Binding("result", -1, t.UNIT), own(closure.body))
    statements = (*given(closure.params, arguments), result, n.Jump("break"))
    return n.Loop(None, n.Block(statements), label)


def given(params: tuple[n.Param, ...], arguments: tuple[n.Expr, ...]) -> Iterator[n.Statement]:
    """Binds the parameters as a call would."""
    for at, (param, argument) in enumerate(zip(params, arguments, strict=True)):
        held = n.Var(f"argument{at}", -1, param.ty)
        yield n.Let(n.Binding(held.name, -1, held.ty, "mut"), argument, held.ty)
        yield n.Let(param.pattern, held)


def _bounds_of_passed(case: n.Case) -> dict[int, str]:
    """What is asked of each closure that is named first and passed later."""
    bounds = {}
    asked = {taker: bound for bound, taker in TAKERS.items()}
    for call in find(case, n.Call):
        match call:
            case n.Call(path, (n.Var(ty=t.ClosureTy(number)),)) if path in asked:
                bounds[number] = asked[path]
            case n.Call(path, (n.Borrow(n.Var(ty=t.ClosureTy(number)), mut),)) if path in asked:
                bounds[number] = "FnMut" if mut else "Fn"
    return bounds


def _held_to_bound(bound: str, body: n.Expr) -> n.Expr:
    """Under `Fn`, what is outside is reached through `&`. Under `FnMut`, it must stay unmoved."""
    outside = free_variables(body)

    def shared(node: t.Node) -> t.Node:
        if type(node) is n.Var and node in outside:
            return n.Deref(n.Borrow(node, False), node.ty, False)
        return node

    match bound.removeprefix("Async"):
        case "Fn":
            return rewrite(body, shared)
        case "FnMut":
            return n.Block((body, *[n.Borrow(var, False) for var in outside]))
        case _:
            return body


def _applied(node: t.Node) -> t.Node:
    """A closure that is called where it is written becomes a block with the same annotations."""
    match node:
        case n.Invoke(n.Closure() as closure, arguments):
            pass
        case n.Call("through", (argument, n.Closure() as closure)):
            arguments = (argument,)
        case _:
            return node
    bound = [
        n.Let(p.pattern, each, p.ty) for p, each in zip(closure.params, arguments, strict=True)
    ]
    # An id of its own, or it would be left out with the result of another closure.
    number = -2 - closure.id
    result = n.Let(n.Binding("result", number, t.UNIT), closure.body, closure.result)
    return n.Block((*bound, result), n.Var("result", number, t.UNIT))


def _closure_variables(case: n.Case) -> set[int]:
    """Those that are closures, or that get their value from one of these."""
    found = {binding.id for binding in find(case, n.Binding) if type(binding.ty) is t.ClosureTy}
    flows = [
        (used_in(let.value), bound_in(let.pattern))
        for let in find(case, n.Let)
        if let.value and not find(let.value, n.Closure)
    ]
    while more := {new for used, bound in flows if used & found for new in bound - found}:
        found |= more
    return found


def without_closures(case: n.Case, keep_bounds: bool = False) -> n.Case:
    """Every body runs where its closure was made, and whatever used a closure is left out.

    With `keep_bounds`, a body that breaks its closure's bound is rejected, as are a few others.
    """

    case, passed = rewrite(case, _applied), _bounds_of_passed(case)
    gone = _closure_variables(case)

    def change(node: t.Node) -> t.Node:
        match node:
            case n.Closure():
                body = in_place(node, tuple(n.Fresh(param.ty) for param in node.params))
                bound = node.expected or passed.get(node.id, "")
                if node.form == "async closure" and bound == "FnMut":
                    bound = "Fn"  # Its future may not borrow from it, so it cannot write either.
                return _held_to_bound(bound, body) if keep_bounds else body
            case n.Call(path, (taken,)) if path in TAKERS.values():
                return taken
            case n.Syntax(text, (block,)) if text in INITIALISERS:
                return n.Syntax("unsafe {0}", (block,))
            case n.Syntax(text, (tried,)) if text == TRY:
                return n.MethodCall(tried, "unwrap")
            case n.Lit("None", t.Named("Option", (t.UNIT,))):
                return n.Lit("None::<()>", node.ty)
            case n.Block():
                kept = tuple(part for part in node.statements if not used_in(part) & gone)
                tail = None if node.tail is None or used_in(node.tail) & gone else node.tail
                return replace(node, statements=kept, tail=tail)
            case _:
                return node

    return rewrite(case, change)
