"""The parts of a program that can be put in a closure without changing where control goes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from tree_sitter import Node

Kind = Literal["statements", "tail", "expression"]
_LONGEST_RUN = 4
_NO_CODE = ("line_comment", "block_comment", "attribute_item", "inner_attribute_item", "label")
_OWN_BODY = ("closure_expression", "async_block", "gen_block", "function_item")
_CONSTANT = (
    "const_item", "static_item", "const_block", "array_type", "enum_variant", "type_arguments",
)  # fmt: skip
_LOOPS = ("loop_expression", "while_expression", "for_expression")
_WORD = re.compile(rb"\w+")
_AWAITS = re.compile(rb"\.\s*await\b")
# The parser takes its arms for a struct's fields, and so its patterns for expressions.
_POSTFIX_MATCH = re.compile(rb"\.\s*match\s*\{")
_NEVER_MOVED = re.compile(rb"\b(?:yield|become|yeet|super\s+let)\b")
_JUMP_IN_A_MACRO = re.compile(rb"\b(?:return|break|continue)\b|[\w)\]]\?[\s.,;)]")


class Site(NamedTuple):
    """`result` is the function's, if it can be written on a closure.

    A run of statements `may_diverge` if its block has no value, and so may rely on not ending.
    """

    kind: Kind
    start: int
    end: int
    in_async: bool
    awaits: bool
    result: str = ""
    may_diverge: bool = False
    binds: bool = False


def sites_in(data: bytes, root: Node) -> list[Site]:
    sites: list[Site] = []
    pending: list[tuple[Node, bool | None]] = [(root, None)]
    while pending:
        # None outside any function that runs at run time; else whether it is async.
        node, in_async = pending.pop()
        if node.type in _CONSTANT:
            in_async = None
        elif node.type in _OWN_BODY:
            if _POSTFIX_MATCH.search(data, node.start_byte, node.end_byte):
                continue
            in_async = _context(node, data)
        if in_async is not None and not node.has_error:
            sites += _sites_of(node, data, in_async)
        length = node.child_by_field_name("length")
        pending += [(c, None if c == length else in_async) for c in reversed(node.named_children)]
    return [each for each in sites if not _NEVER_MOVED.search(data, each.start, each.end)]


def _context(node: Node, data: bytes) -> bool | None:
    body = node.child_by_field_name("body")
    head = data[node.start_byte : body.start_byte if body else node.end_byte]
    words = _WORD.findall(re.split(rb"\bfn\b|[|{]", head, maxsplit=1)[0])
    return None if b"const" in words else b"async" in words


def _sites_of(node: Node, data: bytes, in_async: bool) -> Iterator[Site]:
    def site(kind: Kind, nodes: Sequence[Node]) -> Site:
        start, end = nodes[0].start_byte, nodes[-1].end_byte
        binds = any(each.type == "let_declaration" for each in nodes)
        return Site(kind, start, end, in_async, bool(_AWAITS.search(data, start, end)), binds=binds)

    parts = [each for each in node.named_children if each.type not in _NO_CODE]
    if node.type == "block" and parts:
        has_value = not data[parts[-1].start_byte : parts[-1].end_byte].endswith(b";")
        for run in _runs(parts[:-1] if has_value else parts):
            if _stays_inside(run, data, returns=False) and not _is_needed_later(run, node, data):
                yield site("statements", run)._replace(
                    may_diverge=not has_value or _ends_in_block(parts)
                )
        if node.parent is not None and node.parent.type == "function_item":
            written = node.parent.child_by_field_name("return_type")
            result = data[written.start_byte : written.end_byte].decode() if written else "()"
            result = "" if re.search(r"\bimpl\b|^!$", result) else result
            for tail in (parts[at:] for at in range(len(parts))):
                if _is_plain(tail) and _stays_inside(tail, data, returns=bool(result)):
                    yield site("tail", tail)._replace(result=result)
    for value in parts if node.type == "arguments" else _initialiser(node):
        is_movable = "literal" not in value.type and _is_plain([value])
        if is_movable and _stays_inside([value], data, returns=False):
            yield site("expression", [value])


def _initialiser(node: Node) -> list[Node]:
    return node.children_by_field_name("value") if node.type == "let_declaration" else []


def _ends_in_block(parts: Sequence[Node]) -> bool:
    """An `if` with no `else` at the end gives no value either."""
    return parts[-1].type == "expression_statement"


def _runs(statements: Sequence[Node]) -> Iterator[Sequence[Node]]:
    for first in range(len(statements)):
        for last in range(first, min(first + _LONGEST_RUN, len(statements))):
            if _is_plain(run := statements[first : last + 1]):
                yield run


def _is_plain(nodes: Sequence[Node]) -> bool:
    """An item is seen in its whole block, and an attribute would go to the closure."""
    if nodes[0].type == "empty_statement":
        return False  # After `async {}` it is no statement to rustc, but the end of one.
    before = nodes[0].prev_named_sibling
    items = any(re.search("_item$|^use_|^macro_def|^extern_", each.type) for each in nodes)
    return not items and not (before is not None and before.type == "attribute_item")


def _is_needed_later(run: Sequence[Node], block: Node, data: bytes) -> bool:
    patterns = [
        each.child_by_field_name("pattern") for each in run if each.type == "let_declaration"
    ]
    bound = {w for p in patterns if p for w in _WORD.findall(data, p.start_byte, p.end_byte)}
    return not bound.isdisjoint(_WORD.findall(data, run[-1].end_byte, block.end_byte))


def _stays_inside(nodes: Sequence[Node], data: bytes, *, returns: bool) -> bool:
    """Whether every jump ends inside them. With `returns`, leaving the function is as good."""
    pending = [(node, frozenset[bytes]()) for node in nodes]
    while pending:
        node, targets = pending.pop()
        label = next(
            (data[c.start_byte : c.end_byte] for c in node.children if c.type == "label"), b""
        )
        if node.type in ("break_expression", "continue_expression") and label not in targets:
            return False
        if node.type in ("return_expression", "try_expression") and not returns:
            return False
        if node.type == "token_tree" and _JUMP_IN_A_MACRO.search(data, *node.byte_range):
            return False
        # What a `for` goes through is worked out before its loop, and its label, begin.
        before = node.child_by_field_name("value") if node.type == "for_expression" else None
        if before:
            pending.append((before, targets))
        if node.type in _LOOPS or (node.type == "block" and label):
            targets |= {label, b""} if node.type in _LOOPS else {label}
        if node.type not in (*_OWN_BODY, "token_tree"):
            pending += [(child, targets) for child in node.named_children if child != before]
    return True
