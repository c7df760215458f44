"""The pipeline: uses, truncation, minimization and order."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree.table import TypeTable
from generators.tree.types import Undetermined
from harness.model.captures import accesses, truncation
from harness.model.captures.calls import EXPECTED
from harness.model.captures.copies import CLOSURE_IS_COPY
from harness.model.captures.minimization import minimize
from harness.model.captures.unstable import USE_CLOSURE
from harness.model.captures.use_rules import INITIALIZED, NESTED
from harness.model.captures.uses import Walker
from harness.model.facts import Prediction, Use
from harness.model.places import Mode, variable
from harness.model.rulebook import TODAY, Rulebook, always, rule
from harness.model.sources import closure_types


@rule("kind.fn-once", closure_types("call.fn-mut"))
def CONSUMES(needs: Sequence[Use]) -> bool:
    """A body that moves out of a capture can run only once. `move` itself does not count."""
    return any(use.mode is Mode.ByValue for use in needs)


CONSUMES.example("S", "{ let g = || x.b; || g() }", "`g` by value")
CONSUMES.mutant("off", always(False))
CONSUMES.mutant("always", always(True), "runtime")


@rule("kind.fn-mut", closure_types("call.fn"))
def MUTATES(needs: Sequence[Use]) -> bool:
    """A body that writes to a capture, or through one, is not `Fn`."""
    return any(use.mode in (Mode.Mutable, Mode.UniqueImmutable) for use in needs)


MUTATES.example("S", "{ let mut g = || x.a = 1; || g() }", "`g` by `&mut`")
MUTATES.mutant("off", always(False))
MUTATES.mutant(
    "not if unique", lambda needs: any(use.mode is Mode.Mutable for use in needs), "runtime"
)


@rule("async.future", closure_types("async.traits.fn-family"))
def FUTURE_MOVES(move: bool, kind: str) -> bool:
    """An async closure's body is a future inside it, which borrows what it can.

    It is `move` only if the closure is both `move` and callable just once.
    """
    return move and kind == "FnOnce"


FUTURE_MOVES.example("S", "async move || x.a", "`x.a` by value")
FUTURE_MOVES.mutant("never", always(False), "uses", needs="async closures")
FUTURE_MOVES.mutant("if `move`", lambda move, _: move, "uses", needs="async closures")


@rule("async.input", closure_types("async.input"))
def INPUTS(closure: n.Closure) -> tuple[n.Param, ...]:
    """An async closure's future owns every argument, used or not."""
    return closure.params


INPUTS.example("S", "async |unused: String| x.a", "`x.a` by `&`")
INPUTS.mutant("off", always(()), "runtime", needs="async closures")


