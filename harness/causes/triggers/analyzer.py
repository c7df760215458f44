"""Triggers of rust-analyzer's bugs."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from msgspec.structs import replace

from generators.reductions.removal import without_statements
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import descendants, find
from harness.causes.triggers.base import ASYNC_CLOSURE, Trigger, each_replaced, has_all, of_parts
from harness.model.facts import Use
from harness.model.places import DEREF, Mode
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.generated import Trial

_OF_CAPTURES = ("captures",)


def _in_statements(
    summary: str,
    offends: Callable[[Analysis], bool],
    *patterns: str,
    checks: tuple[str, ...] = _OF_CAPTURES,
) -> Trigger:
    """Only the statements that offend are taken out."""

    def defused(trial: Trial, book: Rulebook) -> n.Case | None:
        return without_statements(trial.case, lambda case: offends(Analysis(case, book)))

    def is_in(trial: Trial, book: Rulebook) -> bool:
        return offends(trial.analysis(book))

    return Trigger(summary, is_in, defused, has_all(*patterns), checks=checks)


def _uses(analysis: Analysis) -> Iterator[Use]:
    return (use for each in analysis.closures.values() for use in each.uses)


def _nodes(analysis: Analysis) -> Iterator[t.Node]:
    return (node for each in analysis.closures.values() for node in descendants(each.closure.body))


def _applies(*rules: str) -> Callable[[Analysis], bool]:
    return lambda analysis: any(r in e.rules for e in analysis.closures.values() for r in rules)


def _has(is_one: Callable[[t.Node], bool]) -> Callable[[Analysis], bool]:
    return lambda analysis: any(map(is_one, _nodes(analysis)))


def _is_annotated_wildcard(node: t.Node) -> bool:
    return type(node) is n.Let and type(node.pattern) is n.Wild and node.annotation is not None


def _inner_moves(trial: Trial, book: Rulebook) -> list[n.Closure]:
    inner = (each for outer in find(trial.case, n.Closure) for each in find(outer.body, n.Closure))
    return [each for each in inner if each.move]


def _is_unsafe_to_enter(analysis: Analysis) -> bool:
    def is_one(ty: t.Ty) -> bool:
        definition = analysis.table.definition(ty)
        return type(ty) is t.RawPtr or (definition is not None and definition.kind == "union")

    inside = _applies("truncate.union", "truncate.raw-pointer")(analysis)
    return inside or any(
        use.mode is not Mode.Immutable and is_one(t.revealed(use.place.ty))
        for use in _uses(analysis)
    )


def _moves_a_closure(analysis: Analysis) -> bool:
    return any(
        use.mode is Mode.ByValue and find(use.place.ty, t.ClosureTy) for use in _uses(analysis)
    )


def _writes_in_a_box(analysis: Analysis) -> bool:
    return any(
        use.mode is Mode.Mutable and DEREF in use.place.path and find(use.place.root.ty, t.Named)
        for use in _uses(analysis)
    )


def _indexes_to_a_reference(analysis: Analysis) -> bool:
    return any(find(each.base, n.Index) for each in find(analysis.case, n.Deref))


def _has_reference_pattern(analysis: Analysis) -> bool:
    return any(type(each.sub) is not n.RefPat for each in find(analysis.case, n.RefPat))


TRIGGERS = {
    "old-edition": Trigger(
        "An edition before 2021",
        lambda trial, book: trial.edition < 2021,
        lambda trial, book: replace(trial.case, edition=2021),
        has_all(r"edition: ?201[58]"),
        checks=_OF_CAPTURES,
    ),
    "async-closure": _in_statements(
        "An async closure that captures something",
        lambda analysis: any(
            each.captures for each in analysis.closures.values()
            if each.closure.form == "async closure"
        ),
        ASYNC_CLOSURE,
    ),
    "inner-move": of_parts(
        "A `move` closure or block inside a closure",
        _inner_moves,
        each_replaced(lambda closure: replace(closure, move=False)),
        has_all(r"(?s)\|.*\bmove\b"),
        checks=_OF_CAPTURES,
    ),
    "pointer-or-union": _in_statements(
        "A closure writes, moves or looks into a raw pointer or a union",
        _is_unsafe_to_enter,
        r"\bunion\b|\*(?:const|mut)\b",
    ),
    "packed-field": _in_statements(
        "A closure borrows a field of a packed struct", _applies("truncate.packed"), r"\bpacked\b"
    ),
    "struct-update": _in_statements(
        "Struct update syntax in a closure", _applies("use.struct-update"), r"\.\.\s*[\w*(]"
    ),
    "let-else": _in_statements(
        "`let … else` in a closure",
        _has(lambda node: type(node) is n.Let and node.otherwise is not None),
        r"\blet\b[^;{]*\belse\b",
    ),
    "any-length-pattern": _in_statements(
        "The pattern `[..]` in a closure", _applies("pattern.slice-any-length"), r"\.\.\s*\]"
    ),
    "moved-closure": _in_statements("A closure moves another", _moves_a_closure, r"(?s)\|.*\|.*\|"),
    "write-in-box": _in_statements("A closure writes inside a `Box`", _writes_in_a_box, r"\bBox\b"),
    "annotated-wildcard": _in_statements(
        "`let _: T` of a place in a closure",
        _has(_is_annotated_wildcard),
        r"\blet _\s*:",
    ),
    "deref-of-element": _in_statements(
        "A reference in an array is followed", _indexes_to_a_reference, r"\*.*\[", checks=("ice",)
    ),
    "reference-pattern": _in_statements(
        "A `&` pattern", _has_reference_pattern, r"&\s*(?:mut\s*)?[(\[A-Z]", checks=("ice",)
    ),
}  # fmt: skip
