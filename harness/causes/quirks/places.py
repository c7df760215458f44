"""Quirks in which place is captured, and in which mode."""

from __future__ import annotations

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import pinned_reference
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model.captures import accesses, copies, truncation, use_rules
from harness.model.captures.truncation import Cut, Setting, first
from harness.model.captures.uses import Walker
from harness.model.facts import Prediction
from harness.model.places import DEREF, INDEX, Mode, Place
from harness.model.rulebook import Quirk

_AS_WRITTEN = "<_ as Same>::Ty"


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


def _whole_packed_struct(scrutinee: Place, table: TypeTable) -> list[Place]:
    cut = truncation.PACKED.body(scrutinee, Mode.Immutable, Setting(table, False, 2021))
    return [scrutinee.prefix(cut[0]) if cut else scrutinee]


class _MovesAssociatedField(Walker):
    """`..base` does not see that a field is `Copy`, if its type is not yet worked out."""

    def _take_field(self, base: Place, index: int, origin: n.Expr) -> None:
        owner, field = self._table.definition(base.ty), self._table.fields(base.ty)[index]
        spelling = owner.variants[0].fields[index].spelling if owner else "plain"
        if spelling == "associated" and self._is_unknown(field.ty):
            self._record(base.then((index, 0), self._seen_later(field.ty)), accesses.MOVE, origin)
        else:
            super()._take_field(base, index, origin)

    def _seen_later(self, ty: t.Ty) -> t.Ty:
        return ty

    def _is_unknown(self, ty: t.Ty) -> bool:
        """Only a lifetime or a type parameter keeps it from being worked out."""
        borrows = any(
            self._table.definitions[each.name].lifetimes or pinned_reference(each)
            for each in find(ty, t.Named)
        )
        return borrows or any(find(ty, kind) for kind in (t.Ref, t.Dyn, t.Abstract))


class _KeepsAssociatedType(_MovesAssociatedField):
    """Nor do the later steps of capture analysis see it."""

    def _seen_later(self, ty: t.Ty) -> t.Ty:
        return t.Abstract(_AS_WRITTEN, (), ty)


def _copy_once_worked_out(closure: Prediction, table: TypeTable) -> bool:
    """Whether the closure itself is `Copy` does go by the field's real type."""
    captures = [
        replace(each, place=each.place.typed(ty.actual))
        if type(ty := each.place.ty) is t.Abstract and ty.name == _AS_WRITTEN and ty.actual
        else each
        for each in closure.captures
    ]
    return copies.CLOSURE_IS_COPY.body(replace(closure, captures=tuple(captures)), table)


class _MovesAnyAssociatedField(_KeepsAssociatedType):
    def _is_unknown(self, ty: t.Ty) -> bool:
        return True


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
    "struct-update-moves-any-associated-field": Quirk(walker=_MovesAnyAssociatedField),
    "struct-update-keeps-associated-type": Quirk(
        {copies.CLOSURE_IS_COPY.id: _copy_once_worked_out}, _KeepsAssociatedType
    ),
    "struct-update-moves-associated-field": Quirk(walker=_MovesAssociatedField),
}
