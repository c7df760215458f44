"""Statements that branch, loop or match."""

from __future__ import annotations

from generators.grammar.operations import condition
from generators.grammar.patterns import Context, PatternMaker, pointer_kinds
from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site
from generators.grammar.uses import Made
from generators.tree import nodes as n
from generators.tree import types as t

_RETURN, _BREAK = n.Jump("return"), n.Jump("break")
_MOST_NESTED = 2


class Scrutinee:
    """A place, or a borrow of one, and the patterns that are matched against it."""

    def __init__(self, scope: Scope, place: Site, site: Site) -> None:
        self._scope = scope
        self.variable = place.root.id
        self._borrowed = site is not place
        self.site = site
        self.maker = PatternMaker(scope)

    def pattern(self, *, refutable: bool) -> n.Pattern:
        return self.maker.draw(self.site, Context(refutable))

    def expose(self, bindings: list[n.Binding]) -> None:
        """Sometimes lets later code use the bindings, at the price of what they borrow from."""
        if bindings and self._scope.choices.chance(self._scope.odds.bindings_used):
            if self._borrowed or self.maker.borrows:
                self._scope.lend(self.variable)
            for binding in bindings:
                self._scope.declare(binding)

    def guarded_block(self, *closing: n.Statement) -> n.Block:
        roots = self._scope.roots
        self.expose(self.maker.finish())
        block = self._scope.block(*closing)
        self._scope.roots = roots
        return block


def _scrutinee(scope: Scope, *, nests: bool = True) -> Scrutinee | None:
    def has_parts(site: Site) -> bool:
        definition = scope.table.definition(site.ty.to if type(site.ty) is t.Ref else site.ty)
        if pointer_kinds(scope, site.ty):
            return True
        return definition is None or not definition.foreign or definition.kind == "enum"

    if nests and scope.block_depth >= _MOST_NESTED:
        return None

    def is_tested(site: Site) -> bool:
        if type(site.ty) is t.Ref:
            return type(site.ty.to) is t.Tuple or (type(site.ty.to) is t.Named and has_parts(site))
        if pointer_kinds(scope, site.ty):
            return True
        kind = getattr(scope.table.definition(site.ty), "kind", "")
        return kind == "enum" or type(site.ty) in (t.Slice, t.Array)

    place, stop = None, scope.odds.stop_at_scrutinee
    if scope.choices.chance(scope.odds.tested_scrutinee):
        place = draw_site(scope, is_tested, stop) or draw_site(scope, is_tested, stop)
    if (place := place or draw_site(scope, has_parts, stop)) is None:
        return None
    site = place
    if place.borrowable and scope.choices.chance(scope.odds.borrowed_scrutinee):
        mut = place.writable and scope.choices.chance(scope.odds.mutably)
        site = Site.temporary(n.Borrow(place.expr, mut), t.Ref(place.ty, mut))
    return Scrutinee(scope, place, site)


@STATEMENTS.add("let pattern")
def let_pattern(scope: Scope) -> Made:
    if (scrutinee := _scrutinee(scope, nests=False)) is None:
        return None
    refutable = scope.may_return and scope.sometimes("let else", scope.odds.let_else)
    pattern = scrutinee.pattern(refutable=refutable)
    bindings, otherwise = scrutinee.maker.finish(), None
    if refutable:
        may_nest = scope.block_depth < _MOST_NESTED
        is_busy = may_nest and scope.choices.chance(scope.odds.busy_else)
        otherwise = scope.block(_RETURN) if is_busy else n.Block((_RETURN,))
    scrutinee.expose(bindings)
    return [n.Let(pattern, scrutinee.site.expr, None, otherwise)]


@STATEMENTS.add("if let")
def if_let(scope: Scope) -> Made:
    if (scrutinee := _scrutinee(scope)) is None:
        return None
    chained = scope.edition >= 2024 and scope.sometimes("let chains", scope.odds.let_chain)
    before = condition(scope) if chained else None
    test: n.Expr = n.Matches(scrutinee.pattern(refutable=True), scrutinee.site.expr)
    if before is not None:
        test = n.Binary("&&", before, test)
    if scope.choices.chance(scope.odds.while_let):
        return [n.Loop(test, scrutinee.guarded_block(_BREAK))]
    then = scrutinee.guarded_block()
    return [
        n.If(test, then, scope.block() if scope.choices.chance(scope.odds.if_let_else) else None)
    ]


