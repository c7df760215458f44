"""Quirks with `impl Trait` types."""

from __future__ import annotations

from generators.tree import types as t
from generators.tree.table import TypeTable
from harness.model.captures import copies
from harness.model.facts import Prediction
from harness.model.places import Mode
from harness.model.rulebook import Quirk


def _copy_unless_it_holds_opaque(closure: Prediction, table: TypeTable) -> bool:
    owned = [capture.place.ty for capture in closure.captures if capture.mode is Mode.ByValue]
    opaque = any(type(ty) is t.Abstract and ty.leaks for each in owned for ty in _held(each))
    return not opaque and copies.CLOSURE_IS_COPY.body(closure, table)


def _held(ty: t.Ty) -> list[t.Ty]:
    inside = () if isinstance(ty, t.Ref | t.RawPtr) else t.parts(ty)
    return [ty, *[each for part in inside for each in _held(part)]]


QUIRKS = {
    "closure-holding-opaque-not-copy": Quirk(
        {copies.CLOSURE_IS_COPY.id: _copy_unless_it_holds_opaque}
    ),
}
