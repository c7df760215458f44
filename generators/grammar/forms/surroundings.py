"""What is written around closures: the program's own macros, and items other than a function."""

from __future__ import annotations

from msgspec.structs import replace

from generators.choices import seeded
from generators.grammar.closures import bind, draw_closure
from generators.grammar.scope import Scope
from generators.grammar.values import ValueMaker
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import INITIALISERS
from generators.tree.walk import find

_PAIR = t.Tuple((t.U8, t.BOOL))
# None has a destructor, which could not run at compile time.
_CONSTANT_TYPES: tuple[t.Ty, ...] = (
    _PAIR,
    t.Tuple((_PAIR, t.Ref(_PAIR))),
    t.Array(_PAIR, 2),
    t.Tuple((t.Named("Option", (t.U8,)), t.U32)),
)


def initialiser(scope: Scope) -> list[n.Statement]:
    """A constant or static whose initialiser has a variable, and a closure that captures it."""
    if "initialisers" not in scope.switches:
        return []
    ty = scope.choices.pick(_CONSTANT_TYPES)
    value = ValueMaker(scope.table, seeded(""), constant=True).value(ty)
    binding = scope.binding(ty, mut="&mut in constants" in scope.switches)
    # An item sees neither the function's type parameters, nor its lifetimes, nor its `unsafe`.
    outside, unsafe = scope.roots, scope.unsafe
    scope.roots, scope.unsafe = [], False
    scope.declare(binding)
    scope.types.defining += 1
    closure = draw_closure(scope, "closure")
    scope.types.defining -= 1
    scope.roots, scope.unsafe = outside, unsafe
    block = n.Block((n.Let(binding, value, ty), bind(scope, closure)[1]))
    return [n.Syntax(scope.choices.pick(INITIALISERS), (block,))]


def surrounded(scope: Scope, case: n.Case) -> n.Case:
    choices, odds = scope.choices, scope.odds
    if "other items" in scope.switches:
        case = replace(case, item=choices.pick(odds.items))
    if "macros" in scope.switches:
        ids = [each.id for each in find(case, n.Closure) if choices.chance(odds.closure_has_macro)]
        case = replace(case, macros=tuple([(each, choices.pick(odds.macros)) for each in ids]))
    return case
