"""Quirks of unstable features."""

from __future__ import annotations

from generators.tree import nodes as n
from generators.tree.table import TypeTable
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


def _borrowed_after_first_pass(place: Place, mode: Mode, setting: Setting) -> Cut:
    mode = Mode.Immutable if mode is Mode.ByUse else mode
    return truncation.RAW_POINTER.body(place, mode, setting) or (len(place.path), mode)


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
    "dot-use-in-first-pass": Quirk(
        {
            accesses.USE.id: Mode.ByUse,
            MAKES_USE_CLOSURE.id: _by_use_too,
            truncation.RAW_POINTER.id: _borrowed_after_first_pass,
        },
        _ClonesWhenMade,
    ),
    "use-closure-splits-drop-type": Quirk({truncation.DROP.id: _drop_unless_by_use}),
    "guard-pattern-not-captured": Quirk(walker=_SkipsGuardPattern),
}
