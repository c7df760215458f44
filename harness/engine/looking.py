"""How a program is put to rust-analyzer."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from generators.program import FOREIGN_CRATE, PLAIN, Position, foreign_crate
from harness.engine.questions import Question
from oracle.compiler import Compiler

if TYPE_CHECKING:
    from oracle.analyzer.looking import Analyzer

LOOK = Question(PLAIN, ("--cap-lints=allow",))
_BEFORE_THE_BAR = re.compile(
    r"(?:[\s(]|#\[[^]]*\]|for\s*<[^>]*>|(?:const|static|async|move|use)\b)*\|"
)


def analyzer_of(compiler: Compiler) -> Analyzer:
    # Every crate has the cfg `foreign` there, the foreign one too.
    own = (
        foreign_crate()
        .replace("cfg(not(foreign))", "cfg(all())")
        .replace("cfg(foreign)", "cfg(any())")
    )
    return compiler.analyzer({FOREIGN_CRATE: own})


def first_bar(source: str, start: Position) -> Position | None:
    """Where to hover over the closure that starts there. An async block has no such place."""
    offset = _offset(source, start)
    found = _BEFORE_THE_BAR.match(source, offset)
    return _position(source, found.end() - 1) if found else None


def every_bar(source: str) -> list[Position]:
    """For a file whose closures are not known. At a bar of another kind, nothing is shown."""
    return [_position(source, found.start()) for found in re.finditer(r"(?<!\|)\|", source)]


def mentions(source: str, start: Position, names: Iterable[str]) -> list[Position]:
    """Where each variable is first named after `start`."""
    offset = _offset(source, start)
    found = (re.compile(rf"(?<![\w.]){re.escape(e)}\b(?!:)").search(source, offset) for e in names)
    return [_position(source, each.start()) for each in found if each]


def _offset(source: str, at: Position) -> int:
    return sum(len(line) + 1 for line in source.split("\n")[: at[0] - 1]) + at[1] - 1


def _position(source: str, offset: int) -> Position:
    return source.count("\n", 0, offset) + 1, offset - source.rfind("\n", 0, offset)
