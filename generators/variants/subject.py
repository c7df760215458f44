"""The subject closure on its own, and what can be put beside it: a probe, a coercion, a call."""

from __future__ import annotations

from typing import NamedTuple

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.prune import pruned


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

    def alone(self) -> n.Case:
        """The case with nothing but the closure, and what that needs."""
        return pruned(replace(self.followed_by(self.statement), probe=None))


def subject_of(case: n.Case) -> Subject | None:
    statements = case.functions[0].body.statements
    for at, statement in enumerate(statements):
        match statement:
            case n.Let(n.Binding() as name, n.Closure(case.subject) as closure):
                return Subject(case, statements[:at], statement, closure, name.var)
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
        case n.Let(n.Binding() as reference, n.Borrow()):
            still_used = n.Call("drop", (reference.var,))
            return subject.followed_by(probe.statement, subject.statement, gone, still_used)
        case _:
            return subject.followed_by(probe.statement, subject.statement)


def as_function_pointer(subject: Subject) -> n.Case:
    inferred = t.Prim("_")
    pointer = t.FnPtr((inferred,) * len(subject.closure.params), inferred)
    return subject.followed_by(subject.statement, n.Let(n.Wild(), subject.var, pointer))


def called(closure: n.Closure, callee: n.Expr, arguments: tuple[n.Expr, ...]) -> n.Expr:
    """Runs the closure to its end. `callee` is the closure, or its variable."""
    if closure.form == "async block":
        runner = {"": "block_on", "gen": "drain"}.get(closure.keyword, "resume")
        return n.Call(runner, (callee,))
    call = n.Invoke(callee, arguments)
    return call if closure.form == "closure" else n.Call("block_on", (call,))


def consumed(closure: n.Closure, callee: n.Expr, arguments: tuple[n.Expr, ...]) -> n.Expr:
    """As `called`, but through `FnOnce` or `AsyncFnOnce`."""
    if closure.form == "async block":
        return called(closure, callee, arguments)
    taker = "once_with" if arguments else "once"
    if closure.form == "closure":
        return n.Call(taker, (callee, *arguments))
    return n.Call("block_on", (n.Call(f"await_{taker}", (callee, *arguments)),))
