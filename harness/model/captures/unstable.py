"""The rules of unstable features that are more than a way to touch a place."""

from __future__ import annotations

from generators.tree import types as t
from generators.tree.library import pinned_reference
from generators.tree.table import TypeTable
from harness.model.facts import Use
from harness.model.places import DEREF, Mode, Place
from harness.model.rulebook import always, rule
from harness.model.sources import experiment, later_rfc, unstable_book

_CLONES = later_rfc(3680, "Simplify lightweight clones")


@rule("unstable.use-closure", _CLONES)
def USE_CLOSURE(capture: Use) -> Mode:
    """A `use` closure captures the places that a `move` closure would, each by `use`."""
    return Mode.ByUse


USE_CLOSURE.example("S", "use || x.a", "`x.a` by `use`", features=["ergonomic_clones"])
USE_CLOSURE.mutant("off", lambda capture: capture.mode, needs="use closures")


@rule("unstable.nested-use", _CLONES)
def MAKES_USE_CLOSURE(capture: Use, table: TypeTable) -> Mode:
    """Making a `use` closure borrows what it can copy or cheaply clone, and moves the rest."""
    ty = capture.place.ty
    return Mode.Immutable if table.is_copy(ty) or _clones_cheaply(ty) else Mode.ByValue


def _clones_cheaply(ty: t.Ty) -> bool:
    name = getattr(ty, "name", "")
    if name in ("Option", "Result"):
        return all(type(part) is t.Prim or _clones_cheaply(part) for part in t.parts(ty))
    return name in ("Rc", "Arc")


MAKES_USE_CLOSURE.example(
    "S", "|| { let inner = use || x.a; }", "`x.a` by `&`", features=["ergonomic_clones"]
)
MAKES_USE_CLOSURE.mutant("always moves", always(Mode.ByValue), needs="use closures")


@rule("unstable.pointer-pattern", unstable_book("deref_patterns"), experiment())
def GOES_THROUGH(pointer: t.Ty) -> bool:
    """A `box` or deref pattern goes through a `Box` as `*` does. Any other pointer is borrowed."""
    return t.is_box(pointer)


GOES_THROUGH.example(
    "Box<(u8, u8)>",
    "|| { let deref!((a, _)) = x; }",
    "`(*x).0` by `&`",
    features=["deref_patterns"],
)
GOES_THROUGH.mutant("off", always(False), needs="deref patterns")
GOES_THROUGH.mutant("for every pointer", always(True), needs="deref patterns")


def behind_pin(place: Place) -> Place:
    """What a pinned reference points to: a `Pin` has one field, and that is a plain reference.

    No document says that this is what a closure captures, so it is no rule, and `fuzz` does not
    hold rustc to it. It is what rustc does for a pattern that goes through a `Pin` unasked.
    """
    if (reference := pinned_reference(place.ty)) is None:
        raise t.Undetermined("the type of a pinned reference")
    return place.then((0, 0), reference).then(DEREF, reference.to)
