"""Triggers of bugs in unstable features."""

from __future__ import annotations

from collections.abc import Callable, Collection

from msgspec.structs import replace

from generators.corpus.wrapping import Wrapped
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import AMOUNT, BOUND, LEASE, pinned_reference
from generators.tree.lifetimes import STATIC
from generators.tree.walk import descendants, find, rewrite
from harness.causes.triggers.base import (
    ASYNC_CLOSURE,
    Trigger,
    analyses,
    borrowed,
    each_replaced,
    has_all,
    in_closures,
    of_parts,
    retyped,
    substituted,
)
from harness.model.captures import accesses, truncation
from harness.model.captures.unstable import MAKES_USE_CLOSURE
from harness.model.facts import Prediction
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.generated import Trial

_DOT_USE, _USE_CLOSURE = r"\.\s*use\b", r"\buse(?=\s*\|)|(?<=async )use\b"
_BINDER = r"\bunsafe\s*<"
# With `&mut`, it is no more `Copy` than the binder.
_UNBOUND = t.Tuple((t.Ref(t.U8, True, STATIC), t.U8))


def _says_use(closure: n.Closure) -> bool:
    return closure.move and closure.by_use


def _without_use(node: n.Used | n.Closure) -> t.Node:
    """A `use` closure is generated as a `move` closure, so it is valid as one."""
    if isinstance(node, n.Closure):
        return replace(node, by_use=False)
    return n.Call("Clone::clone", (n.Borrow(node.place, False),))


def _with_move(wrapped: Wrapped) -> Wrapped:
    form = "move" if wrapped.form == "use" else wrapped.form
    return replace(substituted(wrapped, _USE_CLOSURE, "move"), form=form)


def _with_clone(wrapped: Wrapped) -> Wrapped:
    return substituted(wrapped, _DOT_USE, ".clone()")


def _clones(trial: Trial, book: Rulebook, also_moved: bool = False) -> list[t.Node]:
    """Each `.use` and `use` closure that clones from outside a closure around it."""
    if not {".use", "use closures"} & {*trial.unit.unstable}:
        return []
    analysis, found = trial.analysis(book), list[t.Node]()
    for outer in analysis.closures.values():
        uses = (outer.future or outer).uses
        moved = {use.place.root for use in uses if use.mode is Mode.ByValue}
        roots = {
            use.place.root
            for use in uses
            if {accesses.USE.id, MAKES_USE_CLOSURE.id} & {*use.trail}
            if use.mode is Mode.Immutable and not analysis.table.is_copy(use.place.ty)
            if not also_moved or use.place.root in moved
        }
        for node in descendants(outer.closure.body) if roots else ():
            clones = type(node) is n.Used and not analysis.table.is_copy(n.type_of(node.place))
            if clones or (type(node) is n.Closure and _says_use(node)):
                found += [node] * bool(roots & {*find(node, n.Var)})
    return found


def _use_closure(
    which: str, offends: Callable[[Prediction, Analysis], bool], *text: str
) -> Trigger:
    def closures(trial: Trial, book: Rulebook) -> list[n.Closure]:
        if "use closures" not in trial.unit.unstable:
            return []
        return [
            each.closure
            for analysis in analyses(trial, book)
            for each in analysis.closures.values()
            if _says_use(each.closure) and offends(each, analysis)
        ]

    summary = f"A `use` closure {which}; it says `move` instead."
    is_in_text = has_all(_USE_CLOSURE, *text)
    return of_parts(summary, closures, each_replaced(_without_use), is_in_text, _with_move)


def _mutates(closure: Prediction, analysis: Analysis) -> bool:
    """A `move` closure or a future inside it counts too, though it writes to its own copy."""
    inside = [analysis.closures[each.id] for each in find(closure.closure, n.Closure)]
    return any(
        use.mode in (Mode.Mutable, Mode.UniqueImmutable) and use.place.root in closure.mentions
        for each in inside
        for use in (each.future or each).uses
    )


def _takes_packed_field(closure: Prediction, analysis: Analysis) -> bool:
    types = [ty for each in closure.captures for ty in each.place.types[:-1]]
    return any(owner and owner.packed for owner in map(analysis.table.definition, types))


def _guard_patterns(trial: Trial, book: Rulebook) -> list[n.Arm]:
    arms = find(trial.case, n.Arm) if "guard patterns" in trial.unit.unstable else []
    return [arm for arm in arms if arm.guard_pattern and arm.guard is not None]


_with_plain_guards = each_replaced(lambda arm: replace(arm, guard_pattern=False))