@STATEMENTS.add("match")
def match(scope: Scope) -> Made:
    if (scrutinee := _scrutinee(scope)) is None:
        return None
    choices, maker = scope.choices, scrutinee.maker
    covering = (
        maker.variants(scrutinee.site, Context(False))
        if choices.chance(scope.odds.arm_for_each_variant)
        else None
    )
    if covering is not None:
        maker.finish()
        arms = [n.Arm(pattern, None, scope.block()) for pattern in covering]
        return [n.Match(scrutinee.site.expr, tuple(arms), "postfix match" in scope.switches)]
    # Every pattern and guard comes first, since an arm's body may move from the scrutinee.
    heads, moved_before = [], list(scope.moved)
    for _ in range(choices.pick(scope.odds.refutable_arms)):
        pattern = scrutinee.pattern(refutable=True)
        bindings = maker.finish()
        # A guard borrows every pointer on the way to the scrutinee, so those must be whole.
        intact = all(gone[0] != scrutinee.variable for gone, _ in moved_before)
        guarded = maker.guardable and intact and choices.chance(scope.odds.guard)
        heads.append((pattern, _guard(scope, scrutinee) if guarded else None, bindings))
    last = (
        scrutinee.pattern(refutable=False)
        if not heads or choices.chance(scope.odds.patterned_last_arm)
        else n.Wild()
    )
    heads.append((last, None, maker.finish()))
    arms = []
    for pattern, guard, bindings in heads:
        roots = scope.roots
        scrutinee.expose(bindings)
        idle = type(pattern) is n.Wild and not choices.chance(scope.odds.busy_wildcard_arm)
        in_pattern = "guard patterns" in scope.switches and type(guard) is not n.Matches
        arms.append(n.Arm(pattern, guard, n.Block() if idle else scope.block(), in_pattern))
        scope.roots = roots
    return [n.Match(scrutinee.site.expr, tuple(arms), "postfix match" in scope.switches)]


def _guard(scope: Scope, scrutinee: Scrutinee) -> n.Expr:
    roots = scope.roots
    site = scrutinee.site
    if scrutinee.maker.borrows_mutably or site.overloaded or type(site.expr) is n.Borrow:
        scope.lend(scrutinee.variable)
    guard = None
    if scope.sometimes("if let guards", scope.odds.if_let_guard) and (
        place := draw_site(scope, lambda _: True)
    ):
        pattern = PatternMaker(scope).draw(place, Context(True, binds="nothing"))
        guard = n.Matches(pattern, place.expr)
    guard_or_test = guard or condition(scope)
    scope.roots = roots
    return guard_or_test


@STATEMENTS.add("for loop")
def for_loop(scope: Scope) -> Made:
    def iterable(site: Site) -> bool:
        named = getattr(site.ty, "name", "") in ("Vec", "Option")
        return site.borrowable and (named or type(site.ty) in (t.Array, t.Slice))

    if scope.block_depth >= _MOST_NESTED or (place := draw_site(scope, iterable)) is None:
        return None
    item, roots, floor = t.parts(place.ty)[0], scope.roots, scope.loop_floor
    if scope.can_consume(place) and scope.choices.chance(scope.odds.for_by_value):
        source = scope.consume(place)
    else:
        mut = place.writable and scope.choices.chance(scope.odds.mutably)
        source, item = n.Borrow(place.expr, mut), t.Ref(item, mut)
        scope.lend(place.root.id)
    scope.loop_floor = scope.next_id()
    scrutinee = Scrutinee(scope, place, Site.temporary(source, item))
    pattern = scrutinee.pattern(refutable=False)
    body = scrutinee.guarded_block()
    scope.roots, scope.loop_floor = roots, floor
    return [n.For(pattern, source, item, body)]


@STATEMENTS.add("branch")
def branch(scope: Scope) -> Made:
    if scope.block_depth >= _MOST_NESTED:
        return None
    how = scope.choices.pick(scope.odds.branches)
    if how == "loop":
        return [n.Loop(None, scope.block(_BREAK))]
    if how == "return" and scope.may_return:
        return [_RETURN]
    test = condition(scope)
    if how == "while":
        return [n.Loop(test, scope.block(_BREAK))]
    if how == "if return" and scope.may_return:
        return [n.If(test, scope.block(_RETURN))]
    return [n.If(test, scope.block(), scope.block() if how == "if else" else None)]


@STATEMENTS.add("suspend")
def suspend(scope: Scope) -> Made:
    ready = n.Call("std::future::ready", (n.TupleExpr(()),))
    return [n.Await(ready)] if scope.may_await else None
