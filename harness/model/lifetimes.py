"""Where a body may rightly be accepted in a closure although it is rejected in place."""

from __future__ import annotations

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import lifetimes_in
from generators.tree.walk import find
from harness.model.facts import Prediction
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.rulebook import always, rule
from harness.model.sources import experiment


@rule("lifetimes.own-copy", experiment())
def WRITES_OWN_COPY(closure: Prediction) -> bool:
    """What a closure takes by value or `use` is a new variable, whose lifetimes may be shorter.

    So writing a short borrow to it asks nothing of the original, unless that is behind a pointer.
    """
    owned = [capture.place for capture in closure.captures if capture.mode >= Mode.ByUse]
    return any(
        use.mode is Mode.Mutable
        and bool(lifetimes_in(use.place.ty))
        and all(map(t.is_box, use.place.pointers()))
        and any(place.contains(use.place) for place in owned)
        for use in (closure.future or closure).uses
    )


WRITES_OWN_COPY.whole_example(
    "fn f<'a>(mut long: &'static u8, short: &'a u8) { let c = move || long = short; }", "accepts"
)
WRITES_OWN_COPY.mutant("off", always(False), "lifetimes")


@rule("lifetimes.unused-annotation", experiment())
def ANNOTATES_UNUSED(closure: Prediction) -> bool:
    """`let _: T = x` uses nothing, so the closure has no `x` to hold against `T`'s lifetimes."""
    return any(
        type(each.pattern) is n.Wild and each.annotation and lifetimes_in(each.annotation)
        for each in find(closure.closure, n.Let)
    )


ANNOTATES_UNUSED.whole_example(
    "fn f<'a>(x: (&'a u8,)) { let c = || { let _: (&'static u8,) = x; }; }", "accepts"
)
ANNOTATES_UNUSED.mutant("off", always(False), "lifetimes")


def reasons_to_be_laxer(analysis: Analysis) -> list[str]:
    """The ids of the rules that apply to some closure of the case."""
    rules = (WRITES_OWN_COPY, ANNOTATES_UNUSED)
    return [each.id for each in rules if any(map(analysis.book[each], analysis.closures.values()))]
