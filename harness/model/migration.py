"""When `rust_2021_incompatible_closure_captures` must warn about a closure of edition 2018."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from generators.tree import types as t
from generators.tree.nodes import Var
from generators.tree.walk import find, rewrite
from harness.model.escape import held_closures
from harness.model.facts import Prediction, Use
from harness.model.places import Mode, Place, variable
from harness.model.predict import Analysis
from harness.model.rulebook import always, rule
from harness.model.sources import edition_guide, experiment
from harness.model.values.traits import AUTO_TRAITS, STORED, Traits
from harness.model.values.visits import Visits


class Warned(NamedTuple):
    variable: Var
    drop_order: bool
    traits: bool


@rule("migration.significant", edition_guide("drop-order"), experiment())
def ONLY_FREES_MEMORY(definition: t.TypeDef) -> bool:
    """The standard containers' destructors do not count, though those of their contents do."""
    return definition.foreign


ONLY_FREES_MEMORY.example("(String, String)", "let c = || x.0;", "accepts", edition=2018)
ONLY_FREES_MEMORY.mutant("off", always(False), "migration")


@rule("migration.lifetimes", experiment())
def FEARED(place: Place, analysis: Analysis) -> bool:
    """A lifetime in a variable's type does not give it a destructor."""
    return False


FEARED.example("Option<&u8>", "let c = move || { let _ = x; };", "accepts", edition=2018)
FEARED.mutant("a reference counts", lambda at, _: bool(find(at.ty, t.Ref)), "migration")


@rule("migration.drop-order", edition_guide("drop-order"))
def LEFT_BEHIND(parts: Sequence[bool]) -> bool:
    """Drop order changes if 2021 leaves behind any part, with a destructor, that 2018 takes."""
    return any(parts)


LEFT_BEHIND.example("(Guard, Guard)", "let c = || x.0;", "warns", edition=2018)
LEFT_BEHIND.mutant("off", always(False), "migration")
LEFT_BEHIND.mutant("always", always(True), "migration")


@rule("migration.own-destructor", edition_guide("drop-order"))
def DESTRUCTOR_STAYS() -> bool:
    """Copying a field out of a `Drop` type leaves that type, and its destructor, behind."""
    return True


# rustc has a bug here: by the rule, it must warn.
DESTRUCTOR_STAYS.example("Guard", "let c = move || x.a;", "accepts", edition=2018)
DESTRUCTOR_STAYS.mutant("off", always(False), "migration")


@rule("migration.unused", edition_guide("wild-card-patterns"), experiment())
def NO_LONGER_TAKEN(move: bool) -> bool:
    """Drop order changes if a `move` closure names a variable that 2021 does not capture at all."""
    return move


NO_LONGER_TAKEN.example("Guard", "let c = move || { let _ = x; };", "warns", edition=2018)
NO_LONGER_TAKEN.mutant("without `move` too", always(True), "migration")


@rule("migration.traits", edition_guide("trait-implementations"))
def WATCHED_TRAITS() -> Sequence[str]:
    """A closure may lose `Clone` or an auto trait that the whole variable has and a part lacks."""
    return ("Clone", *AUTO_TRAITS)


WATCHED_TRAITS.example("(String, u8)", "let c = || { x.1 = 1; x.0 };", "warns", edition=2018)
WATCHED_TRAITS.mutant("off", always(()), "migration")


@rule("migration.own-opaque", experiment())
def OWN_OPAQUE(opaque: t.Abstract) -> t.Ty:
    """Inside a function, its own `impl Trait` type is as good as the type behind it."""
    return t.revealed(opaque)


OWN_OPAQUE.whole_example(
    """
    fn g() -> impl Copy { let z = (g(), g()); let c = move || z.0; 0u8 }
    """,
    "accepts",
    edition=2018,
)
OWN_OPAQUE.mutant(
    "has no destructor", always(t.U8), "migration", needs="defining scope", profile="types"
)


@rule("migration.nested", edition_guide("drop-order"))
def INNER(written: Prediction, migrated: Callable[[], Prediction]) -> Prediction:
    """In 2021 a closure holds what the closures inside it capture once they too are migrated."""
    return migrated()


# rustc has a bug here: by the rule, it must warn.
INNER.example(
    "(Guard, Guard)", "let c = || { let inner = || { &x.0; }; x.1 };", "accepts", edition=2018
)
INNER.mutant("as in 2018", lambda written, _: written, "migration")


