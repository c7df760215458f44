"""Quirks of the migration lint."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import count

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import INFERRED, lifetimes_in, renamed
from generators.tree.table import TypeTable
from generators.tree.walk import find, rewrite
from harness.model import migration
from harness.model.places import Mode, Place
from harness.model.predict import Analysis
from harness.model.rulebook import Quirk

_MARK = t.Prim("&'_")
# Negated, one is the opposite variance.
_COVARIANT, _INVARIANT = 1, 0


def _has_inferred_lifetime(place: Place, analysis: Analysis, borrows: bool = False) -> bool:
    """Where just one part could have a destructor, only that part's lifetimes count."""
    params = find(analysis.case, n.Param)
    if any(type(p.pattern) is n.Binding and p.pattern.id == place.root.id for p in params):
        return False
    lets = find(analysis.case, n.Let)
    own = [e for e in lets if type(e.pattern) is n.Binding and e.pattern.id == place.root.id]
    names = {binding.name for param in params for binding in find(param, n.Binding)}
    if any(type(each.value) is n.Var and each.value.name in names for each in own):
        ty = _marked(_with_invariant_written(place.root.ty, analysis.table), True)
    else:
        ty = _marked(place.root.ty, any(each.annotation for each in own))
    for step in place.path:
        assert type(step) is tuple
        ty = analysis.table.fields(t.revealed(ty))[step[0]].ty
    owners = _possible_owners(ty)
    return bool(owners) and _has_mark(owners[0] if len(owners) == 1 else ty, analysis, borrows)


def _marked(ty: t.Ty, annotated: bool = False) -> t.Ty:
    """Tells the lifetimes that are inferred from those that are written, in a `let` or a type."""

    def is_inferred(lifetime: str) -> bool:
        return not annotated or lifetime in ("", INFERRED)

    def mark(node: t.Node) -> t.Node:
        if type(node) is t.Named and node.lifetimes:
            names = [_MARK.name if is_inferred(each) else each for each in node.lifetimes]
            return replace(node, lifetimes=tuple(names))
        return _MARK if isinstance(node, t.Ref | t.Dyn) and is_inferred(node.lifetime) else node

    return rewrite(ty, mark, types=True)


def _with_invariant_written(ty: t.Ty, table: TypeTable) -> t.Ty:
    """A variable that is set from a parameter has new lifetimes, except where none could differ."""
    numbers = count()
    numbered = renamed(ty, lambda _: f"'{next(numbers)}")
    uses = set(_variances(numbered, table, _COVARIANT))
    invariant = {name for name, variance in uses if (name, -variance) in uses}
    return renamed(numbered, lambda name: name if name in invariant else INFERRED)


def _variances(ty: t.Ty, table: TypeTable, variance: int) -> Iterator[tuple[str, int]]:
    """Each use of a lifetime. One that is used both ways is as good as invariant."""
    match ty:
        case t.Ref(t.Dyn(lifetime=""), True):
            # The trait object takes the reference's lifetime.
            yield ty.lifetime, _INVARIANT
        case t.Ref() | t.RawPtr():
            yield from [(ty.lifetime, variance)] if isinstance(ty, t.Ref) else []
            yield from _variances(ty.to, table, _INVARIANT if ty.mut else variance)
        case t.Dyn():
            yield ty.lifetime, variance
        case t.FnPtr():
            for param in ty.params:
                yield from _variances(param, table, -variance)
            yield from _variances(ty.result, table, variance)
        case t.Named("Cell"):
            yield from [(name, _INVARIANT) for name in lifetimes_in(ty)]
        case t.Named() if not (definition := table.definitions[ty.name]).foreign:
            declared = [field for variant in definition.variants for field in variant.fields]
            for field, own in zip(declared, table.all_fields(ty), strict=True):
                projected = field.spelling == "associated"
                yield from _variances(own, table, _INVARIANT if projected else variance)
        case _:
            for part in t.parts(ty):
                yield from _variances(part, table, variance)


def _has_mark(ty: t.Ty, analysis: Analysis, borrows: bool) -> bool:
    """With `borrows`, a closure's own borrows count too."""
    if _MARK in find(ty, t.Prim) or _MARK.name in lifetimes_in(ty):
        return True
    return any(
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


QUIRKS = {
    "lint-overlooks-own-destructor": Quirk({migration.DESTRUCTOR_STAYS.id: lambda: False}),
    "lint-fears-inferred-lifetime": Quirk({migration.FEARED.id: _has_inferred_lifetime}),
    "lint-fears-borrowing-closure": Quirk(
        {migration.FEARED.id: partial(_has_inferred_lifetime, borrows=True)}
    ),
    "lint-counts-box-and-arc": Quirk(
        {migration.ONLY_FREES_MEMORY.id: lambda ty: ty.foreign and ty.name not in ("Box", "Arc")}
    ),
    "lint-fears-own-opaque-type": Quirk(
        {migration.OWN_OPAQUE.id: lambda opaque: t.Abstract("", opaque.bounds)}
    ),
    "lint-sees-inner-closure-unmigrated": Quirk({migration.INNER.id: lambda written, _: written}),
    "lint-ignores-new-borrow": Quirk({migration.STILL_ESCAPES.id: lambda borrowed: not borrowed}),
    "lint-fix-names-only-warned": Quirk({migration.DUMMY_LET.id: lambda warned, _: warned}),
}
