"""Closures in text that has no syntax tree. These are guesses, for rustc to confirm."""

from __future__ import annotations

import re
from collections.abc import Iterator

_TOKEN = re.compile(
    rb"""(?P<comment> //[^\n]* | /\*.*?\*/ )
    | [bc]?r(?P<hashes>\#*)".*?"(?P=hashes) | [bc]?"(?:[^"\\]|\\.)*"
    | b?'(?:[^'\\\x80-\xff]|[\x80-\xff]+|\\.[^']*)'
    | [\w\x80-\xff]+ | => | \|\| | \S""",
    re.S | re.X,
)
_BEFORE_A_VALUE = frozenset(b"( [ { , ; = => : & mut return break".split())
# The last part tells `|a| b` from an arm that starts `| A | B =>`.
_HEAD = re.compile(
    rb"""async\s*(?:(?:move|use)\s*)?\{
    | (?:for\s*<[^<>]*>\s*)? (?:(?:const|static|async|move|use)\s*)*
      \| [^|;=]{0,200} \| (?![^;{},]{0,200}=>)""",
    re.X,
)


def closure_starts(data: bytes, start: int, end: int) -> Iterator[int]:
    previous = b"{"
    for token in _TOKEN.finditer(data, start, end):
        if token["comment"]:
            continue
        if previous in _BEFORE_A_VALUE and _HEAD.match(data, token.start(), end):
            yield token.start()
        previous = token[0]
