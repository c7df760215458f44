"""Simpler forms of what a case carries beside its tree."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeVar

from msgspec.structs import asdict, replace

from generators.grammar.additions.constants import is_valid
from generators.tree import nodes as n
from generators.tree.walk import without

A = TypeVar("A", n.Signature, n.Initialiser)


def alone_or_gone(case: n.Case) -> Iterator[n.Case]:
    """A failure needs either the tree or one addition."""
    if case.signature or case.initialiser:
        yield replace(case, signature=None, initialiser=None)
        empty = n.Case(2021, (), (n.Function("f", (), (), n.Block()),))
        yield replace(empty, signature=case.signature)
        yield replace(empty, initialiser=case.initialiser)


def simpler(case: n.Case) -> Iterator[n.Case]:
    if case.signature:
        yield from (replace(case, signature=each) for each in _simpler(case.signature))
    if case.initialiser:
        fitting = filter(is_valid, _simpler(case.initialiser))
        yield from (replace(case, initialiser=each) for each in fitting)


def _simpler(addition: A) -> Iterator[A]:
    for name, simplest in asdict(type(addition)()).items():
        if (value := getattr(addition, name)) != simplest:
            yield replace(addition, **{name: simplest})
        for at in range(len(value)) if type(value) is tuple and len(value) > 1 else ():
            yield replace(addition, **{name: without(value, at)})
