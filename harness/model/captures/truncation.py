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
from harness.model.rulebook import Rule, Rulebook, always, rule
from harness.model.sources import Source, closure_types, draft, experiment


class Setting(NamedTuple):
    table: TypeTable
    move: bool
    edition: int
    by_use: bool = False


Cut = tuple[int, Mode] | None
Truncation = Rule[Callable[[Place, Mode, Setting], Cut]]


def truncation(
    id: str, *sources: Source
) -> Callable[[Callable[[Place, Mode, Setting], Cut]], Truncation]:
    return rule(id, *sources)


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


@truncation("truncate.packed", closure_types("capture.precision.unaligned"), draft("unsafe_check"))
def PACKED(place: Place, mode: Mode, setting: Setting) -> Cut:
    """A borrow stops at a packed struct, whatever the field's alignment. A move does not."""
    if mode is Mode.ByValue:
        return None
    return _first_field(place, mode, setting.table, lambda definition: definition.packed)


def _packed_moves_too(place: Place, mode: Mode, setting: Setting) -> Cut:
    cut = PACKED.body(place, Mode.Immutable, setting)
    return cut and (cut[0], mode)


PACKED.example("Packed", "|| x.a", "`x` by `&`")
PACKED.mutant("off", always(None))
PACKED.mutant("cuts moves too", _packed_moves_too)


@truncation("mode.raw-pointer", experiment())
def THROUGH_RAW_POINTER(place: Place, mode: Mode, _: Setting) -> Cut:
    """Writing through a raw pointer needs only to read the pointer."""
    if mode is Mode.Mutable and t.RawPtr in map(type, place.types[:-1]):
        return len(place.path), Mode.Immutable
    return None


THROUGH_RAW_POINTER.example("*mut S", "|| unsafe { (*x).a = 1 }", "`x` by `&`")
THROUGH_RAW_POINTER.mutant("off", always(None))


@truncation(
    "truncate.raw-pointer",
    closure_types("capture.precision.raw-pointer-dereference"),
    draft("unsafe_check"),
)
def RAW_POINTER(place: Place, mode: Mode, _: Setting) -> Cut:
    """The path stops at the first raw pointer."""
    if DEREF not in place.path:
        return None
    return first(place, mode, lambda _, ty: type(ty) is t.RawPtr)


RAW_POINTER.example("*const S", "|| unsafe { (*x).a }", "`x` by `&`")
RAW_POINTER.mutant("off", always(None))


@truncation("truncate.union", closure_types("capture.precision.union"), draft("unsafe_check"))
def UNION(place: Place, mode: Mode, setting: Setting) -> Cut:
    """The path stops at the first union."""
    return _first_field(place, mode, setting.table, lambda owner: owner.kind == "union")


UNION.example("U", "|| unsafe { x.a.0 }", "`x` by `&`")
UNION.mutant("off", always(None))


@truncation("truncate.index", closure_types("capture.precision.wildcard.array-slice"))
def ARRAY(place: Place, mode: Mode, _: Setting) -> Cut:
    """An array or a slice is captured whole."""
    if INDEX not in place.path and SUBSLICE not in place.path:
        return None
    return first(place, mode, lambda step, _: step in (INDEX, SUBSLICE))


ARRAY.example("[String; 2]", "|| { let [a, _] = x; }", "`x` by value")
ARRAY.mutant("off", always(None))


@truncation(
    "truncate.shared-reference",
    closure_types("capture.precision.dereference-shared"),
    draft("ref_opt"),
)
def SHARED_REFERENCE(place: Place, mode: Mode, _: Setting) -> Cut:
    """If the last dereference is of a `&`, the fields after it are dropped."""
    if DEREF not in place.path or place.path[-1] == DEREF:
        return None
    after = len(place.path) - place.path[::-1].index(DEREF)
    pointer = place.types[after - 1]
    return (after, mode) if type(pointer) is t.Ref and not pointer.mut else None


def _first_shared_reference(place: Place, mode: Mode, _: Setting) -> Cut:
    cut = first(place, mode, lambda _, ty: type(ty) is t.Ref and not ty.mut)
    return cut and (cut[0] + 1, mode)


def _any_last_pointer(place: Place, mode: Mode, _: Setting) -> Cut:
    return (len(place.path) - place.path[::-1].index(DEREF), mode) if DEREF in place.path else None


SHARED_REFERENCE.example("&S", "|| x.a", "`*x` by `&`")
SHARED_REFERENCE.mutant("off", always(None))
SHARED_REFERENCE.mutant("cuts at the first", _first_shared_reference)
SHARED_REFERENCE.mutant("cuts at any pointer", _any_last_pointer)


