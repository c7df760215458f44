"""Walks a body and lists what it does to the places of variables from outside it."""

from __future__ import annotations

from collections.abc import Callable

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import free_variables
from harness.model.captures import accesses as a
from harness.model.captures import patterns
from harness.model.captures.assignments import DESTRUCTURES, SIDES, Effects
from harness.model.captures.calls import CALL_TRAIT, CALLEE
from harness.model.captures.copies import BY_VALUE, CLOSURE_IS_COPY, NESTED_COPY
from harness.model.captures.unstable import MAKES_USE_CLOSURE, behind_pin
from harness.model.captures.use_rules import (
    BOX_DEREF,
    ELEMENT_CHANGES,
    FIELD,
    INITIALIZED,
    NESTED,
    READS_SCRUTINEE,
    STRUCT_UPDATE,
)
from harness.model.facts import Prediction, Use
from harness.model.places import DEREF, Mode, Place, variable
from harness.model.rulebook import Rulebook

_COMPARISONS = frozenset(("==", "!=", "<", "<=", ">", ">="))
_BORROWS = {
    "ref": (a.BORROW, a.BORROW_MUT),
    "raw": (a.RAW_BORROW, a.RAW_BORROW_MUT),
    "addr_of": (a.RAW_BORROW, a.RAW_BORROW_MUT),
    "pin": (a.BORROW, a.BORROW_MUT),
    "implicit": (a.AUTOREF, a.AUTOREF_MUT),
}


def _is_built_in(element: n.Index) -> bool:
    return (
        type(n.type_of(element.base)) in (t.Array, t.Slice) and type(element.index) is not n.Range
    )


def _is_element(place: n.Expr) -> bool:
    """Whether it is an element, or a part of one."""
    while isinstance(place, n.Field | n.Deref):
        place = place.base
    return type(place) is n.Index


