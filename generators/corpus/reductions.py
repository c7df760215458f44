"""Smaller forms of a wrapped program, by its syntax. Most of them do not compile."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace
from tree_sitter import Node

from generators.corpus.wrapping import AS_WRITTEN, Wrapped

_LISTS = frozenset(
    [
        "source_file",
        "block",
        "match_block",
        "arguments",
        "parameters",
        "use_list",
        "type_parameters",
    ]
    + [f"{each}_list" for each in ("declaration", "field_declaration", "enum_variant")]
    + [f"{each}_list" for each in ("field_initializer", "ordered_field_declaration")]
    + ["tuple_expression", "array_expression", "where_clause", "token_tree"]
)
_OPTIONAL = ("else_clause", "visibility_modifier", "where_clause", "type_parameters")
_COMMA = re.compile(rb"\s*,")
# A stretch of the text, and what takes its place.
Edit = tuple[int, int, bytes]


def text_of(wrapped: Wrapped) -> bytes:
    return (wrapped.before + wrapped.body + wrapped.after).encode()


def simpler(wrapped: Wrapped) -> Iterator[Wrapped]:
    """Those that need no syntax tree."""
    if wrapped.form not in ("plain", AS_WRITTEN):
        yield replace(wrapped, form="plain")
    if wrapped.result:
        yield replace(wrapped, result="")
    for flag in wrapped.flags:
        yield replace(wrapped, flags=tuple(each for each in wrapped.flags if each != flag))
    if wrapped.edition != 2021:
        yield replace(wrapped, edition=2021)


def smaller(wrapped: Wrapped, root: Node) -> Iterator[Wrapped]:
    """`root` is the tree of `text_of`. The largest cuts come first."""
    data = text_of(wrapped)
    nodes, level = [], [root]
    while level:
        nodes += level
        level = [child for node in level for child in node.named_children]
    comments = [(*each.byte_range, b"") for each in nodes if each.type.endswith("comment")]
    cuts = [edits for node in nodes for edits in _edits(node, data)]
    cuts.sort(key=lambda edits: sum(len(new) + start - end for start, end, new in edits))
    for edits in [comments, *cuts]:
        if (edited := _applied(wrapped, data, edits)) is not None:
            yield edited


def tidied(wrapped: Wrapped) -> Wrapped:
    before, body, after = (
        re.sub(r"\n\s*\n", "\n", re.sub(r"[ \t]+\n", "\n", each))
        for each in (wrapped.before, wrapped.body, wrapped.after)
    )
    return replace(wrapped, before=before.lstrip(), body=body.strip(), after=after.rstrip() + "\n")


def _edits(node: Node, data: bytes) -> Iterator[list[Edit]]:
    parts = node.named_children
    if node.type in _LISTS:
        size = len(parts)
        while size:
            for at in range(0, len(parts), size):
                start, end = parts[at].start_byte, parts[at : at + size][-1].end_byte
                comma = _COMMA.match(data, end)
                yield [(start, comma.end() if comma else end, b"")]
            size = size // 2 if size > 4 else size - 1
    if node.type in _OPTIONAL:
        yield [(*node.byte_range, b"")]
    if node.type == "block" or node.type.endswith("_expression"):
        yield [(*node.byte_range, b"{ loop {} }" if node.type == "block" else b"loop {}")]
    if node.type.endswith(("_expression", "_block", "_statement")) or node.type in (
        "mod_item",
        "block",
    ):
        # A part takes the place of the whole.
        for part in (inner for each in parts for inner in (each, *each.named_children)):
            yield [(node.start_byte, part.start_byte, b""), (part.end_byte, node.end_byte, b"")]


def _applied(wrapped: Wrapped, data: bytes, edits: Sequence[Edit]) -> Wrapped | None:
    """None if an edit cuts across an end of the closure's body, or makes nothing shorter."""
    first = len(wrapped.before.encode())
    edges = [0, first, first + len(wrapped.body.encode()), len(data)]
    pieces = [bytearray(data[start:end]) for start, end in pairwise(edges)]
    for start, end, new in sorted(edits, reverse=True):
        at = next((at for at in (1, 0, 2) if edges[at] <= start <= end <= edges[at + 1]), None)
        if at is None:
            return None
        pieces[at][start - edges[at] : end - edges[at]] = new
    if sum(map(len, pieces)) >= len(data):
        return None
    before, body, after = (each.decode(errors="replace") for each in pieces)
    return replace(wrapped, before=before, body=body, after=after)
