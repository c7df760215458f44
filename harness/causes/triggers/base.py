"""What a trigger is, and the edits that several of them share."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from typing import Any, NamedTuple

from msgspec.structs import replace

from generators.corpus.wrapping import Wrapped
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import N, find, rewrite
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.generated import Trial

ASYNC_CLOSURE = r"\basync\s+(?:move\s*|use\s*)?\|"


class Trigger(NamedTuple):
    """What a program must contain to show a bug, and the smallest edit that takes it out.

    `is_in` is asked of every case, so it is cheap. `defused` is called only if it holds, and gives
    a case of which it does not. If there are `checks`, only their failures can be the bug's.
    Where defusing proves nothing, a wrong hover is the bug's if `is_in_closure` holds of it.
    """

    summary: str
    is_in: Callable[[Trial, Rulebook], bool]
    defused: Callable[[Trial, Rulebook], n.Case | None]
    is_in_text: Callable[[str], bool]
    defused_text: Callable[[Wrapped], Wrapped | None] | None = None
    checks: tuple[str, ...] = ()
    is_in_closure: Callable[[Prediction, Analysis], bool] | None = None


def of_parts(
    summary: str,
    parts: Callable[[Trial, Rulebook], Collection[Any]],
    without: Callable[[n.Case, Any], n.Case | None],
    is_in_text: Callable[[str], bool],
    defused_text: Callable[[Wrapped], Wrapped | None] | None = None,
    checks: tuple[str, ...] = (),
) -> Trigger:
    """`parts` finds what offends in a case, and `without` is given all of that."""
    return Trigger(
        summary,
        lambda trial, book: bool(parts(trial, book)),
        lambda trial, book: without(trial.case, parts(trial, book)),
        is_in_text,
        defused_text,
        checks,
    )


def has_all(*patterns: str) -> Callable[[str], bool]:
    return lambda text: all(re.search(pattern, text) for pattern in patterns)


def analyses(trial: Trial, book: Rulebook) -> list[Analysis]:
    """Some checks also compile an older case as 2021."""
    later = [Analysis(trial.case, book, 2021)] if trial.case.edition < 2021 else []
    return [trial.analysis(book), *later]


def in_closures(trial: Trial, kind: type[N]) -> list[N]:
    return [node for closure in find(trial.case, n.Closure) for node in find(closure, kind)]


def each_replaced(edit: Callable[[Any], t.Node]) -> Callable[[n.Case, Iterable[t.Node]], n.Case]:
    """One offending node may hold another, so each is known by what the edits make of it."""

    def without(case: n.Case, nodes: Iterable[t.Node]) -> n.Case:
        pending = list(dict.fromkeys(nodes))
        while pending:
            old, new = pending[-1], edit(pending.pop())

            def change(node: t.Node, old: t.Node = old, new: t.Node = new) -> t.Node:
                return new if node == old else node

            case, pending = rewrite(case, change), [rewrite(each, change) for each in pending]
        return case

    return without


def borrowed(place: n.Expr, mut: bool = False) -> n.Expr:
    return n.Call("touch" if mut else "look", (n.Borrow(_written_out(place), mut),))


def _written_out(place: n.Expr) -> n.Expr:
    """An argument gets none of the derefs that a receiver does."""
    if type(place) is n.Deref and place.implicit:
        return n.Deref(_written_out(place.base), place.ty)
    return place


def retyped(root: N, new: Callable[[t.Node], t.Node]) -> N:
    """A method is looked up by its receiver's type, so where that changes it becomes a function."""

    def call(node: t.Node) -> t.Node:
        if type(node) is not n.MethodCall or not node.name.startswith("by_"):
            return node
        receiver = node.receiver
        ty = n.type_of(receiver.place if type(receiver) is n.Borrow else receiver)
        if new(ty) == ty:
            return node
        if type(receiver) is n.Borrow:
            return borrowed(receiver.place, receiver.mut)
        return n.Call("drop", (_written_out(receiver),))

    return rewrite(rewrite(root, call), new, types=True)


def substituted(wrapped: Wrapped, pattern: str, new: str) -> Wrapped:
    parts = ("before", "body", "after")
    return replace(wrapped, **{at: re.sub(pattern, new, getattr(wrapped, at)) for at in parts})
