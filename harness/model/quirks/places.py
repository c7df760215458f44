"""Quirks in which place is captured, and in which mode."""

from __future__ import annotations

from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model.captures import truncation, use_rules
from harness.model.captures.truncation import Cut, Setting, first
from harness.model.places import DEREF, INDEX, Mode, Place
from harness.model.rulebook import Quirk
from harness.model.values.visits import Visits


def _raw_pointer_before_packed(place: Place, mode: Mode, setting: Setting) -> Cut:
    packed = truncation.PACKED.body(place, mode, setting)
    visible = place.prefix(packed[0]) if packed else place
    cut = truncation.THROUGH_RAW_POINTER.body(visible, mode, setting)
    return cut and (len(place.path), cut[1])


def _is_byte_aligned(ty: t.Ty, table: TypeTable, visits: Visits) -> bool:
    match ty:
        case t.Named() if visits.is_repeat(ty):
            return True
        case t.Named("Cell" | "ManuallyDrop") | t.Tuple() | t.Array():
            return all(_is_byte_aligned(part, table, visits) for part in t.parts(ty))
        case t.Named():
            definition = table.definitions[ty.name]
            if definition.foreign and definition.kind == "struct":
                return False
            fields = table.all_fields(ty)
            sized = not any(find(field, t.Abstract) for field in fields if not _is_pointer(field))
            return (definition.packed == 1 and sized) or all(
                _is_byte_aligned(f, table, visits) for f in fields
            )
        case _:
            return ty in (t.U8, t.BOOL)


def _is_pointer(ty: t.Ty) -> bool:
    return type(ty) in (t.Ref, t.RawPtr) or t.is_box(ty)


def _packed_unless_aligned(place: Place, mode: Mode, setting: Setting) -> Cut:
    for at, step in enumerate(place.path if mode is not Mode.ByValue else ()):
        owner = setting.table.definition(place.types[at])
        packed = step != DEREF and owner is not None and owner.packed
        if packed and not _is_byte_aligned(place.types[at + 1], setting.table, Visits()):
            return at, mode
    return None


def _whole_packed_struct(scrutinee: Place, table: TypeTable) -> list[Place]:
    cut = truncation.PACKED.body(scrutinee, Mode.Immutable, Setting(table, False, 2021))
    return [scrutinee.prefix(cut[0]) if cut else scrutinee]


QUIRKS = {
    "packed-hides-raw-pointer": Quirk(
        {truncation.THROUGH_RAW_POINTER.id: _raw_pointer_before_packed}
    ),
    "let-needs-whole-packed-struct": Quirk({use_rules.INITIALIZED.id: _whole_packed_struct}),
    "aligned-packed-field-captured": Quirk({truncation.PACKED.id: _packed_unless_aligned}),
    "subslice-captured": Quirk(
        {truncation.ARRAY.id: lambda at, mode, _: first(at, mode, lambda step, _: step == INDEX)}
    ),
    "index-as-if-overloaded": Quirk({use_rules.ELEMENT_CHANGES.id: lambda asked, _: asked}),
}
