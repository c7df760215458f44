"""Stand-ins for unstable syntax that tree-sitter lacks, of the length of what they replace."""

from __future__ import annotations

import re

_NOT_IN_A_NAME = rb"(?<![\w#$'\x80-\xff])"
# On one line, or the last word of a comment could be taken for the keyword.
_USE_CLOSURE = re.compile(rb"(\.[ \t]*use\b)|" + _NOT_IN_A_NAME + rb"use([ \t]*)\|")
_USE_BLOCK = re.compile(rb"\b((?:async|gen)[ \t]+)use(?=\s*\{)")
_BOX = re.compile(_NOT_IN_A_NAME + rb"box(?=[\s(\[&])")
_DEREF = re.compile(_NOT_IN_A_NAME + rb"deref!(?=\s*\()")
_OWN_DEREF = re.compile(rb"\bmacro(?:_rules\s*!)?\s*deref\b")
_USE_HEAD = re.compile(rb"(?:for\s*<[^<>]*>\s*)?(?:(?:async|gen|static)\s+)*use\b")
_PIN = re.compile(rb"(&\s*(?:'\w+\s+)?)pin(\s+)(mut|const)\b")
_POINTER = re.compile(rb"box\b|deref!")


def with_stand_ins(data: bytes) -> bytes:
    """`use |a|` becomes `|a|`, starting where it did; `box p` and `deref!(p)` become `&p`.

    A pinned reference, as a type, a borrow or a pattern, becomes a plain one.
    """
    if has_pin_gate(data):
        data = _PIN.sub(lambda m: m[1] + b"   " + m[2] + m[3].replace(b"const", b"     "), data)
    data = _USE_CLOSURE.sub(lambda found: found[1] or b"|  " + found[2] + b" ", data)
    data = _USE_BLOCK.sub(rb"\1   ", data)
    if b"deref_patterns" in data and not _OWN_DEREF.search(data):
        data = _DEREF.sub(b"&     ", data)
    return _BOX.sub(b"&  ", data) if b"box_patterns" in data else data


def captures_by_use(data: bytes, closure: int) -> bool:
    return _USE_HEAD.match(data, closure) is not None


def pointer_keyword(data: bytes, ampersand: int) -> str:
    """`box` or `deref!` if the `&` stands in for one."""
    found = _POINTER.match(data, ampersand)
    return found[0].decode() if found else ""


def has_pin_gate(data: bytes) -> bool:
    return b"pin_ergonomics" in data


def is_pinned(data: bytes, ampersand: int) -> bool:
    return _PIN.match(data, ampersand) is not None
