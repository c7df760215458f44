"""The bounds that a function must declare for its statements to be valid."""

from __future__ import annotations

from generators.tree import types as t
from generators.tree.lifetimes import STATIC, lifetimes_in
from generators.tree.table import TypeTable
from generators.tree.walk import find


class Outlives:
    def __init__(self, table: TypeTable) -> None:
        self._table = table
        self._bounds: dict[tuple[str, str], None] = {}

    @property
    def bounds(self) -> tuple[tuple[str, str], ...]:
        """Without those that follow from the others, so that each one matters."""
        needed = list(self._bounds)
        for bound in self._bounds:
            others = [each for each in needed if each != bound]
            if _follows(bound, others):
                needed = others
        return tuple(needed)

    def require(self, longer: str, shorter: str) -> None:
        if longer and shorter and longer not in (shorter, STATIC):
            self._bounds[longer, shorter] = None

    def type_outlives(self, ty: t.Ty, lifetime: str) -> None:
        for longer in (*lifetimes_in(ty), *[each.name for each in find(ty, t.Abstract)]):
            self.require(longer, lifetime)

    def well_formed(self, ty: t.Ty) -> None:
        """What a reference points to must outlive it. Only a parameter's type implies that."""
        if type(ty) is t.Ref:
            self.type_outlives(ty.to, ty.lifetime)
        for part in (*t.parts(ty), *self._fields(ty)):
            self.well_formed(part)

    def subtype(self, given: t.Ty, wanted: t.Ty) -> None:
        """The two differ in their lifetimes alone."""
        if type(given) is t.Ref and type(wanted) is t.Ref:
            self.require(given.lifetime, wanted.lifetime)
            if given.mut and type(given.to) is t.Dyn:
                # The lifetime is the object's too, and so is behind the `&mut`.
                self.require(wanted.lifetime, given.lifetime)
        fields = self._fields(given)
        ours, theirs = (
            (fields, self._fields(wanted)) if fields else (t.parts(given), t.parts(wanted))
        )
        invariant = getattr(given, "mut", False) or getattr(given, "name", "") == "Cell"
        for at, (one, other) in enumerate(zip(ours, theirs, strict=True)):
            contravariant = type(given) is t.FnPtr and at < len(given.params)
            if not contravariant:
                self.subtype(one, other)
            if contravariant or invariant or at in self._projected(given):
                self.subtype(other, one)

    def _projected(self, ty: t.Ty) -> list[int]:
        """The fields that are written as an associated type, which is invariant."""
        variants = definition.variants if (definition := self._table.definition(ty)) else ()
        fields = [field for variant in variants for field in variant.fields]
        return [at for at, field in enumerate(fields) if field.spelling == "associated"]

    def _fields(self, ty: t.Ty) -> tuple[t.Ty, ...]:
        return tuple(self._table.all_fields(ty)) if type(ty) is t.Named else ()


def _follows(bound: tuple[str, str], others: list[tuple[str, str]]) -> bool:
    reached = {bound[0]}
    while more := {shorter for longer, shorter in others if longer in reached} - reached:
        reached |= more
    return bound[1] in reached or STATIC in reached
