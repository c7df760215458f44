"""Errors that are planted by adding statements."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import NEVER, TAKERS
from generators.tree.walk import node_at, put
from generators.variants.planted.kinds import Kind, Option, Phase, option_at
from generators.variants.planted.spots import Layout, Spot, put_beside, steps

Fits = Callable[[Layout, Spot], bool]


class Form(NamedTuple):
    """Statements for a spot, and for `before` and `after` the statement that makes its closure.

    In each, `{0}` is the place, `{1}` the closure's variable and `{2}` a call of it.
    With a `bound`, the closure is passed under that one in place of its own.
    """

    inside: str
    before: str = ""
    after: str = ""
    bound: str = ""


def _kind(
    name: str, phase: Phase, codes: str, fits: Fits, *forms: Form | str, weight: int = 1
) -> Kind:
    def options(form: Form, layout: Layout) -> Iterator[Option]:
        for spot in layout.spots:
            if (
                _has_room(form, layout, spot)
                and fits(layout, spot)
                and (phase != "borrows" or layout.is_reached(spot.path))
            ):
                yield option_at(spot, partial(_planted, form, layout.case, spot))

    ways = [partial(options, Form(form) if isinstance(form, str) else form) for form in forms]
    return Kind(name, phase, tuple(codes.split()), tuple(ways), weight)


def _has_room(form: Form, layout: Layout, spot: Spot) -> bool:
    if spot.outer is None:
        return not (form.before or form.after or form.bound)
    outer = node_at(layout.case, spot.outer)
    if form.bound:
        suits = spot.closure.form == "async closure" or not form.bound.startswith("Async")
        return suits and type(outer) is n.Call and outer.path in TAKERS.values()
    if "{2}" in form.after:
        return type(outer) is n.Let and spot.closure.form != "async block"
    return type(outer) is n.Let or "{1}" not in form.after


def _planted(form: Form, case: n.Case, spot: Spot) -> n.Case:
    parts: tuple[n.Expr, ...] = (spot.place,)
    if spot.outer is not None and type(outer := node_at(case, spot.outer)) is n.Let:
        assert type(outer.pattern) is n.Binding
        var = outer.pattern.var
        parts += (var, n.Invoke(var, tuple([n.Fresh(each.ty) for each in spot.closure.params])))

    def statements(text: str) -> tuple[n.Statement, ...]:
        return tuple([n.Syntax(line, parts) for line in text.splitlines()])

    case = put_beside(case, spot.path, statements(form.inside))
    if spot.outer is None:
        return case
    if form.bound:
        case = put(case, spot.outer, replace(node_at(case, spot.outer), path=TAKERS[form.bound]))
    return put_beside(case, spot.outer, statements(form.before), statements(form.after))


def _anywhere(layout: Layout, spot: Spot) -> bool:
    return True


def _owned_by(owner: str) -> Fits:
    return lambda layout, spot: layout.moves(spot.place) and layout.owner(spot.place) == owner


def _immutable(reason: str) -> Fits:
    return lambda layout, spot: (
        t.is_sized(spot.place.ty) and layout.immutability(spot.place) == reason
    )


def _tracked(layout: Layout, spot: Spot) -> bool:
    """The borrow checker does not follow a raw pointer."""
    return not any(type(n.type_of(base)) is t.RawPtr for base in steps(spot.place)[1:])


def _movable(layout: Layout, spot: Spot) -> bool:
    """A `use` closure may have a clone of its own."""
    return not spot.closure.by_use and _owned_by("")(layout, spot)


def _movable_into(form: str) -> Fits:
    """Into a closure of that form, which takes no argument."""
    return lambda layout, spot: (
        spot.closure.form == form and not spot.closure.params and _movable(layout, spot)
    )


def _borrowing(layout: Layout, spot: Spot) -> bool:
    return not (spot.closure.move or spot.closure.by_use)


def _concrete(layout: Layout, spot: Spot) -> bool:
    """A use may decide what an opaque type is, and `!` becomes any type."""
    ty: t.Ty | None = spot.place.ty
    while ty is not None and type(ty) is not t.Abstract and ty not in (t.NEVER, NEVER):
        ty = layout.table.pointee(ty)
    return ty is None


def _unsized(layout: Layout, spot: Spot) -> bool:
    return not t.is_sized(spot.place.ty)


def _inhabited(layout: Layout, spot: Spot) -> bool:
    return layout.is_reached(spot.path) and t.is_sized(spot.place.ty)


def _at_start(layout: Layout, spot: Spot) -> bool:
    return spot.outer is not None


def _not_async(layout: Layout, spot: Spot) -> bool:
    return spot.closure.form == "closure"


_MOVE, _WRITE, _READ = "let _moved = {0}", "touch(&mut {0})", "look(&{0})"
_MOVES = (_MOVE, "drop({0})", "match {0} {{ _moved => {{}} }}", "let _moved = ({0},)")
_WRITES = (_WRITE, "{0} = any()", "let ref mut _written = {0}", "({0}, _) = (any(), 0)")
# A reference into a packed struct is refused first, and so is a closure whose kind has changed.
_BORROW = "E0525 E0793 "
_MOVED = _BORROW + "E0382 E0505 E0507 E0508 E0509"
_WRITTEN = _BORROW + "E0384 E0510 E0594 E0596"
_CONFLICT = f"{_WRITTEN} E0499 E0500 E0501 E0502 E0503 E0505 E0524"

KINDS = (
    *[
        _kind(f"move out of {owner}", "borrows", _MOVED, _owned_by(owner), *_MOVES, weight=12)
        for owner in ("a reference", "a pointer", "an element", "a type with a destructor")
    ],
    *[
        _kind(f"write {how}", "borrows", _WRITTEN, _immutable(why), *_WRITES, weight=4)
        for how, why in (("without `mut`", "variable"), ("through a shared pointer", "shared"))
    ],
    _kind(
        "use after a move", "borrows", _MOVED, _movable,
        f"{_MOVE}\n{_READ}", Form(_READ, before=_MOVE), Form(_MOVE, after=_READ),
        Form(_MOVE, after="{2}\n{2}"), "loop {{ drop({0}); }}",
    ),
    _kind(
        "use of what is mutably borrowed", "borrows", _CONFLICT, _tracked,
        Form(_READ, "let _held = &mut {0}", "touch(_held)"),
    ),
    _kind(
        "write to what is borrowed", "borrows", _CONFLICT,
        lambda layout, spot: _tracked(layout, spot) and _borrowing(layout, spot),
        Form(_WRITE, "let _held = &{0}", "look(_held)"),
    ),
    _kind(
        "uninitialised variable", "borrows", "E0381", _anywhere,
        Form("look(&_unset.0)", "let _unset: (u8, u8)"),
        Form("_unset = 0", "let mut _unset: u8"),
        Form("match _unset {{ Some(_) => {{}} None => {{}} }}", "let _unset: Option<u8>"),
    ),
    _kind(
        "borrow that lives too long", "borrows", "E0373 E0521 E0597", _borrowing,
        Form("let _short = 0u8\n_long = &_short", "let mut _long = &0u8", "look(_long)"),
        Form("look(&_short)", "let _short = 0u8", "needs_static({1})"),
    ),
    _kind(
        "move under a bound", "borrows", _MOVED, _movable,
        *[Form(_MOVE, bound=bound) for bound in ("AsyncFn", "AsyncFnMut")],
        "call_fn(|| drop({0}))", "call_mut(move || drop({0}))",
    ),
    _kind(
        "write under a bound", "borrows", _WRITTEN, _tracked,
        Form(_WRITE, bound="AsyncFn"), f"call_fn(|| {_WRITE})", f"call_fn(move || {_WRITE})",
    ),
    _kind(
        "closure of the wrong kind", "types", _MOVED, _movable_into("closure"),
        Form(_MOVE, after="call_fn(&{1})"), Form(_MOVE, after="call_mut({1})"),
        Form(_MOVE, after="let _object: &dyn Fn() -> _ = &{1}"),
    ),
    _kind(
        "async closure of the wrong kind", "types", "E0277 E0525", _movable_into("async closure"),
        *[Form(_MOVE, after=TAKERS[bound] + "({1})") for bound in TAKERS if "Once" not in bound],
        weight=4,
    ),
    _kind(
        "missing field", "types", "E0609 E0610", _anywhere,
        "look(&{0}.missing)", "{0}.missing = 0", "let _ = {0}.99", "drop({0}.missing.0)",
    ),
    _kind("missing method", "types", "E0599", _anywhere, "{0}.missing()", "{0}.missing(|| 0).0"),
    _kind(
        "mismatched pattern", "types", "E0308", _concrete,
        "let (_first, _, _, _, _, _, _, _, _, _, _, _, ..) = {0}",
        "if let std::cmp::Ordering::Less = {0} {{}}",
        "match {0} {{ std::task::Poll::Ready(ref _inner) => {{}} _ => {{}} }}",
        "let _inner = |std::num::Wrapping(_inner): u8| look(&{0})",
    ),
    _kind(
        "mismatched type", "types", "E0277 E0308 E0605", _concrete,
        "let _other: std::cmp::Ordering = {0}", "{0} = std::cmp::Ordering::Less",
        "let _pointer: fn() -> bool = || look(&{0})", "let _inner = || -> u8 {{ look(&{0}) }}",
    ),
    _kind(
        "wrong call", "types", "E0057 E0593 E0618", _anywhere,
        Form(_READ, after="{1}({0}, 1, 2, 3, 4)"), "(|_: u8| look(&{0}))()",
        "once(|_extra| look(&{0}))",
    ),
    _kind("unsized value", "types", "E0161 E0277", _unsized, *_MOVES, "{0}"),
    _kind(
        "closure that holds itself", "types", "E0275 E0308 E0644", _anywhere,
        Form("look(&_own)", "let mut _own = None", "_own = Some({1})"),
    ),
    _kind(
        "type left to inference", "types", "E0282 E0283 E0790", _anywhere,
        Form("look(&_open.0)", "let _open = any()"), Form("drop(_open)", "let _open = None"),
        Form("let (_first, _) = _open", "let _open = (any(), any())"),
        Form("let [_first, ..] = _open", "let _open = any()"),
        Form("_open()", "let _open = any()"), "let _inner = |_open| look(&{0})",
    ),
    _kind(
        "refutable pattern", "patterns", "E0004 E0005", _inhabited,
        "match {0} {{ _ if true => {{}} }}", "let (_, 0) = (&{0}, 0u8)",
        Form("let Some(_inner) = _maybe", "let _maybe = Some(0u8)"),
        Form("match _maybe {{}}", "let _maybe = Some(0u8)"),
        Form("let [_first] = *_slice", "let _slice: &[u8] = &[]"),
    ),
    _kind(
        "missing name", "names", "E0412 E0422 E0425 E0433 E0531", _anywhere,
        "missing.0 = &{0}", "missing({0})", "let Missing(_inner) = {0}",
        "let Missing {{ _inner, .. }} = {0}", "match {0} {{ Missing::One => {{}} _ => {{}} }}",
        "let _made = Missing {{ first: 0, ..{0} }}",
        Form("look(&_lost.0)", "let _lost: Missing = any()"),
        Form("let (_first, _) = _lost", "let _lost = (missing, 0)"),
    ),
    _kind(
        "badly bound name", "names", "E0408 E0415 E0416", _anywhere,
        "let (ref _one | _) = {0}", "let (ref _twice @ ref _twice) = {0}",
        "let _inner = |_twice: u8, _twice: u8| look(&{0})",
    ),
    _kind(
        "variable in an item", "names", "E0424 E0434 E0435", _anywhere,
        "fn _inner() {{ || look(&{0}); }}", "const _: () = {{ || look(&{0}); }}",
        "[0u8; {{ || look(&{0}); 1 }}]",
    ),
    _kind(
        "jump out of a closure", "jumps", "E0267 E0426 E0767", _at_start,
        "break", "continue", "break &{0}", "break 'missing",
        "'outer: loop {{ || {{ look(&{0}); break 'outer }}; }}",
    ),
    _kind("await outside async", "jumps", "E0728", _not_async, "{0}.await", "drop((&{0}).await)"),
)  # fmt: skip
