"""Unification. A numbered `Unknown` is yet to be inferred; number 0 is beyond the reader.

Lifetimes take no part: types fit whatever theirs are, and an inferred type has none.
"""

from __future__ import annotations

from itertools import count

from msgspec.structs import replace

from generators.tree import types as t
from generators.tree.lifetimes import erased
from generators.tree.types import Ty, Unknown
from generators.tree.walk import find, rewrite

_DEFAULTS = {"integer": t.Prim("i32"), "float": t.Prim("f64")}


def is_poison(ty: Ty) -> bool:
    return type(ty) is Unknown and not ty.id


class Unifier:
    def __init__(self) -> None:
        self._bound: dict[int, Ty] = {}
        self._next = count(1).__next__

    def fresh(self, reason: str) -> Ty:
        """The reasons `integer` and `float` are for literals, which have a default."""
        return Unknown(reason, self._next())

    def head(self, ty: Ty) -> Ty:
        while type(ty) is Unknown and ty.id in self._bound:
            ty = self._bound[ty.id]
        return ty

    def known(self, ty: Ty) -> Ty:
        """As `head`, with a literal's default in place of its variable."""
        ty = self.head(ty)
        return _DEFAULTS.get(ty.reason, ty) if type(ty) is Unknown else ty

    def bounded(self, ty: Ty) -> Ty:
        """`ty`, unless it is too large with all that was inferred put in."""
        return t.bounded(ty, self.head)

    def settle(self, node: t.Node) -> t.Node:
        """For `rewrite`: puts in all that was inferred."""
        if type(node) is Unknown and (ty := self.known(node)) is not node:
            return rewrite(self.bounded(ty), self.settle, types=True)
        return node

    def unify(self, one: Ty, other: Ty) -> bool:
        """If they do not fit, nothing is changed."""
        mark = self.mark()
        if not (fits := self._unify(one, other)):
            self.undo(mark)
        return fits

    def mark(self) -> int:
        return len(self._bound)

    def undo(self, mark: int) -> None:
        while len(self._bound) > mark:
            self._bound.popitem()

    def _unify(self, one: Ty, other: Ty) -> bool:
        one, other = self._inferred(one), self._inferred(other)
        if one == other or t.NEVER in (one, other):
            return True
        # A plain variable gives way to anything, and a literal's only to a number.
        one, other = sorted((one, other), key=_firmness)
        if type(one) is Unknown and one.id:
            return self._bind(one, other)
        if type(one) is Unknown:
            return all(self._unify(part, one) for part in t.parts(other))
        if type(one) is t.Abstract and type(other) is t.Abstract:
            return replace(one, call=other.call) == other
        if type(one) is not type(other) or isinstance(one, t.Prim | t.ClosureTy):
            return False
        if any(getattr(one, key, None) != getattr(other, key, None) for key in ("name", "mut")):
            return False
        ours, theirs = t.parts(one), t.parts(other)
        return len(ours) == len(theirs) and all(map(self._unify, ours, theirs))

    def _inferred(self, ty: Ty) -> Ty:
        return ty if (head := self.head(ty)) is ty else self.bounded(head)

    def _bind(self, variable: Unknown, ty: Ty) -> bool:
        if variable.reason in _DEFAULTS:
            if is_poison(ty):
                return True
            numeric = (
                ty in t.INTEGERS
                if variable.reason == "integer"
                else ty in (t.Prim("f32"), t.Prim("f64"))
            )
            if not numeric and getattr(ty, "reason", "") != variable.reason:
                return False
        if self._occurs(variable, ty):
            return False
        self._bound[variable.id] = erased(ty)
        return True

    def _occurs(self, variable: Unknown, ty: Ty) -> bool:
        pending = [ty]
        seen: set[Unknown] = set()
        while pending and variable not in seen:
            inside = set(find(pending.pop(), Unknown)) - seen
            seen |= inside
            pending += [self._bound[each.id] for each in inside if each.id in self._bound]
        return variable in seen


def _firmness(ty: Ty) -> int:
    if type(ty) is not Unknown:
        return 3
    return 2 if not ty.id else 1 if ty.reason in _DEFAULTS else 0
