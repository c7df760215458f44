"""Closures that borrow from what they capture, and keep the borrow after they return."""

from __future__ import annotations

from generators.grammar.closures import Form, bind, draw_form
from generators.grammar.lifetimes import flows
from generators.grammar.scope import Scope
from generators.grammar.sites import Site, overlaps
from generators.grammar.traits import is_constructible, is_nameable
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import TAKERS
from generators.tree.lifetimes import erased
from generators.tree.walk import find

_OWN_LIFETIMES = ("'s", "'t", "'u", "'v", "'w")


def lending_closure(scope: Scope) -> tuple[list[n.Param], list[n.Statement]]:
    """New parameters, and a closure that keeps a borrow from behind their `&mut`s.

    Only two kinds of closure can. One shares the very place, which takes edition 2021. The other
    owns the `&mut`, and is called once.
    """
    choices, odds = scope.choices, scope.odds
    # With lifetimes of its own, no other statement needs the bounds that this closure does.
    earlier = scope.types.lifetimes
    if choices.chance(odds.lender_has_own_lifetimes):
        scope.types.lifetimes = _OWN_LIFETIMES[: choices.pick(odds.lifetimes) + 1]
    params = [_parameter(scope, name, ty) for name, ty in zip("pq", _types(scope), strict=False)]
    roots = [_root(param.pattern) for param in params]
    owning = scope.edition < 2021 or choices.chance(odds.lender_owns)
    statements: list[n.Statement] = []
    for _ in range(1 + choices.below(2)):
        sites = flows.parts_of(scope, roots)
        if not (sources := [site for site in sites if _is_lent(scope, site)]):
            break
        borrows = [(site, False) for site in sources]
        borrows += [(site, True) for site in sources if owning and site.writable]
        kept = [(site, mut) for site, mut in borrows if flows.keepers(sites, t.Ref(site.ty, mut))]
        source, mut = choices.pick(kept or borrows)
        apart = [site for site in sites if not overlaps(site.path, source.path)]
        used = len(scope.used)
        statements.append(flows.flow(scope, flows.borrowed(source, mut), apart, may_capture=False))
        scope.moved += [(site.path, site.plain) for site in (source, *scope.used[used:])]
    scope.types.lifetimes = tuple(dict.fromkeys(earlier + scope.types.lifetimes))
    return params, _in_closures(scope, statements, owning) if statements else []


def borrow_of_local(scope: Scope) -> list[n.Statement]:
    """A closure keeps a borrow of a local in an outer variable, which is used while both live."""
    ty = erased(scope.types.draw(scope.choices.below(2)))
    owners = [scope.table.definitions[each.name] for each in _named_in(scope, ty)]
    dangles = any("Drop" in owner.impls and not owner.foreign for owner in owners)
    if dangles or not is_constructible(scope.table, ty):
        return []
    holder = scope.binding(ty, mut=True)
    places = [
        (site, kept.to)
        for site in flows.parts_of(scope, [_root(holder)])
        if type(kept := flows.kept_as(site)) is t.Ref and not kept.mut and t.is_sized(kept.to)
    ]
    if not places:
        return []
    site, referent = scope.choices.pick(places)
    local = scope.binding(erased(referent))
    borrow = flows.Value(n.Borrow(_root(local).expr, False), (), False)
    inner = (
        n.Let(local, n.Fresh(local.ty), local.ty),
        *_in_closures(scope, [flows.keep(scope, borrow, site)], False),
        n.Call("look", (n.Borrow(_root(holder).expr, False),)),
    )
    return [n.Let(holder, n.Fresh(ty), ty), n.Block(inner)]


def _named_in(scope: Scope, ty: t.Ty) -> list[t.Named]:
    named = find(ty, t.Named)
    fields = [field for each in named for field in scope.table.all_fields(each)]
    return named + [each for field in fields for each in _named_in(scope, field)]


def _types(scope: Scope) -> list[t.Ty]:
    """A `&mut`, and perhaps a second type. Often one part can hold a borrow of another."""
    choices, odds, types = scope.choices, scope.odds, scope.types
    if (layout := choices.pick(odds.lender_layouts)) == "any":
        drawn = [
            types.draw(choices.pick(odds.lender_type_depth)) for _ in range(1 + choices.below(2))
        ]
        return [t.Ref(drawn[0], True), *drawn[1:]]
    parts = types.field_types(choices.below(2), 1)
    borrow = t.Ref(parts[0], choices.chance(odds.lent_mutably))
    holders: tuple[t.Ty, ...] = (
        borrow,
        t.Named("Cell", (borrow,)),
        t.Ref(borrow, True),
        t.Tuple((borrow,)),
        t.Array(borrow, 1),
    )
    holder = choices.pick(holders) if choices.below(2) else borrow
    if layout == "apart":
        return [t.Ref(parts[0], True), holder]
    parts.insert(choices.below(len(parts) + 1), holder)
    if layout == "tuple":
        return [t.Ref(t.Tuple(tuple(parts)), True)]
    name = types.name("S")
    return [t.Ref(types.define(t.TypeDef(name, "struct", (types.variant(name, parts),))), True)]


def _parameter(scope: Scope, name: str, plain: t.Ty) -> n.Param:
    ty = scope.types.with_lifetimes(plain)
    # As in most programs, a reference is seldom itself `mut`.
    mut = scope.choices.chance(scope.odds.mutable_reference) or type(ty) is not t.Ref
    return n.Param(n.Binding(name, scope.next_id(), ty, "mut" if mut else ""), ty)


def _root(binding: n.Pattern) -> Site:
    assert type(binding) is n.Binding
    return Site.of(n.Var(binding.name, binding.id, binding.ty), binding.marker == "mut")


def _is_lent(scope: Scope, site: Site) -> bool:
    if not flows.limits(site) or flows.is_behind_shared(site):
        return False
    return is_nameable(site.ty) and flows.is_plainly_reached(site, scope.table)


def _in_closures(scope: Scope, body: list[n.Statement], owning: bool) -> list[n.Statement]:
    for _ in range(scope.choices.pick(scope.odds.lender_nesting)):
        body = _called_on_the_spot(scope, n.Block(tuple(body)), owning)
    return body


def _called_on_the_spot(scope: Scope, body: n.Block, owning: bool) -> list[n.Statement]:
    form: Form = "closure" if owning else draw_form(scope)
    bound = "FnOnce" if owning else scope.choices.pick(scope.odds.lender_bounds)
    if form != "async block" and bound:
        closure = n.Closure(scope.next_closure(), form, owning, (), body, bound)
        return [n.Call(TAKERS[bound if form == "closure" else f"Async{bound}"], (closure,))]
    closure = n.Closure(scope.next_closure(), form, False, (), body)
    binding, statement = bind(scope, closure)
    var = n.Var(binding.name, binding.id, binding.ty)
    if form == "closure":
        return [statement, n.Invoke(var)]
    return [statement, n.Call("drop", (var if form == "async block" else n.Invoke(var),))]
