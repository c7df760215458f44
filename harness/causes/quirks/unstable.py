"""Quirks of unstable features."""

from __future__ import annotations

from generators.tree import nodes as n
from generators.tree.library import pinned_reference
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model.captures import accesses, truncation
from harness.model.captures.truncation import Cut, Setting
from harness.model.captures.unstable import MAKES_USE_CLOSURE
from harness.model.captures.uses import Walker
from harness.model.facts import Use
from harness.model.places import DEREF, Mode, Place
from harness.model.rulebook import Quirk


class _ClonesWhenMade(Walker):
    def _dot_use(self, place: n.Expr) -> None:
        self._access(
            place, accesses.COPY if self._table.is_copy(n.type_of(place)) else accesses.USE
        )


def _whole_pointer(place: Place, mode: Mode, setting: Setting) -> Cut:
    if mode is Mode.ByUse and DEREF in place.path:
        return place.path.index(DEREF), mode
    return truncation.BOX_MOVED.body(place, mode, setting)


def _packed_unless_by_use(place: Place, mode: Mode, setting: Setting) -> Cut:
    return None if mode is Mode.ByUse else truncation.PACKED.body(place, mode, setting)


def _by_use_too(capture: Use, table: TypeTable) -> Mode:
    mode = MAKES_USE_CLOSURE.body(capture, table)
    return Mode.ByUse if mode is Mode.Immutable and not table.is_copy(capture.place.ty) else mode


def _drop_unless_by_use(place: Place, mode: Mode, setting: Setting) -> Cut:
    return None if setting.by_use else truncation.DROP.body(place, mode, setting)


class _SkipsGuardPattern(Walker):
    def _match(self, expr: n.Match) -> None:
        place = self._choose_by(expr.value, [arm.pattern for arm in expr.arms])
        for arm in expr.arms:
            guarded = arm.guard is not None and not arm.guard_pattern
            self._pattern(arm.pattern, place, expr.value, guarded)
            count = len(self.uses)
            self._values(arm.guard)
            if not guarded:
                del self.uses[count:]
            self.value(arm.body)


class _EndsAtPin(Walker):
    """Nothing is used from the first reborrow of a pinned reference, or pattern for one, on."""

    _uses_before_pin: int | None = None
    _depth = 0

    def declare(self, pattern: n.Pattern) -> None:
        if any(each.kind.startswith("&pin") for each in find(pattern, n.PointerPat)):
            self._end()
        super().declare(pattern)

    def _statement(self, statement: n.Statement) -> None:
        if type(statement) is n.Let and statement.annotation is not None:
            self._coerced(statement.value)
        super()._statement(statement)

    def _coerced(self, expr: n.Expr | None) -> None:
        """Wherever a pinned reference is coerced, it is reborrowed."""
        if expr is not None and pinned_reference(n.type_of(expr)):
            self._end()

    def value(self, expr: n.Expr) -> None:
        match expr:
            case n.Block():
                self._coerced(expr.tail)
            case n.MethodCall():
                self._coerced(expr.receiver)
            case n.Assign():
                self._coerced(expr.value)
            case _:
                self._coerced(None if self._depth else expr)
        self._depth += 1
        super().value(expr)
        self._depth -= 1
        if not self._depth and self._uses_before_pin is not None:
            del self.uses[self._uses_before_pin :]

    def _end(self) -> None:
        if self._uses_before_pin is None:
            self._uses_before_pin = len(self.uses)

    def _reborrow_pinned(self, expr: n.Borrow) -> None:
        self._end()
        super()._reborrow_pinned(expr)


QUIRKS = {
    "dot-use-captures-by-use": Quirk(
        {
            accesses.USE.id: Mode.ByUse,
            truncation.BOX_MOVED.id: _whole_pointer,
            truncation.PACKED.id: _packed_unless_by_use,
            MAKES_USE_CLOSURE.id: _by_use_too,
        },
        _ClonesWhenMade,
    ),
    "use-closure-splits-drop-type": Quirk({truncation.DROP.id: _drop_unless_by_use}),
    "guard-pattern-not-captured": Quirk(walker=_SkipsGuardPattern),
    "pinned-place-not-captured": Quirk(walker=_EndsAtPin),
}
