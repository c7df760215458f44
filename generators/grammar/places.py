"""Draws a place: a variable and a walk down its type."""

from __future__ import annotations

from collections.abc import Callable

from generators.grammar.scope import Scope
from generators.grammar.sites import Site, element_of, field_of, overlaps, pointee_of
from generators.tree import nodes as n
from generators.tree import types as t

_ZERO = n.Lit("0", t.USIZE)
_STEPS_FROM_EACH = 3
_RANGES = (n.Range(None, None), n.Range(_ZERO, None))


def draw_site(scope: Scope, suits: Callable[[Site], object], stop: int = 0) -> Site | None:
    """A usable place that `suits`. At each one that does, the walk stops `stop` times in 100."""
    if not scope.roots:
        return None
    stop = stop or scope.odds.stop
    site: Site | None = _start(scope)
    best = None
    while site is not None:
        if suits(site) and scope.available(site):
            best = site
            if scope.choices.share((max(stop, scope.revisits - scope.odds.revisit), 100)):
                break
        site = _step(scope, site)
    if best is not None:
        scope.used.append(best)
        scope.unsafe = scope.unsafe or not best.valid
    return best


def beside_used(scope: Scope) -> list[Site]:
    """Places that share a variable with those in use, and overlap none of them."""
    holders = [site.parent for site in scope.used if site.parent is not None]
    others = [_step(scope, holder) for holder in holders * _STEPS_FROM_EACH]
    return [
        site
        for site in others
        if site is not None and not any(overlaps(site.path, used.path) for used in scope.used)
    ]


def pointers_to_used(scope: Scope) -> list[Site]:
    """The references on the way to the places in use."""
    found = []
    for site in scope.used:
        while site.parent is not None:
            site = site.parent
            if type(site.ty) is t.Ref:
                found.append(site)
    return found


def can_be_written_again(scope: Scope, site: Site) -> bool:
    """Not if its variable is out of scope, or if it has an index that may be."""
    while site.parent is not None:
        site = site.parent
    return any(site is visible for visible in scope.roots)


def _start(scope: Scope) -> Site:
    """Often on the way to a place that is already used, since overlap is where rules meet."""
    choices = scope.choices
    if scope.used and choices.chance(scope.revisits):
        site = choices.pick(scope.used)
        for _ in range(choices.below(4)):
            site = site.parent or site
        if can_be_written_again(scope, site):
            return site
    return choices.pick(scope.roots)


def _step(scope: Scope, site: Site) -> Site | None:
    table, below, ty = scope.table, scope.choices.below, site.ty
    share, odds = scope.choices.share, scope.odds
    match ty:
        case t.Ref() | t.RawPtr():
            return pointee_of(table, site, ty.to)
        case t.Tuple() if ty.items:
            return field_of(table, site, below(len(ty.items)), auto=share(odds.autoderef))
        case t.Array(length=0):
            return None
        case t.Array() | t.Slice():
            return _index(scope, site, ty.item)
        case t.Named():
            return _into_named(scope, site, ty)
        case _:
            return None


def _into_named(scope: Scope, site: Site, ty: t.Named) -> Site | None:
    table, share, odds = scope.table, scope.choices.share, scope.odds
    if ty.name == "Box":
        return pointee_of(table, site, ty.args[0])
    if site.borrowable and share(odds.through_library_type):
        if (element := table.element(ty)) is not None and share(odds.index_over_deref):
            return _index(scope, site, element)
        target = table.pointee(ty)
        if target is not None and (ty.args or not share(odds.index_over_deref)):
            return pointee_of(table, site, target)
    definition = table.definitions[ty.name]
    if definition.kind != "enum" and (fields := definition.variants[0].fields):
        return field_of(table, site, scope.choices.below(len(fields)), auto=share(odds.autoderef))
    return None


def _index(scope: Scope, site: Site, element: t.Ty) -> Site:
    choices = scope.choices
    auto = choices.share(scope.odds.autoderef)
    how = choices.pick(scope.odds.indices)
    if how == "range" and site.borrowable and getattr(site.ty, "name", "") != "Table":
        return element_of(site, t.Slice(element), choices.pick(_RANGES), auto=auto)
    if how == "variable" and (other := _other_variable(scope, site)) is not None:
        index = other.expr
        if other.ty != t.USIZE:
            index = n.Cast(n.Unary("!", n.Call("look", (n.Borrow(index, False),))), t.USIZE)
        indexed = element_of(site, element, index, auto=auto)
        indexed.parent = None
        return indexed
    return element_of(site, element, _ZERO, auto=auto)


def _other_variable(scope: Scope, site: Site) -> Site | None:
    roots = scope.roots
    scope.lend(site.root.id)
    other = draw_site(scope, lambda candidate: candidate.borrowable)
    scope.roots = roots
    return other
