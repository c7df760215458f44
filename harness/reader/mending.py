"""Valid Rust that tree-sitter groups wrongly, with no error, and stand-ins that it gets right.

It has `(break) * p`, `(0..) * p`, `(return) || x` and `(if a {}) || x`. A stand-in has the length
of what it replaces, so the true text is still at each node's offsets.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from tree_sitter import Node

# Tokens that can start an operand, and can also follow one.
_AMBIGUOUS = re.compile(rb"(?:\s+|/\*(?s:.*?)\*/|//.*)*+(?:[-*&|<(\[]|\.\.)")
_JUMPS = ("return_expression", "break_expression")
_INFIX = ("binary_expression", "call_expression", "index_expression", "range_expression")
_BRACED = frozenset(
    ["block", "unsafe_block", "const_block", "macro_invocation"]
    + [f"{word}_expression" for word in ("if", "match", "loop", "while", "for")]
)


def mended(data: bytes, nodes: Iterable[Node]) -> bytes:
    patched = bytearray(data)
    for node in nodes:
        start, end = node.start_byte, node.end_byte
        if not _AMBIGUOUS.match(data, end):
            continue
        if node.type in _JUMPS and node.children[-1].type in ("return", "break", "label"):
            # A closure's head takes in as much of what follows as a jump does.
            patched[start:end] = b"|_|" + re.sub(rb"[^\n]", b" ", data[start + 3 : end])
        elif node.type == "range_expression" and node.children[-1].type == "..":
            patched[end - 2 : end] = b"||"
        elif node.type in _BRACED and data[end - 1] == ord("}") and _starts_a_statement(node):
            gap = re.compile(rb"\n*[ \t\r]").match(data, end)
            # With no room for the `;`, a syntax error is better than a wrong reading.
            patched[gap.end() - 1 if gap else end] = ord(";" if gap else "@")
    return bytes(patched)


def true_kind(node: Node, data: bytes) -> str:
    """The node's type, had there been no stand-in."""
    if node.type == "closure_expression":
        if data.startswith((b"return", b"break"), node.start_byte):
            return "return_expression"
        if data.startswith(b"..", node.start_byte):
            return "range_expression"
    operator = node.child_by_field_name("operator")
    is_range = operator is not None and data.startswith(b"..", operator.start_byte)
    return "range_expression" if is_range else node.type


def _starts_a_statement(node: Node) -> bool:
    """Whether the node was taken for a first operand where Rust ends the statement after it."""
    outer = node.parent
    if outer is None or outer.type not in _INFIX or outer.start_byte != node.start_byte:
        return False
    while outer is not None and outer.start_byte == node.start_byte:
        if outer.type == "expression_statement":
            return True
        outer = outer.parent
    return outer is not None and outer.type == "block"
