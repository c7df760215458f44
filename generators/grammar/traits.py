"""What the grammar may do with a value of a type. Each answer errs towards no."""

from __future__ import annotations

from generators.tree import types as t
from generators.tree.library import pinned_reference
from generators.tree.table import TypeTable
from generators.tree.types import Ty

_SMALL_ALIGNMENTS: dict[Ty, int] = {t.U8: 1, t.BOOL: 1, t.U16: 2, t.U32: 4, t.CHAR: 4}
_TRANSPARENT = ("String", "Box", "Vec", "Option", "Rc", "Arc")


def alignment(ty: Ty) -> int:
    if type(ty) is t.Tuple or type(ty) is t.Array:
        return max(map(alignment, t.parts(ty)), default=1)
    return _SMALL_ALIGNMENTS.get(ty, 8)


def is_standard(ty: Ty) -> bool:
    """Whether it is `Debug` and `PartialOrd`, and shows no address."""
    if type(ty) is t.Named and ty.name not in _TRANSPARENT:
        return False
    if type(ty) in (t.RawPtr, t.FnPtr, t.Dyn, t.Abstract, t.ClosureTy):
        return False
    return all(map(is_standard, t.parts(ty)))


def is_comparable(table: TypeTable, ty: Ty) -> bool:
    """Whether a constant of it can be a pattern."""
    if ty in t.FLOATS:
        return False
    if type(ty) is t.Named:
        if "PartialEq" not in table.definitions[ty.name].derives:
            return False
    elif type(ty) not in (t.Prim, t.Tuple, t.Array, t.Slice, t.Ref) or getattr(ty, "mut", False):
        return False
    return all(is_comparable(table, part) for part in t.parts(ty))


def is_nameable(ty: Ty) -> bool:
    if type(ty) is t.ClosureTy or (type(ty) is t.Abstract and not ty.name):
        return False
    return all(map(is_nameable, t.parts(ty)))


def is_coerced(ty: Ty) -> bool:
    """Whether naming its type is already a use: a reference is reborrowed, a `Box<dyn _>` moved."""
    return type(ty) is t.Ref or bool(pinned_reference(ty)) or t.Dyn in map(type, t.parts(ty))


def is_concrete(ty: Ty) -> bool:
    return type(ty) not in (t.Abstract, t.ClosureTy) and all(map(is_concrete, t.parts(ty)))


def is_inhabited(table: TypeTable, ty: Ty) -> bool:
    if type(ty) is t.Named and (definition := table.definitions[ty.name]).kind == "enum":
        return any(is_live(table, ty, variant) for variant in range(len(definition.variants)))
    if type(ty) is t.Named and not is_live(table, ty, 0):
        return False
    return all(is_inhabited(table, part) for part in t.parts(ty))


def is_live(table: TypeTable, ty: Ty, variant: int) -> bool:
    return all(is_inhabited(table, field.ty) for field in table.fields(ty, variant))


def is_constructible(table: TypeTable, ty: Ty) -> bool:
    return is_concrete(ty) and is_inhabited(table, ty)


def holds(table: TypeTable, ty: Ty, kind: type) -> bool:
    inside = [*t.parts(ty), *(table.all_fields(ty) if type(ty) is t.Named else ())]
    return type(ty) is kind or any(holds(table, part, kind) for part in inside)


def is_use_cloned(ty: Ty) -> bool:
    """Whether `.use` clones it."""
    name = getattr(ty, "name", "")
    return name in ("Rc", "Arc") or (name == "Option" and is_use_cloned(t.parts(ty)[0]))
