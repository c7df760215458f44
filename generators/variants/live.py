"""The subject closure as a program that runs, once in each mode, printing a line each time."""

from __future__ import annotations

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from msgspec.structs import replace

from generators.choices import seeded
from generators.grammar.traits import is_concrete, is_inhabited
from generators.grammar.values import ValueMaker
from generators.render import owner, render
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import STATIC, renamed
from generators.tree.table import TypeTable
from generators.tree.walk import N, bound_in, find, rewrite
from generators.variants.in_place import in_place
from generators.variants.subject import Subject, called, consumed, subject_of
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
    return renamed(rewrite(ty, t.revealed, types=True), lambda name: name and STATIC)


def with_values(root: N, maker: ValueMaker) -> N:
    """Writes out each value that the tree leaves open."""
    return rewrite(root, lambda node: maker.value(node.ty) if type(node) is n.Fresh else node)


def live(original: Subject, taken: Mapping[int, list[Path]]) -> Live | None:
    """None if the case cannot run. `taken` is what the closures take by value."""
    case = original.alone()
    table, function = TypeTable(case.types), case.functions[0]
    types = [_concrete(param.ty) for param in function.params]
    if function.result is not None or not all(is_inhabited(table, ty) for ty in types):
        return None
    if not _is_as_generated(original):
        return None
    heap = _Heap(table, case.salt)
    inputs = tuple(map(heap.value, types))
    heap.recording = False
    case = with_values(case, heap)
    subject = subject_of(case)
    assert subject is not None
    arguments = tuple(heap.value(param.ty) for param in subject.closure.params)

    outside = bound_in(n.Block(subject.setup)).union(*map(bound_in, function.params))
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
    names = [n.Binding(f"input{at}", -1, _concrete(p.ty)) for at, p in enumerate(tested.params)]
    # A call cannot infer `T` from `<T as Same>::Ty`.
    params = [p if is_concrete(p.ty) else replace(p, spelling="plain") for p in tested.params]
    mode = n.Param(n.Binding(MODE.name, -1, t.U8), t.U8)
    tested = replace(tested, params=(*params, mode), unsafe=True)
    body = (
        *live.cells,
        *[n.Let(name, value, name.ty) for name, value in zip(names, live.inputs, strict=True)],
        n.Call(path_of(tested), (*[name.var for name in names], MODE)),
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
    closure, var = subject.closure, subject.var
    closure = replace(closure, body=traced(closure.body, closure.by_use))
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
    if closure.form == "async block":
        return called(closure, var, arguments)
    plainly: tuple[n.Statement, ...] = (called(closure, var, arguments),)
    if closure.form == "async closure":
        future = n.Binding("future", -1, t.UNIT)
        plainly = (
            n.Let(future, n.Invoke(var, arguments)),
            _when(RunMode.ABANDONED, *_dropping(future.var)),
            n.Call("block_on", (future.var,)),
        )
    return _when(RunMode.CONSUMED, consumed(closure, var, arguments), otherwise=n.Block(plainly))


def path_of(function: n.Function) -> str:
    return f"{held.name}::{function.name}" if (held := owner(function.params)) else function.name