def _has_deref_pattern(pattern: n.Pattern) -> bool:
    return any(each.kind in ("deref!", "implicit") for each in find(pattern, n.PointerPat))


def _guards_by_deref_patterns(trial: Trial, book: Rulebook) -> list[n.Arm]:
    matches = in_closures(trial, n.Match) if "deref patterns" in trial.unit.unstable else []
    return [
        arm
        for each in matches
        if any(_has_deref_pattern(arm.pattern) for arm in each.arms)
        for arm in each.arms
        if arm.guard is not None
    ]


def _guard_in_body(arm: n.Arm) -> n.Arm:
    assert arm.guard is not None
    body = arm.body if type(arm.body) is n.Block else n.Block((arm.body,))
    return n.Arm(arm.pattern, None, n.Block((n.If(arm.guard, body),)))


def _whole_feature(
    summary: str,
    feature: str,
    offends: Callable[[Trial], bool],
    without: Callable[[n.Case], n.Case],
    *text: str,
) -> Trigger:
    """For a bug that goes only with the feature's type, or with its gate."""
    return Trigger(
        summary,
        lambda trial, _: feature in trial.unit.unstable and offends(trial),
        lambda trial, _: without(trial.case),
        has_all(*text),
    )


def _closure_may_hold(trial: Trial, is_wanted: Callable[[t.Named], object]) -> bool:
    """An item may be written as a closure, and a value that runs is written out in full."""
    everywhere = trial.case.item or in_closures(trial, n.Fresh)
    types = find(trial.case, t.Named) if everywhere else in_closures(trial, t.Named)
    return any(map(is_wanted, types))


def _may_reborrow_pin(trial: Trial) -> bool:
    """Every `.await` does, and a program that runs awaits its async closure."""
    return (
        bool(_async_closures(trial.case) or in_closures(trial, n.Await))
        or any(each.style == "pin" for each in in_closures(trial, n.Borrow))
        or _closure_may_hold(trial, pinned_reference)
    )


def _unpinned(case: n.Case) -> n.Case:
    def plain(node: t.Node) -> t.Node:
        match node:
            case t.Named() if reference := pinned_reference(node):
                return replace(reference, lifetime=STATIC)
            case n.PointerPat("&pin mut" | "&pin const" as kind, sub):
                return n.RefPat(sub, kind == "&pin mut")
            case n.Borrow(style="pin"):
                return replace(node, style="ref")
            case n.Call(_, (n.Borrow(place, mut, "repin"),)):
                return borrowed(n.Deref(place, t.parts(n.type_of(place))[0]), mut)
            case _:
                return node

    return retyped(case, plain)


def _without_lease(case: n.Case) -> n.Case:
    def plain(node: t.Node) -> t.Node:
        match node:
            case n.Call("lend", (n.Borrow(place),)):
                return borrowed(place, True)
            case _:
                return AMOUNT if node == LEASE else node

    return rewrite(case, plain, types=True)


def _unwraps(root: t.Node) -> list[n.Syntax]:
    return [each for each in find(root, n.Syntax) if "unwrap_binder!" in each.text]


def _not_unwrapped(unwrap: n.Syntax) -> n.Expr:
    [borrow] = unwrap.parts
    assert type(borrow) is n.Borrow
    return borrowed(borrow.place, borrow.mut)


def _without_binders(case: n.Case) -> n.Case:
    case = each_replaced(_not_unwrapped)(case, _unwraps(case))
    return rewrite(case, lambda node: _UNBOUND if node == BOUND else node, types=True)


def _unwrap(which: str, offending: Callable[[n.Case], Collection[n.Syntax]], text: str) -> Trigger:
    return of_parts(
        f"`unwrap_binder!` {which}; the binder is borrowed whole instead.",
        lambda trial, _: offending(trial.case) if "unsafe binders" in trial.unit.unstable else (),
        each_replaced(_not_unwrapped),
        has_all(r"\bunwrap_binder!", text),
    )


def _writes(case: n.Case) -> list[n.Syntax]:
    return [each for each in _unwraps(case) if getattr(each.parts[0], "mut", False)]


def _async_closures(case: n.Case) -> list[n.Closure]:
    return [each for each in find(case, n.Closure) if each.form == "async closure"]


