"""The rules that say when a value is copied, not moved."""

from __future__ import annotations

from generators.tree.table import TypeTable
from harness.model import accesses
from harness.model.facts import Prediction, Use
from harness.model.places import Mode, Place
from harness.model.rulebook import rule


@rule("use.copy-or-move", "capture.copy")
def BY_VALUE(place: Place, table: TypeTable) -> accesses.Access:
    """Using a place's value copies it if its type is `Copy`, and otherwise moves it."""
    return accesses.COPY if table.is_copy(place.ty) else accesses.MOVE


@rule("use.nested-copy", "capture.copy")
def NESTED_COPY(capture: Use, table: TypeTable) -> bool:
    """A `Copy` value that an inner closure takes is only copied, as far as the outer one goes."""
    return capture.mode is Mode.ByValue and table.is_copy(capture.place.ty)


@rule("use.copy-closure", "traits.behavior")
def CLOSURE_IS_COPY(prediction: Prediction, table: TypeTable) -> bool:
    """A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is."""
    return prediction.closure.form != "async block" and all(
        use.mode is Mode.Immutable or (use.mode is Mode.ByValue and table.is_copy(use.place.ty))
        for use in prediction.captures
    )
