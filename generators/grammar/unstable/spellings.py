"""Unstable kinds of closure: `use` closures, binders, `gen` blocks and coroutines."""

from __future__ import annotations

from typing import Literal

from msgspec.structs import replace

from generators.grammar.scope import Scope
from generators.tree import nodes as n
from generators.tree import types as t

Keyword = Literal["", "for", "gen", "coroutine", "static coroutine"]


def generators_on(scope: Scope) -> list[Keyword]:
    keywords: list[Keyword] = ["gen"] if "gen blocks" in scope.switches else []
    return keywords + (["coroutine", "static coroutine"] if "coroutines" in scope.switches else [])


def draw_keyword(scope: Scope, form: str) -> Keyword:
    if form == "async block" and (keywords := generators_on(scope)):
        return scope.choices.pick(keywords)
    return (
        "for" if form == "closure" and scope.sometimes("closure binders", scope.odds.binder) else ""
    )


def spelled(scope: Scope, closure: n.Closure, keyword: Keyword, takes: bool) -> n.Closure:
    """A generator yields first, when it cannot yet hold a borrow of its own."""
    if (
        closure.move
        and not keyword.endswith("coroutine")
        and scope.sometimes("use closures", scope.odds.by_use)
    ):
        closure = replace(closure, by_use=True)
    if not keyword or closure.params:
        return closure
    body = closure.body if type(closure.body) is n.Block else n.Block((closure.body,))
    if keyword != "for":
        return replace(closure, keyword=keyword, body=n.Block((n.YIELD, *body.statements)))
    params = (n.Param(n.Wild(), t.Ref(t.U8)),) if takes else ()
    return replace(closure, keyword=keyword, params=params, body=body)