@rule("migration.capture-order", edition_guide("drop-order"), experiment())
def OVERTAKEN(before: Sequence[Var], after: Sequence[Var]) -> Sequence[Var]:
    """Drop order changes if 2021 stores a variable behind one that 2018 stores after it.

    The order is that of first use, and in 2018 whatever an inner closure names is used.
    """
    kept = [var for var in before if var in after]
    return [
        var
        for at, var in enumerate(kept)
        if any(after.index(later) < after.index(var) for later in kept[at + 1 :])
    ]


# rustc has a bug here: by the rule, it must warn.
OVERTAKEN.whole_example(
    "fn f(x: Guard, y: Guard) { let c = move || { || { let _ = y; }; x; y; }; }",
    "accepts",
    edition=2018,
)
OVERTAKEN.mutant("every variable", lambda before, _: before, "migration")


@rule("migration.fix", edition_guide("migration"))
def DUMMY_LET(warned: Sequence[Var], captured: Sequence[Var]) -> Sequence[Var]:
    """The fix, `let _ = (&a, &b);`, must leave the variables in the order that they had in 2018.

    So it also names those that were captured before one that needs it.
    """
    return captured[: max((captured.index(var) + 1 for var in warned), default=0)]


DUMMY_LET.example("(Guard, Guard)", "let c = || { let _ = &x; x.0 };", "accepts", edition=2018)
DUMMY_LET.mutant("names nothing", always(()), "migration")
DUMMY_LET.mutant("only the warned", lambda warned, _: warned, "migration", profile="drop")


@rule("migration.escape", edition_guide("migration"), experiment())
def STILL_ESCAPES(newly_borrowed: Sequence[Var]) -> bool:
    """A closure that escapes in 2018 must still do so once it is migrated.

    So the lint must warn if it owned a variable, and would now borrow a part of that.
    """
    return True


# rustc has a bug here: by the rule, it must warn.
STILL_ESCAPES.whole_example(
    "fn f(x: S) -> impl FnOnce() -> u8 { || { let inner = move || x.a; inner() } }",
    "accepts",
    edition=2018,
)
STILL_ESCAPES.mutant("never", always(False), "migration")


def newly_borrowed(closure: int, before: Analysis, after: Analysis) -> list[Var]:
    """The variables that the closure, or one that it captures, owned and now borrows from."""
    return [
        new.place.root
        for held in held_closures(after.closures[closure], after)
        for new in held.captures
        for old in before.closures[held.closure.id].captures
        if old.place.root == new.place.root and new.mode < old.mode is Mode.ByValue
    ]


