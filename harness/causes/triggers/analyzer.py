"""Triggers of rust-analyzer's bugs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count

from msgspec.structs import replace

from generators.reductions.removal import without_statements
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import descendants, find, rewrite
from harness.causes.triggers.base import ASYNC_CLOSURE, Trigger, each_replaced, has_all, of_parts
from harness.model.facts import Prediction, Use
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.generated import Trial

Offends = Callable[[Prediction, Analysis], bool]
_without_move = each_replaced(lambda closure: replace(closure, move=False))


def _without(case: n.Case, has_trigger: Callable[[n.Case], bool]) -> n.Case | None:
    """Takes out only the statements that offend. A body that is no block becomes one first."""

    def in_block(node: t.Node) -> t.Node:
        if type(node) is n.Closure and type(node.body) is not n.Block:
            return replace(node, body=n.Block((), node.body))
        return node

    return without_statements(rewrite(case, in_block), has_trigger)


def _in_closure(
    summary: str, offends: Offends, defused: Callable[[n.Case, Rulebook], n.Case] | None = None
) -> Trigger:
    """For a wrong hover. In a text it is looked for in the closure, and not among the words."""

    def holds(analysis: Analysis) -> bool:
        return any(offends(each, analysis) for each in analysis.closures.values())

    def without(trial: Trial, book: Rulebook) -> n.Case | None:
        if defused:
            return defused(trial.case, book)
        return _without(trial.case, lambda case: holds(Analysis(case, book)))

    return Trigger(
        summary,
        lambda trial, book: holds(trial.analysis(book)),
        without,
        lambda text: False,
        checks=("captures",),
        is_in_closure=offends,
    )


def _in_case(summary: str, holds: Callable[[n.Case], bool], *patterns: str) -> Trigger:
    """For a false error, which is about the whole function."""
    return Trigger(
        summary,
        lambda trial, book: holds(trial.case),
        lambda trial, book: _without(trial.case, holds),
        has_all(*patterns),
        checks=("ice",),
    )


def _applies(*rules: str) -> Offends:
    return lambda closure, analysis: any(rule in closure.rules for rule in rules)


def _has(is_one: Callable[[t.Node], bool]) -> Offends:
    return lambda closure, analysis: any(map(is_one, descendants(closure.closure.body)))


def _uses(is_one: Callable[[Use], bool]) -> Offends:
    return lambda closure, analysis: any(map(is_one, closure.uses))


def _is_annotated_wildcard(node: t.Node) -> bool:
    return type(node) is n.Let and type(node.pattern) is n.Wild and node.annotation is not None


def _is_variant_outside_match(node: t.Node) -> bool:
    return isinstance(node, n.Let | n.Matches) and bool(find(node.pattern, n.VariantPat))


def _is_match_on_parts(node: t.Node) -> bool:
    def tests(arm: n.Arm) -> Iterator[t.Node]:
        return (each for each in descendants(arm.pattern) if isinstance(each, n.Pattern))

    plain = (n.Wild, n.Binding, n.OrPat)
    return type(node) is n.Match and any(type(e) not in plain for a in node.arms for e in tests(a))


def _without_inner_move(case: n.Case, book: Rulebook) -> n.Case:
    inner = (each for outer in find(case, n.Closure) for each in find(outer.body, n.Closure))
    return _without_move(case, [each for each in inner if each.move])


def _is_unsafe_to_enter(closure: Prediction, analysis: Analysis) -> bool:
    def is_one(ty: t.Ty) -> bool:
        definition = analysis.table.definition(ty)
        return type(ty) is t.RawPtr or (definition is not None and definition.kind == "union")

    return _applies("truncate.union", "truncate.raw-pointer")(closure, analysis) or any(
        use.mode is not Mode.Immutable and is_one(t.revealed(use.place.ty)) for use in closure.uses
    )


def _takes_a_closure(use: Use) -> bool:
    is_taken = use.mode is Mode.ByValue or "use.copy" in use.trail
    return is_taken and bool(find(use.place.ty, t.ClosureTy))


def _writes_in_a_box(use: Use) -> bool:
    pointers = map(t.revealed, use.place.pointers())
    return use.mode is Mode.Mutable and any(type(each) is t.Named for each in pointers)


def _assigns_reference_by_parts(node: t.Node) -> bool:
    if type(node) is not n.Assign or isinstance(node.target, n.PlaceExpr):
        return False
    return any(type(t.revealed(each.ty)) is t.Ref for each in _targets(node.target))


def _targets(node: t.Node) -> list[n.Field | n.Deref | n.Index]:
    return [*find(node, n.Field), *find(node, n.Deref), *find(node, n.Index)]


def _calls_shared_reference(node: t.Node) -> bool:
    if type(node) is not n.Invoke:
        return False
    callees = (n.type_of(e) for e in descendants(node.callee) if isinstance(e, n.PlaceExpr))
    return any(type(each) is t.Ref and not each.mut for each in map(t.revealed, callees))


def _follows_element(case: n.Case) -> bool:
    followed = [e.base for e in find(case, n.Deref)] + [e.callee for e in find(case, n.Invoke)]
    return any(find(each, n.Index) for each in followed)


def _owns_its_argument(closure: n.Closure, analysis: Analysis) -> bool:
    is_async_move = closure.form == "async closure" and closure.move
    return is_async_move and not all(analysis.table.is_copy(each.ty) for each in closure.params)


def _without_move_beside_argument(case: n.Case, book: Rulebook) -> n.Case:
    analysis = Analysis(case, book)
    owning = [each for each in find(case, n.Closure) if _owns_its_argument(each, analysis)]
    return _without_move(case, owning)


def _takes_a_closure_of_opaque(closure: Prediction, analysis: Analysis) -> bool:
    def holds_opaque(ty: t.Ty) -> bool:
        held = (use for e in find(ty, t.ClosureTy) for use in analysis.closures[e.id].captures)
        return any(
            any(not each.name for each in find(use.place.ty, t.Abstract))
            or holds_opaque(use.place.ty)
            for use in held
        )

    return any(_takes_a_closure(use) and holds_opaque(use.place.ty) for use in closure.uses)


def _with_ref_or_at(trial: Trial, book: Rulebook) -> list[n.Closure]:
    closures = (each for each in find(trial.case, n.Closure) if each.form == "async closure")
    return [each for each in closures if any(map(_is_ref_or_at, each.params))]


def _is_ref_or_at(param: n.Param) -> bool:
    own = param.pattern
    return type(own) is n.Binding and (own.marker.startswith("ref") or own.sub is not None)


def _bound_in_body(case: n.Case, closures: list[n.Closure]) -> n.Case:
    """`|ref a: T| …` becomes `|mut p1: T| { let ref a = p1; … }`."""
    ids = count(max(each.id for each in find(case, n.Binding)) + 1)

    def edit(closure: n.Closure) -> n.Closure:
        params, lets = [*closure.params], []
        for at, param in enumerate(params):
            if _is_ref_or_at(param):
                var = n.Var(f"p{(number := next(ids))}", number, param.ty)
                params[at] = replace(param, pattern=n.Binding(var.name, var.id, var.ty, "mut"))
                lets.append(n.Let(param.pattern, var))
        return replace(closure, params=tuple(params), body=n.Block(tuple(lets), closure.body))

    return each_replaced(edit)(case, closures)


TRIGGERS = {
    "old-edition": _in_closure(
        "An edition before 2021",
        lambda closure, analysis: analysis.edition < 2021,
        lambda case, book: replace(case, edition=2021),
    ),
    "async-closure": _in_closure(
        "An async closure that captures something",
        lambda closure, analysis: closure.closure.form == "async closure" and bool(closure.uses),
    ),
    "inner-move": _in_closure(
        "A `move` closure or block inside a closure",
        _has(lambda node: type(node) is n.Closure and node.move),
        _without_inner_move,
    ),
    "pointer-or-union": _in_closure(
        "A closure writes, moves or looks into a raw pointer or a union", _is_unsafe_to_enter
    ),
    "packed-field": _in_closure(
        "A closure borrows a field of a packed struct", _applies("truncate.packed")
    ),
    "struct-update": _in_closure(
        "Struct update syntax in a closure", _applies("use.struct-update")
    ),
    "let-else": _in_closure(
        "`let … else` in a closure",
        _has(lambda node: type(node) is n.Let and node.otherwise is not None),
    ),
    "slice-pattern": _in_closure(
        "An array or slice pattern in a closure", _has(lambda node: type(node) is n.SlicePat)
    ),
    "variant-outside-match": _in_closure(
        "A variant's pattern in `let` or `if let`, in a closure", _has(_is_variant_outside_match)
    ),
    "if-let": _in_closure(
        "`if let` or `while let` in a closure", _has(lambda node: type(node) is n.Matches)
    ),
    "match-on-parts": _in_closure(
        "A `match` in a closure takes its value apart", _has(_is_match_on_parts)
    ),
    "behind-shared-reference": _in_closure(
        "A closure uses a part of what a `&` refers to", _applies("truncate.shared-reference")
    ),
    "move-out-of-box": _in_closure(
        "A closure moves out of a `Box`", _applies("truncate.box-moved")
    ),
    "field-of-drop-type": _in_closure(
        "A closure would take a field of a type with `Drop`", _applies("truncate.drop")
    ),
    "taken-closure": _in_closure("A closure moves or copies another", _uses(_takes_a_closure)),
    "write-in-box": _in_closure("A closure writes inside a `Box`", _uses(_writes_in_a_box)),
    "annotated-wildcard": _in_closure(
        "`let _: T` of a place in a closure", _has(_is_annotated_wildcard)
    ),
    "reference-assigned-by-parts": _in_closure(
        "A destructuring assignment in a closure sets a reference that is part of a value",
        _has(_assigns_reference_by_parts),
    ),
    "called-reference": _in_closure("A closure calls a `&`", _has(_calls_shared_reference)),
    "own-non-exhaustive": _in_closure(
        "A closure matches a `#[non_exhaustive]` enum of its own crate, with one variant",
        _applies("pattern.non-exhaustive"),
    ),
    "async-move-argument": _in_closure(
        "An `async move` closure has a parameter that is not `Copy`",
        lambda closure, analysis: _owns_its_argument(closure.closure, analysis),
        _without_move_beside_argument,
    ),
    "closure-of-opaque": _in_closure(
        "A closure moves or copies another that holds an `impl Trait`", _takes_a_closure_of_opaque
    ),
    "async-ref-parameter": of_parts(
        "A parameter of an async closure is bound by `ref` or `@`", _with_ref_or_at,
        _bound_in_body, has_all(ASYNC_CLOSURE + r"(?:[^|]*,)?\s*(?:ref\b|(?:mut\s+)?\w+\s*@)"),
    ),
    "deref-of-element": _in_case(
        "A reference in an array is followed or called", _follows_element,
        r"\*[\w.*()]*\[|\]\)?\(",
    ),
    "reference-pattern": _in_case(
        "A `&` pattern",
        lambda case: any(type(each.sub) is not n.RefPat for each in find(case, n.RefPat)),
        r"&\s*(?:mut\s*)?[(\[A-Z]",
    ),
}  # fmt: skip
