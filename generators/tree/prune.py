"""Takes out of a case what nothing in it uses."""

from __future__ import annotations

from functools import partial
from itertools import compress

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import STATIC, lifetimes_in
from generators.tree.walk import bound_in, descendants, find, rewrite, used_in


def pruned(case: n.Case) -> n.Case:
    """Without unused parameters, type parameters, result and type definitions."""
    used = used_in(case)
    functions = tuple(_pruned_function(function, used) for function in case.functions)
    definitions = {definition.name: definition for definition in case.types}
    needed: set[str] = set()
    pending: list[t.Node] = [*functions, *filter(None, [case.probe])]
    while pending:
        names = {ty.name for ty in find(pending.pop(), t.Named)} & definitions.keys() - needed
        needed |= names
        pending += [definitions[name] for name in names]
    kept = tuple(definition for definition in case.types if definition.name in needed)
    return _without_unused_lifetimes(replace(case, types=kept, functions=functions))


def _pruned_function(function: n.Function, used: set[int]) -> n.Function:
    params = tuple(param for param in function.params if bound_in(param) & used)
    named = {node for param in params for node in descendants(param.ty, types=True)}
    # A reduction may have put another type in a type parameter's place.
    generics = tuple(g for g in function.generics if type(g) is t.Abstract and g in named)
    if function.result is not None and n.OWN_CALL not in find(function, n.Call):
        function = replace(function, result=None, body=replace(function.body, tail=None))
    if params != function.params:
        function = rewrite(function, partial(_with_arguments_for, params))
    function = replace(function, params=params, generics=generics)
    return _pruned_lifetimes(function) if function.lifetimes else function


def _with_arguments_for(params: tuple[n.Param, ...], node: t.Node) -> t.Node:
    """A tail call passes a value for each parameter. Other calls of the function pass none."""
    if type(node) is n.Call and node.path == n.OWN_CALL.path and node.args:
        return replace(node, args=tuple(n.Fresh(param.ty) for param in params))
    return node


def _pruned_lifetimes(function: n.Function) -> n.Function:
    """A lifetime that only links two others stays, since the link may be needed."""
    written = {*lifetimes_in(function), *[generic.name for generic in function.generics], STATIC}
    links = {longer for longer, _ in function.outlives} & {
        shorter for _, shorter in function.outlives
    }
    lifetimes = tuple(name for name in function.lifetimes if name in written | links)
    outlives = tuple(pair for pair in function.outlives if (written | links).issuperset(pair))
    return replace(function, lifetimes=lifetimes, outlives=outlives)


def _without_unused_lifetimes(case: n.Case) -> n.Case:
    for at, definition in enumerate(case.types):
        if definition.lifetimes and not {*definition.lifetimes} <= {*lifetimes_in(definition)}:
            return _without_unused_lifetimes(_with_used_lifetimes(case, at))
    return case


def _with_used_lifetimes(case: n.Case, at: int) -> n.Case:
    definition = case.types[at]
    used = [name in lifetimes_in(definition) for name in definition.lifetimes]

    def change(node: t.Node) -> t.Node:
        if isinstance(node, t.Named | t.TypeDef) and node.name == definition.name:
            return replace(node, lifetimes=tuple(compress(node.lifetimes, used)))
        return node

    return rewrite(case, change, types=True)
