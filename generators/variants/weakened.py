"""Programs that are one step from valid. Whether the step is fatal is for rustc to say."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from generators.grammar.traits import is_inhabited
from generators.reductions.editing import each_edit, without
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import lifetimes_in, renamed
from generators.tree.table import TypeTable
from generators.tree.walk import find, rewrite

_SHORTER = "'short"
_MAYBE = n.Call("look", (n.Borrow(n.TupleExpr(()), False),))


class Weakened(NamedTuple):
    case: n.Case
    step: str


def _gives_what_cannot_exist(closure: n.Closure, table: TypeTable) -> bool:
    result = closure.body.tail if type(closure.body) is n.Block else closure.body
    values = result.items if type(result) is n.TupleExpr else (result,) if result else ()
    # A reference that a closure only hands back, its caller may need.
    own = {binding.id for param in closure.params for binding in find(param, n.Binding)}
    made = [
        each
        for each in values
        if type(each) is not n.Var or each.id not in own or type(each.ty) is not t.Ref
    ]
    return not all(is_inhabited(table, n.type_of(each)) for each in made)


def _reachable(case: n.Case) -> n.Case:
    """Without code that cannot run, where rustc checks some lifetimes and not others.

    That is what follows a jump, and what follows the call of a closure that has no value to give.
    """
    table = TypeTable(case.types)

    def change(node: t.Node) -> t.Node:
        match node:
            case n.Block(statements) if n.Jump in (kinds := [*map(type, statements)]):
                return n.Block(statements[: kinds.index(n.Jump) + 1])
            case n.Closure(body=body, result=None) if _gives_what_cannot_exist(node, table):
                parts = (*body.statements, body.tail) if type(body) is n.Block else (body,)
                return replace(node, body=n.Block(tuple(filter(None, parts))))
            case _:
                return node

    return rewrite(case, change)


def weakened(case: n.Case) -> list[Weakened]:
    """The steps that most often matter come first."""
    case, table = _reachable(case), TypeTable(case.types)
    if not all(is_inhabited(table, each.result) for each in find(case, n.Closure) if each.result):
        return []  # Its result is used, so what follows the call cannot be taken out.
    function = case.functions[0]

    def with_function(edited: n.Function, step: str) -> Weakened:
        return Weakened(replace(case, functions=(edited,)), step)

    return [
        *[with_function(each, "a bound is dropped") for each in _one_bound_less(function)],
        *[
            Weakened(each, "a use comes after a scope's end")
            for each in each_edit(case, _used_late)
        ],
        *_uninitialised(case),
        *[with_function(each, "a lifetime is shortened") for each in _one_shorter(function)],
    ]


def _one_bound_less(function: n.Function) -> Iterator[n.Function]:
    for at in reversed(range(len(function.outlives))):
        yield replace(function, outlives=without(function.outlives, at))


def _one_shorter(function: n.Function) -> Iterator[n.Function]:
    """Only one that is also written elsewhere can be too short for anything."""
    bounded = {name for pair in function.outlives for name in pair}
    for at, param in enumerate(function.params):
        for name in lifetimes_in(param.ty) if function.lifetimes else ():
            if name in bounded and getattr(param.pattern, "name", "") != "self":
                ty = renamed(param.ty, lambda each, name=name: _SHORTER if each == name else each)  # type: ignore[misc]
                params = (*function.params[:at], replace(param, ty=ty), *function.params[at + 1 :])
                yield replace(
                    function,
                    params=params,
                    lifetimes=(*function.lifetimes, _SHORTER),
                    outlives=(*function.outlives, (name, _SHORTER)),
                )


def _used_late(node: t.Node) -> Iterator[t.Node]:
    for at, inner in enumerate(node.statements) if type(node) is n.Block else ():
        if type(inner) is n.Block and len(inner.statements) > 1 and inner.tail is None:
            *early, last = inner.statements
            declared = {binding.id for binding in find(inner, n.Binding)}
            if not any(var.id in declared for var in find(last, n.Var)):
                assert type(node) is n.Block
                moved = (*node.statements[:at], n.Block(tuple(early)), last)
                yield replace(node, statements=(*moved, *node.statements[at + 1 :]))


def _uninitialised(case: n.Case) -> Iterator[Weakened]:
    function = case.functions[0]
    statements = function.body.statements
    for at, statement in enumerate(statements if function.lifetimes else ()):
        match statement:
            case n.Let(n.Binding(name, number, ty), n.Fresh() as value):
                sometimes = n.If(_MAYBE, n.Block((n.Assign("=", n.Var(name, number, ty), value),)))
                # Which of the two is tried varies from case to case.
                unset = (replace(statement, value=None), *[sometimes] * (case.salt % 2))
                body = replace(
                    function.body, statements=(*statements[:at], *unset, *statements[at + 1 :])
                )
                edited = replace(case, functions=(replace(function, body=body),))
                yield Weakened(edited, "a variable may have no value")
            case _:
                pass
