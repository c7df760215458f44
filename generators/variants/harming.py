"""A case that must not compile, with a `main` that would show the harm.

Nothing here knows which call does harm, or even compiles. It writes every way to free one thing
that the function was lent and then read another, and leaves the choice to rustc and valgrind.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from msgspec.structs import replace

from generators.choices import seeded
from generators.grammar.traits import is_inhabited
from generators.grammar.values import ValueMaker
from generators.program import standalone, unit_from, unit_of
from generators.render import render
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import erased
from generators.tree.table import TypeTable
from generators.tree.walk import descendants, find, rewrite, rewrite_statements, used_in
from generators.variants.live import path_of, with_values
from generators.variants.subject import called

_MOST_OWNERS = 6
_PIECE = re.compile(r"/\*(derive|print|call)\*/(.*?)/\*end\*/(;?)", re.DOTALL)
_DEFINITION = re.compile(r"\b(?=(?:pub )?(?<!pub )(?:struct|enum) [A-Z])")


class Piece(NamedTuple):
    """The program can do without any but a `fixed` one. A `call` is a whole body for `main`."""

    role: str
    text: str


class _Lender(ValueMaker):
    """Counts what is lent. Those of the numbers in `owned` get a variable, and the rest leak."""

    def __init__(self, table: TypeTable, salt: int, owned: tuple[int, ...] = ()) -> None:
        super().__init__(table, seeded(str(salt)))
        self._owned, self.lent = owned, 0
        self.lets: list[str] = []

    def allocate(self, ty: t.Ty) -> n.Expr:
        boxed = self.value(t.Named("Box", (ty,)))
        number, self.lent = self.lent, self.lent + 1
        if number not in self._owned:
            return n.Call("leak", (boxed,))
        self.lets.append(f"let mut owner{number} = {render(erased(boxed))};")
        return n.Borrow(n.Deref(n.Var(f"owner{number}", -1, t.Named("Box", (ty,))), ty), True)


def with_main(case: n.Case) -> list[Piece]:
    """A whole file that forbids `unsafe`. Empty if the case cannot be given values."""
    table, function = TypeTable(case.types), case.functions[0]
    needed = [each.ty for each in find(case, n.Param)] + [each.ty for each in find(case, n.Fresh)]
    if function.result is not None or not all(_has_value(table, each) for each in needed):
        return []
    maker = ValueMaker(table, seeded(str(case.salt)))
    body = with_values(_with_calls(function.body, maker), maker)
    function = replace(function, body=rewrite_statements(body, _with_print), unsafe=False)
    own = unit_of(replace(case, functions=(function,), item=""))
    calls = "".join(_marked("call", each) for each in _calls(case, table, maker))
    unit = replace(unit_from(f"{own.text}\nfn main() {{ {calls} }}"), unstable=own.unstable)
    text = standalone(unit, case.edition).text.removesuffix("fn main() {}\n")
    text = text.replace("#![", "#![forbid(unsafe_code)] #![", 1)
    return [*_pieces(_DEFINITION.sub(_marked("derive", "#[derive(Debug)] "), text))]


def _marked(role: str, text: str) -> str:
    return f"/*{role}*/{text}/*end*/"


def _pieces(text: str) -> Iterator[Piece]:
    end = 0
    for found in _PIECE.finditer(text):
        yield Piece("fixed", text[end : found.start()])
        yield Piece(found[1], found[2] + found[3])
        end = found.end()
    yield Piece("fixed", text[end:])


def _has_value(table: TypeTable, ty: t.Ty) -> bool:
    is_unknown = any(each.actual is None for each in find(ty, t.Abstract))
    return not is_unknown and not find(ty, t.ClosureTy) and is_inhabited(table, ty)


def _run(callee: n.Expr, closure: n.Closure, maker: ValueMaker) -> n.Expr:
    return called(closure, callee, tuple(maker.value(param.ty) for param in closure.params))


def _with_calls(body: n.Block, maker: ValueMaker) -> n.Block:
    """A closure that is only made, or only dropped, is run instead."""
    closures = {
        let.pattern.id: let.value
        for let in find(body, n.Let)
        if type(let.pattern) is n.Binding and type(let.value) is n.Closure
    }
    used = used_in(body)

    def running(statement: n.Statement) -> Iterator[n.Statement]:
        match statement:
            case (n.Closure() as closure) | n.Let(n.Wild(), n.Closure() as closure):
                yield _run(closure, closure, maker)
            case n.Let(n.Binding() as binding, n.Closure() as closure):
                yield replace(statement, pattern=replace(binding, marker="mut"))
                run = _run(binding.var, closure, maker)
                if binding.id not in used:
                    yield run
            case n.Call("drop", (n.Var(id=number) as var,)) if number in closures:
                yield _run(var, closures[number], maker)
            case _:
                yield statement

    return rewrite_statements(body, running)


def _printing(value: str) -> str:
    return f'println!("{{:?}}", {value})'


def _with_print(statement: n.Statement) -> list[n.Statement]:
    """The case only names its values, and harm shows when one is read."""

    def printed(value: n.Expr) -> list[n.Statement]:
        if any(isinstance(part, n.Closure | n.Block) for part in descendants(value)):
            return []
        return [n.Lit(_marked("print", _printing(render(value))), t.UNIT)]

    match statement:
        case n.Let(n.Binding() as binding, value) if value and type(binding.ty) is not t.ClosureTy:
            return [statement, *printed(binding.var)]
        case n.Call("look" | "touch" | "drop", (n.Borrow() | n.Var() as value,)):
            return [*printed(value), statement]
        case n.Borrow() | n.Var() | n.Field() | n.Deref():
            return [*printed(statement), statement]
        case _:
            return [statement]


def _calls(case: n.Case, table: TypeTable, maker: ValueMaker) -> Iterator[str]:
    function = case.functions[0]
    types = [rewrite(param.ty, t.revealed, types=True) for param in function.params]
    returned = [c for c in find(case, n.Closure) if c.id == case.subject and function.returns]

    def calling(lender: _Lender) -> str:
        call = render(erased(n.Call(path_of(function), tuple(map(lender.value, types)))))
        if returned:
            later = render(erased(_run(n.Var("kept", -1, t.UNIT), returned[0], maker)))
            call = f"let mut kept = {call}; {later}"
        return " ".join([*lender.lets, f"{call};"])

    counter = _Lender(table, case.salt)
    yield calling(counter)
    for freed, read in product(range(min(counter.lent, _MOST_OWNERS)), repeat=2):
        call = calling(_Lender(table, case.salt, (freed, read)))
        # What has moved out of its box can still be read, and may point into it.
        moving = f"let owner{freed} = {{ let freed = owner{freed}; *freed }};"
        freeing = moving if freed == read else f"drop(owner{freed});"
        yield f"{call} {freeing} {_printing(f'owner{read}')};"