TRIGGERS = {
    "use-and-move": of_parts(
        "A closure both clones by `use` and moves from one variable; the `use` is taken out.",
        lambda trial, book: _clones(trial, book, also_moved=True),
        each_replaced(_without_use),
        has_all(f"{_DOT_USE}|{_USE_CLOSURE}"),
        _with_clone,
    ),
    "use-in-closure": of_parts(
        "A closure clones a capture by `use`; `.use` becomes `clone`, and an inner `use ||` moves.",
        _clones,
        each_replaced(_without_use),
        has_all(f"{_DOT_USE}|{_USE_CLOSURE}"),
        _with_clone,
    ),
    "use-closure-mutates": _use_closure("borrows a capture mutably", _mutates),
    "use-closure-unsized": _use_closure(
        "captures an unsized value",
        lambda closure, _: not all(t.is_sized(each.place.ty) for each in closure.captures),
        r"\bunsized_(?:fn_params|locals)\b",
    ),
    "use-closure-drop-type": _use_closure(
        "uses a field of a type with a destructor",
        lambda closure, _: truncation.DROP.id in closure.rules,
        r"\bDrop\s+for\b",
    ),
    "use-closure-packed-field": _use_closure(
        "captures a field of a packed struct", _takes_packed_field, r"\bpacked\b"
    ),
    "async-use-closure": _use_closure(
        "is async, and can be called only once",
        lambda closure, _: closure.future is not None and closure.kind == "FnOnce",
        ASYNC_CLOSURE,
    ),
    "binding-in-guard-pattern": of_parts(
        "A guard pattern binds a variable; its condition becomes the arm's guard.",
        lambda *given: [arm for arm in _guard_patterns(*given) if find(arm.pattern, n.Binding)],
        _with_plain_guards,
        has_all(r"\bguard_patterns\b"),
    ),
    "guard-pattern": of_parts(
        "A pattern has a guard in it; its condition becomes the arm's guard.",
        _guard_patterns,
        _with_plain_guards,
        has_all(r"\bguard_patterns\b"),
    ),
    "guard-beside-deref-pattern": of_parts(
        "A closure's `match` has a guard and a deref pattern; the guard moves into its arm.",
        _guards_by_deref_patterns,
        each_replaced(_guard_in_body),
        has_all(r"\bderef_patterns\b", r"\bif\b[^{};]*=>"),
    ),
    "pin-pattern": _whole_feature(
        "A closure has a `&pin` pattern; all pinned references become plain ones.",
        "pinned references",
        lambda trial: any("&pin" in each.kind for each in in_closures(trial, n.PointerPat)),
        _unpinned,
        r"&\s*pin\s+(?:mut|const)\b[^;{}]*=",
    ),
    "pin-reborrow": _whole_feature(
        "A closure has a pinned reference, or awaits; all pinned references become plain ones.",
        "pinned references",
        _may_reborrow_pin,
        _unpinned,
        r"\bpin_ergonomics\b",
    ),
    "pinned-element-reborrow": _whole_feature(
        "A closure reborrows a `&pin mut` in an element; all pinned references become plain ones.",
        "pinned references",
        lambda trial: any(
            each.style == "repin" and each.mut and find(each, n.Index)
            for each in in_closures(trial, n.Borrow)
        ),
        _unpinned,
        r"&\s*pin\s+mut\b",
        r"\w\[",
    ),
    "reborrow-trait-in-closure": _whole_feature(
        "A closure has a value whose type is `Reborrow`; it gets a type that is not.",
        "Reborrow",
        lambda trial: _closure_may_hold(trial, lambda ty: ty == LEASE),
        _without_lease,
        r"\b(?:Reborrow|CoerceShared)\b",
    ),
    "reborrow-trait": _whole_feature(
        "A type is `Reborrow`; its values get a type that is not.",
        "Reborrow",
        lambda _: True,
        _without_lease,
        r"\b(?:Reborrow|CoerceShared)\b",
    ),
    "unsafe-binder-write": _unwrap("gives a place that is used", _unwraps, ""),
    "unsafe-binder-element-write": _unwrap(
        "of an element is written through",
        lambda case: [each for each in _writes(case) if find(each, n.Index)],
        r"unwrap_binder!\s*\([^;]*\[",
    ),
    "unsafe-binder-unwrapped-in-async": _unwrap(
        "is in an async closure",
        lambda case: [each for closure in _async_closures(case) for each in _unwraps(closure)],
        ASYNC_CLOSURE,
    ),
    "unsafe-binder-beside-async": _whole_feature(
        "A program has an unsafe binder and a coroutine of any kind; the binder becomes a tuple.",
        "unsafe binders",
        lambda trial: any(each.form != "closure" for each in find(trial.case, n.Closure)),
        _without_binders,
        _BINDER,
        r"\b(?:async|gen|yield)\b",
    ),
    "unsafe-binder": _whole_feature(
        "A type has an unsafe binder in it; the binder becomes a tuple.",
        "unsafe binders",
        lambda _: True,
        _without_binders,
        _BINDER,
    ),
}
