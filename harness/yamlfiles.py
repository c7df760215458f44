"""YAML into typed records, with errors that name the line."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, Generic, TypeVar

import msgspec
import yaml
from msgspec import inspect

from harness.errors import BadInput
from harness.userfiles import not_text, read_bytes

T = TypeVar("T")
MOST_BYTES = 1024 * 1024
MOST_DEPTH = 16
# Counted with every alias written out.
MOST_VALUES = 50_000
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULL = "tag:yaml.org,2002:null"
_INVISIBLE = {
    "\N{NO-BREAK SPACE}".encode(): "a no-break space is not a space to YAML; type a plain one",
    b"^ *\t": "YAML cannot be indented with tabs; use spaces",
    b"^```": "this is a Markdown fence, not YAML; delete the line",
}
# YAML's spellings, such as `yes` and `10_000`, of which msgspec knows only JSON's.
_SCALARS: dict[type, Callable[[str], object]] = {
    inspect.BoolType: lambda text: yaml.SafeLoader.bool_values[text.lower()],
    inspect.IntType: int,
    inspect.FloatType: float,
}


def load(path: Path, record: type[T]) -> T:
    return Document(path, record).value


class Document(Generic[T]):
    """Quotes never change a value: `2021` and `"2021"` are both whatever the field wants."""

    def __init__(self, path: Path, record: type[T]) -> None:
        self._path = path
        # The keys are msgspec's names for places, such as `$.findings[0].id`.
        self._lines = {"$": 1}
        self._choices: dict[str, str] = {}
        root = _parsed(path)
        is_empty = root is None or root.tag == _NULL
        plain = {} if is_empty else self._plain(root, inspect.type_info(record), "$")
        try:
            self.value = msgspec.convert(plain, record, strict=False)
        except msgspec.ValidationError as error:
            problem, _, place = str(error).removesuffix("`").rpartition(" - at `")
            if place not in self._lines:
                raise self.error("$", str(error)) from None
            raise self.error(place, f"{place[2:]}: {self._choices.get(place, problem)}") from None
        self.keys: list[str] = [*plain]

    def error(self, place: str, message: str) -> BadInput:
        return BadInput(f"{self._path}:{self._lines[place]}: {message}")

    def _plain(self, node: yaml.Node, wanted: inspect.Type, place: str) -> Any:
        """What does not fit `wanted` is left for msgspec to refuse."""
        self._lines.setdefault(place, node.start_mark.line + 1)
        if isinstance(wanted, inspect.UnionType):
            wanted = wanted.types[0]
        if isinstance(wanted, inspect.CollectionType):
            items = node.value if isinstance(node, yaml.SequenceNode) else [node]
            return [
                self._plain(item, wanted.item_type, f"{place}[{at}]")
                for at, item in enumerate(items)
            ]
        if isinstance(wanted, inspect.StructType) and isinstance(node, yaml.MappingNode):
            return self._mapping(node, wanted, place)
        if isinstance(wanted, inspect.LiteralType):
            self._choices[place] = f"must be one of {', '.join(map(str, wanted.values))}"
        if not isinstance(node, yaml.ScalarNode):
            return [] if isinstance(node, yaml.SequenceNode) else {}
        try:
            return _SCALARS[type(wanted)](node.value)
        except (KeyError, ValueError):
            return node.value

    def _mapping(self, node: yaml.Node, wanted: inspect.StructType, place: str) -> object:
        types = {field.encode_name: field.type for field in wanted.fields}
        values = {}
        for key_node, value_node in node.value:
            key = key_node.value if isinstance(key_node, yaml.ScalarNode) else "?"
            inner = f"{place}.{key}"
            is_repeated = inner in self._lines
            self._lines[inner] = key_node.start_mark.line + 1
            if key not in types:
                [near] = difflib.get_close_matches(key.lower(), types, 1, cutoff=0)
                raise self.error(inner, f"unknown key {key!r}; the nearest valid key is {near!r}")
            if is_repeated:
                raise self.error(inner, f"{key!r} is given twice; keep one")
            if value_node.tag != _NULL:
                values[key] = self._plain(value_node, types[key], inner)
        return values


def _parsed(path: Path) -> Any:
    data = read_bytes(path, MOST_BYTES)
    try:
        _check_limits(data, path)
        return yaml.compose(data, _LOADER)
    except yaml.reader.ReaderError as error:
        raise not_text(str(path), data, error.position) from None
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, data, path) from None


def _syntax_error(error: yaml.MarkedYAMLError, data: bytes, path: Path) -> BadInput:
    line = error.problem_mark.line + 1 if error.problem_mark else 1
    # The scanner reads ahead, and so may meet its own limit before ours is checked.
    if "nesting depth" in str(error.problem):
        return BadInput(f"{path}:{line}: over the limit of {MOST_DEPTH} levels of nesting")
    for pattern, advice in _INVISIBLE.items():
        if found := re.search(pattern, data, re.MULTILINE):
            own_line = data.count(b"\n", 0, found.start()) + 1
            if abs(own_line - line) <= 1:
                return BadInput(f"{path}:{own_line}: {advice}")
    return BadInput(f"{path}:{line}: not valid YAML: {error.problem}")


def _check_limits(data: bytes, path: Path) -> None:
    """On the stream of events, so that nothing large or deep is ever built."""
    sizes: dict[str, int] = {}
    opened: list[tuple[str | None, int]] = []
    total = 0
    for event in yaml.parse(data, _LOADER):
        if isinstance(event, yaml.AliasEvent):
            # An alias inside its own anchor has no end.
            recursive = any(anchor == event.anchor for anchor, _ in opened)
            total += MOST_VALUES if recursive else sizes.get(event.anchor or "", 1)
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            sizes[anchor or ""] = total - before
        elif isinstance(event, yaml.NodeEvent):
            if isinstance(event, yaml.CollectionStartEvent):
                opened.append((event.anchor, total))
            total += 1
        if total > MOST_VALUES or len(opened) > MOST_DEPTH:
            limit = (
                f"{MOST_VALUES:,} values, aliases included"
                if total > MOST_VALUES
                else f"{MOST_DEPTH} levels of nesting"
            )
            line = event.start_mark.line + 1 if event.start_mark else 1
            raise BadInput(f"{path}:{line}: over the limit of {limit}")
