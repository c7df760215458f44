"""The rules that shorten a used place to one that can be captured.

Each gives the new length and mode, or None where it does not apply.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from generators.tree import types as t
from generators.tree.table import TypeTable
from harness.model.facts import Use
from harness.model.places import DEREF, INDEX, SUBSLICE, Mode, Place, Projection
from harness.model.rulebook import Rule, Rulebook, rule


class Setting(NamedTuple):
    table: TypeTable
    move: bool
    edition: int


Cut = tuple[int, Mode] | None
Truncation = Rule[Callable[[Place, Mode, Setting], Cut]]


def truncation(
    id: str, reference: str = "", draft: str = ""
) -> Callable[[Callable[[Place, Mode, Setting], Cut]], Truncation]:
    return rule(id, reference, draft)


def first(place: Place, mode: Mode, stops: Callable[[Projection, t.Ty], object]) -> Cut:
    """Cuts before the first projection that `stops`, given the type that it is applied to."""
    for at, projection in enumerate(place.path):
        if stops(projection, place.types[at]):
            return at, mode
    return None


def _first_field(
    place: Place, mode: Mode, table: TypeTable, test: Callable[[t.TypeDef], object]
) -> Cut:
    """Cuts before the first field of a type whose definition passes the test."""
    for at, step in enumerate(place.path):
        ty = place.types[at]
        if type(ty) is t.Named and step != DEREF and test(table.definitions[ty.name]):
            return at, mode
    return None


def _first_pointer(place: Place) -> t.Ty | None:
    return place.types[place.path.index(DEREF)] if DEREF in place.path else None


@truncation("truncate.packed", "capture.precision.unaligned", "unsafe_check")
def PACKED(place: Place, mode: Mode, setting: Setting) -> Cut:
    """A borrow stops at a packed struct, whatever the field's alignment. A move does not."""
    if mode is Mode.ByValue:
        return None
    return _first_field(place, mode, setting.table, lambda definition: definition.packed)


@truncation("mode.raw-pointer")
def THROUGH_RAW_POINTER(place: Place, mode: Mode, _: Setting) -> Cut:
    """Writing through a raw pointer needs only to read the pointer."""
    if mode is Mode.Mutable and t.RawPtr in map(type, place.types[:-1]):
        return len(place.path), Mode.Immutable
    return None


@truncation("truncate.raw-pointer", "capture.precision.raw-pointer-dereference", "unsafe_check")
def RAW_POINTER(place: Place, mode: Mode, _: Setting) -> Cut:
    """The path stops at the first raw pointer."""
    if DEREF not in place.path:
        return None
    return first(place, mode, lambda _, ty: type(ty) is t.RawPtr)


@truncation("truncate.union", "capture.precision.union", "unsafe_check")
def UNION(place: Place, mode: Mode, setting: Setting) -> Cut:
    """The path stops at the first union."""
    return _first_field(place, mode, setting.table, lambda owner: owner.kind == "union")


@truncation("truncate.index", "capture.precision.wildcard.array-slice")
def ARRAY(place: Place, mode: Mode, _: Setting) -> Cut:
    """An array or a slice is captured whole."""
    if INDEX not in place.path and SUBSLICE not in place.path:
        return None
    return first(place, mode, lambda step, _: step in (INDEX, SUBSLICE))


@truncation("truncate.shared-reference", "capture.precision.dereference-shared", "ref_opt")
def SHARED_REFERENCE(place: Place, mode: Mode, _: Setting) -> Cut:
    """If the last dereference is of a `&`, the fields after it are dropped."""
    if DEREF not in place.path or place.path[-1] == DEREF:
        return None
    after = len(place.path) - place.path[::-1].index(DEREF)
    pointer = place.types[after - 1]
    return (after, mode) if type(pointer) is t.Ref and not pointer.mut else None


