"""Closures, async blocks and async closures, and what becomes of each once it is made."""

from __future__ import annotations

from typing import Literal

from msgspec.structs import replace

from generators.grammar.patterns import Context, PatternMaker
from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site
from generators.grammar.traits import holds, is_constructible
from generators.grammar.unstable import spellings
from generators.grammar.uses import Made
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import TAKERS
from generators.tree.lifetimes import INFERRED, STATIC, renamed

Form = Literal["closure", "async block", "async closure"]
DEEPEST = 3
# Whether an async closure is `Fn` or `FnMut` depends on its captures, so those are left out.
_BOUNDS = {"closure": ("FnMut", "Fn"), "async closure": ("AsyncFnMut", "AsyncFn", "FnOnce")}


def draw_form(scope: Scope) -> Form:
    if spellings.generators_on(scope) and scope.choices.chance(scope.odds.generator):
        return "async block"
    if scope.sometimes("async closures", scope.odds.async_closure):
        return "async closure"
    return "async block" if scope.sometimes("async blocks", scope.odds.async_block) else "closure"


def draw_closure(
    scope: Scope, form: Form, expected: str = "", *, simple: bool = False
) -> n.Closure:
    """A `simple` closure takes nothing and gives nothing."""
    return scope.choices.part("closure", _draw_closure, scope, form, expected, simple)


def _draw_closure(scope: Scope, form: Form, expected: str, simple: bool) -> n.Closure:
    choices = scope.choices
    number = scope.next_closure()
    often = "use closures" in scope.switches
    move = not scope.loop_floor and choices.chance(
        scope.odds.move_or_use if often else scope.odds.move
    )
    outside = (scope.roots, scope.may_return, scope.may_await, scope.block_depth, scope.loop_floor)
    keyword, in_generator = spellings.draw_keyword(scope, form), scope.in_generator
    scope.in_generator = keyword not in ("", "for")
    moved_before, used_before = scope.moved, len(scope.used)
    scope.moved = [(coarse, coarse) for coarse in [_coarse(scope, p) for _, p in moved_before]]
    scope.roots = [root for root in scope.roots if scope.edition > 2018 or scope.available(root)]
    scope.closure_depth += 1
    if expected in ("Fn", "FnMut"):
        scope.loop_floor = scope.next_id()
    if expected == "Fn":
        scope.roots = [replace(root, writable=False, frozen=True) for root in scope.roots]

    takes = not simple and form != "async block" and not expected
    params = _parameters(scope, form) if takes else ()
    gives = not simple and not keyword and choices.chance(scope.odds.gives_value)
    scope.may_return, scope.may_await, scope.block_depth = not gives, form != "closure", 0
    scope.may_await &= not scope.in_generator
    wanted = choices.pick(
        scope.odds.outer_statements if scope.closure_depth == 1 else scope.odds.inner_statements
    )
    # With nothing else in the body, nothing hides what the inner closure passes on.
    only_nested = scope.closure_depth == 1 and scope.sometimes("nesting", scope.odds.only_nested)
    statements = closure_statements(scope) if only_nested else scope.statements(wanted - gives)
    result = draw_site(scope, scope.can_consume) if gives else None
    # A result that holds one of the closure's own loans could not leave it.
    tail = scope.consume(result) if result and result.root.id in _ids(outside[0]) else None

    scope.closure_depth -= 1
    scope.in_generator = in_generator
    scope.roots, scope.may_return, scope.may_await, scope.block_depth, scope.loop_floor = outside
    given_away = [plain for _, plain in scope.moved[len(moved_before) :]]
    if given_away:
        scope.consuming.add(number)
    taken = given_away + [
        site.plain
        for site in scope.used[used_before:]
        if move or any(gone[: len(site.plain)] == site.plain for gone in given_away)
    ]
    scope.moved = moved_before + [(c, c) for c in {_coarse(scope, p): None for p in taken}]
    body = _body(scope, form, statements, tail)
    return spellings.spelled(
        scope, n.Closure(number, form, move, params, body, expected), keyword, takes
    )


def _ids(roots: list[Site]) -> list[int]:
    return [root.root.id for root in roots]


