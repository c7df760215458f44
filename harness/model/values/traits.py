"""Which traits a type has, and so which a closure has."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from generators.tree import types as t
from generators.tree.library import LIBRARY
from harness.model.facts import Prediction, Use
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.rulebook import B, Rule, always, rule
from harness.model.sources import closure_types, experiment, reference
from harness.model.values.visits import Visits

MARKERS = ("Send", "Sync", "Copy", "Clone")
AUTO_TRAITS = ("Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe")
# What a pointer or cell asks of its contents, where that is not the trait itself.
# None means that it never has the trait, and () that it always has.
_ASKS: dict[str, dict[str, tuple[str, ...] | None]] = {
    "&": {
        "Send": ("Sync",),
        "Unpin": (),
        "UnwindSafe": ("RefUnwindSafe",),
        "Clone": (),
        "Copy": (),
    },
    "&mut": {"Unpin": (), "UnwindSafe": None, "Clone": None, "Copy": None},
    "*": {
        "Send": None,
        "Sync": None,
        "Unpin": (),
        "UnwindSafe": ("RefUnwindSafe",),
        "Clone": (),
        "Copy": (),
    },
    "Box": {"Unpin": ()},
    "Rc": {"Send": None, "Sync": None, "Unpin": (), "UnwindSafe": ("RefUnwindSafe",)},
    "Arc": {
        "Send": ("Send", "Sync"),
        "Sync": ("Send", "Sync"),
        "Unpin": (),
        "UnwindSafe": ("RefUnwindSafe",),
    },
    "Mutex": {"Sync": ("Send",), "UnwindSafe": (), "RefUnwindSafe": ()},
    "RefCell": {"Sync": None, "RefUnwindSafe": None},
    "Cell": {"Sync": None, "RefUnwindSafe": None, "Clone": ("Copy",)},
}


@rule("traits.stored", closure_types("traits.behavior"), closure_types("traits.intro"))
def STORED(capture: Use) -> t.Ty:
    """A closure has the traits of a struct with a field for each capture."""
    if capture.mode is Mode.ByValue:
        return capture.place.ty
    return t.Ref(capture.place.ty, capture.mode is not Mode.Immutable)


STORED.example("S", "let c = || x.a = 1; c.clone();", "rejects")
STORED.mutant("never a reference", lambda capture: capture.place.ty, "runtime")


@rule("traits.fn-pointer", closure_types("non-capturing"))
def COERCES(prediction: Prediction) -> bool:
    """A closure coerces to a function pointer if it names no variable, captured or not."""
    return prediction.closure.form == "closure" and not prediction.mentions


COERCES.example("S", "let c: fn() = || { let _ = x; };", "rejects")
COERCES.mutant("if nothing is captured", lambda closure: not closure.captures, "runtime")


@rule(
    "traits.lending",
    closure_types("async.traits.fn-family"),
    closure_types("async.traits.async-family"),
)
def LENDS(captures: Sequence[Use], future: Sequence[Use]) -> bool:
    """An async closure is neither `Fn` nor `FnMut` if its future borrows from the closure.

    It does if it writes to a capture, or reads an owned one other than through a `&`.
    """
    return any(
        inner.mode is not Mode.Immutable
        or (
            outer.mode is Mode.ByValue
            and not any(
                type(ty) is t.Ref and not ty.mut
                for ty in inner.place.pointers(len(outer.place.path))
            )
        )
        for inner in future
        for outer in captures
        if outer.place.contains(inner.place)
    )


LENDS.example("S", "let c: &dyn Fn() -> _ = &async move || x.a;", "rejects")
LENDS.mutant("off", always(False), "runtime", needs="async closures")
LENDS.mutant("always", always(True), "runtime", needs="async closures")


@rule("traits.implied", closure_types("call.intro"))
def CALLS(kind: str) -> list[str]:
    """An `Fn` is an `FnMut` too, and every closure is an `FnOnce`."""
    return {"Fn": ["Fn", "FnMut"], "FnMut": ["FnMut"]}.get(kind, [])


CALLS.example("S", "let c = || x.a; let _: Box<dyn FnMut() -> u8> = Box::new(c);", "accepts")
CALLS.mutant("`Fn` is not `FnMut`", lambda kind: CALLS.body(kind)[:1], "runtime")


@rule("traits.parts", closure_types("traits.behavior"))
def FROM_PARTS(parts: Iterable[bool]) -> bool:
    """What takes a trait from its parts has it only if all of them have."""
    return all(parts)


FROM_PARTS.example("(u8, *const u8)", "let _: &dyn Send = &move || { &x; };", "rejects")
FROM_PARTS.mutant("if the first has", lambda parts: next(iter(parts), True), "runtime")


@rule(
    "traits.pointer",
    reference("lang-types.auto-traits.generic-impl"),
    reference("lang-types.auto-traits.negative"),
    experiment(),
)
def ASKS(holder: str, trait: str) -> tuple[str, ...] | None:
    """A pointer or cell has a trait always, never, or if its contents have certain others."""
    return _ASKS.get(holder, {}).get(trait, (trait,))


def _ordinary(holder: str) -> Any:
    """As if that pointer or cell had just the traits of its contents."""
    return lambda name, trait: (trait,) if name == holder else ASKS.body(name, trait)


ASKS.example("std::cell::Cell<u8>", "let _: &dyn Send = &|| x.get();", "rejects")
for _holder in ("&", "&mut", "*", "Rc", "Arc", "Cell"):
    ASKS.mutant(
        f"`{_holder}` is as its contents",
        _ordinary(_holder),
        "runtime",
        profile="pointers" if _holder == "Arc" else "",
    )


@rule("traits.derived", experiment())
def DERIVES(definition: t.TypeDef, trait: str) -> bool:
    """A named type is `Clone` or `Copy` only if it says so, whatever its fields are."""
    return trait in definition.derives


DERIVES.example("One", "let c = move || { &x; }; c.clone();", "rejects")
DERIVES.mutant("always", always(True), "runtime")
DERIVES.mutant("never", always(False), "runtime")


@rule("traits.hidden", experiment())
def SHOWS_THROUGH(ty: t.Abstract, trait: str, running: bool) -> bool:
    """An `impl Trait` result has its hidden type's auto traits; at run time, it has all of them."""
    return running or (ty.leaks and trait in AUTO_TRAITS)


