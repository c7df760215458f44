"""Quirks in what a pattern reads."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model.captures import accesses, use_rules
from harness.model.captures.patterns import touched
from harness.model.captures.uses import Walker
from harness.model.places import Place
from harness.model.rulebook import Quirk


def _any_test_or_binding(
    tests: Sequence[accesses.Access],
    patterns: Sequence[n.Pattern],
    scrutinee: Place,
    table: TypeTable,
) -> bool:
    return any(
        any(binding.sub is None for binding in find(pattern, n.Binding))
        or any(access in tests for _, access in touched(table, pattern, scrutinee, False))
        for pattern in patterns
    )


_TESTS = (
    accesses.DISCRIMINANT, accesses.UNINHABITED_VARIANTS, accesses.FOREIGN_NON_EXHAUSTIVE,
    accesses.LITERAL, accesses.CONSTANT, accesses.RANGE,
)  # fmt: skip


class _ReadsArrayLength(Walker):
    """An array pattern is taken for a test of the length, unless the whole variable is an array."""

    def _choose_by(self, scrutinee: n.Expr, options: list[n.Pattern]) -> Place | None:
        place = super()._choose_by(scrutinee, options)
        slices = [each.items for option in options for each in find(option, n.SlicePat)]
        tested = any(len(items) != 1 or not n.is_subslice(items[0]) for items in slices)
        if tested and place is not None and type(place.root.ty) is not t.Array:
            self._record(place, accesses.BORROW, scrutinee)
        return place


QUIRKS = {
    "array-length-read": Quirk(walker=_ReadsArrayLength),
    "match-reads-whole-scrutinee": Quirk(
        {use_rules.READS_SCRUTINEE.id: partial(_any_test_or_binding, _TESTS)}
    ),
    "length-reads-whole-scrutinee": Quirk(
        {
            use_rules.READS_SCRUTINEE.id: partial(
                _any_test_or_binding, (*_TESTS, accesses.SLICE_LENGTH)
            )
        }
    ),
    "patterns-read-nothing": Quirk({test.id: None for test in _TESTS}),
    "own-non-exhaustive-not-read": Quirk({accesses.NON_EXHAUSTIVE.id: None}),
    "slice-length-not-read": Quirk({accesses.SLICE_LENGTH.id: None}),
}
