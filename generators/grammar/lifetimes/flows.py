"""A value that holds a lifetime flows from a place, through annotations, to where it is kept."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site, element_of, field_of, pointee_of
from generators.grammar.traits import is_coerced, is_nameable
from generators.grammar.uses import Made
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import erased, lifetimes_in
from generators.tree.table import TypeTable

_DEEPEST = 5
_ZERO = n.Lit("0", t.USIZE)


class Value(NamedTuple):
    """`types` differ in their lifetimes alone, and whatever takes the value must accept each.

    A `stable` value owes nothing to the variable that it came from, so any closure can make it.
    """

    expr: n.Expr
    types: Sequence[t.Ty]
    stable: bool


def parts_of(scope: Scope, roots: Sequence[Site]) -> list[Site]:
    """Every usable place but those past an overloaded operator, a raw pointer or a union."""
    return [
        site for root in roots for site in _below(scope, root, _DEEPEST) if scope.available(site)
    ]


def _below(scope: Scope, site: Site, depth: int) -> Iterator[Site]:
    yield site
    ty, table = site.ty, scope.table
    if not depth:
        return
    if type(ty) is t.Ref or t.is_box(ty):
        yield from _below(scope, pointee_of(table, site, t.parts(ty)[0]), depth - 1)
    elif type(ty) is t.Slice or (type(ty) is t.Array and ty.length):
        yield from _below(scope, element_of(site, ty.item, _ZERO, auto=True), depth - 1)
    elif getattr(table.definition(ty), "kind", "struct") == "struct":
        for index in range(len(table.fields(ty))):
            yield from _below(scope, field_of(table, site, index, auto=True), depth - 1)


def _bases(site: Site) -> list[t.Ty]:
    """The types on the way to the place, the nearest first."""
    return [] if site.parent is None else [site.parent.ty, *_bases(site.parent)]


def limits(site: Site) -> list[t.Ref]:
    """The references that must outlive a borrow of the place: all as far back as the last `&`."""
    references = [ty for ty in _bases(site) if type(ty) is t.Ref]
    shared = next((at for at, each in enumerate(references) if not each.mut), len(references))
    return references[: shared + 1]


def is_behind_shared(site: Site) -> bool:
    return any(not each.mut for each in limits(site))


def is_plainly_reached(site: Site, table: TypeTable) -> bool:
    """Whether the way to it has no destructor or packed struct, nor an array before any `&`."""
    bases = _bases(site)
    owners = [table.definition(ty) for ty in bases if not t.is_box(ty)]
    first = [ty for ty in bases if type(ty) in (t.Ref, t.Array, t.Slice)][-1]
    return type(first) is t.Ref and not any(o and (o.packed or "Drop" in o.impls) for o in owners)


def borrowed(site: Site, mut: bool) -> Value:
    types = [t.Ref(site.ty, mut, each.lifetime) for each in limits(site)]
    return Value(n.Borrow(site.expr, mut), types or [t.Ref(site.ty, mut)], is_behind_shared(site))


def _taken(scope: Scope, site: Site) -> Value:
    """A reference goes through a `let`, since it would be reborrowed where a type is expected."""
    expr, stable = scope.consume(site), scope.table.is_copy(site.ty)
    if type(site.ty) is t.Ref:
        expr = _held(scope, expr, site.ty, None)
    return Value(expr, [site.ty], stable)


def _held(scope: Scope, expr: n.Expr, ty: t.Ty, annotation: t.Ty | None) -> n.Expr:
    binding = scope.binding(ty)
    return n.Block((n.Let(binding, expr, annotation),), n.Var(binding.name, binding.id, ty))


def _accept(scope: Scope, value: Value, wanted: t.Ty) -> t.Ty:
    for given in value.types:
        scope.outlives.subtype(given, wanted)
    return wanted


def _annotation(scope: Scope, value: Value) -> t.Ty:
    """Its type with lifetimes drawn anew."""
    ty = scope.types.with_lifetimes(value.types[0])
    scope.outlives.well_formed(ty)
    return _accept(scope, value, ty)


def annotated(scope: Scope, value: Value, *, may_capture: bool) -> Value:
    """The value, passed through one construct that names a type."""
    how, ty = scope.choices.pick(scope.odds.annotations), value.types[0]
    shared = type(ty) is t.Ref and not ty.mut
    if how == "higher-ranked" and type(ty) is t.Ref and shared and t.is_sized(ty.to):
        binding = scope.binding(t.Ref(erased(ty.to)))
        param, body = (
            n.Param(binding, t.Ref(t.Prim("_"))),
            n.Var(binding.name, binding.id, binding.ty),
        )
        closure = n.Closure(scope.next_closure(), "closure", False, (param,), body, "FnOnce")
        return value._replace(expr=n.Call("through", (value.expr, closure)))
    ty = _annotation(scope, value)
    if how == "cast" and shared:
        expr: n.Expr = n.Cast(value.expr, ty)
    elif how == "turbofish":
        expr = n.Call("std::convert::identity", (value.expr,), (ty,))
    elif how == "result" and value.stable and may_capture:
        expr = _called(scope, (), n.Block((), value.expr), ty)
    elif how in ("parameter", "result"):
        binding = scope.binding(ty)
        var = n.Var(binding.name, binding.id, ty)
        param, ty = n.Param(binding, ty), _annotation(scope, Value(var, [ty], True))
        expr = _called(scope, (param,), n.Block((), var), ty, value.expr)
    else:
        expr = _held(scope, value.expr, ty, ty)
    return Value(expr, [ty], value.stable)


def _called(
    scope: Scope, params: tuple[n.Param, ...], body: n.Block, result: t.Ty, *args: n.Expr
) -> n.Expr:
    closure = n.Closure(scope.next_closure(), "closure", False, params, body, result=result)
    return n.Invoke(closure, args)


def kept_as(site: Site) -> t.Ty | None:
    """The type of a value that can be put in the place, or given to it."""
    match site.ty:
        case t.Named("Cell", (inner,)) | t.FnPtr((inner,)):
            return inner if site.borrowable else None
        case _:
            return site.ty if site.writable and t.is_sized(site.ty) else None


def keepers(sites: Sequence[Site], ty: t.Ty) -> list[Site]:
    plain = erased(ty)
    return [site for site in sites if (kept := kept_as(site)) is not None and erased(kept) == plain]


def keep(scope: Scope, value: Value, site: Site) -> n.Statement:
    wanted = kept_as(site)
    assert wanted is not None
    _accept(scope, value, wanted)
    scope.used.append(site)
    if wanted is site.ty:
        return n.Assign("=", site.expr, value.expr)
    if type(site.ty) is t.FnPtr:
        return n.Invoke(site.expr, (value.expr,))
    return n.MethodCall(n.Borrow(site.expr, False, "implicit"), "set", (value.expr,))


def flow(scope: Scope, value: Value, sites: Sequence[Site], *, may_capture: bool) -> n.Statement:
    """A statement that keeps the value, in one of the `sites` if it can."""
    choices, odds = scope.choices, scope.odds
    for _ in range(choices.pick(odds.annotations_in_a_flow)):
        value = annotated(scope, value, may_capture=may_capture)
    if (places := keepers(sites, value.types[0])) and choices.chance(odds.kept_in_place):
        return keep(scope, value, choices.pick(places))
    if len(value.types) == 1 and choices.chance(odds.outlives_bound):
        witness = scope.types.with_lifetimes(t.Ref(t.UNIT))
        assert type(witness) is t.Ref
        scope.outlives.type_outlives(value.types[0], witness.lifetime)
        return n.Call("outlives", (value.expr,), (witness, t.Prim("_")))
    ty = _annotation(scope, value)
    return n.Let(scope.binding(ty), value.expr, ty)


@STATEMENTS.add("flow")
def stable_flow(scope: Scope) -> Made:
    """Only a declared type says for certain what lifetimes a variable has."""
    roots = [root for root in scope.roots if root.root.id in scope.declared]
    sites = parts_of(scope, roots)
    nameable = [site for site in sites if is_nameable(site.ty)]
    behind = [site for site in nameable if site.borrowable and is_behind_shared(site)]
    holders = [s for s in nameable if _holds_lifetime(s.ty) and scope.can_consume(s)]
    borrows = bool(behind) and (not holders or scope.choices.chance(scope.odds.flow_borrows))
    if not (sources := behind if borrows else holders):
        return None
    source = scope.choices.pick(sources)
    scope.used.append(source)
    if (
        not borrows
        and not is_coerced(source.ty)
        and scope.choices.chance(scope.odds.flow_to_wildcard)
    ):
        ty = _annotation(scope, Value(source.expr, [source.ty], False))
        return [n.Let(n.Wild(), source.expr, ty)]
    whole = all(gone[0] != source.root.id for gone, _ in scope.moved)
    value = borrowed(source, False) if borrows else _taken(scope, source)
    return [
        flow(scope, value, [site for site in sites if scope.available(site)], may_capture=whole)
    ]


def _holds_lifetime(ty: t.Ty) -> bool:
    return bool(lifetimes_in(ty)) or type(ty) is t.Abstract
