"""Or-patterns whose alternatives bind one name at different places, as `A(n) | B(n)` does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

from generators.grammar.closures import DEEPEST
from generators.grammar.patterns import Marker
from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site, field_of, pointee_of
from generators.grammar.traits import holds, is_constructible, is_nameable
from generators.grammar.uses import Made
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import variant_path
from generators.tree.lifetimes import lifetimes_in
from generators.tree.walk import find

_MOST_STEPS = 3
_MOST_ROUTES = 16


class Step(NamedTuple):
    """Into one of the `parts` of one of `variants` variants. 0 variants cannot be covered."""

    ty: t.Ty
    variant: int
    variants: int
    position: int
    parts: int


class Route(NamedTuple):
    """From the scrutinee to a place, with the default binding mode there."""

    steps: tuple[Step, ...]
    site: Site
    default: Marker


def _routes(scope: Scope, start: Route) -> Iterator[Route]:
    table, (steps, site, default) = scope.table, start
    while type(site.ty) is t.Ref:
        default = "ref mut" if site.ty.mut and default != "ref" else "ref"
        site = pointee_of(table, site, site.ty.to)
    ty, definition = site.ty, table.definition(site.ty)
    parts: list[tuple[Step, Site]] = []
    if type(ty) is t.Array:
        element = site.child(site.expr, ty.item, None)
        parts = [(Step(ty, 0, 1, at, ty.length), element) for at in range(ty.length)]
    elif definition is None or definition.kind != "union":
        count = len(definition.variants) if definition else 1
        covered = 0 if definition and definition.foreign and definition.non_exhaustive else count
        for variant in range(count):
            size = len(table.fields(ty, variant))
            for at in range(size):
                field = field_of(table, site, at, variant, auto=False)
                parts.append((Step(ty, variant, covered, at, size), field))
    for step, part in parts:
        yield (route := Route((*steps, step), part, default))
        if len(route.steps) < _MOST_STEPS:
            yield from _routes(scope, route)


def _pairs(scope: Scope, site: Site) -> list[tuple[Route, Route]]:
    routes = islice(_routes(scope, Route((), site, "")), _MOST_ROUTES)
    return [
        (one, other)
        for one, other in combinations(routes, 2)
        if (one.site.ty, one.default) == (other.site.ty, other.default)
        and _is_one_type(one.site.ty)
    ]


def _is_one_type(ty: t.Ty) -> bool:
    """Whether two places that are written with it have one type, but for an outer lifetime."""
    inside = ty.to if type(ty) is t.Ref else ty
    if type(inside) is t.Dyn and ty == t.Ref(inside, True):
        return False  # The object's unwritten bound is a second lifetime, and an invariant one.
    return is_nameable(ty) and not lifetimes_in(ty) and not find(inside, t.Ref)


def _along(scope: Scope, steps: Sequence[Step], inner: n.Pattern) -> n.Pattern:
    for ty, variant, _, index, count in reversed(steps):
        items = tuple([inner if at == index else n.Wild() for at in range(count)])
        if (definition := scope.table.definition(ty)) is None:
            inner = n.SlicePat(items) if type(ty) is t.Array else n.TuplePat(items, ty)
            continue
        shape, fields = definition.variants[variant].shape, definition.variants[variant].fields
        names = tuple([field.name for field in fields if shape == "named"])
        inner = n.VariantPat(variant_path(definition, variant), variant, shape, names, items, ty)
    return inner


def _is_irrefutable(pair: Sequence[Route]) -> bool:
    one, other = ([(at, s) for at, s in enumerate(r.steps) if s.variants != 1] for r in pair)
    if len(one) != 1 or len(other) != 1:
        return not one or not other
    [(at, left)], [(other_at, right)] = one, other
    same_enum = pair[0].steps[:at] == pair[1].steps[:other_at]
    return same_enum and left.variants == 2 and left.variant != right.variant


def _can_bind(scope: Scope, site: Site, marker: Marker, mode: Marker) -> bool:
    if not mode:
        return scope.can_consume(site)
    # Only a written `ref mut` makes the compiler choose `DerefMut`.
    unique = site.writable and bool(marker or not site.overloaded)
    return site.borrowable and (mode == "ref" or (unique and type(site.ty) is not t.Ref))


def _pattern(scope: Scope, pair: Sequence[Route], binding: n.Binding) -> n.Pattern:
    shared = 0
    if scope.choices.chance(scope.odds.inner_alternatives):
        while pair[0].steps[shared] == pair[1].steps[shared]:
            shared += 1
    options = tuple([_along(scope, route.steps[shared:], binding) for route in pair])
    return _along(scope, pair[0].steps[:shared], n.OrPat(options))


def _looks(scope: Scope, var: n.Var) -> n.Expr:
    """A `bool` that reads the variable, sometimes from a closure."""
    looks = n.Call("look", (n.Borrow(var, False),))
    if scope.closure_depth >= DEEPEST or not scope.choices.chance(scope.odds.binding_captured):
        return looks
    return n.Invoke(n.Closure(scope.next_closure(), "closure", False, (), n.Block((), looks)))


@STATEMENTS.add("shared alternatives")
def shared_alternatives(scope: Scope) -> Made:
    choices = scope.choices
    if scope.block_depth > 1 or (site := draw_site(scope, lambda s: _pairs(scope, s))) is None:
        return None
    pair = choices.pick(_pairs(scope, site))[:: choices.pick((1, -1))]
    ty, default = pair[0].site.ty, pair[0].default
    marker = "" if default else choices.pick(scope.odds.markers)
    mode: Marker = "" if marker == "mut" else marker or default
    if not all(_can_bind(scope, route.site, marker, mode) for route in pair):
        return None
    number = scope.next_id()
    var = n.Var(f"b{number}", number, t.Ref(ty, mode == "ref mut") if mode else ty)
    binding = n.Binding(var.name, number, var.ty, marker)
    pattern, irrefutable = _pattern(scope, pair, binding), _is_irrefutable(pair)
    how = choices.pick(scope.odds.alternatives_in)
    if how == "parameter" and irrefutable and _can_be_given(scope, site.ty):
        body = n.Block((n.Call("look", (n.Borrow(var, False),)),))
        taker = n.Closure(
            scope.next_closure(), "closure", False, (n.Param(pattern, site.ty),), body
        )
        return [n.Invoke(taker, (n.Fresh(site.ty),))]
    # A guard borrows every pointer on the way to the scrutinee, and sees bindings by reference.
    intact = all(gone[0] != site.root.id for gone, _ in scope.moved)
    guarded = how == "guard" and intact and all(route.site.borrowable for route in pair)
    for route in () if mode else pair:
        scope.consume(route.site)
    if how == "let" and irrefutable:
        return [n.Let(pattern, site.expr), n.Let(n.Wild(), _looks(scope, var))]
    roots = scope.roots
    if mode:
        scope.lend(site.root.id)
    if mode or not holds(scope.table, ty, t.RawPtr):
        scope.declare(binding)
    block = scope.block()
    scope.roots = roots
    if how == "if let":
        return [n.If(n.Matches(pattern, site.expr), block)]
    arm = n.Arm(pattern, _looks(scope, var) if guarded else None, block)
    rest = () if irrefutable and not guarded else (n.Arm(n.Wild(), None, n.Block()),)
    return [n.Match(site.expr, (arm, *rest))]


def _can_be_given(scope: Scope, ty: t.Ty) -> bool:
    plain = is_constructible(scope.table, ty) and t.is_sized(ty) and not lifetimes_in(ty)
    return plain and scope.closure_depth < DEEPEST
