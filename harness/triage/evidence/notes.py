"""What the dump or the lint says of one closure, in the words in which it is stored."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from harness.checks.captures import Entry
from oracle.parsing.diagnostics import Diagnostic


def dump_notes(uses: Iterable[Entry], captures: Iterable[Entry]) -> tuple[str, ...]:
    return (
        *[f"Capturing {place} -> {mode}" for place, mode in dict.fromkeys(uses)],
        *[f"Min Capture {place} -> {mode}" for place, mode in captures],
    )


def advice_in(warnings: Iterable[Diagnostic]) -> str:
    return next((text for each in warnings for text in each.children if "dummy let" in text), "")


def lint_facts(drop_order: bool, traits: bool, variables: Iterable[str]) -> tuple[str, ...]:
    names = [f"`{name}`" for name in sorted(set(variables))]
    return (*["drop order"] * drop_order, *["traits"] * traits, *names)


def facts_in(warnings: Sequence[Diagnostic]) -> tuple[str, ...]:
    said = " ".join(each.message for each in warnings)
    return lint_facts("drop order" in said, "traits" in said, advice_in(warnings).split("`")[1::2])
