"""Statements that use a place directly: reads, moves, borrows and assignments."""

from __future__ import annotations

from collections.abc import Callable

from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site, pointee_of
from generators.grammar.traits import holds, is_coerced, is_constructible, is_nameable
from generators.tree import nodes as n
from generators.tree import types as t

Made = list[n.Statement] | None


def anywhere(_: Site) -> bool:
    return True


def borrowable(site: Site) -> bool:
    return site.borrowable


def mutable(site: Site) -> bool:
    return site.writable and site.borrowable


def assignable(scope: Scope) -> Callable[[Site], bool]:
    return lambda s: s.writable and t.is_sized(s.ty) and is_constructible(scope.table, s.ty)


@STATEMENTS.add("by value")
def by_value(scope: Scope) -> Made:
    if (site := draw_site(scope, scope.can_consume)) is None:
        return None
    value = scope.consume(site)
    how = scope.choices.pick(scope.odds.value_uses)
    if how == "let":
        return [n.Let(scope.binding(site.ty), value)]
    return [n.Call("drop", (value,)) if how == "drop" else value]


@STATEMENTS.add("shared borrow")
def shared_borrow(scope: Scope) -> Made:
    if (site := draw_site(scope, borrowable)) is None:
        return None
    return [n.Let(scope.binding(t.Ref(site.ty)), n.Borrow(site.expr, False))]


@STATEMENTS.add("mutable borrow")
def mutable_borrow(scope: Scope) -> Made:
    if (site := draw_site(scope, mutable)) is None:
        return None
    return [n.Let(scope.binding(t.Ref(site.ty, True)), n.Borrow(site.expr, True))]


@STATEMENTS.add("assignment")
def assignment(scope: Scope) -> Made:
    if (site := draw_site(scope, assignable(scope))) is None:
        return None
    value: n.Expr = n.Fresh(site.ty)
    if (
        scope.choices.chance(scope.odds.assignment_reads)
        and (source := draw_site(scope, borrowable)) is not None
    ):
        value = n.Block((n.Call("look", (n.Borrow(source.expr, False),)),), value)
    return [n.Assign("=", site.expr, value)]


@STATEMENTS.add("mention")
def mention(scope: Scope) -> Made:
    if (site := draw_site(scope, anywhere, scope.odds.stop_at_mention)) is None:
        return None
    if scope.sometimes("aggregates", scope.odds.wildcard_assignment):
        return [n.Assign("=", n.Wild(), site.expr)]
    annotated = (
        scope.choices.chance(scope.odds.annotated_mention)
        and not is_coerced(site.ty)
        and is_nameable(site.ty)
    )
    return [n.Let(n.Wild(), site.expr, site.ty if annotated else None)]


@STATEMENTS.add("raw borrow")
def raw_borrow(scope: Scope) -> Made:
    if (site := draw_site(scope, anywhere)) is None:
        return None
    mut = site.writable and scope.choices.chance(scope.odds.mutably)
    return [
        n.Borrow(
            site.expr, mut, "raw" if scope.sometimes("&raw", scope.odds.raw_syntax) else "addr_of"
        )
    ]


@STATEMENTS.add("coercion")
def coercion(scope: Scope) -> Made:
    """A reference where the expected type is known is reborrowed, and maybe dereferenced."""
    choices, table = scope.choices, scope.table
    site = draw_site(
        scope, lambda candidate: type(candidate.ty) is t.Ref, scope.odds.stop_at_rare_type
    )
    if site is None or type(site.ty) is not t.Ref:
        return None
    target = pointee_of(table, site, site.ty.to)
    reached = n.Deref(site.expr, target.ty, True)
    how = choices.pick(scope.odds.coercions) if is_nameable(target.ty) else "argument"
    while (
        how == "deref"
        and type(target.ty) is not t.RawPtr
        and choices.chance(scope.odds.deeper_coercion)
    ):
        deeper = table.pointee(target.ty)
        # What holds a `dyn Fn` is itself unsized to one, without a dereference.
        if deeper is None or type(deeper) is t.Dyn:
            break
        target, reached = pointee_of(table, target, deeper), n.Deref(reached, deeper, True)
    mut = target.writable and not site.overloaded and choices.chance(scope.odds.mutably)
    reborrow = n.Borrow(reached, mut, "implicit")
    if how == "argument":
        return [n.Call("touch" if mut else "look", (reborrow,))]
    if how == "pointer":
        return [n.Cast(reborrow, t.RawPtr(target.ty, mut))]
    unsized = how == "unsize" and type(target.ty) is t.Array
    wanted = t.Ref(t.Slice(t.parts(target.ty)[0]) if unsized else target.ty, mut)
    return [n.Let(scope.binding(wanted), reborrow, wanted)]


@STATEMENTS.add("shadow")
def shadow(scope: Scope) -> Made:
    if (site := draw_site(scope, scope.can_consume)) is None:
        return None
    name = scope.choices.pick(scope.roots).root.name
    # Two copies of a raw pointer would let two `&mut`s meet.
    if name == "self" or holds(scope.table, site.ty, t.RawPtr):
        return None
    binding = n.Binding(name, scope.next_id(), site.ty, "mut")
    value = scope.consume(site)
    scope.declare(binding)
    return [n.Let(binding, value)]