class Analysis:
    """The model's view of one case: `closures` has a prediction for each closure's id."""

    def __init__(self, case: n.Case, book: Rulebook = TODAY, edition: int | None = None) -> None:
        self.case = case
        self.book = book
        self.edition = edition or case.edition
        self.table = TypeTable(case.types, self._is_copy)
        self.closures: dict[int, Prediction] = {}
        # Why a hand-written closure has no prediction.
        self.doubts: dict[int, str] = {}
        self._copy_closures: dict[int, bool] = {}
        for function in case.functions:
            walker = self.walker()
            for param in function.params:
                walker.declare(param.pattern)
            walker.statement(function.body)

    def walker(self, predict: Callable[[n.Closure], Prediction | str] | None = None) -> Walker:
        kind: type[Walker] = self.book.walker or Walker
        return kind(self.table, self.book, predict or self._try, lambda id: self._earlier(id).kind)

    def in_2021(
        self,
        prediction: Prediction,
        inner: Callable[[Prediction], Prediction],
        named: Sequence[n.Var] = (),
    ) -> Prediction:
        """The closure in edition 2021, with its body first borrowing the `named` variables.

        `inner` says what each closure inside it has become.
        """
        closure, uses = prediction.closure, list(prediction.uses)
        if prediction.future is not None:
            uses = self.walker().uses_of(inner(prediction.future))
        elif any(NESTED.id in use.trail for use in uses):
            uses = self._walk(closure, lambda each: inner(self.closures[each.id])).uses
        whole = [Use(variable(var), Mode.Immutable, (accesses.BORROW.id,), ()) for var in named]
        precise = copy(self)
        precise.edition = 2021
        return precise._capture(closure, prediction.mentions, whole + uses, [])

    def from_uses(
        self, closure: n.Closure, mentions: tuple[n.Var, ...], uses: list[Use]
    ) -> Prediction:
        """The rest of the pipeline, for uses that are given."""
        return self._capture(closure, mentions, uses, [])

    def _walk(
        self, closure: n.Closure, predict: Callable[[n.Closure], Prediction] | None = None
    ) -> Walker:
        walker = self.walker(predict)
        for param in closure.params:
            walker.declare(param.pattern)
        walker.statement(closure.body)
        return walker

    def _try(self, closure: n.Closure) -> Prediction | str:
        try:
            return self._predict(closure)
        except Undetermined as doubt:
            self.doubts[closure.id] = f"it depends on {doubt}"
            return str(doubt)

    def _earlier(self, closure: int) -> Prediction:
        if closure not in self.closures:
            raise Undetermined(
                self.doubts.get(closure, "another closure").removeprefix("it depends on ")
            )
        return self.closures[closure]

    def _predict(self, closure: n.Closure) -> Prediction:
        walker = self._walk(closure)
        if walker.doubt:
            raise Undetermined(walker.doubt)
        mentions = tuple({var.id: var for var in walker.mentions}.values())
        uses, quiet = walker.uses, walker.quiet_rules
        future: Prediction | None = None
        inputs: tuple[n.Param, ...] = ()
        if closure.form == "async closure":
            future, inputs = self._future(closure, mentions, uses), self.book[INPUTS](closure)
            uses = walker.uses_of(future)
            quiet += [*future.rules, FUTURE_MOVES.id, *[INPUTS.id for _ in inputs]]
        prediction = self._capture(closure, mentions, uses, quiet)
        inspected = tuple(
            place
            for place in walker.inspected
            if not any(capture.place.contains(place) for capture in prediction.captures)
        )
        rules = (*prediction.rules, INITIALIZED.id) if inspected else prediction.rules
        self.closures[closure.id] = replace(
            prediction, rules=rules, inspected=inspected, owned_inputs=inputs, future=future
        )
        return self.closures[closure.id]

    def _future(
        self, closure: n.Closure, mentions: tuple[n.Var, ...], uses: list[Use]
    ) -> Prediction:
        borrowing = self._capture(replace(closure, move=False), mentions, uses, [])
        if self.book[FUTURE_MOVES](closure.move, borrowing.kind):
            return self._capture(replace(closure, move=True, by_use=False), mentions, uses, [])
        return borrowing

    def _capture(
        self,
        closure: n.Closure,
        mentions: tuple[n.Var, ...],
        uses: list[Use],
        quiet_rules: list[str],
    ) -> Prediction:
        book = self.book
        says_use = closure.move and closure.by_use
        setting = truncation.Setting(self.table, closure.move, self.edition, says_use)
        uses = truncation.apply(book, truncation.FIRST_PASS, uses, setting)
        needs = truncation.apply(book, truncation.PRECISION, uses, setting)
        owned = truncation.apply(book, truncation.OWNERSHIP, needs, setting)
        captures, ordering = minimize(book, owned + self._mentioned(closure.move, mentions, uses))
        if says_use:
            by_use = book[USE_CLOSURE]
            captures = [each.changed(each.place, by_use(each), USE_CLOSURE.id) for each in captures]
        kind, why = self._kind(needs)
        if closure.expected:
            kind, why = book[EXPECTED](closure.expected, kind), [*why, EXPECTED.id]

        trails = [name for capture in captures for name in capture.trail]
        rules = tuple(dict.fromkeys(trails + quiet_rules + ordering + why))
        return Prediction(closure, mentions, tuple(uses), tuple(captures), kind, rules)

    def _mentioned(self, move: bool, mentions: Sequence[n.Var], uses: list[Use]) -> list[Use]:
        access = accesses.MENTION_MOVE if move else accesses.MENTION
        if self.edition >= 2021 or (mode := self.book[access]) is None:
            return []
        used = {use.place.root.id for use in uses}
        idle = [var for var in mentions if var.id not in used]
        return [Use(variable(var), mode, (access.id,), (var,)) for var in idle]

    def _kind(self, needs: Sequence[Use]) -> tuple[str, list[str]]:
        if self.book[CONSUMES](needs):
            return "FnOnce", [CONSUMES.id]
        return ("FnMut", [MUTATES.id]) if self.book[MUTATES](needs) else ("Fn", [])

    def _is_copy(self, closure: int) -> bool:
        if closure not in self._copy_closures:
            prediction = self._earlier(closure)
            self._copy_closures[closure] = self.book[CLOSURE_IS_COPY](prediction, self.table)
        return self._copy_closures[closure]
