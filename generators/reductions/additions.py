"""Simpler forms of what a case carries beside its tree."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec.structs import replace

from generators.grammar.additions.constants import INITIALISERS
from generators.grammar.additions.signatures import SIGNATURES
from generators.tree import nodes as n


def alone_or_gone(case: n.Case) -> Iterator[n.Case]:
    """A failure needs either the tree or one addition."""
    if case.signature or case.initialiser:
        yield replace(case, signature=None, initialiser=None)
        empty = n.Case(2021, (), (n.Function("f", (), (), n.Block()),))
        yield replace(empty, signature=case.signature)
        yield replace(empty, initialiser=case.initialiser)


def simpler(case: n.Case) -> Iterator[n.Case]:
    if case.signature:
        for signature in SIGNATURES.simpler(case.signature):
            yield replace(case, signature=signature)
    if case.initialiser:
        for initialiser in INITIALISERS.simpler(case.initialiser):
            yield replace(case, initialiser=initialiser)
