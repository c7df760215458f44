"""Takes out of a case what nothing in it uses."""

from __future__ import annotations

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import descendants, find


def pruned(case: n.Case) -> n.Case:
    """Without unused parameters, type parameters, result and type definitions."""
    used = {var.id for var in find(case, n.Var)}
    functions = tuple(_pruned_function(function, used) for function in case.functions)
    definitions = {definition.name: definition for definition in case.types}
    needed: set[str] = set()
    pending: list[t.Node] = [*functions, *filter(None, [case.probe])]
    while pending:
        names = {ty.name for ty in find(pending.pop(), t.Named)} & definitions.keys() - needed
        needed |= names
        pending += [definitions[name] for name in names]
    kept = tuple(definition for definition in case.types if definition.name in needed)
    return replace(case, types=kept, functions=functions)


def _pruned_function(function: n.Function, used: set[int]) -> n.Function:
    params = tuple(
        param
        for param in function.params
        if any(binding.id in used for binding in find(param, n.Binding))
    )
    named = {node for param in params for node in descendants(param.ty, types=True)}
    # A reduction may have put another type in a type parameter's place.
    generics = tuple(g for g in function.generics if type(g) is t.Abstract and g in named)
    if function.result is not None and n.OWN_CALL not in find(function, n.Call):
        function = replace(function, result=None, body=replace(function.body, tail=None))
    return replace(function, params=params, generics=generics)
