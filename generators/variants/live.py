"""The subject closure as a program that runs, once in each mode, printing a line each time."""

from __future__ import annotations

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from msgspec.structs import replace

from generators.grammar.choices import seeded
from generators.grammar.traits import is_concrete, is_inhabited
from generators.grammar.values import ValueMaker
from generators.render import owner, render
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import STATIC, renamed
from generators.tree.prune import pruned
from generators.tree.table import TypeTable
from generators.tree.walk import find, rewrite
from generators.variants.in_place import in_place
from generators.variants.subject import Subject, subject_of
from generators.variants.watching import Path, say, traced, watch, watch_parts

BOUNDARY = "|"
MODE = n.Var("mode", -1, t.U8)


class RunMode(IntEnum):
    # Reports the closure's traits, then drops it between two boundaries.
    DROPPED = 0
    CALLED = 1
    IN_PLACE = 2
    # An async closure's future is made, then dropped between two boundaries.
    ABANDONED = 3
    # Called through `FnOnce` or `AsyncFnOnce`, for which rustc makes a second body.
    CONSUMED = 4


# A `for` loop takes rustc longer.
_NEXT_MODE = (
    say("\\n"),
    n.If(n.Binary("==", MODE, n.Lit(str(max(RunMode).value), t.U8)), n.Block((n.Jump("break"),))),
    n.Assign("+=", MODE, n.Lit("1", t.U8)),
)


class Live(NamedTuple):
    """`subject` has values written out; `inputs` are its function's, and `arguments` its own.

    `cells` bind what the inputs refer to. `afterwards` prints the variables that the closure uses,
    and `at_last` the cells.
    """

    program: n.Case
    subject: Subject
    inputs: tuple[n.Expr, ...]
    arguments: tuple[n.Expr, ...]
    cells: tuple[n.Let, ...]
    afterwards: tuple[n.Statement, ...]
    at_last: tuple[n.Statement, ...]


class _Heap(ValueMaker):
    """Keeps a pointer to all that the inputs refer to, to look at it after they are gone."""

    def __init__(self, table: TypeTable, salt: int) -> None:
        super().__init__(table, seeded(str(salt)))
        self.cells: list[n.Let] = []
        self.watched: list[n.Expr] = []
        self.recording = True

    def allocate(self, ty: t.Ty) -> n.Expr:
        made = super().allocate(ty)
        if not self.recording:
            return made
        cell = n.Var(f"cell{len(self.cells)}", -1, t.RawPtr(ty, True))
        self.cells.append(n.Let(n.Binding(cell.name, -1, cell.ty), made, cell.ty))
        self.watched.append(n.Deref(cell, ty))
        return n.Borrow(self.watched[-1], True)


def _concrete(ty: t.Ty) -> t.Ty:
    def actual(node: t.Node) -> t.Node:
        return (node.actual or node) if type(node) is t.Abstract else node

    return renamed(rewrite(ty, actual, types=True), lambda name: name and STATIC)


def live(original: Subject, taken: Mapping[int, list[Path]]) -> Live | None:
    """None if the case cannot run. `taken` is what the closures take by value."""
    case = pruned(replace(original.followed_by(original.statement), probe=None))
    table, function = TypeTable(case.types), case.functions[0]
    types = [_concrete(param.ty) for param in function.params]
    if function.result is not None or not all(is_inhabited(table, ty) for ty in types):
        return None
    if not _is_as_generated(original):
        return None
    heap = _Heap(table, case.salt)
    inputs = tuple(map(heap.value, types))
    heap.recording = False
    case = rewrite(case, lambda node: heap.value(node.ty) if type(node) is n.Fresh else node)
    subject = subject_of(case)
    assert subject is not None
    arguments = tuple(heap.value(param.ty) for param in subject.closure.params)

    outside = {
        b.id
        for b in find(n.Block(subject.setup), n.Binding)
        + find(n.Function("", (), function.params, n.Block()), n.Binding)
    }
    variables = {var.id: var for var in find(subject.closure, n.Var) if var.id in outside}
    afterwards = [
        statement
        for var in variables.values()
        for statement in watch_parts(table, var, taken.get(var.id, []))
    ]
    at_last = tuple(statement for cell in heap.watched for statement in watch(table, cell))
    parts = Live(case, subject, inputs, arguments, (*heap.cells,), (*afterwards,), at_last)
    tested, driver = with_steps(parts, _modes(subject, arguments)).functions
    each_mode = n.Loop(None, n.Block((*driver.body.statements, *_NEXT_MODE)))
    first = n.Let(n.Binding(MODE.name, -1, t.U8, "mut"), n.Lit("0", t.U8), t.U8)
    run = n.Function("run", (), (), n.Block((first, each_mode)), unsafe=True)
    return parts._replace(program=replace(case, functions=(tested, run)))