SHOWS_THROUGH.whole_example(
    """
    fn g() -> impl Sized {}
    fn f() { let z = g(); let _: &dyn Send = &move || { &z; }; }
    """,
    "accepts",
)
SHOWS_THROUGH.mutant("auto traits only", lambda ty, trait, _: trait in AUTO_TRAITS, "runtime")


@rule("traits.bounds", reference("type.impl-trait.param.intro"))
def PROMISES(bounds: Sequence[str], trait: str) -> bool:
    """A type that is known only by its bounds has just those, and `Clone` if it has `Copy`."""
    return trait in bounds or (trait == "Clone" and "Copy" in bounds)


PROMISES.example("impl Copy", "let c = move || x; c.clone();", "accepts")
PROMISES.mutant("every trait", always(True), "runtime")


class Traits:
    """With `running`, type parameters are what they were instantiated with."""

    def __init__(self, analysis: Analysis, *, running: bool) -> None:
        self._analysis = analysis
        self._running = running
        self.applied: set[str] = set()
        self._visits = Visits()

    def _apply(self, wanted: Rule[B]) -> B:
        self.applied.add(wanted.id)
        return self._analysis.book[wanted]

    def stored(self, prediction: Prediction) -> list[t.Ty]:
        return [self._analysis.book[STORED](capture) for capture in prediction.captures]

    def call_traits(self, prediction: Prediction) -> list[str]:
        """Those above `FnOnce`, which every closure has."""
        calls = self._apply(CALLS)(prediction.kind)
        if (future := prediction.future) is not None:
            lends = self._analysis.book[LENDS](prediction.captures, future.captures)
            calls = ([] if lends else calls) + [f"Async{call}" for call in calls]
        return calls

    def of_closure(self, prediction: Prediction) -> list[str]:
        own = t.ClosureTy(prediction.closure.id)
        return self.call_traits(prediction) + [each for each in MARKERS if self.has(own, each)]

    def has(self, ty: t.Ty, trait: str) -> bool:
        self._visits = Visits()
        return self._has(ty, trait)

    def _has(self, ty: t.Ty, trait: str) -> bool:  # noqa: C901
        match ty:
            case t.Prim() | t.FnPtr():
                return True
            case t.Named():
                # So a type that contains itself has an auto trait if the rest of it has.
                return self._visits.is_repeat((ty, trait)) or self._named(ty, trait)
            case t.Tuple() | t.Array() | t.Slice():
                return self._visits.is_repeat((ty, trait)) or self._all(t.parts(ty), trait)
            case t.Ref():
                return self._holder("&mut" if ty.mut else "&", [ty.to], trait)
            case t.RawPtr():
                return self._holder("*", [ty.to], trait)
            case t.Abstract() if ty.actual and self._apply(SHOWS_THROUGH)(ty, trait, self._running):
                return self._has(ty.actual, trait)
            case t.Abstract(leaks=True) if trait in AUTO_TRAITS and trait not in ty.bounds:
                raise t.Undetermined("the type behind an `impl Trait`")
            case t.Unknown():
                raise t.Undetermined(ty.reason)
            case t.ClosureTy() if ty.id not in self._analysis.closures:
                raise t.Undetermined("another closure")
            case t.Abstract() | t.Dyn():
                return self._apply(PROMISES)(ty.bounds, trait)
            case t.ClosureTy():
                stored = self.stored(self._analysis.closures[ty.id])
                return self._visits.is_repeat((ty, trait)) or self._all(stored, trait)

    def _all(self, types: Sequence[t.Ty], trait: str) -> bool:
        return self._apply(FROM_PARTS)(self._has(ty, trait) for ty in types)

    def _holder(self, name: str, contents: Sequence[t.Ty], trait: str) -> bool:
        asked = self._apply(ASKS)(name, trait)
        return asked is not None and all(self._all(contents, each) for each in asked)

    def _named(self, ty: t.Named, trait: str) -> bool:
        table = self._analysis.table
        definition = table.definitions[ty.name]
        if trait in definition.impls:
            return True
        unlisted = definition.foreign and ty.name not in LIBRARY and ty.name not in _ASKS
        if f"{trait}?" in definition.impls or (unlisted and trait in AUTO_TRAITS):
            raise t.Undetermined(f"whether `{ty.name}` is `{trait}`")
        if trait not in AUTO_TRAITS:
            derives = self._apply(DERIVES)(definition, trait)
            return derives and self._holder(ty.name, ty.args, trait)
        if definition.foreign and definition.kind == "struct":
            return self._holder(ty.name, ty.args, trait)
        return self._all(table.all_fields(ty), trait)
