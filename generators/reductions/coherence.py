"""Whether an edited tree still says what its text would mean. rustc judges all the rest."""

from __future__ import annotations

from typing import Any

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import children, descendants, find

_TYPED = n.PlaceExpr | n.Borrow


def is_coherent(case: n.Case) -> bool:
    table = TypeTable(case.types)
    bound = {binding.id: binding.ty for binding in find(case, n.Binding)}
    receivers: set[int] = set()
    for node in descendants(case):
        if isinstance(node, n.PlaceExpr):
            holds = _has_its_type(node, bound, table)
        elif type(node) is n.MethodCall:
            holds = _receiver_fits(node)
            receivers.add(id(node.receiver))
        elif type(node) is n.Borrow and node.style == "implicit":
            holds = id(node) in receivers or case.unstable or _is_reborrow(node.place)
        else:
            holds = _patterns_fit(node, table) and _is_well_declared(node, table)
        if not holds:
            return False
    return all(_resolves(function, {}) for function in case.functions)


def _has_its_type(place: n.PlaceExpr, bound: dict[int, t.Ty], table: TypeTable) -> bool:
    match place:
        case n.Var():
            return bound.get(place.id) == place.ty
        case n.Deref():
            return table.pointee(n.type_of(place.base)) == place.ty
        case n.Index():
            return type(place.index) is n.Range or table.element(n.type_of(place.base)) == place.ty
        case n.Field():
            fields = table.fields(n.type_of(place.base))[place.index : place.index + 1]
            return [(field.name, field.ty) for field in fields] == [(place.name, place.ty)]


def _patterns_fit(node: t.Node, table: TypeTable) -> bool:
    match node:
        case n.Let(pattern, value) | n.Matches(pattern, value) if isinstance(value, _TYPED):
            return _fits(pattern, matched_type(value), table)
        case n.Match(value, arms) if isinstance(value, _TYPED):
            return all(_fits(arm.pattern, matched_type(value), table) for arm in arms)
        case n.For(pattern, item=ty) | n.Param(pattern, ty):
            return _fits(pattern, ty, table)
        case _:
            return True


def _is_well_declared(node: t.Node, table: TypeTable) -> bool:
    match node:
        case n.Param(n.Binding("self"), ty):
            return any(not named.args for named in find(ty, t.Named))
        case n.Closure(body=n.Block(statements)) if n.YIELD in statements:
            return node.form == "async block" and node.keyword not in ("", "for")
        case n.Function(result=t.Abstract(bounds=bounds, actual=hidden)) if hidden is not None:
            return table.is_copy(hidden) == ("Copy" in bounds)
        case _:
            return True


def matched_type(value: n.Expr) -> t.Ty:
    return t.Ref(n.type_of(value.place), value.mut) if type(value) is n.Borrow else n.type_of(value)


def _fits(pattern: n.Pattern, ty: t.Ty, table: TypeTable) -> bool:
    """Whether it has the type's shape, which an edit of the type may have changed."""
    match pattern, t.revealed(ty):
        case n.Binding(sub=sub), _:
            return sub is None or _fits(sub, ty, table)
        case n.OrPat(options), _:
            return all(_fits(option, ty, table) for option in options)
        case n.RefPat(sub), shown:
            return type(shown) is t.Ref and _fits(sub, shown.to, table)
        case n.Wild() | n.Rest() | n.ValuePat(), _:
            return True
        case _, t.Ref(to):
            return _fits(pattern, to, table)
        case n.PointerPat(_, sub, inner), shown:
            return table.pointee(shown) is not None and _fits(sub, inner, table)
        case n.SlicePat(items), t.Array(item) | t.Slice(item):
            return all(n.is_subslice(part) or _fits(part, item, table) for part in items)
        case (n.TuplePat(), t.Tuple() as shown) | (n.VariantPat(), t.Named() as shown):
            return _fields_fit(pattern, shown, table)
        case _:
            return False


def _fields_fit(pattern: n.Pattern, ty: t.Ty, table: TypeTable) -> bool:
    assert isinstance(pattern, n.TuplePat | n.VariantPat)
    variant, definition = getattr(pattern, "variant", 0), table.definition(ty)
    if definition is not None and variant >= len(definition.variants):
        return False
    fields = table.fields(ty, variant)
    if not {*getattr(pattern, "names", ())} <= {field.name for field in fields}:
        return False
    pairs = zip(pattern.items, n.field_numbers(pattern, fields), strict=True)
    return all(
        at is None or (0 <= at < len(fields) and _fits(item, fields[at].ty, table))
        for item, at in pairs
    )


def _is_reborrow(place: n.Expr) -> bool:
    """Only a reference is coerced."""
    if type(place) is not n.Deref or not place.implicit:
        return False
    return _is_reborrow(place.base) or (
        type(n.type_of(place.base)) is t.Ref and not getattr(place.base, "implicit", False)
    )


def _receiver_fits(call: n.MethodCall) -> bool:
    """A reference of the kind that a method takes is reborrowed, never borrowed or moved."""
    if type(receiver := call.receiver) is not n.Borrow:
        return type(n.type_of(receiver)) is not t.Ref
    ty = n.type_of(receiver.place)
    reached = getattr(receiver.place, "implicit", False)
    return (
        reached or type(ty) is not t.Ref or (call.name.startswith("by_") and ty.mut != receiver.mut)
    )


def _resolves(value: Any, names: dict[str, int]) -> bool:
    """Whether each name means the variable that the tree says. Adds what `value` declares."""
    match value:
        case n.Var():
            return names.get(value.name) == value.id
        case n.Binding():
            names[value.name] = value.id
            return _resolves(value.sub, names)
        case n.Let():
            return _resolves((value.value, value.otherwise, value.pattern), names)
        case n.Matches():
            return _resolves((value.value, value.pattern), names)
        case n.For():
            return _resolves((value.source, value.pattern, value.body), dict(names))
        case n.Block() | n.Closure() | n.Arm() | n.If() | n.Loop():
            return _resolves(children(value), dict(names))
        case _:
            return all(_resolves(child, names) for child in children(value))
