"""Whether the borrow checker must accept a use of a place beside a closure."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from harness.model.captures import accesses
from harness.model.captures.use_rules import INITIALIZED
from harness.model.facts import Prediction, Use
from harness.model.places import DEREF, Mode, Place
from harness.model.predict import Analysis
from harness.model.rulebook import always, rule
from harness.model.sources import experiment, reference, rfc


class Ruling(NamedTuple):
    accepted: bool
    rules: tuple[str, ...]


@rule("borrowck.disjoint", rfc("Reference-level explanation"))
def OVERLAP(one: Place, other: Place) -> bool:
    """Two places are in each other's way only if one contains the other."""
    return one.contains(other) or other.contains(one)


OVERLAP.example("S", "let c = || x.a; x.b.clear(); c();", "accepts")
OVERLAP.mutant("any two parts", lambda one, other: one.root == other.root, "borrowck")
OVERLAP.mutant("equal places only", lambda one, other: one == other, "borrowck")


@rule("borrowck.readers", experiment())
def BOTH_READ(one: Mode, other: Mode) -> bool:
    """Reads do not disturb each other. A unique borrow is not a read."""
    return one is other is Mode.Immutable


BOTH_READ.example("&mut S", "let mut c = || { x.a = 1; &x; }; &x; c();", "rejects")
BOTH_READ.mutant("off", always(False), "borrowck")
BOTH_READ.mutant("unique is a read", lambda *modes: max(modes) < Mode.Mutable, "borrowck")


@rule("borrowck.behind-shared", experiment())
def UNTRACKED(loan: Place) -> bool:
    """A borrow of something behind a `&` restricts nothing."""
    return any(type(ty) is t.Ref and not ty.mut for ty in loan.pointers())


UNTRACKED.example("&S", "let c = || x.a; &mut x; c();", "accepts")
UNTRACKED.mutant("off", always(False), "borrowck", profile="types")


@rule("borrowck.overwrite", experiment())
def OVERWRITES_POINTER(target: Place, loan: Place, table: TypeTable) -> bool:
    """Overwriting a reference leaves a borrow through it alone, unless a destructor could look."""
    for at in range(len(target.path), len(loan.path)):
        if type(loan.types[at]) is t.Ref:
            return True
        if loan.path[at] != DEREF and table.has_impl(loan.types[at], "Drop"):
            return False
    return False


OVERWRITES_POINTER.example("&mut S", "let mut c = || x.a = 1; x = any(); c();", "accepts")
OVERWRITES_POINTER.mutant("off", always(False), "borrowck")
OVERWRITES_POINTER.mutant("for any assignment", always(True), "borrowck")


@rule("borrowck.moved", reference("expr.move.deinitialization"))
def MOVES(use: Use, table: TypeTable) -> bool:
    """What is taken by value is gone for good, unless it is `Copy`."""
    return use.mode is Mode.ByValue and not table.is_copy(use.place.ty)


MOVES.example("S", "let c = || x.b; drop(c); &x;", "rejects")
MOVES.mutant("off", always(False), "borrowck")
MOVES.mutant("`Copy` too", lambda use, _: use.mode is Mode.ByValue, "borrowck")


@rule("borrowck.reinitialise", reference("expr.move.deinitialization"), experiment())
def REFILLS(target: Place, moved: Place, table: TypeTable) -> bool:
    """Assigning to all of what was moved is allowed. A union's field counts as all of the union."""
    owners = map(table.definition, target.types[len(moved.path) : -1])
    return target.contains(moved) or all(
        owner is not None and owner.kind == "union" and "Drop" not in owner.impls
        for owner in owners
    )


REFILLS.example("S", "let c = || x.b; x.b = any(); &x;", "accepts")
REFILLS.mutant("off", always(False), "borrowck")


@rule("borrowck.loan-ends", experiment())
def LOANS_LAST(when: str) -> bool:
    """A closure's borrows end with its last use."""
    return when == "alive"


LOANS_LAST.example("S", "let mut c = || x.a = 1; c(); &x;", "accepts")
LOANS_LAST.mutant("for ever", always(True), "borrowck")


@rule("borrowck.copy", reference("expr.move.copy"))
def DISTURBS_AS(access: Use, table: TypeTable) -> Mode:
    """Taking a `Copy` value is only a read."""
    copies = access.mode is Mode.ByValue and table.is_copy(access.place.ty)
    return Mode.Immutable if copies else access.mode


DISTURBS_AS.example("S", "let c = || x.a; let n = x.a; c();", "accepts")
DISTURBS_AS.mutant("off", lambda access, _: access.mode, "borrowck")


