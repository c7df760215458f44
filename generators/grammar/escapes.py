"""The way in which a case's subject closure tries to escape."""

from __future__ import annotations

from generators.grammar.scope import Scope
from generators.tree import nodes as n

_BY_TRAIT = ("Send", "Sync", "Clone", "UnwindSafe", "scoped thread")


def fits(way: n.Escape, closure: n.Closure) -> bool:
    """A future's traits depend on what it holds across an `await`, not only on its captures."""
    if closure.keyword:
        return way in ("variable", "field", "static")
    if way in _BY_TRAIT:
        return closure.form != "async block"
    if way == "higher-ranked":
        return closure.form == "closure" and not closure.params
    return way != "dyn" or closure.form != "async closure"


def draw_escape(scope: Scope, subject: n.Closure) -> n.Escape:
    """A function that calls itself has its result already."""
    odds = scope.odds
    ways = [
        way
        for way in odds.escapes
        if fits(way, subject) and ("precise capturing" in scope.switches or "impl" not in way)
    ]
    if not ways or scope.opaque is not None:
        return ""
    percent = odds.escape_with_lifetimes if "lifetimes" in scope.switches else odds.escape
    return scope.choices.pick(ways) if scope.choices.chance(percent) else ""
