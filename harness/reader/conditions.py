"""Attributes, and what `cfg` leaves in under a plain rustc command."""

from __future__ import annotations

import re
from collections.abc import Iterator

from tree_sitter import Node

COMMENTS_AND_ATTRIBUTES = frozenset(
    ("line_comment", "block_comment", "attribute_item", "inner_attribute_item")
)
_CONDITIONAL = re.compile(r"#\s*\[\s*(cfg|cfg_attr)\s*\((.*)\)\s*\]", re.S)
_STRING = re.compile(r'r(#*)".*?"\1|"(?:[^"\\]|\\.)*"', re.S)
_TOKEN = re.compile(r'(\w+)\s*=\s*""|(\w+\s*\(|\w+|\))')
_ON = ("unix", "debug_assertions", "true")
_BY_TARGET = ("target_", "panic")


def attributes(node: Node) -> list[str]:
    """Those in force. The grammar puts some before their node, and some first inside it."""
    found = []
    for each in _attribute_nodes(node):
        written = _CONDITIONAL.fullmatch(text := _text(each))
        if not (written and written[1] == "cfg_attr" and _holds(written[2]) is False):
            found.append(text)
    return found


def is_compiled(node: Node) -> bool:
    """What depends on the target is taken to be compiled."""
    for text in attributes(node):
        written = _CONDITIONAL.fullmatch(text)
        if text in ("#[test]", "#[tested]") or (written and _holds(written[2]) is False):
            return False
    return True


def depends_on_target(node: Node) -> bool:
    written = node.type == "attribute_item" and _CONDITIONAL.fullmatch(_text(node))
    return bool(written and _holds(written[2]) is None)


def _attribute_nodes(node: Node) -> Iterator[Node]:
    before = node.prev_sibling
    while before and (
        before.type in COMMENTS_AND_ATTRIBUTES or before.type == "visibility_modifier"
    ):
        if before.type == "attribute_item":
            yield before
        before = before.prev_sibling
    if node.type == "match_arm" or node.type.endswith("field_initializer"):
        yield from (each for each in node.children if each.type == "attribute_item")


def _text(node: Node) -> str:
    """With its strings emptied, since `#[doc = "derive(Copy)"]` derives nothing."""
    return _STRING.sub('""', (node.text or b"").decode(errors="replace"))


def _holds(predicates: str) -> bool | None:
    """The first predicate's value, or None if it depends on the target."""
    open_lists: list[tuple[str, list[bool | None]]] = [("", [])]
    for key, token in _TOKEN.findall(predicates):
        if token.endswith("("):
            open_lists.append((token[:3], []))
        elif token != ")":
            name = key or token
            open_lists[-1][1].append(None if name.startswith(_BY_TARGET) else name in _ON)
        elif len(open_lists) > 1:
            combiner, values = open_lists.pop()
            open_lists[-1][1].append(_combined(combiner, values))
    return next(iter(open_lists[0][1]), False)


def _combined(combiner: str, values: list[bool | None]) -> bool | None:
    if combiner == "all":
        return False if False in values else None if None in values else True
    some = True if True in values else None if None in values else False
    return some if combiner == "any" or some is None else not some
