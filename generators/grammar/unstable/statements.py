"""Statements that use a place in an unstable way."""

from __future__ import annotations

from collections.abc import Callable

from generators.grammar.places import draw_site
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.sites import Site
from generators.grammar.traits import is_concrete, is_use_cloned
from generators.grammar.uses import Made, borrowable
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import BOUND, LEASE, NEVER, VOID, variant_path

_NEVER_PATTERN = n.ValuePat("never", "(!)", VOID)


def _rare(scope: Scope, suits: Callable[[Site], object]) -> Site | None:
    stop = scope.odds.stop_at_rare_type
    return draw_site(scope, suits, stop) or draw_site(scope, suits, stop)


@STATEMENTS.add(".use")
def dot_use(scope: Scope) -> Made:
    site = _rare(scope, lambda each: each.borrowable and is_use_cloned(each.ty))
    if (site := site or draw_site(scope, lambda each: scope.table.is_copy(each.ty))) is None:
        return None
    return [n.Let(scope.binding(site.ty), n.Used(site.expr))]


def _reborrowable(site: Site) -> bool:
    return site.borrowable and not site.frozen and not site.overloaded


@STATEMENTS.add("pin reborrow")
def pin_reborrow(scope: Scope) -> Made:
    """Where a pinned reference is expected, one is reborrowed and not moved."""
    site = _rare(
        scope, lambda each: getattr(each.ty, "name", "") == "PinMut" and _reborrowable(each)
    )
    if site is None:
        return None
    mut = scope.choices.chance(scope.odds.mutably)
    return [n.Call("poll" if mut else "peek", (n.Borrow(site.expr, mut, "repin"),))]


@STATEMENTS.add("pinned borrow")
def pinned_borrow(scope: Scope) -> Made:
    """Only of what is `Unpin`, so that the place may still be moved."""
    site = draw_site(
        scope, lambda each: each.borrowable and type(each.ty) is t.Prim and t.is_sized(each.ty)
    )
    if site is None:
        return None
    return [n.Borrow(site.expr, site.writable and scope.choices.chance(scope.odds.mutably), "pin")]


@STATEMENTS.add("Reborrow")
def user_reborrow(scope: Scope) -> Made:
    site = _rare(scope, lambda each: each.ty == LEASE and each.writable and _reborrowable(each))
    return [n.Call("lend", (n.Borrow(site.expr, True, "implicit"),))] if site else None


@STATEMENTS.add("unwrap binder")
def unwrap_binder(scope: Scope) -> Made:
    if (site := _rare(scope, lambda each: each.ty == BOUND and each.borrowable)) is None:
        return None
    scope.unsafe = True
    uses = ["look(&{})", "look(&{}.0)", "drop({}.1)", "let (_, _) = {}"]
    uses += ["{}.1 = 1"] * (site.writable and not site.overloaded)
    text = scope.choices.pick(uses).format("std::unsafe_binder::unwrap_binder!({0})")
    return [n.Syntax(text, (n.Borrow(site.expr, text.endswith("= 1"), "implicit"),))]


@STATEMENTS.add("never pattern")
def never_pattern(scope: Scope) -> Made:
    """An alternative for each variant, with `!` for a field that can have no value."""
    table = scope.table

    def has_empty_variant(site: Site) -> bool:
        is_enum = getattr(table.definition(site.ty), "kind", "") == "enum"
        return is_enum and type(site.ty) is t.Named and VOID in table.all_fields(site.ty)

    if (site := _rare(scope, has_empty_variant)) is None:
        return None
    definition = table.definition(site.ty)
    assert definition is not None
    options = []
    for variant in range(len(definition.variants)):
        fields = table.fields(site.ty, variant)
        names = tuple([field.name for field in fields])
        items = tuple([_NEVER_PATTERN if field.ty == VOID else n.Wild() for field in fields])
        path = variant_path(definition, variant)
        options.append(n.VariantPat(path, variant, "named", names, items, site.ty))
    return None if definition.foreign else [n.Let(n.OrPat(tuple(options)), site.expr)]


@STATEMENTS.add("never coercion")
def never_coercion(scope: Scope) -> Made:
    """A `!` becomes any type that a pattern wants. It stands in a branch, so as to end no more."""

    def is_never(site: Site) -> bool:
        """A variable that is bound to a `!` has whatever type it is later used at."""
        is_bound = site.expr is site.root and site.root.id not in scope.declared
        return site.ty == NEVER and not is_bound

    if (site := _rare(scope, is_never)) is None:
        return None
    pair = t.Tuple((t.U8, t.U8))
    pattern = n.TuplePat((scope.binding(t.U8), n.Wild()), pair)
    diverging = n.Let(pattern, n.Syntax("{0}", (site.expr,)), pair)
    return [n.If(n.Lit("false", t.BOOL), n.Block((diverging,)))]


@STATEMENTS.add("try block")
def try_block(scope: Scope) -> Made:
    if scope.block_depth >= 2:
        return None
    site = draw_site(
        scope, lambda s: getattr(s.ty, "name", "") == "Option" and scope.can_consume(s)
    )
    tried = [n.Syntax("{0}?", (scope.consume(site),))] if site else []
    inner = scope.block()
    block = n.Syntax("try {0}", (n.Block((*tried, *inner.statements)),))
    return [n.Let(n.Wild(), block, t.Named("Option", (t.UNIT,)))]


@STATEMENTS.add("move expression")
def move_expression(scope: Scope) -> Made:
    """Its operand is evaluated when the closure is made, so it must be one that never changes."""
    if scope.closure_depth != 1 or scope.may_await or scope.in_generator:
        return None

    def never_changes(site: Site) -> bool:
        is_declared = site.root.id in scope.declared and site.expr is site.root
        return is_declared and not site.writable and not site.frozen

    site = draw_site(scope, lambda each: never_changes(each) and scope.table.is_copy(each.ty))
    return [n.Let(scope.binding(site.ty), n.Syntax("move({0})", (site.expr,)))] if site else None


@STATEMENTS.add("super let")
def super_let(scope: Scope) -> Made:
    if (site := draw_site(scope, borrowable)) is None:
        return None
    block = n.Syntax("{{ super let held = {0}; &held }}", (n.Borrow(site.expr, False),))
    return [n.Let(n.Wild(), n.Call("look", (block,)))]


def tail_call(scope: Scope, params: list[n.Param]) -> list[n.Statement]:
    """The function's own, after its closures. `become` is not allowed inside one."""
    plain = all(is_concrete(p.ty) and getattr(p.pattern, "name", "") != "self" for p in params)
    if not plain or scope.opaque is not None or scope.types.generics or scope.types.lifetimes:
        return []
    call = n.Call(n.OWN_CALL.path, tuple([n.Fresh(param.ty) for param in params]))
    return [n.If(n.Lit("false", t.BOOL), n.Block((n.Syntax("become {0}", (call,)),)))]
