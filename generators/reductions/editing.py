"""Single edits anywhere in a tree, and whether the result still hangs together."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from msgspec.structs import astuple

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import descendants, find

_TYPED = n.PlaceExpr | n.Borrow


def each_edit(value: Any, edits: Callable[[t.Node], Iterable[t.Node]]) -> Iterator[Any]:
    """`value` with one of its nodes replaced by one of that node's edits, outermost first."""
    if type(value) is tuple:
        for at, item in enumerate(value):
            for edited in each_edit(item, edits):
                yield (*value[:at], edited, *value[at + 1 :])
    elif isinstance(value, t.Node) and not isinstance(value, t.TypeNode):
        yield from edits(value)
        for fields in each_edit(astuple(value), edits):
            yield type(value)(*fields)


def without(items: tuple[Any, ...], at: int) -> tuple[Any, ...]:
    return items[:at] + items[at + 1 :]


def is_coherent(case: n.Case) -> bool:
    """Whether the tree says what its text would mean. rustc judges all the rest."""
    table = TypeTable(case.types)
    bindings = find(case, n.Binding)
    bound = {binding.id: binding.ty for binding in bindings}
    receivers: set[int] = set()
    for node in descendants(case):
        match node:
            case n.Var() if bound.get(node.id) != node.ty:
                return False
            case n.Deref() if table.pointee(n.type_of(node.base)) != node.ty:
                return False
            case n.Index() if type(node.index) is not n.Range:
                if table.element(n.type_of(node.base)) != node.ty:
                    return False
            case n.Field():
                fields = table.fields(n.type_of(node.base))[node.index : node.index + 1]
                if [(field.name, field.ty) for field in fields] != [(node.name, node.ty)]:
                    return False
            case n.Let(value=value) | n.Matches(value=value) if isinstance(value, _TYPED):
                if not _fits(node.pattern, matched_type(value), table):
                    return False
            case n.Match(value, arms) if isinstance(value, _TYPED):
                if not all(_fits(arm.pattern, matched_type(value), table) for arm in arms):
                    return False
            case n.Param(n.Binding("self"), ty) if all(each.args for each in find(ty, t.Named)):
                return False
            case n.For(pattern, item=ty) | n.Param(pattern, ty) if not _fits(pattern, ty, table):
                return False
            case n.Closure(body=n.Block(statements)) if n.YIELD in statements:
                if node.form != "async block" or node.keyword in ("", "for"):
                    return False
            case n.MethodCall():
                if not _receiver_fits(node):
                    return False
                receivers.add(id(node.receiver))
            case n.Borrow(style="implicit") if id(node) not in receivers and not case.unstable:
                if not _is_reborrow(node.place):
                    return False
            case n.Function(result=t.Abstract(bounds=bounds, actual=hidden)) if hidden is not None:
                if table.is_copy(hidden) != ("Copy" in bounds):
                    return False
            case _:
                pass
    return all(_resolves(function, {}) for function in case.functions)


def matched_type(value: n.Expr) -> t.Ty:
    return t.Ref(n.type_of(value.place), value.mut) if type(value) is n.Borrow else n.type_of(value)


def _fits(pattern: n.Pattern, ty: t.Ty, table: TypeTable) -> bool:
    """Whether it has the type's shape, which an edit of the type may have changed."""
    match pattern, t.revealed(ty):
        case n.Binding(sub=sub), _:
            return sub is None or _fits(sub, ty, table)
        case n.OrPat(options), _:
            return all(_fits(each, ty, table) for each in options)
        case n.RefPat(sub), shown:
            return type(shown) is t.Ref and _fits(sub, shown.to, table)
        case n.Wild() | n.Rest() | n.ValuePat(), _:
            return True
        case _, t.Ref(to):
            return _fits(pattern, to, table)
        case n.PointerPat(_, sub, inner), shown:
            return table.pointee(shown) is not None and _fits(sub, inner, table)
        case n.SlicePat(items), t.Array(item) | t.Slice(item):
            return all(n.is_subslice(each) or _fits(each, item, table) for each in items)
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
    if not {*getattr(pattern, "names", ())} <= {each.name for each in fields}:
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
        case tuple():
            return all(_resolves(item, names) for item in value)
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
            return _resolves(astuple(value), dict(names))
        case t.Node() if not isinstance(value, t.TypeNode):
            return _resolves(astuple(value), names)
        case _:
            return True
