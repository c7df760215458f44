"""A record as Rust, through the templates in one folder of `generators/templates`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from jinja2 import Environment
from jinja2.runtime import Context

from generators.templates import environment

_WORD = re.compile(r"\w+")


class Writer:
    """`program.rs.j2` writes the program, and each macro of `items.rs.j2` the item of its name.

    Both see the record as `r`. An item is added if the program, or another item, names it.
    Templates need not mind spaces or empty lines, and braces decide the indentation.
    """

    def __init__(self, folder: str) -> None:
        self._folder = folder

    def write(self, record: object, **more: object) -> str:
        context = {"r": record, **more}
        text = _environment().get_template(f"{self._folder}/program.rs.j2").render(context)
        module = _environment().get_template(f"{self._folder}/items.rs.j2").make_module(context)
        items = {name: macro for name, macro in vars(module).items() if callable(macro)}
        words = words_in(text)
        while named := words & items.keys():
            item = items.pop(min(named))()
            text = f"{item}\n{text}"
            words |= words_in(item)
        return "\n".join(_indented(text))


def words_in(text: str) -> set[str]:
    return {*_WORD.findall(text)}


def _indented(text: str) -> Iterator[str]:
    depth = 0
    for line in filter(None, map(_line, text.splitlines())):
        yield "    " * (depth - line.startswith("}")) + line
        depth += line.count("{") - line.count("}")


def _line(text: str) -> str:
    return " ".join(text.split())


def _listed(texts: Iterable[str]) -> str:
    """Those that are not empty, with commas."""
    return ", ".join(filter(None, texts))


def _around(scraps: Iterable[str], inner: str) -> str:
    """Each scrap has `{}` for what it holds. The first goes nearest."""
    for scrap in scraps:
        inner = scrap.format(inner)
    return inner


class _Trimming(Context):
    """What a macro gives has no space around it, and so can stand inside a line."""

    def call(self, function: Any, /, *args: Any, **kwargs: Any) -> Any:
        result = super().call(function, *args, **kwargs)
        return result.strip() if isinstance(result, str) else result


@cache
def _environment() -> Environment:
    made = environment({"line": _line, "listed": _listed, "around": _around})
    made.context_class = _Trimming
    return made
