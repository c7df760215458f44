"""Assignments that use variables on both sides, or whose target is a static or an array."""

from __future__ import annotations

from generators.grammar.closures import DEEPEST
from generators.grammar.operations import condition
from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site
from generators.grammar.uses import Made, anywhere, assignable, borrowable
from generators.tree import nodes as n
from generators.tree import types as t

_BYTE = n.Lit("0u8", t.U8)
_SLOTS = n.Lit("SLOTS", t.Array(t.BOOL, 2))
_FIXED = n.Lit("FIXED", t.Tuple((t.U8, t.BOOL)))


def _after_a_use(scope: Scope, value: n.Expr) -> n.Expr:
    """The value, from a block that first borrows a place or only names one."""
    if scope.choices.below(2) and (site := draw_site(scope, borrowable)):
        return n.Block((n.Call("look", (n.Borrow(site.expr, False),)),), value)
    site = draw_site(scope, anywhere)
    return n.Block((n.Let(n.Wild(), site.expr),), value) if site else value


def _only_names(scope: Scope, variables: list[Site]) -> n.Expr:
    """Before edition 2021, the order of such a closure's captures is that of the names."""
    left = variables.pop(scope.choices.below(len(variables)))
    right = scope.choices.pick(variables)
    scope.used += [left, right]
    index = n.Block((n.Let(n.Wild(), left.expr),), n.Lit("0", t.USIZE))
    target = n.Index(n.Cast(n.Repeat(_BYTE, 1), t.Array(t.U8, 1)), index, t.U8)
    value = n.Block((n.Let(n.Wild(), right.expr),), _BYTE)
    body = n.Block((n.Assign(scope.choices.pick(("=", "^=")), target, value),))
    return n.Invoke(n.Closure(scope.next_closure(), "closure", False, (), body))


@STATEMENTS.add("two-sided assignment")
def two_sided_assignment(scope: Scope) -> Made:
    whole = [root for root in scope.roots if scope.available(root)]
    fits = len(whole) > 1 and scope.closure_depth < DEEPEST
    if fits and scope.choices.chance(scope.odds.temporary_target):
        return [_only_names(scope, whole)]
    if (site := draw_site(scope, assignable(scope))) is None:
        return None
    return [n.Assign("=", site.expr, _after_a_use(scope, n.Fresh(site.ty)))]


@STATEMENTS.add("destructure into array")
def destructure_into_array(scope: Scope) -> Made:
    if (site := draw_site(scope, assignable(scope))) is None:
        return None
    target = n.ArrayExpr((site.expr, n.Rest() if scope.choices.below(2) else n.Wild()))
    return [n.Assign("=", target, n.ArrayExpr((n.Fresh(site.ty),) * 2))]


@STATEMENTS.add("static")
def static(scope: Scope) -> Made:
    """`SLOTS` is never read, so one run of a body leaves nothing that the next could see."""
    flag = n.Field(_FIXED, "1", 1, t.BOOL)
    if scope.choices.below(2):
        return [n.Binary("^", flag, condition(scope))]
    scope.unsafe = True
    index = n.Cast(condition(scope), t.USIZE)
    return [n.Assign("=", n.Index(_SLOTS, index, t.BOOL), flag)]
