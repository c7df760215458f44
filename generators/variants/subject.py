"""The subject closure on its own, with a probe or a coercion beside it."""

from __future__ import annotations

from typing import NamedTuple

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t


class Subject(NamedTuple):
    """`setup` is what comes before `statement`, which binds the closure to `var`."""

    case: n.Case
    setup: tuple[n.Statement, ...]
    statement: n.Let
    closure: n.Closure
    var: n.Var

    def followed_by(self, *statements: n.Statement) -> n.Case:
        """The case with these statements after the setup, and nothing else."""
        function = self.case.functions[0]
        body = replace(function.body, statements=(*self.setup, *statements))
        return replace(self.case, functions=(replace(function, body=body),))


def subject_of(case: n.Case) -> Subject | None:
    statements = case.functions[0].body.statements
    for at, statement in enumerate(statements):
        match statement:
            case n.Let(n.Binding(name, number, ty), n.Closure() as closure) if (
                closure.id == case.subject
            ):
                return Subject(case, statements[:at], statement, closure, n.Var(name, number, ty))
            case _:
                pass
    return None


def with_probe(subject: Subject, probe: n.Probe) -> n.Case:
    gone = n.Call("drop", (subject.var,))
    if probe.when == "alive":
        return subject.followed_by(subject.statement, probe.statement, gone)
    if probe.when == "after":
        return subject.followed_by(subject.statement, gone, probe.statement)
    match probe.statement:
        case n.Let(n.Binding(name, number, ty), n.Borrow()):
            still_used = n.Call("drop", (n.Var(name, number, ty),))
            return subject.followed_by(probe.statement, subject.statement, gone, still_used)
        case _:
            return subject.followed_by(probe.statement, subject.statement)


def as_function_pointer(subject: Subject) -> n.Case:
    inferred = t.Prim("_")
    pointer = t.FnPtr((inferred,) * len(subject.closure.params), inferred)
    return subject.followed_by(subject.statement, n.Let(n.Wild(), subject.var, pointer))