class Migration:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._book, self._table = analysis.book, analysis.table
        self._traits = Traits(analysis, running=False)
        self.applied: Counter[str] = Counter()
        self._warned: dict[int, list[Warned]] = {}

    def warnings(self, prediction: Prediction) -> list[Warned]:
        """An async closure's future is a closure too, as far as the lint is concerned."""
        inside = self.warnings(prediction.future) if prediction.future else []
        return inside + self._own_warnings(prediction)

    def dummy_lets(self, prediction: Prediction) -> list[tuple[Var, ...]]:
        """What each `let` of the fix names. An async closure's future may add one of its own."""
        inside = self.dummy_lets(prediction.future) if prediction.future else []
        return [*inside, *filter(None, [self._dummy_let(prediction)])]

    def _dummy_let(self, prediction: Prediction) -> tuple[Var, ...]:
        if not (warned := [each.variable for each in self._own_warnings(prediction)]):
            return ()
        self.applied[DUMMY_LET.id] += 1
        captured = [capture.place.root for capture in prediction.captures]
        return tuple(self._book[DUMMY_LET]([v for v in warned if v in captured], captured))

    def _inner(self, written: Prediction) -> Prediction:
        self.applied[INNER.id] += 1
        return self._book[INNER](
            written, lambda: self._analysis.in_2021(written, self._inner, self._dummy_let(written))
        )

    def _own_warnings(self, prediction: Prediction) -> list[Warned]:
        if id(prediction) not in self._warned:
            self._warned[id(prediction)] = self._changes(prediction)
        return self._warned[id(prediction)]

    def _changes(self, prediction: Prediction) -> list[Warned]:
        precise, warned = self._analysis.in_2021(prediction, self._inner).captures, []
        overtaken = self._book[OVERTAKEN](*map(self._dropped, (prediction.captures, precise)))
        self.applied[OVERTAKEN.id] += len(overtaken)
        for var in prediction.mentions:
            captures = [each for each in precise if each.place.root.id == var.id]
            move = prediction.closure.move
            reasons = self._drop_order(var, captures, move), self._loses_trait(var, captures, move)
            dropped = LEFT_BEHIND if captures else NO_LONGER_TAKEN
            if reasons[0]:
                self.applied[dropped.id] += 1
            if reasons[1]:
                self.applied[WATCHED_TRAITS.id] += 1
            reasons = reasons[0] or var.id in (each.id for each in overtaken), reasons[1]
            if any(reasons):
                warned.append(Warned(var, *reasons))
        return warned

    def _dropped(self, captures: Sequence[Use]) -> list[Var]:
        """The variables of which the closure owns a part with a destructor, in order."""
        owned = [each.place for each in captures if each.mode is Mode.ByValue]
        if len({each.root for each in owned}) < 2:
            return []
        return [*dict.fromkeys(each.root for each in owned if self.matters(self._seen(each.ty)))]

    def _drop_order(self, var: Var, captures: list[Use], move: bool) -> bool:
        if not captures:
            return self._book[NO_LONGER_TAKEN](move) and self._counts(variable(var))
        moved = [each.place for each in captures if each.mode is Mode.ByValue]
        return bool(moved) and self._left_behind(variable(var), moved)

    def _left_behind(self, whole: Place, moved: Sequence[Place]) -> bool:
        if any(str(place) == str(whole) for place in moved) or not self._counts(whole):
            return False
        if not any(whole.contains(place) for place in moved):
            return True
        whole = whole.typed(t.revealed(whole.ty))
        if self._table.has_impl(whole.ty, "Drop"):
            self.applied[DESTRUCTOR_STAYS.id] += 1
            return self._book[DESTRUCTOR_STAYS]()
        fields = self._table.fields(whole.ty)
        parts = [whole.then((index, 0), field.ty) for index, field in enumerate(fields)]
        return self._book[LEFT_BEHIND]([self._left_behind(part, moved) for part in parts])

    def _loses_trait(self, var: Var, captures: list[Use], move: bool) -> bool:
        if not captures:
            return False
        mode = Mode.ByValue if move else max(each.mode for each in captures)
        whole = self._seen(STORED.body(Use(variable(var), mode, (), ())))
        return any(
            self._traits.has(whole, trait)
            and not self._traits.has(self._seen(STORED.body(each)), trait)
            for trait in self._book[WATCHED_TRAITS]()
            for each in captures
        )

    def _counts(self, place: Place) -> bool:
        self.applied[FEARED.id] += bool(find(place.ty, t.Ref))
        return self._book[FEARED](place, self._analysis) or self.matters(self._seen(place.ty))

    def _seen(self, ty: t.Ty) -> t.Ty:
        own = [function.result for function in self._analysis.case.functions if function.result]
        if not own:
            return ty
        self.applied[OWN_OPAQUE.id] += 1
        seen = self._book[OWN_OPAQUE]
        return rewrite(ty, lambda each: seen(each) if each in own else each, types=True)

    def matters(self, ty: t.Ty) -> bool:
        """Whether dropping a value of the type can do more than free memory."""
        return self._matters(ty, Visits())

    def _matters(self, ty: t.Ty, visits: Visits) -> bool:
        match ty:
            case (
                t.Prim()
                | t.Ref()
                | t.RawPtr()
                | t.FnPtr()
                | t.Array(length=0)
                | t.Named("ManuallyDrop")
            ):
                return False
            case _ if visits.is_repeat(ty):
                return False
            case t.Tuple() | t.Array() | t.Slice():
                return any(self._matters(part, visits) for part in t.parts(ty))
            case t.Abstract() | t.Dyn():
                return "Copy" not in ty.bounds
            case t.Unknown():
                raise t.Undetermined(ty.reason)
            case t.ClosureTy():
                stored = self._traits.stored(self._analysis.closures[ty.id])
                return any(self._matters(self._seen(each), visits) for each in stored)
            case t.Named():
                definition = self._table.definitions[ty.name]
                if "Drop" in definition.impls:
                    if not self._book[ONLY_FREES_MEMORY](definition):
                        return True
                    self.applied[ONLY_FREES_MEMORY.id] += 1
                private = definition.foreign and definition.kind == "struct"
                parts = ty.args if private else self._table.all_fields(ty)
                return any(self._matters(part, visits) for part in parts)
