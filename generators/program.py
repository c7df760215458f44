"""Whole source files: one case on its own, or many cases in one batch."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cache

import msgspec

from generators.gates import gates_of, unstable_in
from generators.render import ATTRIBUTE_ONLY, MARK, POSITION_ONLY, render, static
from generators.surroundings import in_item, with_macros
from generators.templates import load_macros
from generators.tree.lifetimes import erased
from generators.tree.nodes import Case, Closure, ValuePat
from generators.tree.walk import find

ATTRIBUTE = "#[rustc_capture_analysis] "
DUMP_FEATURES = ("rustc_attrs", "stmt_expr_attributes")
FOREIGN_CRATE = "other"
_OPENS_GROUP = re.compile(r"(?<![\w>)!])\($")
_NOTE_DROP = re.compile(r'\{ note_drop\("(\w+)"\) \}')

Position = tuple[int, int]


class Unit(msgspec.Struct, frozen=True):
    """A case's items as text, with closures marked, and the prelude items that they need."""

    text: str
    needs: tuple[str, ...]
    # The unstable parts of the language that it uses.
    unstable: tuple[str, ...] = ()


class Source(msgspec.Struct, frozen=True):
    """A file. For each unit in it: its first line, and where each of its closures starts."""

    text: str
    starts: tuple[int, ...]
    closures: tuple[dict[int, Position], ...]
    foreign: bool
    # Where each unit's own text begins and ends, in characters.
    spans: tuple[tuple[int, int], ...]

    def unit_at(self, line: int) -> int | None:
        index = bisect_right(self.starts, line) - 1
        return index if index >= 0 else None


class Style(msgspec.Struct, frozen=True):
    """`dump` asks rustc for its captures; `live` is for programs that run."""

    dump: bool = False
    live: bool = False
    warn: str = ""


PLAIN = Style()


@cache
def _prelude() -> dict[str, Callable[..., str]]:
    return load_macros("prelude.rs.j2") | load_macros("ways.rs.j2")


def foreign_crate() -> str:
    return _prelude()["Foreign"](False)


def unit_of(case: Case) -> Unit:
    macros, written = with_macros(case) if case.macros else ([], case)
    functions = macros + [
        in_item(function, "" if at else case.item) for at, function in enumerate(written.functions)
    ]
    items = [render(definition) for definition in case.types]
    if any("CONST_" in function for function in functions):
        constants = {p.text: erased(p) for p in find(case, ValuePat) if p.value is not None}
        items += [
            f"const {name}: {static(render(pattern.ty))} = {render(pattern.value)};"
            for name, pattern in constants.items()
            if pattern.value is not None
        ]
    if case.edition == 2015 and any("Foreign" in text for text in items + functions):
        items.insert(0, "use extern_other::*;")
    if case.early_async and any(each.form == "async closure" for each in find(case, Closure)):
        items.insert(0, "use early_async::*;")
    unit = unit_from("\n".join(items + functions))
    return Unit(unit.text, unit.needs, unstable_in(unit.text)) if case.unstable else unit


@cache
def _word(name: str) -> re.Pattern[str]:
    return re.compile(rf"{name}\b(?<!\w{name})")


def unit_from(text: str) -> Unit:
    words = {name for name in _prelude() if name in text and _word(name).search(text)}
    if ".by_" in text:
        words.add("Methods")
    if "lend" in words:
        words.add("Lease")
    if "report_async" in words:
        words.add("report")
    return Unit(text, tuple([name for name in _prelude() if name in words]))


def uses_foreign_crate(source: str) -> bool:
    return f"#[cfg(foreign)] use {FOREIGN_CRATE}::" in source


def standalone(unit: Unit, edition: int, style: Style = PLAIN) -> Source:
    """A file that compiles as it stands, as a library or as a binary."""
    head = f"//@ edition: {edition}\n" + _head([unit], style)
    main = "fn main() { unsafe { run() } }" if style.live else "fn main() {}"
    return _assemble(head, [unit], style, lambda *_: ("", ""), main)


def batch(units: Sequence[Unit], style: Style = PLAIN) -> Source:
    """One module a unit, named `case_0`, `case_1` and so on."""

    def module(index: int, unit: Unit) -> tuple[str, str]:
        imports = f" use crate::{{{', '.join(unit.needs)}}};" if unit.needs else ""
        entry = " pub fn enter() { unsafe { run() } }" if style.live else ""
        return f"mod case_{index} {{{imports}{entry}\n", "}\n"

    main = "fn main() {}"
    if style.live:
        calls = "".join(f'eprint!("\\n#{i}"); case_{i}::enter(); ' for i in range(len(units)))
        main = f'fn main() {{ {calls}eprintln!("\\n#end"); }}'
    return _assemble(_head(units, style), units, style, module, main)


def _head(units: Iterable[Unit], style: Style) -> str:
    needed = {name for unit in units for name in unit.needs}
    features = [*DUMP_FEATURES] if style.dump else []
    if "report" in needed:
        features.append("specialization")
    if "early_async" in needed:
        features += ["async_closure", "async_fn_traits"]
    features += gates_of(tuple(name for unit in units for name in unit.unstable))
    allowed = ["unused", "unknown_lints"] if style.warn else ["warnings"]
    if any("*const" in unit.text or "*mut" in unit.text for unit in units):
        allowed.append("dangerous_implicit_autorefs")
    if "ManuallyDrop" in needed:
        allowed.append("undropped_manually_drops")
    attributes = [f"#![feature({', '.join(dict.fromkeys(features))})]"] if features else []
    attributes.append(f"#![allow({', '.join(allowed)})]")
    if style.warn:
        attributes.append(f"#![warn({style.warn})]")
    items = [macro(style.live) for name, macro in _prelude().items() if name in needed]
    return "\n".join([" ".join(attributes), *items]) + "\n"


def _assemble(
    head: str,
    units: Sequence[Unit],
    style: Style,
    wrap: Callable[[int, Unit], tuple[str, str]],
    main: str,
) -> Source:
    attribute = ATTRIBUTE if style.dump else ""
    drop_body = r'{ eprint!(" ~\1") }' if style.live else "{}"
    pieces, line = [head], head.count("\n") + 1
    starts, closures, spans, offset = [], [], [], len(head)
    for index, unit in enumerate(units):
        opening, closing = wrap(index, unit)
        text = _NOTE_DROP.sub(drop_body, f"{opening}{unit.text}\n{closing}")
        starts.append(line)
        first, *marked = text.split(MARK)
        positions: dict[int, Position] = {}
        text = first
        for closure, following in zip(marked[::2], marked[1::2], strict=True):
            if closure.endswith(ATTRIBUTE_ONLY):
                text += attribute + following
                continue
            # rustc counts the parentheses around an expression as part of it.
            start = len(text) - 1 if style.dump and _OPENS_GROUP.search(text[-2:]) else None
            text += "" if closure.endswith(POSITION_ONLY) else attribute
            start = len(text) if start is None else start
            number = int(closure.removesuffix(POSITION_ONLY))
            positions[number] = (line + text.count("\n"), start - text.rfind("\n"))
            text += following
        closures.append(positions)
        pieces.append(text)
        spans.append((offset + len(opening), offset + len(text) - len(closing) - 1))
        line, offset = line + text.count("\n"), offset + len(text)
    foreign = any("Foreign" in unit.needs for unit in units)
    return Source(
        "".join(pieces) + main + "\n", tuple(starts), tuple(closures), foreign, tuple(spans)
    )