def with_steps(live: Live, *steps: n.Statement) -> n.Case:
    """The steps stand for the closure. `run_in(mode)` makes the inputs, and calls the function."""
    tested = live.subject.followed_by(*steps, *live.afterwards).functions[0]
    names = [n.Var(f"input{at}", -1, _concrete(p.ty)) for at, p in enumerate(tested.params)]
    # A call cannot infer `T` from `<T as Same>::Ty`.
    params = [p if is_concrete(p.ty) else replace(p, spelling="plain") for p in tested.params]
    mode = n.Param(n.Binding(MODE.name, -1, t.U8), t.U8)
    tested = replace(tested, params=(*params, mode), unsafe=True)
    body = (
        *live.cells,
        *[
            n.Let(n.Binding(each.name, -1, each.ty), value, each.ty)
            for each, value in zip(names, live.inputs, strict=True)
        ],
        n.Call(path_of(tested), (*names, MODE)),
        *live.at_last,
    )
    driver = n.Function("run_in", (), (mode,), n.Block(body), unsafe=True)
    return replace(live.subject.case, functions=(tested, driver))


def _is_as_generated(subject: Subject) -> bool:
    """Shrinking can leave a setup whose drops the model does not follow, or an endless loop."""
    loops = find(n.Block((*subject.setup, subject.statement)), n.Loop)
    return all(type(each) is n.Let and each.value is not None for each in subject.setup) and all(
        n.Jump("break") in loop.body.statements for loop in loops
    )


def _when(mode: RunMode, *statements: n.Statement, otherwise: n.Block | None = None) -> n.If:
    return n.If(n.Binary("==", MODE, n.Lit(str(mode.value), t.U8)), n.Block(statements), otherwise)


def _dropping(value: n.Expr) -> tuple[n.Statement, ...]:
    return say(BOUNDARY), n.Call("drop", (value,)), say(BOUNDARY), n.Jump("return")


def _modes(subject: Subject, arguments: tuple[n.Expr, ...]) -> n.Statement:
    closure, var = (
        replace(subject.closure, body=traced(subject.closure.body, subject.closure.by_use)),
        subject.var,
    )
    signature = render(t.Tuple(tuple(param.ty for param in closure.params)))
    reporter = "report_async" if closure.form == "async closure" else "report"
    report = n.Call(f"{reporter}::<_, {signature}>", (n.Borrow(var, False),))
    steps = (
        replace(subject.statement, value=closure),
        _when(RunMode.DROPPED, report, *_dropping(var)),
        _calls(closure, var, arguments),
    )
    return _when(RunMode.IN_PLACE, in_place(closure, arguments), otherwise=n.Block(steps))


def _calls(closure: n.Closure, var: n.Var, arguments: tuple[n.Expr, ...]) -> n.Statement:
    if (form := closure.form) == "async block":
        return n.Call({"": "block_on", "gen": "drain"}.get(closure.keyword, "resume"), (var,))
    call, suffix = n.Invoke(var, arguments), "_with" * len(arguments)
    if form == "closure":
        consumed = n.Call(f"once{suffix}", (var, *arguments))
        return _when(RunMode.CONSUMED, consumed, otherwise=n.Block((call,)))
    future = n.Var("future", -1, t.UNIT)
    called = (
        n.Let(n.Binding(future.name, -1, t.UNIT), call),
        _when(RunMode.ABANDONED, *_dropping(future)),
        n.Call("block_on", (future,)),
    )
    consumed = n.Call("block_on", (n.Call(f"await_once{suffix}", (var, *arguments)),))
    return _when(RunMode.CONSUMED, consumed, otherwise=n.Block(called))


def path_of(function: n.Function) -> str:
    return f"{held.name}::{function.name}" if (held := owner(function.params)) else function.name
