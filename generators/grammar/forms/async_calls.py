"""Async closures that are passed and called as `Fn` and `FnMut`."""

from __future__ import annotations

from msgspec.structs import replace

from generators.grammar.closures import DEEPEST, bind, draw_closure
from generators.grammar.scope import STATEMENTS, Scope
from generators.grammar.uses import Made
from generators.tree import nodes as n
from generators.tree.library import TAKERS


@STATEMENTS.add("async closure as Fn")
def async_closure_as_fn(scope: Scope) -> Made:
    """It only reads and is not `move`, so its future borrows nothing from the closure itself."""
    if scope.closure_depth >= DEEPEST or not scope.roots:
        return None
    floor, scope.loop_floor = scope.loop_floor, scope.next_id()
    closure = draw_closure(scope, "async closure", "Fn")
    scope.loop_floor = floor
    bound, how = scope.choices.pick(scope.odds.async_passings)
    if how == "directly":
        return [n.Call(TAKERS[bound], (replace(closure, expected=bound),))]
    binding, statement = bind(scope, replace(closure, expected=""))
    var = n.Var(binding.name, binding.id, binding.ty)
    passed = var if how == "by value" else n.Borrow(var, how == "&mut")
    return [statement, n.Call(TAKERS[bound], (passed,))]
