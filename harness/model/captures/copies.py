"""The rules that say when a value is copied, not moved."""

from __future__ import annotations

from generators.tree import types as t
from generators.tree.table import TypeTable
from harness.model.captures import accesses
from harness.model.facts import Prediction, Use
from harness.model.places import Mode, Place
from harness.model.rulebook import always, rule
from harness.model.sources import closure_types


@rule("use.copy-or-move", closure_types("capture.copy"))
def BY_VALUE(place: Place, table: TypeTable) -> accesses.Access:
    """Using a place's value copies it if its type is `Copy`, and otherwise moves it."""
    return accesses.COPY if table.is_copy(place.ty) else accesses.MOVE


BY_VALUE.example("(&u8, &mut u8)", "|| (x.0, x.1)", "`x.0` by `&`, `x.1` by value")
BY_VALUE.mutant("always moves", always(accesses.MOVE))
BY_VALUE.mutant("always copies", always(accesses.COPY))
BY_VALUE.mutant(
    "copies only primitives",
    lambda place, _: accesses.COPY if type(place.ty) is t.Prim else accesses.MOVE,
)


@rule("use.nested-copy", closure_types("capture.copy"))
def NESTED_COPY(capture: Use, table: TypeTable) -> bool:
    """A `Copy` value that an inner closure takes is only copied, as far as the outer one goes."""
    return capture.mode is Mode.ByValue and table.is_copy(capture.place.ty)


NESTED_COPY.example("S", "|| { move || x.a; }", "`x.a` by `&`")
NESTED_COPY.mutant("off", always(False))
NESTED_COPY.mutant("for any value", lambda use, _: use.mode is Mode.ByValue)


@rule("use.copy-closure", closure_types("traits.behavior"))
def CLOSURE_IS_COPY(prediction: Prediction, table: TypeTable) -> bool:
    """A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is."""
    return prediction.closure.form != "async block" and all(
        use.mode is Mode.Immutable or (use.mode >= Mode.ByUse and table.is_copy(use.place.ty))
        for use in prediction.captures
    )


CLOSURE_IS_COPY.example("S", "{ let g = move || x.a; || drop(g) }", "`g` by `&`")
CLOSURE_IS_COPY.mutant("never", always(False))
CLOSURE_IS_COPY.mutant("always", always(True))
