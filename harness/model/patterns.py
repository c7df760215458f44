"""Which parts of a place a pattern reads, borrows or moves."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import VOID
from generators.tree.table import TypeTable
from harness.model import accesses as a
from harness.model.places import DEREF, INDEX, SUBSLICE, Place

_SEE_THROUGH_REFERENCES = (n.TuplePat, n.VariantPat, n.SlicePat, n.ValuePat)
Touched = Iterator[tuple[Place, a.Access]]


def by_value(table: TypeTable, place: Place) -> a.Access:
    return a.COPY if table.is_copy(place.ty) else a.MOVE


def touched(
    table: TypeTable, pattern: n.Pattern, place: Place, guarded: bool, default: str = ""
) -> Touched:
    """In source order. `default` is the default binding mode."""
    if type(place.ty) is t.Ref and isinstance(pattern, _SEE_THROUGH_REFERENCES):
        own = _references(pattern.ty) if type(pattern) is n.ValuePat else 0
        while type(place.ty) is t.Ref and _references(place.ty) > own:
            default = "ref mut" if place.ty.mut and default != "ref" else "ref"
            place = place.then(DEREF, place.ty.to)

    def within(sub: n.Pattern, part: Place) -> Touched:
        return touched(table, sub, part, guarded, default)

    match pattern:
        case n.Wild():
            yield place, a.WILDCARD
        case n.Rest():
            yield place, a.REST
        case n.Binding():
            if guarded:
                yield place, a.GUARD
            yield place, _binding(table, pattern, place, default)
            if pattern.sub is not None and type(pattern.sub) is not n.Rest:
                yield from within(pattern.sub, place)
        case n.TuplePat():
            yield place, a.DESTRUCTURE
            yield from _fields(table, place, pattern, within)
        case n.VariantPat():
            yield place, _variant(table, place.ty)
            yield from _fields(table, place, pattern, within)
        case n.RefPat():
            yield from touched(table, pattern.sub, place.then(DEREF, *t.parts(place.ty)), guarded)
        case n.ValuePat():
            yield (
                place,
                {"literal": a.LITERAL, "constant": a.CONSTANT, "range": a.RANGE}[pattern.kind],
            )
        case n.SlicePat():
            yield place, _length(pattern, place.ty)
            for item in pattern.items:
                yield from within(item, _element(pattern, item, place))
        case n.OrPat():
            for option in pattern.options:
                yield from within(option, place)


def _references(ty: t.Ty) -> int:
    return 1 + _references(ty.to) if type(ty) is t.Ref else 0


def _binding(table: TypeTable, binding: n.Binding, place: Place, default: str) -> a.Access:
    if binding.marker in ("ref", "ref mut"):
        return a.BORROW if binding.marker == "ref" else a.BORROW_MUT
    if default and not binding.marker:
        return a.DEFAULT_BINDING if default == "ref" else a.DEFAULT_BINDING_MUT
    return by_value(table, place)


def _variant(table: TypeTable, ty: t.Ty) -> a.Access:
    definition = table.definition(ty)
    if definition is None or definition.kind != "enum":
        return a.DESTRUCTURE
    count = len(definition.variants)
    if count > 1:
        empty = [VOID in [field.ty for field in table.fields(ty, at)] for at in range(count)]
        return a.DISCRIMINANT if empty.count(False) > 1 else a.UNINHABITED_VARIANTS
    if definition.non_exhaustive:
        return a.FOREIGN_NON_EXHAUSTIVE if definition.foreign else a.NON_EXHAUSTIVE
    return a.SINGLE_VARIANT


def _fields(
    table: TypeTable,
    place: Place,
    pattern: n.TuplePat | n.VariantPat,
    within: Callable[[n.Pattern, Place], Touched],
) -> Touched:
    variant = getattr(pattern, "variant", 0)
    fields = table.fields(place.ty, variant)
    for item, at in zip(pattern.items, n.field_numbers(pattern, fields), strict=True):
        yield from within(item, place if at is None else place.then((at, variant), fields[at].ty))


def _length(pattern: n.SlicePat, ty: t.Ty) -> a.Access:
    if type(ty) is t.Array:
        return a.ARRAY_LENGTH
    any_length = len(pattern.items) == 1 and n.is_subslice(pattern.items[0])
    return a.SLICE_ANY_LENGTH if any_length else a.SLICE_LENGTH


def _element(pattern: n.SlicePat, item: n.Pattern, place: Place) -> Place:
    ty = place.ty
    if not n.is_subslice(item):
        return place.then(INDEX, *t.parts(ty))
    if type(ty) is t.Array:
        ty = t.Array(ty.item, ty.length - len(pattern.items) + 1)
    return place.then(SUBSLICE, ty)


def bindings(pattern: n.Pattern) -> Iterator[n.Binding]:
    match pattern:
        case n.Binding():
            yield pattern
            if pattern.sub is not None:
                yield from bindings(pattern.sub)
        case n.TuplePat() | n.VariantPat() | n.SlicePat():
            for item in pattern.items:
                yield from bindings(item)
        case n.RefPat():
            yield from bindings(pattern.sub)
        case n.OrPat():
            yield from bindings(pattern.options[0])
        case n.Wild() | n.Rest() | n.ValuePat():
            pass


def binds_ref_mut(pattern: n.Pattern) -> bool:
    return any(binding.marker == "ref mut" for binding in bindings(pattern))


def as_pattern(target: n.Expr, places: list[n.Expr]) -> n.Pattern:
    """A destructuring assignment is a `let` of temporaries, then an assignment of each."""
    if isinstance(target, n.Wild | n.Rest):
        return target
    if isinstance(target, n.TupleExpr | n.ArrayExpr | n.Construct):
        items = tuple([as_pattern(item, places) for item in target.items])
        if type(target) is n.Construct:
            return n.VariantPat(
                target.path, target.variant, target.shape, target.names, items, target.ty
            )
        return n.TuplePat(items, t.UNIT) if type(target) is n.TupleExpr else n.SlicePat(items)
    places.append(target)
    return n.Binding("", -1, n.type_of(target))
