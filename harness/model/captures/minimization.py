"""From uses to the fewest captures that serve them all, in the order that they are stored."""

from __future__ import annotations

from collections.abc import Sequence

from harness.model.captures.truncation import shorten
from harness.model.facts import Use, by_variable
from harness.model.places import Mode, Place
from harness.model.rulebook import Rulebook, rule
from harness.model.sources import closure_types, draft


@rule("merge.prefix", closure_types("capture.precision.shared-prefix"), draft("minimization"))
def PREFIX(ancestor: Place, descendant: Place) -> bool:
    """A place that is captured covers every place inside it."""
    return ancestor.contains(descendant)


PREFIX.example("S", "|| { x.a; &x; }", "`x` by `&`")
PREFIX.mutant("off", lambda one, other: str(one) == str(other))


@rule("merge.mode", closure_types("capture.precision.shared-prefix"), draft("minimization"))
def STRONGEST(one: Mode, other: Mode) -> Mode:
    """The capture that remains has the strongest of the modes."""
    return max(one, other)


STRONGEST.example("S", "|| { &x; x.b }", "`x` by value")
STRONGEST.mutant("takes the weakest", min)
STRONGEST.mutant("keeps the ancestor's", lambda one, _: one)


@rule("order.variables", closure_types("drop-order"))
def VARIABLE_ORDER(uses: Sequence[Use]) -> list[int]:
    """Variables are stored in the order in which they are first used."""
    return list(dict.fromkeys([use.place.root.id for use in uses]))


VARIABLE_ORDER.example("u8", "|| y + x", "`y` by `&`, `x` by `&`")
VARIABLE_ORDER.mutant("by declaration", lambda found: sorted({use.place.root.id for use in found}))


@rule("order.fields", closure_types("drop-order"))
def FIELD_ORDER(captures: Sequence[Use]) -> list[Use]:
    """The parts of one variable are stored in the order in which the fields are declared."""
    return sorted(captures, key=lambda use: use.place.fields())


FIELD_ORDER.example("S", "|| (x.b, x.a)", "`x.a` by `&`, `x.b` by value")
FIELD_ORDER.mutant("by first use", list)


def minimize(book: Rulebook, uses: Sequence[Use]) -> tuple[list[Use], list[str]]:
    """The captures, and the rules that ordered them."""
    captures: list[Use] = []
    variables, uses_of = book[VARIABLE_ORDER](uses), by_variable(uses)
    ordering = [VARIABLE_ORDER.id] if len(variables) > 1 else []
    for root in variables:
        parts = _merge(book, uses_of[root])
        if len(parts) > 1:
            parts = book[FIELD_ORDER](parts)
            ordering.append(FIELD_ORDER.id)
        captures += parts
    return captures, ordering


def _merge(book: Rulebook, uses: list[Use]) -> list[Use]:
    if len(uses) == 1:
        return uses
    covers, strongest = book[PREFIX], book[STRONGEST]
    kept: dict[int, Use] = {}
    for position, use in sorted(enumerate(uses), key=lambda item: len(item[1].place.path)):
        at = next((at for at, each in kept.items() if covers(each.place, use.place)), None)
        if at is None:
            kept[position] = use
            continue
        ancestor = kept[at]
        if len(use.place.path) > (length := len(ancestor.place.path)):
            use = shorten(book, use, length, use.mode, PREFIX.id)
        trail = ancestor.trail + use.trail + ((STRONGEST.id,) if use.mode != ancestor.mode else ())
        mode = strongest(ancestor.mode, use.mode)
        kept[at] = Use(ancestor.place, mode, trail, ancestor.origins + use.origins)
    return [kept[position] for position in sorted(kept)]
