"""Writes out the calls of a file's own `macro_rules!`, where that cannot change what they mean.

Such a macro has one rule, whose parameters are names and expressions, and gives an expression.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from tree_sitter import Node

from harness.reader.conditions import PLAIN, attributes
from harness.reader.program import Program, read
from harness.reader.source import MOST_BYTES, Source, Unreadable, part, walk

_MOST_ROUNDS = 8
_PARAMETERS = re.compile(r"\(\s*(?:\$\w+\s*:\s*(?:ident|expr)\s*(?:,\s*(?=\$)|(?=\))))*\)")
_PARAMETER = re.compile(r"(\$\w+)\s*:\s*(\w+)")
_WORD = re.compile(r"(?<![$\w])[^\W\dA-Z]\w*")
# A piece of the text, as offsets; or bytes that the text does not have.
Piece = range | bytes


class Expanded(NamedTuple):
    """`copies` has the ids in `program` of each closure of the file, in the order of the calls."""

    program: Program
    copies: dict[int, list[int]]


def expanded(program: Program) -> Expanded | None:
    """None if there is no such call, or if what comes of them cannot be read."""
    if program.problem or program.cfg != PLAIN or "macro_rules" not in program.compilable:
        return None
    data = given = program.compilable.encode()
    origins = list(range(len(data)))
    try:
        for _ in range(_MOST_ROUNDS):
            source = Source(data.decode(), program.name)
            pieces = list(_pieces(source))
            if source.data != data or sum(map(len, pieces)) > MOST_BYTES:
                return None
            if len(pieces) == 1:
                break
            origins = [origins[at] if type(p) is range else -1 for p in pieces for at in p]
            data = b"".join(p if isinstance(p, bytes) else data[p.start : p.stop] for p in pieces)
        whole = read(data.decode(), program.name)
    except Unreadable:
        return None
    copies: dict[int, list[int]] = {}
    for closure in whole.closures:
        copies.setdefault(origins[closure], []).append(closure)
    return Expanded(whole, copies) if data != given and whole.compilable.encode() == data else None


def _pieces(source: Source) -> Iterator[Piece]:
    nodes = [node for node, _ in walk(source.root)]
    definitions = [node for node in nodes if node.type == "macro_definition"]
    times = Counter(source.text(part(each, "name")) for each in definitions)
    rules = {}
    for definition in definitions:
        name = source.text(part(definition, "name"))
        own = [each for each in definition.children if each.type == "macro_rule"]
        if times[name] == len(own) == 1 and "cfg" not in " ".join(attributes(definition)):
            rules[name] = (definition.end_byte, own[0])
    done = 0
    for call in nodes:
        if call.type == "macro_invocation" and (
            rule := rules.get(source.text(part(call, "macro")))
        ):
            written = rule[0] <= call.start_byte and _written_out(source, rule[1], call)
            if written:
                yield from (range(done, call.start_byte), b"(", *written, b")")
                done = call.end_byte
    yield range(done, len(source.data))


def _written_out(source: Source, rule: Node, call: Node) -> list[Piece]:
    """Empty if the call is not one that can be written out."""
    left, body, tokens = source.text(part(rule, "left")), part(rule, "right"), call.children[-1]
    if not _PARAMETERS.fullmatch(left) or tokens.children[0].type != "(":
        return []
    parameters = _PARAMETER.findall(left)
    commas = [each for each in tokens.children if each.type == "," and len(parameters) > 1]
    edges = [tokens.start_byte, *[each.start_byte for each in commas], tokens.end_byte - 1]
    spans = [range(start + 1, end) for start, end in pairwise(edges)]
    if len(spans) != max(len(parameters), 1) or _could_clash(source, body, call):
        return []
    arguments: dict[str, list[Piece]] = {
        name: [span] if kind == "ident" else [b"(", span, b")"]
        for (name, kind), span in zip(parameters, spans, strict=False)
    }
    if any(source.data[span.start : span.stop].rstrip().endswith(b",") for span in spans):
        return []
    pieces: list[Piece] = []
    done = body.start_byte + 1
    for node, _ in walk(body):
        if node.type == "metavariable":
            if source.text(node) not in arguments:
                return []
            pieces += [range(done, node.start_byte), *arguments[source.text(node)]]
            done = node.end_byte
    # Statements are no expression.
    several = any(each.type == ";" for each in body.children)
    return [] if several else [*pieces, range(done, body.end_byte - 1)]


def _could_clash(source: Source, body: Node, call: Node) -> bool:
    """A macro's own names never mean the caller's variables, which plain text cannot say."""
    item = call
    while item.parent is not None and item.parent.parent is not None:
        item = item.parent
    binders = [call.children[-1]]
    for node, _ in walk(item):
        pattern = node if node.type == "closure_parameters" else node.child_by_field_name("pattern")
        binders += filter(None, [pattern])
    names = {source.text(n) for each in binders for n, _ in walk(each) if n.type == "identifier"}
    return bool({*names, "self"} & {*_WORD.findall(source.text(body))})
