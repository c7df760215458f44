"""Starts a place, or a pattern, from a new parameter that is nearer to what matters."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec.structs import replace

from generators.grammar.traits import is_nameable
from generators.reductions.coherence import matched_type
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.prune import pruned
from generators.tree.table import TypeTable
from generators.tree.walk import descendants, find, rewrite, rewrite_statements, used_in

_NAMES = "xyzwpqrstu"


def _with_parameter(case: n.Case, ty: t.Ty) -> tuple[n.Case, n.Expr] | None:
    """The case with one more parameter, and a place of the type that starts from it."""
    bindings = find(case, n.Binding)
    taken = {binding.name for binding in bindings}
    name = next((name for name in _NAMES if name not in taken), None)
    if name is None or not is_nameable(ty):
        return None
    held = ty if t.is_sized(ty) else t.Ref(ty, True)
    var = n.Var(name, max(binding.id for binding in bindings) + 1, held)
    function = case.functions[0]
    params = (*function.params, n.Param(n.Binding(name, var.id, held, "mut"), held))
    widened = replace(case, functions=(replace(function, params=params),))
    return widened, var if held is ty else n.Deref(var, ty)


def _path(place: t.Node) -> object:
    """The same for two ways of writing one place."""
    match place:
        case n.Field():
            return _path(place.base), place.index
        case n.Deref() | n.Index():
            return _path(place.base), type(place), place.ty
        case _:
            return place


def nearer_roots(case: n.Case) -> Iterator[n.Case]:
    plain = {
        p.pattern.id
        for p in case.functions[0].params
        if _is_plain(p) and type(p.pattern) is n.Binding
    }
    places = [
        node
        for node in descendants(case)
        if isinstance(node, n.Field | n.Deref | n.Index)
        or (type(node) is n.Var and node.id not in plain)
    ]
    if case.functions[0].result is not None:
        yield _without_recursion(case)
        return
    for path, place in {_path(place): place for place in places}.items():
        if (made := _with_parameter(case, n.type_of(place))) is not None:
            yield _rerooted(*made, path)


def _without_recursion(case: n.Case) -> n.Case:
    """The function's own call cannot take parameters, so its variables must first do without it."""

    def change(node: t.Node) -> t.Node:
        match node:
            case n.Let(n.Binding(ty=ty), value) if value and n.OWN_CALL in find(value, n.Call):
                return n.Let(node.pattern, n.Fresh(ty), ty)
            case n.Let(n.Wild(), n.OWN_CALL):
                return n.Block()
            case _:
                return node

    opaque = case.functions[0].result

    def revealed(node: t.Node) -> t.Node:
        return t.revealed(node) if type(node) is t.Abstract and node == opaque else node

    plain = rewrite(rewrite(case, change), revealed, types=True)
    return pruned(plain)


def _is_plain(param: n.Param) -> bool:
    return param.spelling == "plain" and getattr(param.pattern, "name", "") != "self"


def _rerooted(case: n.Case, root: n.Expr, path: object) -> n.Case:
    moved = rewrite(case, lambda node: root if _path(node) == path else node)
    used = used_in(moved)

    def unless_idle(statement: n.Statement) -> list[n.Statement]:
        match statement:
            case n.Let(n.Binding(id=number), n.Fresh()) if number not in used:
                return []
            case _:
                return [statement]

    return rewrite_statements(moved, unless_idle)


def inner_scrutinees(case: n.Case) -> Iterator[n.Case]:
    if case.functions[0].result is not None:
        return  # Its own call could not take a new parameter.
    table = TypeTable(case.types)
    for node in descendants(case):
        if not isinstance(node, n.Let | n.Matches | n.Match) or node.value is None:
            continue
        ty = matched_type(node.value)
        patterns = (
            [arm.pattern for arm in node.arms] if isinstance(node, n.Match) else [node.pattern]
        )
        for at, pattern in enumerate(patterns):
            for inner, inner_ty in _parts(table, pattern, ty):
                if type(inner) not in (n.Wild, n.Rest) and (
                    made := _with_parameter(case, inner_ty)
                ):
                    yield _replaced(made[0], node, _matching(node, at, inner, made[1]))


def _replaced(case: n.Case, old: t.Node, new: t.Node) -> n.Case:
    return rewrite(case, lambda node: new if type(node) is type(old) and node == old else node)


def _matching(
    node: n.Let | n.Matches | n.Match, at: int, pattern: n.Pattern, value: n.Expr
) -> t.Node:
    if type(node) is n.Match:
        arms = (replace(node.arms[at], pattern=pattern), n.Arm(n.Wild(), None, n.Block()))
        return n.Match(value, arms)
    return replace(node, pattern=pattern, value=value)


def _parts(table: TypeTable, pattern: n.Pattern, ty: t.Ty) -> list[tuple[n.Pattern, t.Ty]]:
    """The patterns directly inside, each with the type that it would need on its own."""
    if type(pattern) is n.RefPat and type(ty) is t.Ref:
        return [(pattern.sub, ty.to)]
    if isinstance(pattern, n.Binding | n.OrPat | n.Wild | n.RefPat | n.Rest):
        return []
    references = []
    while type(ty) is t.Ref and not (type(pattern) is n.ValuePat and pattern.ty == ty):
        references.append(ty.mut)
        ty = ty.to
    parts: list[tuple[n.Pattern, t.Ty]] = [(pattern, ty)] if references else []
    if type(pattern) is n.SlicePat and isinstance(ty, t.Array | t.Slice):
        parts += [(item, ty.item) for item in pattern.items if not n.is_subslice(item)]
    elif isinstance(pattern, n.TuplePat | n.VariantPat) and pattern.ty == ty:
        # The two differ for a value that is coerced, as `!` is, or that has no type in the tree.
        fields = table.fields(ty, getattr(pattern, "variant", 0))
        places = n.field_numbers(pattern, fields)
        parts += [
            (item, fields[at].ty)
            for item, at in zip(pattern.items, places, strict=True)
            if at is not None
        ]
    if not references:
        return parts
    behind = [(part, t.Ref(part_ty, all(references))) for part, part_ty in parts]
    # Without the reference, a binding would have another type.
    return [(part, part_ty) for part, part_ty in parts if not find(part, n.Binding)] + behind
