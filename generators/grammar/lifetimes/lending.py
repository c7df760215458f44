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


def lending_closure(scope: Scope) -> tuple[list[n.Param], list[n.Statement]]:
    """New parameters, and a closure that keeps a borrow from behind their `&mut`s.

    Only two kinds of closure can. One shares the very place, which takes edition 2021. The other
    owns the `&mut`, and is called once.
    """
    choices, odds = scope.choices, scope.odds
    params = [_parameter(scope, name) for name in "pq"[: 1 + choices.below(2)]]
    roots = [_root(param.pattern) for param in params]
    owning = scope.edition < 2021 or choices.chance(odds.lender_owns)
    statements: list[n.Statement] = []
    for _ in range(1 + choices.below(2)):
        sites = flows.parts_of(scope, roots)
        if not (sources := [site for site in sites if _is_lent(scope, site)]):
            break
        kept = [site for site in sources if flows.keepers(sites, t.Ref(site.ty))]
        source = choices.pick(kept or sources)
        mut = owning and source.writable and choices.chance(odds.lent_mutably)
        apart = [site for site in sites if not overlaps(site.path, source.path)]
        used = len(scope.used)
        statements.append(flows.flow(scope, flows.borrowed(source, mut), apart, may_capture=False))
        scope.moved += [(site.path, site.plain) for site in (source, *scope.used[used:])]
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


def _parameter(scope: Scope, name: str) -> n.Param:
    ty = scope.types.draw(scope.choices.pick(scope.odds.lender_type_depth))
    ty = scope.types.with_lifetimes(t.Ref(ty, True) if name == "p" else ty)
    return n.Param(n.Binding(name, scope.next_id(), ty, "mut"), ty)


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
