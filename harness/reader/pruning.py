"""Blanks what the reader has no use for in a large crate. Every other byte keeps its offset."""

from __future__ import annotations

import re

from tree_sitter import Node

from harness.reader.conditions import leaves_out

_MAY_MATTER = re.compile(rb"\||\b(?:async|gen|impl)\b")
_BLANKS = bytes(byte if byte == ord("\n") else ord(" ") for byte in range(256))
_HOLDERS = ("mod_item", "impl_item", "trait_item")


def pruned(data: bytes, root: Node) -> tuple[bytes, list[tuple[int, int]]]:
    """Without comments, what `cfg` leaves out, and bodies that hold no closure.

    Items that do not parse go too, and their offsets are given.
    """
    kept, broken = bytearray(data), []

    def blank(start: int, end: int) -> None:
        kept[start:end] = data[start:end].translate(_BLANKS)

    holders = [root]
    while holders:
        start, left_out = None, False
        for node in holders.pop().named_children:
            if node.type.endswith("comment") or node.type == "inner_attribute_item":
                blank(node.start_byte, node.end_byte)
                continue
            start = node.start_byte if start is None else start
            if node.type == "attribute_item":
                left_out = left_out or leaves_out(node)
                continue
            body = node.child_by_field_name("body")
            inner = (
                [each for each in body.children if each.type == "inner_attribute_item"]
                if body
                else []
            )
            if left_out or any(map(leaves_out, inner)):
                blank(start, node.end_byte)
            elif node.has_error and any(each.has_error for each in node.children if each != body):
                blank(start, node.end_byte)
                broken.append((start, node.end_byte))
            elif body is not None and node.type in _HOLDERS:
                holders.append(body)
            elif body is not None and node.type == "function_item":
                if not _MAY_MATTER.search(data, body.start_byte, body.end_byte) or body.has_error:
                    blank(body.start_byte + 1, body.end_byte - 1)
                    broken += [(body.start_byte, body.end_byte)] * body.has_error
            elif node.has_error:
                blank(start, node.end_byte)
                broken.append((start, node.end_byte))
            start, left_out = None, False
    return bytes(kept), broken