@truncation(
    "move.reference", closure_types("capture.precision.move-dereference"), draft("move_xform")
)
def MOVE_REFERENCE(place: Place, _: Mode, setting: Setting) -> Cut:
    """A `move` closure takes a reference itself, not what is behind it."""
    if setting.move and type(_first_pointer(place)) is t.Ref:
        return place.path.index(DEREF), Mode.ByValue
    return None


MOVE_REFERENCE.example("&mut S", "move || x.a = 1", "`x` by value")
MOVE_REFERENCE.mutant("off", always(None))


@truncation("move.box", closure_types("capture.precision.box-move.read"), draft("move_xform"))
def MOVE_BOX(place: Place, _: Mode, setting: Setting) -> Cut:
    """A `move` closure takes a whole `Box`."""
    if setting.move and type(_first_pointer(place)) is t.Named:
        return place.path.index(DEREF), Mode.ByValue
    return None


MOVE_BOX.example("Box<S>", "move || x.a", "`x` by value")
MOVE_BOX.mutant("off", always(None))


@truncation("move.by-value", closure_types("capture.intro"), draft("move_xform"))
def MOVE_BY_VALUE(place: Place, mode: Mode, setting: Setting) -> Cut:
    """A `move` closure takes everything by value."""
    return (len(place.path), Mode.ByValue) if setting.move and mode is not Mode.ByValue else None


MOVE_BY_VALUE.example("Guard", "move || x.a", "`x.a` by value")
MOVE_BY_VALUE.mutant("off", always(None))


@truncation(
    "truncate.box-moved", closure_types("capture.precision.box-non-move.moved"), draft("ref_xform")
)
def BOX_MOVED(place: Place, mode: Mode, setting: Setting) -> Cut:
    """Moving out of a `Box` takes the whole `Box`."""
    if not setting.move and mode is Mode.ByValue and DEREF in place.path:
        return place.path.index(DEREF), mode
    return None


BOX_MOVED.example("Box<S>", "|| x.b", "`x` by value")
BOX_MOVED.mutant("off", always(None))


@truncation("truncate.drop", draft("truncate_move_through_drop"))
def DROP(place: Place, mode: Mode, setting: Setting) -> Cut:
    """What is not `Copy` cannot be moved out of a `Drop` type, so that type is taken whole."""
    if mode is not Mode.ByValue or setting.table.is_copy(place.ty):
        return None
    return _first_field(place, mode, setting.table, lambda owner: "Drop" in owner.impls)


def _drop_even_if_copy(place: Place, mode: Mode, setting: Setting) -> Cut:
    if mode is not Mode.ByValue:
        return None
    return first(place, mode, lambda _, ty: setting.table.has_impl(ty, "Drop"))


DROP.example("Guard", "move || x.b.len()", "`x` by value")
DROP.mutant("off", always(None))
DROP.mutant("cuts `Copy` fields too", _drop_even_if_copy)


@truncation(
    "edition2018.whole",
    closure_types("capture.precision.edition2018.entirety"),
    closure_types("capture.precision.edition2018.composite"),
    closure_types("capture.precision.edition2018.drop-order"),
)
def WHOLE_VARIABLE(_: Place, mode: Mode, setting: Setting) -> Cut:
    """Before 2021, only whole variables are captured."""
    return (0, mode) if setting.edition < 2021 else None


WHOLE_VARIABLE.example("&mut S", "|| x.a = 1", "`x` by unique `&`", edition=2018)
WHOLE_VARIABLE.mutant("off", always(None))


@rule("mode.unique", closure_types("unique-immutable"), draft("truncate_place"))
def UNIQUE(place: Place, mode: Mode, length: int) -> bool:
    """When a mutable borrow loses the dereference of a `&mut`, it need only be unique."""
    lost = place.pointers(length) if mode is Mode.Mutable else ()
    return any(type(ty) is t.Ref and ty.mut for ty in lost)


UNIQUE.example("&mut S", "|| { x.a = 1; &x; }", "`x` by unique `&`")
UNIQUE.mutant("off", always(False))
UNIQUE.mutant(
    "for any pointer",
    lambda place, mode, length: mode is Mode.Mutable and bool(place.pointers(length)),
)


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
        # With no path to cut, only `move` and `use` have anything to change.
        may_change = use.place.path or setting.move or use.mode is Mode.ByUse
        for name, body in bodies if may_change else ():
            cut = body(use.place, use.mode, setting)
            if cut is not None and cut != (len(use.place.path), use.mode):
                use = shorten(book, use, *cut, name)
        results.append(use)
    return results
