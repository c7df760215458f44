"""Grows a whole case: types, variables, closures and a probe."""

from __future__ import annotations

from collections.abc import Collection

from msgspec.structs import replace

from generators.choices import Choices
from generators.grammar import closures, control, forms, uses
from generators.grammar.additions.constants import INITIALISERS
from generators.grammar.additions.signatures import SIGNATURES
from generators.grammar.defining_scope import local_variables
from generators.grammar.escapes import draw_escape
from generators.grammar.lifetimes import flows, lending
from generators.grammar.places import beside_used, can_be_written_again, pointers_to_used
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.switches import draw_additions, draw_switches, focused
from generators.grammar.traits import is_constructible, is_nameable
from generators.grammar.types import TypeMaker
from generators.grammar.unstable import statements as unstable
from generators.parts import Setting
from generators.profiles import ASYNC_CLOSURES_STABLE_SINCE, EDITION_2024_SINCE
from generators.table import TABLE
from generators.table.rows import Table
from generators.tree import nodes as n
from generators.tree import types as t

# Importing a module of productions is what registers them.
PRODUCTION_MODULES = (uses, forms, control, closures, flows, unstable)


def grow_case(
    choices: Choices,
    profile: str,
    edition: int | None,
    level: int,
    without: Collection[str] = (),
    table: Table = TABLE,
) -> n.Case:
    """`edition` is drawn if it is None. `without` are switches that stay off."""
    scope = _scope(choices, profile, edition, level, without, table)
    case = _tree(scope)
    uses_async_closures = any("async closures" in name for name in scope.switches)
    case = replace(
        case,
        early_async=uses_async_closures and level < ASYNC_CLOSURES_STABLE_SINCE,
        unstable=profile == "unstable",
        planted=choices.below(10_000),
        plants_aside="planted error" not in scope.switches,
        flaw_level=level,
    )
    added = draw_additions(choices, table, profile, level).difference(without)
    return _with_additions(choices, case, scope.switches | added, level)


def _scope(
    choices: Choices,
    profile: str,
    edition: int | None,
    level: int,
    without: Collection[str],
    table: Table,
) -> Scope:
    """Draws what holds for the whole case: its switches, its focuses and its edition."""
    drawn = choices.pick(table.odds.editions)
    switches = choices.part("switches", draw_switches, choices, table, profile, level)
    table, turned_on, preferred = focused(table, switches, level)
    switches = (switches | turned_on).difference(without)
    if edition is None:
        edition = preferred or drawn
        if edition == 2024 and level < EDITION_2024_SINCE:
            edition = 2021
        if edition == 2018 and "edition 2015" in switches and profile != "unstable":
            edition = 2015
    if edition < 2024:
        switches -= {"gen blocks"}
    if edition == 2015:
        switches = frozenset([name for name in switches if "async" not in name])
    return Scope(TypeMaker(choices, table, switches), edition)


def _tree(scope: Scope) -> n.Case:
    choices, switches = scope.choices, scope.switches
    params, body = ([], local_variables(scope)) if _is_recursive(scope) else _variables(scope)
    if scope.sometimes("callables", scope.odds.kept_closure) and len(scope.roots) > 1:
        body.append(closures.kept_closure(scope))

    moved = list(scope.moved)
    subject = closures.draw_closure(scope, closures.draw_form(scope))
    probe = _probe(scope, moved)
    binding, statement = closures.bind(scope, subject)
    body += [statement, *closures.finish(scope, binding, subject)]
    for _ in range(choices.below(scope.odds.most_later_closures + 1)):
        scope.roots = [root for root in scope.roots if scope.available(root)]
        if scope.roots:
            body += closures.closure_statements(scope)

    if scope.sometimes("lifetimes", scope.odds.lending_closure):
        more, statements = lending.lending_closure(scope)
        params, body = params + more, body + statements
    if scope.sometimes("lifetimes", scope.odds.borrow_of_local):
        body += lending.borrow_of_local(scope)
    body += forms.operands.only_mentions(scope)
    body += forms.surroundings.initialiser(scope)
    if "tail calls" in switches:
        body += unstable.tail_call(scope, params)
    generics = tuple(scope.types.generics)
    opaque = scope.opaque
    block = n.Block(tuple(body), None if opaque is None else n.Fresh(opaque))
    function = n.Function(
        n.OWN_CALL.path, generics, tuple(params), block, scope.unsafe, opaque,
        scope.types.lifetimes, scope.outlives.bounds,
    )  # fmt: skip
    definitions = tuple(scope.types.defined)
    salt, escape = choices.below(1000), draw_escape(scope, subject)
    case = n.Case(scope.edition, definitions, (function,), subject.id, probe, salt, escape=escape)
    return forms.surroundings.surrounded(scope, case)


