"""What the model says about a closure."""

from __future__ import annotations

from collections.abc import Iterable

import msgspec

from generators.tree.nodes import Closure, Expr, Param, Var
from harness.model.places import Mode, Place


class Use(msgspec.Struct, frozen=True, gc=False):
    """A place in a mode, with the rules that led to it and the expressions that it came from."""

    place: Place
    mode: Mode
    trail: tuple[str, ...]
    origins: tuple[Expr, ...]

    def changed(self, place: Place, mode: Mode, rule: str) -> Use:
        return Use(place, mode, (*self.trail, rule), self.origins)


def by_variable(uses: Iterable[Use]) -> dict[int, list[Use]]:
    grouped: dict[int, list[Use]] = {}
    for use in uses:
        grouped.setdefault(use.place.root.id, []).append(use)
    return grouped


class Prediction(msgspec.Struct, frozen=True):
    """`uses` is rustc's first pass; `captures` is what the closure stores, in drop order.

    `kind` is the most permissive call trait. `rules` has every rule that was applied,
    those that found nothing to capture included.
    """

    closure: Closure
    mentions: tuple[Var, ...]
    uses: tuple[Use, ...]
    captures: tuple[Use, ...]
    kind: str
    rules: tuple[str, ...]
    # Places that are matched without being captured, and so must still hold a value.
    inspected: tuple[Place, ...] = ()
    # The parameters that an async closure's future owns.
    owned_inputs: tuple[Param, ...] = ()
    # An async closure's future.
    future: Prediction | None = None
