"""Places, and what the borrow checker allows at each.

This is the ownership of ordinary code. It knows nothing of capture but that a closure never
takes more of a variable than the plain fields that lead to the place that it uses.
"""

from __future__ import annotations

from typing import Self

import msgspec

from generators.grammar.traits import alignment
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable

# A variable's id, then field numbers and POINTEE.
Path = tuple[int, ...]
POINTEE = -1
TEMPORARY = -1


class Site(msgspec.Struct, gc=False):
    expr: n.Expr
    ty: t.Ty
    root: n.Var
    # The part of the variable that a move from here takes; once `sealed`, it grows no more.
    path: Path
    # The start of `path` that goes through plain struct and tuple fields only.
    plain: Path
    writable: bool
    movable: bool = True
    # Behind something shared, so that not even a `&mut` gives write access.
    frozen: bool = False
    sealed: bool = False
    overloaded: bool = False
    # Reached without following any pointer or reading a union.
    valid: bool = True
    packing: int = 0
    # Left unset when the expression cannot be written a second time.
    parent: Site | None = None

    @classmethod
    def of(cls, var: n.Var, writable: bool) -> Self:
        return cls(var, var.ty, var, (var.id,), (var.id,), writable)

    @classmethod
    def temporary(cls, expr: n.Expr, ty: t.Ty) -> Self:
        return cls(expr, ty, n.Var("", TEMPORARY, ty), (TEMPORARY,), (TEMPORARY,), True)

    @property
    def borrowable(self) -> bool:
        return not self.packing or alignment(self.ty) <= self.packing

    def child(self, expr: n.Expr, ty: t.Ty, step: int | None) -> Site:
        path = self.path if self.sealed or step is None else (*self.path, step)
        return Site(
            expr, ty, self.root, path, self.plain, self.writable, self.movable, self.frozen,
            self.sealed or step is None, self.overloaded, self.valid, self.packing, self,
        )  # fmt: skip


def field_of(table: TypeTable, site: Site, index: int, variant: int = 0, *, auto: bool) -> Site:
    field = table.fields(site.ty, variant)[index]
    base = site.expr
    if auto and field.name != "inner":
        base = autoderef(base)
    definition = table.definition(site.ty)
    splits = definition is None or definition.kind == "struct"
    expr = n.Field(base, field.name, index, field.ty)
    child = site.child(expr, field.ty, index if splits else None)
    if definition is not None:
        if definition.packed:
            child.packing = min(definition.packed, site.packing or definition.packed)
            splits = False
        if "Drop" in definition.impls or field.name == "inner":
            child.movable = splits = False
        if definition.kind == "union":
            child.valid = False
            child.movable = child.movable and not table.is_copy(field.ty)
    if splits and site.plain == site.path and not site.sealed:
        child.plain = child.path
    return child


def pointee_of(table: TypeTable, site: Site, ty: t.Ty) -> Site:
    pointer = site.ty
    child = site.child(n.Deref(site.expr, ty), ty, POINTEE)
    child.packing = 0
    child.valid = False
    child.movable = site.movable and t.is_box(pointer) and t.is_sized(ty)
    if type(pointer) is t.Ref:
        child.writable = pointer.mut and not site.frozen
        child.frozen = not child.writable
    elif type(pointer) is t.RawPtr:
        # A write asks for `IndexMut` or `DerefMut` even on the way to a raw pointer.
        child.writable = pointer.mut and not (site.overloaded and site.frozen)
        child.frozen = not child.writable
    elif not t.is_box(pointer):
        _overload(child, site.writable and table.has_impl(pointer, "DerefMut"))
    return child


def element_of(site: Site, ty: t.Ty, index: n.Expr, *, auto: bool) -> Site:
    expr = n.Index(autoderef(site.expr, indexing=True) if auto else site.expr, index, ty)
    child = site.child(expr, ty, None)
    child.movable = child.valid = False
    if type(site.ty) is t.Named or type(index) is n.Range:
        child.packing = 0
        _overload(child, site.writable)
    return child


def _overload(child: Site, writable: bool) -> None:
    child.overloaded = True
    child.writable, child.frozen = writable, not writable


def autoderef(expr: n.Expr, *, indexing: bool = False) -> n.Expr:
    """Leaves the trailing `*`s for the compiler to insert, where it would."""
    if type(expr) is not n.Deref:
        return expr
    pointer = n.type_of(expr.base)
    if type(pointer) is t.RawPtr or (type(pointer) is t.Named and pointer.name == "ManuallyDrop"):
        return expr
    if indexing and type(pointer) is t.Named and pointer.name in ("Vec", "String"):
        return expr
    return n.Deref(autoderef(expr.base, indexing=indexing), expr.ty, True)


def overlaps(one: Path, other: Path) -> bool:
    return one[: len(other)] == other[: len(one)]
