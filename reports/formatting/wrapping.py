"""Breaks Rust code into lines that rustc's `tidy` allows."""

from __future__ import annotations

import re
from collections.abc import Iterator

WIDTH = 100
LITERAL_OR_COMMENT = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|(//.*)""")
# Best first: between statements or attributes, between arguments, anywhere.
_PLACES = (re.compile(r"(?<=[{;]) |(?<=\]) (?=#)| (?=\})"), re.compile("(?<=,) "), re.compile(" "))


def indent_of(line: str) -> str:
    return line.removesuffix(line.lstrip())


def wrapped(line: str) -> Iterator[str]:
    """A literal or a comment is never broken."""
    deeper = "" if line.startswith("#!") else indent_of(line) + "    "
    while len(line) > WIDTH and (at := _break_in(line, len(deeper))):
        yield line[:at]
        line = deeper + line[at + 1 :]
    yield line


def _break_in(line: str, start: int) -> int:
    code = LITERAL_OR_COMMENT.sub(lambda found: "_" * len(found[0]), line)
    for least in (WIDTH // 3, 0):
        for places in _PLACES:
            found = [each.start() for each in places.finditer(code, max(start + 1, least))]
            if fitting := [at for at in found if at <= WIDTH]:
                return fitting[-1]
    return 0
