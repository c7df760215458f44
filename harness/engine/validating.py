"""Compiles through MIR with validation, and without it where that may have hidden a crash."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from harness.engine.questions import COMPILE, UNVALIDATED, Question, Reply
from oracle.parsing.diagnostics import Compilation

P = TypeVar("P")
Built = TypeVar("Built", Reply, Compilation)


def all_to_mir(
    programs: Sequence[P], ask: Callable[[Question, Sequence[P]], Mapping[P, Built]]
) -> dict[P, Built]:
    first = ask(COMPILE, programs)
    rejected = [program for program, built in first.items() if built.errors and not built.crash]
    again = ask(UNVALIDATED, rejected)
    return {**first, **{program: built for program, built in again.items() if built.crash}}


def to_mir(program: P, ask: Callable[[Question, P], Built]) -> Built:
    return all_to_mir([program], lambda question, due: {p: ask(question, p) for p in due})[program]
