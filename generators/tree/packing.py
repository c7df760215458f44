"""A case as one word. Runs store these, so a node's fields may only be added, and at the end."""

from __future__ import annotations

import base64
import json
import zlib
from typing import Any

from msgspec.structs import astuple

from generators.tree import nodes as n
from generators.tree import types as t

_NODES = {
    name: kind
    for name, kind in (vars(t) | vars(n)).items()
    if isinstance(kind, type) and issubclass(kind, t.Node)
}
_LARGEST = 16 * 1024 * 1024


def packed(case: n.Case) -> str:
    text = json.dumps(case, default=lambda node: {type(node).__name__: astuple(node)})
    return base64.b64encode(zlib.compress(text.encode())).decode()


def unpacked(word: str) -> n.Case:
    try:
        case = _built(json.loads(zlib.decompressobj().decompress(base64.b64decode(word), _LARGEST)))
    except (ValueError, LookupError, TypeError, zlib.error):
        case = None
    if type(case) is not n.Case:
        raise ValueError("a stored program is damaged, or from a later harness")
    return case


def _built(value: Any) -> Any:
    if isinstance(value, dict):
        [(name, fields)] = value.items()
        return _NODES[name](*map(_built, fields))
    return tuple(map(_built, value)) if isinstance(value, list) else value
