"""Attributes, and what `cfg` leaves in."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from contextvars import ContextVar
from itertools import pairwise
from typing import NamedTuple

from tree_sitter import Node

COMMENTS_AND_ATTRIBUTES = frozenset(
    ("line_comment", "block_comment", "attribute_item", "inner_attribute_item")
)
_CONDITIONAL = re.compile(r"#!?\s*\[\s*(cfg|cfg_attr)\s*\((.*)\)\s*\]", re.S)
_FOR_TESTS = re.compile(r"#\s*\[\s*(?:test|bench)\s*\]")
_STRING = re.compile(r'r(#*)".*?"\1|"(?:[^"\\]|\\.)*"', re.S)
_TOKEN = re.compile(r'(\w+)\s*=\s*("[^"]*")|(\w+\s*\(|\w+|\))')
_BY_TARGET = ("target_", "panic")


class Cfg(NamedTuple):
    """`names` are as `rustc --print cfg` has them. Unless `complete`, the target is not known."""

    names: frozenset[str] = frozenset(("unix", "debug_assertions"))
    complete: bool = False

    def plus(self, names: list[str]) -> Cfg:
        return self._replace(names=self.names | {re.sub(r"\s*=\s*", "=", each) for each in names})


PLAIN = Cfg()
# Every look at a node's children depends on it, so it is not passed along.
_IN_FORCE = ContextVar("cfg", default=PLAIN)


@contextlib.contextmanager
def configured(cfg: Cfg) -> Iterator[None]:
    token = _IN_FORCE.set(cfg)
    try:
        yield
    finally:
        _IN_FORCE.reset(token)


def attributes(node: Node) -> list[str]:
    """Those in force. The grammar puts some before their node, and some first inside it."""
    found = []
    for each in _attribute_nodes(node):
        written = _CONDITIONAL.fullmatch(text := _text(each))
        if not (written and written[1] == "cfg_attr" and _holds(written[2]) is False):
            # `#[doc = "derive(Copy)"]` derives nothing.
            found.append(_STRING.sub('""', text))
    return found


def is_compiled(node: Node) -> bool:
    """What depends on the target is taken to be compiled."""
    return not any(map(leaves_out, _attribute_nodes(node)))


def is_switched_off(holder: Node) -> bool:
    """By a `#![cfg(..)]` at the start of this crate or body."""
    for node in holder.named_children:
        if node.type not in COMMENTS_AND_ATTRIBUTES:
            break
        if node.type == "inner_attribute_item" and leaves_out(node):
            return True
    return False


def leaves_out(attribute: Node) -> bool:
    return _leaves_out(_text(attribute).replace("#!", "#", 1))


def _leaves_out(text: str) -> bool:
    if _FOR_TESTS.fullmatch(text):
        return "test" not in _IN_FORCE.get().names
    if not (written := _CONDITIONAL.fullmatch(text)):
        return False
    if written[1] == "cfg":
        return _holds(written[2]) is False
    applied = _arguments(written[2])[1:] if _holds(written[2]) else []
    return any(_leaves_out(f"#[{each}]") for each in applied)


def _arguments(text: str) -> list[str]:
    edges, depth = [-1], 0
    for token in re.finditer(rf"{_STRING.pattern}|[(),]", text, re.S):
        depth += (token[0] == "(") - (token[0] == ")")
        if token[0] == "," and not depth:
            edges.append(token.start())
    return [text[start + 1 : end] for start, end in pairwise([*edges, len(text)])]


def depends_on_target(node: Node) -> bool:
    written = node.type.endswith("attribute_item") and _CONDITIONAL.fullmatch(_text(node))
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
    return (node.text or b"").decode(errors="replace")


def _holds(predicates: str) -> bool | None:
    """The first predicate's value, or None if it depends on the target."""
    cfg = _IN_FORCE.get()
    open_lists: list[tuple[str, list[bool | None]]] = [("", [])]
    for key, value, token in _TOKEN.findall(predicates):
        if token.endswith("("):
            open_lists.append((token[:3], []))
        elif token != ")":
            name = f"{key}={value}" if key else token
            unknown = not cfg.complete and name.startswith(_BY_TARGET)
            open_lists[-1][1].append(None if unknown else name in cfg.names or name == "true")
        elif len(open_lists) > 1:
            combiner, values = open_lists.pop()
            open_lists[-1][1].append(_combined(combiner, values))
    return next(iter(open_lists[0][1]), False)


def _combined(combiner: str, values: list[bool | None]) -> bool | None:
    if combiner == "all":
        return False if False in values else None if None in values else True
    some = True if True in values else None if None in values else False
    return some if combiner == "any" or some is None else not some
