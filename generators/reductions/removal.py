"""A case with one thing taken out of it, and as much else left in as can be."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

from msgspec.structs import replace

from generators.reductions.coherence import is_coherent
from generators.tree import nodes as n
from generators.tree.prune import pruned
from generators.tree.walk import children, find, with_children


def without_planted_error(case: n.Case) -> Iterator[n.Case]:
    if case.planted is not None:
        yield replace(case, planted=None)


def without_statements(case: n.Case, offends: Callable[[n.Case], bool]) -> n.Case | None:
    """Starts from no statements, and puts back each that does not make the case offend."""
    kept: set[int] = set()
    best = _keeping(case, kept)
    if offends(best):
        return None
    for number in range(_statement_count(case)):
        candidate = _keeping(case, kept | {number})
        if candidate == best or (is_coherent(candidate) and not offends(candidate)):
            kept.add(number)
            best = candidate
    return best


def _is_optional(statement: n.Statement | None) -> bool:
    """A jump stays, or a loop would not end and a `let … else` would not compile."""
    return statement is not None and not isinstance(statement, n.Jump | n.Fresh)


def _statement_count(case: n.Case) -> int:
    blocks = find(case, n.Block)
    return sum(_is_optional(part) for block in blocks for part in (*block.statements, block.tail))


def _keeping(case: n.Case, kept: set[int]) -> n.Case:
    """Statements are numbered in source order, each before those inside it."""
    numbers = count()

    def statement(node: n.Statement) -> Any:
        stays = not _is_optional(node) or next(numbers) in kept
        rebuilt = visit(node)
        return rebuilt if stays else None

    def visit(value: Any) -> Any:
        if type(value) is n.Block:
            statements = tuple(filter(None, map(statement, value.statements)))
            return n.Block(statements, value.tail and statement(value.tail))
        return with_children(value, map(visit, children(value)))

    rebuilt: n.Case = visit(case)
    if rebuilt.probe is not None and not is_coherent(rebuilt):
        rebuilt = replace(rebuilt, probe=None)
    return pruned(rebuilt)