def _coarse(scope: Scope, plain: tuple[int, ...]) -> tuple[int, ...]:
    """The most that a closure may take in order to reach a place."""
    return plain if scope.edition > 2018 else plain[:1]


def _parameters(scope: Scope, form: Form) -> tuple[n.Param, ...]:
    if form == "async closure" and scope.sometimes("drop", scope.odds.unused_parameter):
        unused: tuple[n.Pattern, ...] = (scope.binding(t.LOUD), n.Wild())
        return (n.Param(scope.choices.pick(unused), t.LOUD),)
    if not scope.sometimes("patterns", scope.odds.pattern_parameter):
        return ()
    ty = scope.types.draw(scope.choices.below(3))
    if not is_constructible(scope.table, ty):
        return ()
    if holds(scope.table, ty, t.FnPtr):
        # A field's type could not be written: `fn(&'_ u8)` is higher-ranked.
        ty = renamed(ty, lambda name: STATIC if name == INFERRED else name)
    maker = PatternMaker(scope)
    pattern = maker.draw(Site.temporary(n.Fresh(ty), ty), Context(False))
    for binding in maker.finish():
        scope.declare(binding)
    return (n.Param(pattern, ty),)


def _body(scope: Scope, form: Form, statements: list[n.Statement], tail: n.Expr | None) -> n.Expr:
    if form != "async block" and scope.choices.chance(scope.odds.bare_body):
        if tail is not None and not statements:
            return tail
        if tail is None and len(statements) == 1 and isinstance(statements[0], n.Match | n.Assign):
            return statements[0]
    return n.Block(tuple(statements), tail)


def bind(scope: Scope, closure: n.Closure) -> tuple[n.Binding, n.Let]:
    binding = n.Binding(f"c{closure.id}", scope.next_id(), t.ClosureTy(closure.id), "mut")
    return binding, n.Let(binding, closure)


def finish(scope: Scope, binding: n.Binding, closure: n.Closure) -> list[n.Statement]:
    """Ends the closure's loans. A future holds them until it is awaited or dropped."""
    var = n.Var(binding.name, binding.id, binding.ty)
    if closure.form == "closure" and scope.closure_depth == 0 and scope.choices.below(2) == 0:
        return []
    ending: n.Expr = var
    if closure.form != "async block":
        ending = n.Invoke(var, tuple([n.Fresh(param.ty) for param in closure.params]))
    if closure.form == "closure":
        return [ending]
    return [
        n.Await(ending) if scope.may_await and not closure.keyword else n.Call("drop", (ending,))
    ]


def kept_closure(scope: Scope) -> n.Let:
    """A closure for later ones to capture. What it uses is lent to it for good."""
    used = len(scope.used)
    form: Form = (
        "async closure"
        if scope.sometimes("captured async closures", scope.odds.kept_async_closure)
        else "closure"
    )
    closure = draw_closure(scope, form, simple=True)
    if form == "async closure":
        scope.async_closures.add(closure.id)
    binding, statement = bind(scope, closure)
    for site in scope.used[used:]:
        scope.lend(site.root.id)
    scope.declare(binding)
    return statement


def _passed(scope: Scope, form: Form, bound: str) -> n.Call:
    return n.Call(TAKERS[bound], (draw_closure(scope, form, bound.removeprefix("Async")),))


def closure_statements(scope: Scope) -> list[n.Statement]:
    form = draw_form(scope)
    if form != "async block" and scope.sometimes("call bounds", scope.odds.call_bound):
        return [_passed(scope, form, scope.choices.pick(_BOUNDS[form]))]
    if form != "async block" and scope.choices.chance(scope.odds.once_bound):
        return [_passed(scope, form, "FnOnce" if form == "closure" else "AsyncFnOnce")]
    closure = draw_closure(scope, form)
    binding, statement = bind(scope, closure)
    return [statement, *finish(scope, binding, closure)]


@STATEMENTS.add("nested")
def nested(scope: Scope) -> Made:
    if scope.closure_depth >= DEEPEST or not scope.roots:
        return None
    if len(scope.roots) > 1 and scope.sometimes("callables", scope.odds.kept_inner_closure):
        return [kept_closure(scope)]
    return closure_statements(scope)
