"""A program as lines of coloured tokens, with the suspect uses marked."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from pygments.lexers.rust import RustLexer
from pygments.token import Comment, Keyword, Name, Number, String, is_token_subtype

# The first match wins. The names are CSS classes.
_STYLES = (
    (Comment, "c"),
    (String, "s"),
    (Number, "s"),
    (Keyword.Type, "t"),
    (Keyword, "k"),
    (Name.Builtin, "t"),
    (Name.Class, "t"),
    (Name.Function, "f"),
)
_ATTRIBUTE = re.compile(r"#!?\[[^\]\n]*\]")


class Stretch(NamedTuple):
    """Neighbouring tokens, each a style and its text, that are all marked or all not."""

    marked: bool
    tokens: list[tuple[str, str]]


def highlighted(source: str, suspects: Sequence[str] = ()) -> list[list[Stretch]]:
    styles, marked = _styles(source), _marked(source, suspects)
    lines, start = [], 0
    for line in source.rstrip("\n").split("\n"):
        stretches = []
        for is_marked, stretch in groupby(range(start, start + len(line)), marked.__contains__):
            tokens = [
                (style, "".join(source[at] for at in token))
                for style, token in groupby(stretch, styles.__getitem__)
            ]
            stretches.append(Stretch(is_marked, tokens))
        lines.append(stretches)
        start += len(line) + 1
    return lines


def _styles(source: str) -> list[str]:
    styles = [""] * len(source)
    for at, token, text in RustLexer().get_tokens_unprocessed(source):
        style = next((style for family, style in _STYLES if is_token_subtype(token, family)), "")
        styles[at : at + len(text)] = [style] * len(text)
    for attribute in _ATTRIBUTE.finditer(source):
        styles[attribute.start() : attribute.end()] = ["c"] * len(attribute[0])
    return styles


def _marked(source: str, suspects: Sequence[str]) -> set[int]:
    # A variable's declaration is not a use: look from the first closure on, if that finds any.
    first_closure = max(source.find("|"), 0)
    marked: set[int] = set()
    for suspect in filter(None, map(str.strip, suspects)):
        before = r"(?<![\w.])" if re.match(r"\w", suspect) else ""
        after = r"(?!\w)" if re.match(r"\w", suspect[-1]) else ""
        pattern = re.compile(before + r"\s+".join(map(re.escape, suspect.split())) + after)
        for use in list(pattern.finditer(source, first_closure)) or pattern.finditer(source):
            marked.update(range(*use.span()))
    return marked
