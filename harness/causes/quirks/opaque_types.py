"""Quirks with `impl Trait` types, most of them where a function looks into its own."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import islice

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model.captures import accesses, copies
from harness.model.captures.minimization import FIELD_ORDER
from harness.model.captures.patterns import REVEALS, Matcher, Touched, looks_into
from harness.model.captures.use_rules import READS_SCRUTINEE
from harness.model.captures.uses import Walker
from harness.model.facts import Prediction, Use
from harness.model.places import CAST, Mode, Place, variable
from harness.model.rulebook import Quirk


class _Stopped(Exception):
    pass


class _SeesFieldsOnly(Matcher):
    """Knows the hidden type only of a field, and there only from the field's own pattern."""

    def _field(self, pattern: n.Pattern, part: Place, default: str) -> Touched:
        hidden = REVEALS.body(part) if looks_into(pattern, part.ty) else part
        return self.touched(pattern, hidden, default)


class _ReadsNoVariant(_SeesFieldsOnly):
    def _opaque(self, pattern: n.Pattern, place: Place, default: str) -> Touched:
        """A place that is reached through the cast is not the same as one that is not."""
        hidden = place.then(CAST, t.revealed(place.ty))
        for part, access in self.touched(pattern, hidden, default):
            yield part, accesses.DESTRUCTURE if part is hidden else access


class _StopsAtReference(_SeesFieldsOnly):
    def _opaque(self, pattern: n.Pattern, place: Place, default: str) -> Touched:
        if isinstance(pattern, n.RefPat | n.PointerPat):
            raise _Stopped
        return super()._opaque(pattern, place, default)


class _MissesVariant(Walker):
    matcher = _ReadsNoVariant


class _EndsAtReferencePattern(Walker):
    """Nothing is used after a `&` pattern, though variables are still mentioned."""

    _ended = False

    def _steps_before_end(self, pattern: n.Pattern, origin: n.Expr, guarded: bool) -> int | None:
        ty = t.Ref(n.type_of(origin.place)) if type(origin) is n.Borrow else n.type_of(origin)
        steps = 0
        try:
            if find(ty, t.Abstract):
                trying = _StopsAtReference(self._table, self._book, [], guarded)
                for _ in trying.touched(pattern, variable(n.Var("", -1, ty))):
                    steps += 1
        except _Stopped:
            return steps
        return None

    def value(self, expr: n.Expr) -> None:
        if type(expr) is not n.For:
            super().value(expr)
            return
        self.value(expr.source)
        self._pattern(expr.pattern, None, n.Fresh(expr.item))
        self.value(expr.body)

    def _choose_by(self, scrutinee: n.Expr, options: list[n.Pattern]) -> Place | None:
        """A compiler that reads the whole scrutinee has looked at every pattern before it does."""
        if self._book[READS_SCRUTINEE] is not READS_SCRUTINEE.body and any(
            self._steps_before_end(option, scrutinee, False) is not None for option in options
        ):
            self._ended = True
        return super()._choose_by(scrutinee, options)

    def _pattern(
        self, pattern: n.Pattern, place: Place | None, origin: n.Expr, guarded: bool = False
    ) -> None:
        if (steps := self._steps_before_end(pattern, origin, guarded)) is None:
            super()._pattern(pattern, place, origin, guarded)
            return
        self.declare(pattern)
        matcher = self.matcher(self._table, self._book, self.quiet_rules, guarded)
        for part, access in islice(matcher.touched(pattern, place), steps) if place else ():
            self._record(part, access, origin)
        self._ended = True

    def _record(self, place: Place | None, access: accesses.Access, origin: n.Expr) -> None:
        super()._record(None if self._ended else place, access, origin)

    def _closure(self, closure: n.Closure) -> None:
        count = len(self.uses)
        super()._closure(closure)
        if self._ended:
            del self.uses[count:]


class _TakesNothingFromBase(Walker):
    def _remaining_fields(self, base: Place, expr: n.Construct) -> None:
        if type(base.ty) is not t.Abstract:
            super()._remaining_fields(base, expr)


def _fields_in_order(captures: Sequence[Use]) -> list[Use]:
    """One part can be captured with the cast and without. Those two stay in order of use."""

    def compare(one: Use, other: Use) -> int:
        ours, theirs = one.place.fields(), other.place.fields()
        return next((-1 if a < b else 1 for a, b in zip(ours, theirs, strict=False) if a != b), 0)

    return sorted(captures, key=cmp_to_key(compare))


def _copy_unless_it_holds_opaque(closure: Prediction, table: TypeTable) -> bool:
    owned = [capture.place.ty for capture in closure.captures if capture.mode is Mode.ByValue]
    opaque = any(type(ty) is t.Abstract and ty.leaks for each in owned for ty in _held(each))
    return not opaque and copies.CLOSURE_IS_COPY.body(closure, table)


def _held(ty: t.Ty) -> list[t.Ty]:
    inside = () if isinstance(ty, t.Ref | t.RawPtr) else t.parts(ty)
    return [ty, *[each for part in inside for each in _held(part)]]


QUIRKS = {
    "opaque-variant-not-read": Quirk({FIELD_ORDER.id: _fields_in_order}, _MissesVariant),
    "opaque-reference-pattern-ends-analysis": Quirk(walker=_EndsAtReferencePattern),
    "opaque-base-not-captured": Quirk(walker=_TakesNothingFromBase),
    "closure-holding-opaque-not-copy": Quirk(
        {copies.CLOSURE_IS_COPY.id: _copy_unless_it_holds_opaque}
    ),
}