def _is_recursive(scope: Scope) -> bool:
    """Whether the function gets its variables by calling itself, so that their type is opaque."""
    if "lifetimes" in scope.switches:
        return False
    if "type-alias impl Trait" in scope.switches:
        return True
    percent = scope.odds.recursive_function
    return "patterns" in scope.switches and scope.sometimes("defining scope", percent)


def _with_additions(choices: Choices, case: n.Case, on: frozenset[str], level: int) -> n.Case:
    setting = Setting(level, unstable=on)
    return replace(
        case,
        plants_item="errors in items" in on,
        signature=SIGNATURES.draw(choices, setting) if "signatures" in on else None,
        initialiser=INITIALISERS.draw(choices, setting) if "called constants" in on else None,
    )


def _variables(scope: Scope) -> tuple[list[n.Param], list[n.Statement]]:
    """Parameters, `self` among them, and locals."""
    choices, types = scope.choices, scope.types
    params: list[n.Param] = []
    body: list[n.Statement] = []
    for position, name in enumerate("xyz"[: choices.pick(scope.odds.variables)]):
        ty = types.draw(
            choices.pick(scope.odds.later_type_depth if position else scope.odds.first_type_depth)
        )
        ty = types.with_lifetimes(ty)
        if not position and _can_be_self(scope, ty):
            name = "self"
        binding = n.Binding(
            name, scope.next_id(), ty, "mut" if choices.share(scope.odds.mutable_variable) else ""
        )
        if (
            name != "self"
            and choices.chance(scope.odds.local_variable)
            and is_constructible(scope.table, ty)
        ):
            scope.outlives.well_formed(ty)
            body.append(n.Let(binding, n.Fresh(ty), ty))
        else:
            spelling = types.spelling() if name != "self" and is_nameable(ty) else "plain"
            params.append(n.Param(binding, ty, spelling))
        root = scope.declare(binding)
        scope.declared.add(binding.id)
        if position and scope.sometimes("impl trait", scope.odds.hidden_variable):
            copy = scope.table.is_copy(ty)
            opaque = t.Abstract("", ("Copy",) if copy else (), ty, leaks=True)
            hidden = n.Binding(name, scope.next_id(), opaque, "mut")
            body.append(n.Let(hidden, n.Call("hide_copy" if copy else "hide", (root.expr,))))
            scope.declare(hidden)
    return params, body


def _can_be_self(scope: Scope, ty: t.Ty) -> bool:
    if type(ty) is t.Ref or t.is_box(ty):
        ty = t.parts(ty)[0]
    own = type(ty) is t.Named and not ty.args and ty.name[-1].isdigit()
    return own and "self" in scope.switches


def _probe(
    scope: Scope, moved_before: list[tuple[tuple[int, ...], tuple[int, ...]]]
) -> n.Probe | None:
    """A use that would be valid if the subject closure were not there."""
    saved = scope.moved, scope.used, scope.revisits, scope.roots
    scope.moved, scope.revisits = moved_before, scope.odds.probe_revisit
    scope.used = [site for site in scope.used if can_be_written_again(scope, site)]
    if scope.choices.chance(scope.odds.probe_beside) and (sites := beside_used(scope)):
        scope.roots, scope.used = sites, []
    elif scope.choices.chance(scope.odds.probe_above):
        scope.roots, scope.used = pointers_to_used(scope) or scope.roots, []
        scope.revisits = scope.odds.revisit + scope.odds.probe_above
    made = STATEMENTS.named[scope.choices.pick(scope.odds.probes)](scope) or uses.shared_borrow(
        scope
    )
    scope.moved, scope.used, scope.revisits, scope.roots = saved
    return n.Probe(made[0], scope.choices.pick(scope.odds.probe_moments)) if made else None
