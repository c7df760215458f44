"""Edits to a program's text that leave its meaning alone."""

from __future__ import annotations

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from msgspec.structs import replace

from generators.program import ATTRIBUTE, DUMP_FEATURES
from harness.judge.causes.reproducers import Closure

_MUTABLE = re.compile(r"(?:\blet |[(|]|, )(mut )(\w+)(?=\s*[:=;])")
_NEEDS_UNSAFE = re.compile(r"\*(?:const|mut)\b|\bunion\b|\bstatic mut\b|\braw\b|\bunsafe(?! fn)")
_OF_SECOND_CRATE = re.compile(r"^(?=#\[cfg\((?:not\(foreign\)|foreign)\)\])", re.MULTILINE)
_FEATURES = re.compile(r"#!\[feature\(([\w\s,]*)\)\](\s?)")
_ALLOWED = re.compile(r"#!\[allow\(warnings[^)]*\)\]")


def without_dead_parts(source: str) -> str:
    """Without a `mut` or an `unsafe` that plainly does nothing."""
    if not _NEEDS_UNSAFE.search(source) and len(re.findall(r"\bunsafe\b", source)) == 1:
        source = source.replace("unsafe fn f", "fn f")
    if not re.search(r"\*(?:const|mut)\b", source):
        source = _ALLOWED.sub("#![allow(warnings)]", source) if "autorefs" in source else source
    if re.search(r"\bref (?:pin )?mut\b", source):
        return source
    for found in reversed([*_MUTABLE.finditer(source)]):
        if _is_only_read(found[2], source[: found.start(2)] + source[found.end(2) :]):
            source = source[: found.start(1)] + source[found.end(1) :]
    return source


def _is_only_read(name: str, rest: str) -> bool:
    read = rf"(?:[&{{;|=]|\w\()\s*{name}(?:\.\w+)*(?=\s*[;,)}}])(?![)\s]*=[^=>])"
    return len(re.findall(read, rest)) == len(re.findall(rf"\b{name}\b", rest))


def without_dump(source: str) -> str:
    """Without the attribute that asks rustc for captures, and without its feature gates."""

    def others(found: re.Match[str]) -> str:
        gates = [gate for gate in re.findall(r"\w+", found[1]) if gate not in DUMP_FEATURES]
        return f"#![feature({', '.join(gates)})]{found[2]}" if gates else ""

    return _FEATURES.sub(others, source.replace(ATTRIBUTE, ""))


def without_noise(source: str) -> str:
    """So that warnings about unused code do not bury what matters."""
    if "#![allow(" in source:
        return source
    return re.sub(r"\A((?://@.*\n)*)", r"\1#![allow(unused)]\n", source)


def with_second_crate_kept(source: str) -> str:
    """Its lines are picked out with `grep`, so rustfmt must not break them."""
    return _OF_SECOND_CRATE.sub("#[rustfmt::skip] ", source)


def moved(closures: Sequence[Closure], old: str, new: str) -> tuple[Closure, ...] | None:
    """Where the closures of `old` are in `new`. None if one cannot be found."""
    if not closures:
        return ()
    before, after = _tokens(old), _tokens(new)
    matcher = SequenceMatcher(None, [*before.values()], [*after.values()], autojunk=False)
    starts, ends = [*before], [*after]
    positions = {
        starts[a + at]: ends[b + at] for a, b, n in matcher.get_matching_blocks() for at in range(n)
    }
    found = [(each, positions.get((each.line, each.column))) for each in closures]
    kept = tuple(replace(each, line=at[0], column=at[1]) for each, at in found if at)
    return kept if len(kept) == len(closures) else None


def _tokens(source: str) -> dict[tuple[int, int], str]:
    return {
        (number, token.start() + 1): token[0]
        for number, line in enumerate(source.split("\n"), 1)
        for token in re.finditer(r"\w+|\S", line)
    }
