"""What a closure borrows from the function that makes it, and so whether it may escape."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model.facts import Prediction, Use
from harness.model.places import DEREF, Mode, Place
from harness.model.predict import Analysis
from harness.model.rulebook import always, rule
from harness.model.sources import closure_types, experiment
from harness.model.values.traits import Traits

_STATIC = "let c: Box<dyn FnOnce() + 'static> = Box::new"


class Ruling(NamedTuple):
    """If it may not, the closure has `borrows` from its frame, or it `lacks` a trait."""

    borrows: tuple[Use, ...]
    lacks: str
    rules: tuple[str, ...]

    @property
    def allowed(self) -> bool:
        return not self.borrows and not self.lacks


@rule("escape.borrow", closure_types("capture.intro"), experiment())
def BORROWS(capture: Use) -> bool:
    """A closure cannot outlive a variable that it captures, or captures part of, by reference."""
    return capture.mode is not Mode.ByValue


BORROWS.example("S", f"{_STATIC}(|| {{ x.a; }});", "rejects")
BORROWS.mutant("off", always(False), "escape")
BORROWS.mutant("by value too", always(True), "escape")
BORROWS.mutant("only by `&`", lambda capture: capture.mode is Mode.Immutable, "escape")


@rule("escape.behind-shared", closure_types("capture.precision.dereference-shared"), experiment())
def BEHIND_SHARED(place: Place) -> bool:
    """What is behind a `&` is not the variable's, whatever lies on the way to it."""
    return any(type(ty) is t.Ref and not ty.mut for ty in place.pointers())


BEHIND_SHARED.example("&'static S", f"{_STATIC}(|| {{ x.a; }});", "accepts")
BEHIND_SHARED.mutant("off", always(False), "escape")


@rule("escape.behind-mutable", experiment())
def BEHIND_MUTABLE(pointer: t.Ty) -> bool:
    """Nor is what is behind a `&mut`. What is in a `Box` is."""
    return type(pointer) is t.Ref and pointer.mut


BEHIND_MUTABLE.example("&'static mut S", f"{_STATIC}(|| x.a = 1);", "accepts")
BEHIND_MUTABLE.example("Box<S>", f"{_STATIC}(|| x.a = 1);", "rejects")
BEHIND_MUTABLE.mutant("off", always(False), "escape")
BEHIND_MUTABLE.mutant("a `Box` too", lambda ty: BEHIND_MUTABLE.body(ty) or t.is_box(ty), "escape")


@rule("escape.destructor", experiment())
def DESTRUCTOR_REACHES(owners: Sequence[t.Ty], table: TypeTable) -> bool:
    """A destructor on the way to the first `&mut` could use it, so the borrow must end before."""
    return any(table.has_impl(ty, "Drop") and not t.is_box(ty) for ty in owners)


DESTRUCTOR_REACHES.whole_example(
    """
    struct Holder<'a>(&'a mut u8);
    impl Drop for Holder<'_> { fn drop(&mut self) {} }
    fn f<'a>(x: Holder<'a>) -> impl FnMut() + 'a { || *x.0 = 1 }
    """,
    "rejects",
)
DESTRUCTOR_REACHES.mutant("off", always(False), "escape", needs="lifetimes")


@rule("escape.captured-closure", experiment())
def CARRIED(capture: Use) -> list[int]:
    """A closure that is captured by value brings its own borrows with it."""
    return [closure.id for closure in find(capture.place.ty, t.ClosureTy)]


CARRIED.example("S", f"let g = || x.a; {_STATIC}(move || {{ g(); }});", "rejects")
CARRIED.mutant("off", always([]), "escape")


@rule("escape.bound", closure_types("traits.behavior"), experiment())
def ASKED_TRAIT(way: n.Escape) -> str:
    """A scoped thread asks only for `Send`. Like a plain trait bound, it allows any borrow."""
    if way == "scoped thread":
        return "Send"
    return way if way in ("Send", "Sync", "Clone", "UnwindSafe") else ""


ASKED_TRAIT.example("S", "std::thread::scope(|s| { s.spawn(|| x.a = 1); });", "accepts")
ASKED_TRAIT.mutant(
    "a scoped thread is `'static`",
    lambda way: "" if way == "scoped thread" else ASKED_TRAIT.body(way),
    "escape",
)
ASKED_TRAIT.mutant("always `Send`", lambda way: ASKED_TRAIT.body(way) and "Send", "escape")


def frame_borrows(prediction: Prediction, analysis: Analysis) -> tuple[Use, ...]:
    """The captures that keep the closure from outliving the variables around it.

    Some may be those of a closure that it owns. What a captured reference points to is not known.
    """
    return _frame_borrows(prediction, analysis, [], set())


def rule_on_escape(way: n.Escape, prediction: Prediction, analysis: Analysis) -> Ruling:
    if trait := analysis.book[ASKED_TRAIT](way):
        traits = Traits(analysis, running=False)
        has = traits.has(t.ClosureTy(prediction.closure.id), trait)
        return Ruling((), "" if has else trait, (ASKED_TRAIT.id, *sorted(traits.applied)))
    applied: list[str] = []
    borrows = _frame_borrows(prediction, analysis, applied, set())
    return Ruling(borrows, "", tuple(dict.fromkeys(applied)))


def held_closures(prediction: Prediction, analysis: Analysis) -> list[Prediction]:
    """The closure, and those that it captures, however indirectly. Each is listed once."""
    found: dict[int, Prediction] = {}
    pending = [prediction]
    while pending:
        if (holder := pending.pop()).closure.id not in found:
            found[holder.closure.id] = holder
            held = [closure for capture in holder.captures for closure in CARRIED.body(capture)]
            pending += [analysis.closures[closure] for closure in reversed(held)]
    return list(found.values())


def _frame_borrows(
    closure: Prediction, analysis: Analysis, applied: list[str], seen: set[int]
) -> tuple[Use, ...]:
    found: list[Use] = []
    for capture in closure.captures:
        if analysis.book[BORROWS](capture):
            applied.append(BORROWS.id)
            if _is_in_frame(capture.place, analysis, applied):
                found.append(capture)
            continue
        for held in analysis.book[CARRIED](capture):
            if held not in analysis.closures:
                raise t.Undetermined("another closure")
            applied.append(CARRIED.id)
            if held not in seen:
                seen.add(held)
                found += _frame_borrows(analysis.closures[held], analysis, applied, seen)
    return tuple(found)


def _is_in_frame(place: Place, analysis: Analysis, applied: list[str]) -> bool:
    book = analysis.book
    if book[BEHIND_SHARED](place):
        applied.append(BEHIND_SHARED.id)
        return False
    for at, step in enumerate(place.path):
        if step == DEREF and book[BEHIND_MUTABLE](place.types[at]):
            reached = book[DESTRUCTOR_REACHES](place.types[:at], analysis.table)
            applied.append(DESTRUCTOR_REACHES.id if reached else BEHIND_MUTABLE.id)
            return reached
    return True
