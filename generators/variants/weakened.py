"""Programs that are one step from valid. Whether the step is fatal is for rustc to say."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from generators.grammar.traits import is_inhabited
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import lifetimes_in, renamed
from generators.tree.table import TypeTable
from generators.tree.walk import bound_in, each_edit, find, one_less, rewrite, spliced, used_in

_SHORTER = "'short"
_MAYBE = n.Call("look", (n.Borrow(n.TupleExpr(()), False),))


class Weakened(NamedTuple):
    case: n.Case
    step: str


def _gives_what_cannot_exist(closure: n.Closure, table: TypeTable) -> bool:
    result = closure.body.tail if type(closure.body) is n.Block else closure.body
    values = result.items if type(result) is n.TupleExpr else (result,) if result else ()
    # A reference that a closure only hands back, its caller may need.
    own = set[int]().union(*map(bound_in, closure.params))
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

    def with_function(edited: n.Function) -> n.Case:
        return replace(case, functions=(edited,))

    unbounded = [replace(function, outlives=less) for less in reversed(one_less(function.outlives))]
    steps = {
        "a bound is dropped": map(with_function, unbounded),
        "a use comes after a scope's end": each_edit(case, _used_late),
        "a variable may have no value": map(with_function, _uninitialised(function, case.salt)),
        "a lifetime is shortened": map(with_function, _one_shorter(function)),
    }
    return [Weakened(edited, step) for step, cases in steps.items() for edited in cases]


def _one_shorter(function: n.Function) -> Iterator[n.Function]:
    """Only one that is also written elsewhere can be too short for anything."""
    bounded = {name for pair in function.outlives for name in pair}
    for at, param in enumerate(function.params):
        for name in lifetimes_in(param.ty) if function.lifetimes else ():
            if name in bounded and getattr(param.pattern, "name", "") != "self":
                params = spliced(function.params, at, _shortened(param, name))
                yield replace(
                    function,
                    params=params,
                    lifetimes=(*function.lifetimes, _SHORTER),
                    outlives=(*function.outlives, (name, _SHORTER)),
                )


def _shortened(param: n.Param, lifetime: str) -> n.Param:
    return replace(param, ty=renamed(param.ty, lambda name: _SHORTER if name == lifetime else name))


def _used_late(node: t.Node) -> Iterator[t.Node]:
    if type(node) is not n.Block:
        return
    for at, inner in enumerate(node.statements):
        if type(inner) is n.Block and len(inner.statements) > 1 and inner.tail is None:
            early, last = n.Block(inner.statements[:-1]), inner.statements[-1]
            if not used_in(last) & bound_in(inner):
                yield replace(node, statements=spliced(node.statements, at, early, last))


def _uninitialised(function: n.Function, salt: int) -> Iterator[n.Function]:
    statements = function.body.statements
    for at, statement in enumerate(statements if function.lifetimes else ()):
        match statement:
            case n.Let(n.Binding() as binding, n.Fresh() as value):
                unset: list[n.Statement] = [replace(statement, value=None)]
                # In half of the cases, it is set on one path.
                if salt % 2:
                    unset.append(n.If(_MAYBE, n.Block((n.Assign("=", binding.var, value),))))
                body = replace(function.body, statements=spliced(statements, at, *unset))
                yield replace(function, body=body)
            case _:
                pass
