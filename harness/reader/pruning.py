"""Blanks what the reader has no use for in a large crate. Every other byte keeps its offset."""

from __future__ import annotations

import re
from collections.abc import Iterator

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
        holder = holders.pop()
        for remark in filter(_is_remark, holder.named_children):
            blank(*remark.byte_range)
        for node, start, is_left_out in _items(holder):
            body = node.child_by_field_name("body")
            if is_left_out:
                blank(start, node.end_byte)
            elif _is_broken(node, body):
                blank(start, node.end_byte)
                broken.append((start, node.end_byte))
            elif body is not None and node.type in _HOLDERS:
                holders.append(body)
            elif body is not None and node.type == "function_item" and _is_useless(body, data):
                blank(body.start_byte + 1, body.end_byte - 1)
                if body.has_error:
                    broken.append(body.byte_range)
    return bytes(kept), broken


def _is_remark(node: Node) -> bool:
    return node.type.endswith("comment") or node.type == "inner_attribute_item"


def _items(holder: Node) -> Iterator[tuple[Node, int, bool]]:
    """Each with where its attributes start, and whether one of them leaves it out."""
    attributes: list[Node] = []
    for node in holder.named_children:
        if node.type == "attribute_item":
            attributes.append(node)
        elif not _is_remark(node):
            start = (attributes[0] if attributes else node).start_byte
            if body := node.child_by_field_name("body"):
                attributes += [
                    part for part in body.children if part.type == "inner_attribute_item"
                ]
            yield node, start, any(map(leaves_out, attributes))
            attributes = []


def _is_broken(item: Node, body: Node | None) -> bool:
    """An error in the body of a function or a holder spoils only that body, or a part of it."""
    if item.has_error and body is not None and item.type in (*_HOLDERS, "function_item"):
        return any(part.has_error for part in item.children if part != body)
    return item.has_error


def _is_useless(body: Node, data: bytes) -> bool:
    return body.has_error or not _MAY_MATTER.search(data, *body.byte_range)
