"""Refuses source that is nested so deeply that rustc itself would run out of stack."""

from __future__ import annotations

import re

from harness.reader.source import OverLimit, syntax_of

MOST_BRACKETS = 512
# Chains count too: each operator, method call or `else if` is a level.
MOST_LEVELS = 2048
# What is not closed runs to the end, so that no text is scanned twice.
QUOTED = r"""//[^\n]* | /\*.*?(?:\*/|\Z)
    | \b[bc]?r(?P<hashes>\#*)".*?(?:"(?P=hashes)|(?P<endless>\Z))
    | '(?:[^'\\]|\\.[^']{0,9})' | "(?:[^"\\]++|\\.)*+"?"""
_BRACKET = re.compile(QUOTED + r"| (?P<opens>[(\[{]) | (?P<closes>[)\]}])", re.S | re.X)


def check_nesting(text: str, name: str) -> None:
    depth = 0
    for token in _BRACKET.finditer(text):
        depth = max(0, depth + bool(token["opens"]) - bool(token["closes"]))
        # tree-sitter would scan to the end again from each.
        endless = token["endless"] is not None and token[0].count('#"') > MOST_BRACKETS
        if endless or depth > MOST_BRACKETS:
            what = "raw strings that are not closed" if endless else "nested brackets"
            line = text.count("\n", 0, token.start()) + 1
            raise OverLimit(f"{name}:{line}: over the limit of {MOST_BRACKETS} {what}")
    if len(text) <= MOST_LEVELS:
        return
    pending = [(syntax_of(text.encode(errors="replace")), 0)]
    while pending:
        node, depth = pending.pop()
        if depth > MOST_LEVELS:
            line = node.start_point[0] + 1
            raise OverLimit(f"{name}:{line}: over the limit of {MOST_LEVELS:,} levels of nesting")
        if depth + node.descendant_count > MOST_LEVELS:
            # Tables have thousands of alternatives, which only tree-sitter nests.
            step = node.type != "or_pattern"
            pending += [(child, depth + step) for child in node.children]