class Walker:
    """`predict` analyses a closure, or says why it cannot; `kind_of` recalls an earlier one."""

    def __init__(
        self,
        table: TypeTable,
        book: Rulebook,
        predict: Callable[[n.Closure], Prediction | str],
        kind_of: Callable[[int], str],
    ) -> None:
        self._table = table
        self._book = book
        self._predict = predict
        self._kind_of = kind_of
        self._locals: set[int] = set()
        self.uses: list[Use] = []
        self.mentions: list[n.Var] = []
        self.inspected: list[Place] = []
        # Why the uses cannot be trusted, if they cannot.
        self.doubt = ""
        # The rules that were applied but left no use behind.
        self.quiet_rules: list[str] = []

    def declare(self, pattern: n.Pattern) -> None:
        self._locals.update([binding.id for binding in patterns.bindings(pattern)])

    def statement(self, statement: n.Statement) -> None:
        """Walks on after a doubt, for the sake of the closures that come later."""
        try:
            self._statement(statement)
        except t.Undetermined as doubt:
            self.doubt = self.doubt or str(doubt)

    def _statement(self, statement: n.Statement) -> None:
        if type(statement) is not n.Let:
            self.value(statement)  # type: ignore[arg-type]
        elif statement.value is None:
            self.declare(statement.pattern)
        elif statement.otherwise is None:
            self._scrutinise(statement.value, statement.pattern, False)
        else:
            place = self._choose_by(statement.value, [statement.pattern])
            self._pattern(statement.pattern, place, statement.value)
            self.value(statement.otherwise)

    def value(self, expr: n.Expr) -> None:  # noqa: C901
        """Evaluates an expression for its value."""
        match expr:
            case n.Var() | n.Field() | n.Deref() | n.Index():
                self._consume(self._place(expr), expr)
            case n.Block():
                for statement in expr.statements:
                    self.statement(statement)
                self._values(expr.tail)
            case n.Borrow(style="repin"):
                pin = self._place(expr.place, expr.mut, expr.mut)
                self._record(pin and behind_pin(pin), _BORROWS["implicit"][expr.mut], expr.place)
            case n.Borrow():
                self._access(expr.place, _BORROWS[expr.style][expr.mut], expr.mut)
            case n.Lit() | n.Fresh() | n.Wild() | n.Rest():
                pass
            case n.Call():
                self._values(*expr.args)
            case n.Assign():
                self._assign(expr)
            case n.Closure():
                self._closure(expr)
            case n.MethodCall():
                self._values(expr.receiver, *expr.args)
            case n.Invoke():
                self._invoke(expr.callee)
                self._values(*expr.args)
            case n.Match():
                self._match(expr)
            case n.Matches():
                self._scrutinise(expr.value, expr.pattern, True)
            case n.If():
                self._values(expr.condition, expr.then, expr.otherwise)
            case n.Loop():
                self._values(expr.condition, expr.body)
            case n.For():
                self.declare(expr.pattern)
                self._values(expr.source, expr.body)
            case n.Binary() if expr.op in _COMPARISONS:
                self._access(expr.left, a.COMPARE)
                self._access(expr.right, a.COMPARE)
            case n.Binary():
                self._values(expr.left, expr.right)
            case n.Unary():
                self.value(expr.operand)
            case n.Range():
                self._values(expr.start, expr.end)
            case n.Cast(n.Borrow(place, True, "implicit"), t.RawPtr()):
                self._record(self._place(place, False, True), a.AUTOREF_MUT, place)
            case n.Cast() | n.Jump():
                self._values(expr.value)
            case n.Await():
                self.value(expr.future)
            case n.TupleExpr() | n.ArrayExpr():
                self._values(*expr.items)
            case n.Used():
                self._dot_use(expr.place)
            case n.Syntax():
                self._values(*expr.parts)
            case n.Repeat():
                self.value(expr.item)
            case n.Construct():
                self._construct(expr)
            case n.Format():
                for argument in expr.args:
                    self._access(argument, a.FORMAT)
            case n.Opaque():
                for part in expr.parts:
                    self._anything(part, expr.reason)

    def _dot_use(self, place: n.Expr) -> None:
        self._access(place, a.USE)

    def _anything(self, expr: n.Expr, reason: str) -> None:
        root = expr
        while isinstance(root, n.Field | n.Deref | n.Index):
            root = root.base
        if type(root) is n.Var and root.id not in self._locals:
            self.doubt = self.doubt or reason
        self._place(expr)

    def _values(self, *exprs: n.Expr | None) -> None:
        for expr in exprs:
            if expr is not None:
                self.value(expr)

    def _place(self, expr: n.Expr, written: bool = False, changed: bool = False) -> Place | None:
        """The outside place that `expr` names, if it names one. Uses what gets it there.

        `written` asks an overloaded `*` or index to be mutable. `changed` says whether the place
        may really be changed.
        """
        match expr:
            case n.Var():
                if expr.id in self._locals:
                    return None
                self.mentions.append(expr)
                return variable(expr)
            case n.Field():
                if (base := self._place(expr.base, written, changed)) is None:
                    return None
                self.quiet_rules.append(FIELD.id)
                return self._book[FIELD](base, expr)
            case n.Deref():
                pointer = n.type_of(expr.base)
                if type(pointer) is t.Named and not self._book[BOX_DEREF](pointer):
                    self._access(expr.base, a.DEREF_MUT if written else a.DEREF, written)
                    return None
                base = self._place(expr.base, written, changed and type(pointer) is not t.RawPtr)
                if base is not None and type(pointer) is t.Named:
                    self.quiet_rules.append(BOX_DEREF.id)
                return base and base.then(DEREF, expr.ty)
            case n.Index():
                mutably = written
                if (written or changed) and _is_built_in(expr):
                    self.quiet_rules.append(ELEMENT_CHANGES.id)
                    mutably = self._book[ELEMENT_CHANGES](written, changed)
                container = self._place(expr.base, written, mutably)
                self._record(container, a.INDEX_MUT if mutably else a.INDEX, expr.base)
                self.value(expr.index)
                return None
            case _:
                self.value(expr)
                return None

    def _access(self, expr: n.Expr, access: a.Access, written: bool = False) -> None:
        self._record(self._place(expr, written, written), access, expr)

    def _consume(self, place: Place | None, origin: n.Expr) -> None:
        if place is not None:
            self.quiet_rules.append(BY_VALUE.id)
            if type(place.ty) is t.ClosureTy:
                self.quiet_rules.append(CLOSURE_IS_COPY.id)
            self._record(place, self._book[BY_VALUE](place, self._table), origin)

    def _record(self, place: Place | None, access: a.Access, origin: n.Expr) -> None:
        if place is None:
            return
        if (mode := self._book[access]) is None:
            self.quiet_rules.append(access.id)
        else:
            self.uses.append(Use(place, mode, (access.id,), (origin,)))

    def _inspect(self, scrutinee: n.Expr, options: list[n.Pattern]) -> Place | None:
        written = any(map(patterns.binds_ref_mut, options))
        changed = written or (_is_element(scrutinee) and self._may_change(scrutinee, options))
        if (place := self._place(scrutinee, written, changed)) is not None:
            self.inspected += self._book[INITIALIZED](place, self._table)
        return place

    def _may_change(self, scrutinee: n.Expr, options: list[n.Pattern]) -> bool:
        whole = variable(n.Var("", -1, n.type_of(scrutinee)))
        return any(
            access is a.DEFAULT_BINDING_MUT
            for pattern in options
            for _, access in patterns.touched(self._table, pattern, whole, False)
        )

    def _scrutinise(self, expr: n.Expr, pattern: n.Pattern, conditional: bool) -> None:
        place = self._inspect(expr, [pattern])
        if conditional:
            self._record(place, a.CONDITION, expr)
        self._pattern(pattern, place, expr)

    def _choose_by(self, scrutinee: n.Expr, options: list[n.Pattern]) -> Place | None:
        place = self._inspect(scrutinee, options)
        if place is not None:
            self.quiet_rules.append(READS_SCRUTINEE.id)
            if self._book[READS_SCRUTINEE](options, place, self._table):
                self._record(place, a.BORROW, scrutinee)
        return place

    def _match(self, expr: n.Match) -> None:
        place = self._choose_by(expr.value, [arm.pattern for arm in expr.arms])
        for arm in expr.arms:
            self._pattern(arm.pattern, place, expr.value, arm.guard is not None)
            self._values(arm.guard, arm.body)

    def _pattern(
        self, pattern: n.Pattern, place: Place | None, origin: n.Expr, guarded: bool = False
    ) -> None:
        self.declare(pattern)
        if place is not None:
            matcher = patterns.Matcher(self._table, self._book, self.quiet_rules, guarded)
            for part, access in matcher.touched(pattern, place):
                self._record(part, access, origin)

    def _assign(self, expr: n.Assign) -> None:
        if isinstance(expr.target, n.TupleExpr | n.ArrayExpr | n.Construct | n.Wild):
            self.quiet_rules.append(DESTRUCTURES.id)
            pattern, targets = self._book[DESTRUCTURES](expr.target)
            self._scrutinise(expr.value, pattern, False)
            for target in targets:
                self._access(target, a.ASSIGN, True)
            return
        start = len(self.uses), len(self.mentions)
        self._access(expr.target, a.ASSIGN if expr.op == "=" else a.COMPOUND_ASSIGN, True)
        left = self._take_since(*start)
        self.value(expr.value)
        right = self._take_since(*start)
        if left.mentions and right.mentions:
            self.quiet_rules.append(SIDES.id)
        both = self._book[SIDES](left, right)
        self.uses += both.uses
        self.mentions += both.mentions

    def _take_since(self, uses: int, mentions: int) -> Effects:
        taken = Effects(self.uses[uses:], self.mentions[mentions:])
        del self.uses[uses:], self.mentions[mentions:]
        return taken

    def _construct(self, expr: n.Construct) -> None:
        self._values(*expr.items)
        if expr.base is not None and (base := self._place(expr.base)) is not None:
            base = base.typed(t.revealed(base.ty))
            fields = self._table.fields(base.ty)
            self.quiet_rules.append(STRUCT_UPDATE.id)
            for index in self._book[STRUCT_UPDATE](fields, expr.names):
                self._consume(base.then((index, 0), fields[index].ty), expr.base)

    def _invoke(self, callee: n.Expr) -> None:
        if not isinstance(callee, n.PlaceExpr):
            self.value(callee)
            return
        self.quiet_rules += (CALLEE.id, CALL_TRAIT.id)
        callee = self._book[CALLEE](callee)
        trait = self._book[CALL_TRAIT](n.type_of(callee), self._kind_of)
        if trait == "Fn":
            self._access(callee, a.CALL)
        elif trait == "FnMut":
            self._access(callee, a.CALL_MUT, True)
        else:
            self.value(callee)

    def _closure(self, closure: n.Closure) -> None:
        if isinstance(inner := self._predict(closure), str):
            if any(var.id not in self._locals for var in free_variables(closure)):
                self.doubt = self.doubt or inner
            return
        self.mentions += [var for var in inner.mentions if var.id not in self._locals]
        self.uses += self.uses_of(inner)
        self.inspected += [place for place in inner.inspected if place.root.id not in self._locals]

    def uses_of(self, inner: Prediction) -> list[Use]:
        """What it takes, here, to make that closure."""
        uses = []
        for capture in self._book[NESTED](inner):
            if capture.place.root.id in self._locals:
                continue
            mode, trail = capture.mode, (*capture.trail, NESTED.id)
            if mode is Mode.ByUse:
                mode = self._book[MAKES_USE_CLOSURE](capture, self._table)
                trail = (*trail, MAKES_USE_CLOSURE.id)
            elif self._book[NESTED_COPY](capture, self._table):
                mode, trail = Mode.Immutable, (*trail, NESTED_COPY.id, a.COPY.id)
            uses.append(Use(capture.place, mode, trail, capture.origins))
        return uses
