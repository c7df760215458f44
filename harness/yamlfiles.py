"""YAML into typed records, with errors that name the line."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import yaml
from msgspec import inspect

from harness.errors import BadInput
from harness.userfiles import read_text

T = TypeVar("T")
MOST_BYTES = 1024 * 1024
MOST_DEPTH = 16
# Counted with every alias written out.
MOST_VALUES = 50_000
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_INVISIBLE = {
    "\N{NO-BREAK SPACE}": "a no-break space is not a space to YAML; type a plain one",
    "^ *\t": "YAML cannot be indented with tabs; use spaces",
    "^```": "this is a Markdown fence, not YAML; delete the line",
}
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def load(path: Path, record: type[T], check: Callable[[T], None] | None = None) -> T:
    """Quotes never change a value: `2021` and `"2021"` are both whatever the field wants.

    `check` sees the record again after each key, so that what it raises can name that key's line.
    """
    text = read_text(path, MOST_BYTES)
    try:
        _check_limits(text, path)
        root = yaml.compose(text, _LOADER)
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, path) from None
    if root is None or _is_null(root):
        root = yaml.MappingNode("", [], yaml.Mark(str(path), 0, 0, 0, None, 0))
    loaded: T = _Converter(path, {record: check} if check else {}).convert(
        root, inspect.type_info(record), "the file"
    )
    return loaded


def _syntax_error(error: yaml.YAMLError, text: str, path: Path) -> BadInput:
    mark = getattr(error, "problem_mark", None)
    problem = getattr(error, "problem", None) or str(error).partition("\n")[0]
    where = f"{path}:{mark.line + 1}" if mark else str(path)
    # The scanner reads ahead, and so may meet its own limit before ours is checked.
    if "nesting depth" in problem:
        return BadInput(f"{where}: over the limit of {MOST_DEPTH} levels of nesting")
    for pattern, advice in _INVISIBLE.items():
        if mark and (found := re.search(pattern, text, re.MULTILINE)):
            line = text.count("\n", 0, found.start())
            if abs(line - mark.line) <= 1:
                return BadInput(f"{path}:{line + 1}: {advice}")
    return BadInput(f"{where}: not valid YAML: {problem}")


def _check_limits(text: str, path: Path) -> None:
    """On the stream of events, so that nothing large or deep is ever built."""
    sizes: dict[str, int] = {}
    opened: list[tuple[str | None, int]] = []
    total = 0
    for event in yaml.parse(text, _LOADER):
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


def _is_null(node: yaml.Node) -> bool:
    return bool(node.tag == "tag:yaml.org,2002:null")


class _Converter:
    def __init__(self, path: Path, checks: Mapping[type, Callable[[Any], None]]) -> None:
        self._path, self._checks = path, checks

    def convert(self, node: yaml.Node, wanted: inspect.Type, name: str) -> Any:
        match wanted:
            case inspect.UnionType():
                return self.convert(node, wanted.types[0], name)
            case inspect.StructType():
                return self._record(node, wanted, name)
            case inspect.ListType() | inspect.VarTupleType():
                nodes = node.value if isinstance(node, yaml.SequenceNode) else [node]
                is_record = isinstance(wanted.item_type, inspect.StructType)
                each = f"an entry of {name}" if is_record else name
                items = [self.convert(item, wanted.item_type, each) for item in nodes]
                return items if isinstance(wanted, inspect.ListType) else tuple(items)
            case _:
                return self._scalar(node, wanted, name)

    def _record(self, node: yaml.Node, wanted: inspect.StructType, name: str) -> Any:
        if not isinstance(node, yaml.MappingNode):
            raise self._error(node, f"{name} must be a mapping, with lines like `key: value`")
        fields = {field.encode_name: field for field in wanted.fields}
        values, seen = {}, set()
        for key_node, value_node in node.value:
            key = key_node.value if isinstance(key_node, yaml.ScalarNode) else "?"
            if key not in fields:
                [nearest] = difflib.get_close_matches(key.lower(), fields, 1, cutoff=0)
                raise self._error(
                    key_node, f"unknown key {key!r}; the nearest valid key is {nearest!r}"
                )
            if key in seen:
                raise self._error(key_node, f"{key!r} is given twice; keep one")
            seen.add(key)
            if not _is_null(value_node):
                values[fields[key].name] = self.convert(value_node, fields[key].type, repr(key))
            if check := self._checks.get(wanted.cls):
                try:
                    check(wanted.cls(**values))
                except BadInput as error:
                    raise self._error(key_node, str(error)) from None
        if missing := [key for key, f in fields.items() if f.required and f.name not in values]:
            raise self._error(node, f"{name} lacks the key {missing[0]!r}")
        try:
            return wanted.cls(**values)
        except (ValueError, BadInput) as error:
            raise self._error(node, str(error)) from None

    def _scalar(self, node: yaml.Node, wanted: inspect.Type, name: str) -> Any:
        text = node.value if isinstance(node, yaml.ScalarNode) else None
        try:
            match wanted:
                case inspect.LiteralType():
                    expected = f"one of {', '.join(map(str, wanted.values))}"
                    return {str(value): value for value in wanted.values}[text or ""]
                case inspect.BoolType():
                    expected = "true or false"
                    return _TRUTH[(text or "").strip().lower()]
                case inspect.IntType():
                    expected = "a whole number"
                    return int(text or "")
                case inspect.FloatType():
                    expected = "a number"
                    return float(text or "")
                case _:
                    expected = "a single value"
                    return msgspec.convert(text, str)
        except (KeyError, ValueError, msgspec.ValidationError):
            got = "a list or mapping" if text is None else repr(text[:60])
            raise self._error(node, f"{name} must be {expected}, not {got}") from None

    def _error(self, node: yaml.Node, message: str) -> BadInput:
        return BadInput(f"{self._path}:{node.start_mark.line + 1}: {message}")