@rule("borrowck.earlier-loan", rfc("Reference-level explanation"), experiment())
def KEEPS_A_LOAN(statement: n.Statement) -> bool:
    """A `let` keeps a borrow of a variable alive, unless a `&` or a raw pointer led to it."""
    if type(statement) is not n.Let or type(statement.value) is not n.Borrow:
        return False
    place = statement.value.place
    while isinstance(place, n.Field | n.Deref | n.Index):
        pointer = n.type_of(place.base)
        if type(pointer) is t.RawPtr or (type(pointer) is t.Ref and not pointer.mut):
            return False
        place = place.base
    return True


KEEPS_A_LOAN.example("S", "let r = &x.a; let c = || x.a = 1; *r;", "rejects")
KEEPS_A_LOAN.mutant("off", always(False), "borrowck")
KEEPS_A_LOAN.mutant("for any statement", always(True), "borrowck")
KEEPS_A_LOAN.mutant(
    "through any pointer",
    lambda let: type(let) is n.Let and type(let.value) is n.Borrow,
    "borrowck",
)


@rule("borrowck.earlier-move", rfc("Reference-level explanation"))
def MUST_BE_THERE(captures: Sequence[Use]) -> Sequence[Use]:
    """Every capture, in any mode, must still hold its value when the closure is made."""
    return captures


MUST_BE_THERE.example("S", "drop(x.b); let c = || x.b.len();", "rejects")
MUST_BE_THERE.mutant("off", always(()), "borrowck")
MUST_BE_THERE.mutant(
    "only if by value",
    lambda captures: [each for each in captures if each.mode is Mode.ByValue],
    "borrowck",
)


class _Judge:
    def __init__(self, analysis: Analysis) -> None:
        self.book, self.table = analysis.book, analysis.table
        self.applied: list[str] = []

    def holds(self, name: str, answer: bool) -> bool:
        if answer:
            self.applied.append(name)
        return answer

    def overlap(self, one: Place, other: Place) -> bool:
        apart = not self.book[OVERLAP](one, other)
        self.holds(OVERLAP.id, apart and one.root.id == other.root.id)
        return not apart

    def moves(self, use: Use) -> bool:
        return self.holds(MOVES.id, self.book[MOVES](use, self.table))

    def disturbs(self, access: Use, loan: Use, assigns: bool = False) -> bool:
        mode = self.book[DISTURBS_AS](access, self.table)
        self.holds(DISTURBS_AS.id, mode is not access.mode)
        return self.overlap(access.place, loan.place) and not (
            self.holds(BOTH_READ.id, self.book[BOTH_READ](mode, loan.mode))
            or self.holds(UNTRACKED.id, self.book[UNTRACKED](loan.place))
            or self.holds(
                OVERWRITES_POINTER.id,
                assigns and self.book[OVERWRITES_POINTER](access.place, loan.place, self.table),
            )
        )

    def conflicts_later(self, access: Use, capture: Use, when: str) -> bool:
        if capture.mode is not Mode.ByValue:
            ended = self.holds(LOANS_LAST.id, not self.book[LOANS_LAST](when))
            return not ended and self.disturbs(access, capture, _assigns(access))
        if not self.overlap(access.place, capture.place) or not self.moves(capture):
            return False
        refills = _assigns(access) and self.book[REFILLS](access.place, capture.place, self.table)
        return not self.holds(REFILLS.id, refills)

    def conflicts_earlier(self, probe: n.Statement, use: Use, closure: Prediction) -> bool:
        if self.holds(KEEPS_A_LOAN.id, self.book[KEEPS_A_LOAN](probe)):
            return any(self.disturbs(capture, use) for capture in closure.captures)
        if not self.moves(use):
            return False
        needed = self.book[MUST_BE_THERE](closure.captures)
        if self.holds(MUST_BE_THERE.id, any(self.overlap(use.place, c.place) for c in needed)):
            return True
        return self.holds(
            INITIALIZED.id, any(self.book[OVERLAP](use.place, place) for place in closure.inspected)
        )


def _assigns(use: Use) -> bool:
    return use.trail[0] == accesses.ASSIGN.id


def rule_on(probe: n.Probe, closure: Prediction, analysis: Analysis) -> Ruling:
    judge, walker = _Judge(analysis), analysis.walker()
    walker.statement(probe.statement)
    if probe.when == "before":
        # The first use is of the place itself; any others are over by the end of the statement.
        conflict = judge.conflicts_earlier(probe.statement, walker.uses[0], closure)
    else:
        conflict = any(
            judge.conflicts_later(use, capture, probe.when)
            for use in walker.uses
            for capture in closure.captures
        )
    return Ruling(not conflict, tuple(dict.fromkeys(judge.applied)))