@truncation("move.reference", "capture.precision.move-dereference", "move_xform")
def MOVE_REFERENCE(place: Place, _: Mode, setting: Setting) -> Cut:
    """A `move` closure takes a reference itself, not what is behind it."""
    if setting.move and type(_first_pointer(place)) is t.Ref:
        return place.path.index(DEREF), Mode.ByValue
    return None


@truncation("move.box", "capture.precision.box-move.read", "move_xform")
def MOVE_BOX(place: Place, _: Mode, setting: Setting) -> Cut:
    """A `move` closure takes a whole `Box`."""
    if setting.move and type(_first_pointer(place)) is t.Named:
        return place.path.index(DEREF), Mode.ByValue
    return None


@truncation("move.by-value", "capture.intro", "move_xform")
def MOVE_BY_VALUE(place: Place, mode: Mode, setting: Setting) -> Cut:
    """A `move` closure takes everything by value."""
    return (len(place.path), Mode.ByValue) if setting.move and mode is not Mode.ByValue else None


@truncation("truncate.box-moved", "capture.precision.box-non-move.moved", "ref_xform")
def BOX_MOVED(place: Place, mode: Mode, setting: Setting) -> Cut:
    """Moving out of a `Box` takes the whole `Box`."""
    if not setting.move and mode is Mode.ByValue and DEREF in place.path:
        return place.path.index(DEREF), mode
    return None


@truncation("truncate.drop", draft="truncate_move_through_drop")
def DROP(place: Place, mode: Mode, setting: Setting) -> Cut:
    """What is not `Copy` cannot be moved out of a `Drop` type, so that type is taken whole."""
    if mode is not Mode.ByValue or setting.table.is_copy(place.ty):
        return None
    return _first_field(place, mode, setting.table, lambda owner: "Drop" in owner.impls)


@truncation(
    "edition2018.whole",
    "capture.precision.edition2018.entirety capture.precision.edition2018.composite "
    "capture.precision.edition2018.drop-order",
)
def WHOLE_VARIABLE(_: Place, mode: Mode, setting: Setting) -> Cut:
    """Before 2021, only whole variables are captured."""
    return (0, mode) if setting.edition < 2021 else None


@rule("mode.unique", "unique-immutable", "truncate_place")
def UNIQUE(place: Place, mode: Mode, length: int) -> bool:
    """When a mutable borrow loses the dereference of a `&mut`, it need only be unique."""
    lost = place.pointers(length) if mode is Mode.Mutable else ()
    return any(type(ty) is t.Ref and ty.mut for ty in lost)


# rustc reports its first pass after these two.
FIRST_PASS: tuple[Truncation, ...] = (THROUGH_RAW_POINTER, PACKED)
# These give the place that the body needs, which decides the closure's kind.
PRECISION: tuple[Truncation, ...] = (RAW_POINTER, UNION, ARRAY, SHARED_REFERENCE)
OWNERSHIP: tuple[Truncation, ...] = (
    MOVE_REFERENCE, MOVE_BOX, MOVE_BY_VALUE, BOX_MOVED, DROP, WHOLE_VARIABLE,
)  # fmt: skip


def shorten(book: Rulebook, use: Use, length: int, mode: Mode, why: str) -> Use:
    shorter = use.changed(use.place.prefix(length), mode, why)
    if book[UNIQUE](use.place, mode, length):
        return shorter.changed(shorter.place, Mode.UniqueImmutable, UNIQUE.id)
    return shorter


def apply(
    book: Rulebook, rules: tuple[Truncation, ...], uses: Iterable[Use], setting: Setting
) -> list[Use]:
    bodies = book.bodies(rules)
    results = []
    for use in uses:
        # With no path to cut, only `move` has anything to change.
        for name, body in bodies if use.place.path or setting.move else ():
            cut = body(use.place, use.mode, setting)
            if cut is not None and cut != (len(use.place.path), use.mode):
                use = shorten(book, use, *cut, name)
        results.append(use)
    return results
