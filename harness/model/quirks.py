"""How particular compilers depart from the rules, for the known-findings file to name.

A quirk never changes a verdict from mismatched to agreed. It accounts for a mismatch only if,
with it, the model gives exactly what the compiler did, so it cannot hide another fault.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import find, rewrite
from harness.model import accesses, migration, truncation, use_rules
from harness.model.patterns import touched
from harness.model.places import DEREF, INDEX, Mode, Place
from harness.model.predict import Analysis
from harness.model.truncation import Cut, Setting, first

_MARK = t.Prim("&'_")


def _raw_pointer_before_packed(place: Place, mode: Mode, setting: Setting) -> Cut:
    packed = truncation.PACKED.body(place, mode, setting)
    visible = place.prefix(packed[0]) if packed else place
    cut = truncation.THROUGH_RAW_POINTER.body(visible, mode, setting)
    return cut and (len(place.path), cut[1])


def _is_byte_aligned(ty: t.Ty, table: TypeTable) -> bool:
    match ty:
        case t.Named("Cell" | "ManuallyDrop") | t.Tuple() | t.Array():
            return all(_is_byte_aligned(part, table) for part in t.parts(ty))
        case t.Named():
            definition = table.definitions[ty.name]
            if definition.foreign and definition.kind == "struct":
                return False
            fields = table.all_fields(ty)
            sized = not any(find(field, t.Abstract) for field in fields if not _is_pointer(field))
            return (definition.packed == 1 and sized) or all(
                _is_byte_aligned(f, table) for f in fields
            )
        case _:
            return ty in (t.U8, t.BOOL)


def _is_pointer(ty: t.Ty) -> bool:
    return type(ty) in (t.Ref, t.RawPtr) or t.is_box(ty)


def _packed_unless_aligned(place: Place, mode: Mode, setting: Setting) -> Cut:
    for at, step in enumerate(place.path if mode is not Mode.ByValue else ()):
        owner = setting.table.definition(place.types[at])
        packed = step != DEREF and owner is not None and owner.packed
        if packed and not _is_byte_aligned(place.types[at + 1], setting.table):
            return at, mode
    return None


def _any_test_or_binding(
    tests: Sequence[accesses.Access],
    patterns: Sequence[n.Pattern],
    scrutinee: Place,
    table: TypeTable,
) -> bool:
    return any(
        any(binding.sub is None for binding in find(pattern, n.Binding))
        or any(access in tests for _, access in touched(table, pattern, scrutinee, False))
        for pattern in patterns
    )


def _whole_packed_struct(scrutinee: Place, table: TypeTable) -> list[Place]:
    cut = truncation.PACKED.body(scrutinee, Mode.Immutable, Setting(table, False, 2021))
    return [scrutinee.prefix(cut[0]) if cut else scrutinee]


def _has_inferred_lifetime(place: Place, analysis: Analysis, borrows: bool = False) -> bool:
    """Where just one part could have a destructor, only that part's lifetimes count."""
    params = find(analysis.case, n.Param)
    if any(type(p.pattern) is n.Binding and p.pattern.id == place.root.id for p in params):
        return False
    ty = _marked(place.root.ty)
    for step in place.path:
        assert type(step) is tuple
        ty = analysis.table.fields(ty)[step[0]].ty
    owners = _possible_owners(ty)
    return bool(owners) and _has_mark(owners[0] if len(owners) == 1 else ty, analysis, borrows)


def _marked(ty: t.Ty) -> t.Ty:
    """Tells a variable's own lifetimes from the `'static` ones in its type's definition."""
    return rewrite(ty, lambda each: _MARK if type(each) in (t.Ref, t.Dyn) else each, types=True)


def _has_mark(ty: t.Ty, analysis: Analysis, borrows: bool) -> bool:
    """With `borrows`, a closure's own borrows count too."""
    return _MARK in find(ty, t.Prim) or any(
        (borrows and capture.mode is not Mode.ByValue)
        or _has_mark(_marked(capture.place.ty), analysis, borrows)
        for closure in find(ty, t.ClosureTy)
        for capture in analysis.closures[closure.id].captures
    )


def _possible_owners(ty: t.Ty) -> list[t.Ty]:
    match ty:
        case t.Prim() | t.Ref() | t.RawPtr() | t.FnPtr() | t.Array(length=0):
            return []
        case t.Tuple() | t.Array():
            return [owner for part in t.parts(ty) for owner in _possible_owners(part)]
        case _:
            return [ty]


_TESTS = (
    accesses.DISCRIMINANT, accesses.UNINHABITED_VARIANTS, accesses.FOREIGN_NON_EXHAUSTIVE,
    accesses.LITERAL, accesses.CONSTANT, accesses.RANGE,
)  # fmt: skip

QUIRKS: dict[str, dict[str, Any]] = {
    "packed-hides-raw-pointer": {truncation.THROUGH_RAW_POINTER.id: _raw_pointer_before_packed},
    "lint-overlooks-own-destructor": {migration.DESTRUCTOR_STAYS.id: lambda: False},
    "lint-fears-inferred-lifetime": {migration.FEARED.id: _has_inferred_lifetime},
    "lint-fears-borrowing-closure": {
        migration.FEARED.id: partial(_has_inferred_lifetime, borrows=True)
    },
    "let-needs-whole-packed-struct": {use_rules.INITIALIZED.id: _whole_packed_struct},
    "lint-counts-box-and-arc": {
        migration.ONLY_FREES_MEMORY.id: lambda ty: ty.foreign and ty.name not in ("Box", "Arc")
    },
    "match-reads-whole-scrutinee": {
        use_rules.READS_SCRUTINEE.id: partial(_any_test_or_binding, _TESTS)
    },
    "length-reads-whole-scrutinee": {
        use_rules.READS_SCRUTINEE.id: partial(
            _any_test_or_binding, (*_TESTS, accesses.SLICE_LENGTH)
        )
    },
    "patterns-read-nothing": {test.id: None for test in _TESTS},
    "own-non-exhaustive-not-read": {accesses.NON_EXHAUSTIVE.id: None},
    "slice-length-not-read": {accesses.SLICE_LENGTH.id: None},
    "aligned-packed-field-captured": {truncation.PACKED.id: _packed_unless_aligned},
    "subslice-captured": {
        truncation.ARRAY.id: lambda place, mode, _: first(
            place, mode, lambda step, _: step == INDEX
        )
    },
}
