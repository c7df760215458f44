"""Fewer, flatter and plainer statements and patterns."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import bound_in, descendants, each_edit, find, one_less, spliced, used_in


def fewer(case: n.Case) -> Iterator[n.Case]:
    if case.probe is not None:
        yield replace(case, probe=None)
    yield from each_edit(case, _only_one_statement)
    yield from each_edit(case, _one_part_less)


def _needed_by(statement: n.Statement, earlier: tuple[n.Statement, ...]) -> list[n.Statement]:
    """The statement, after those that declare what it uses."""
    kept = [statement]
    for candidate in reversed(earlier):
        if type(candidate) is n.Let and (
            used_in(n.Block(tuple(kept))) & bound_in(candidate.pattern)
            or (candidate.value == n.OWN_CALL and candidate.annotation)
        ):
            kept.insert(0, candidate)
    return kept


def _only_one_statement(node: t.Node) -> Iterator[t.Node]:
    if type(node) is n.Block and len(node.statements) + (node.tail is not None) > 2:
        for at, statement in enumerate(node.statements):
            tail = node.tail if type(node.tail) is n.Fresh else None
            yield n.Block(tuple(_needed_by(statement, node.statements[:at])), tail)


def _one_part_less(node: t.Node) -> Iterator[t.Node]:
    match node:
        case n.Block():
            yield from _shorter_blocks(node)
        case n.Match(postfix=True):
            yield replace(node, postfix=False)
        case n.Match() if len(node.arms) > 1:
            yield from (replace(node, arms=arms) for arms in one_less(node.arms))
        case n.Arm(guard_pattern=True):
            yield replace(node, guard_pattern=False)
            yield replace(node, guard=n.Lit("true", t.BOOL))
        case n.Arm() if node.guard is not None:
            yield replace(node, guard=None)
            yield replace(node, guard=n.Lit("true", t.BOOL))
        case n.If() | n.Let() if node.otherwise is not None:
            yield replace(node, otherwise=None)
        case n.Function():
            yield from (replace(node, outlives=bounds) for bounds in one_less(node.outlives))
        case _:
            yield from _shorter_expressions(node)


def _shorter_blocks(block: n.Block) -> Iterator[t.Node]:
    match block:
        case n.Block((n.Let(value=value, annotation=t.TypeNode()),), n.Var()) if value is not None:
            yield value
        case n.Block(statements, tail):
            yield from (n.Block(shorter, tail) for shorter in reversed(one_less(statements)))
            if tail is not None and type(tail) is not n.Fresh:
                yield n.Block(statements)
                yield n.Block((*statements, tail))


def _shorter_expressions(node: t.Node) -> Iterator[t.Node]:
    match node:
        case n.Cast(ty=t.Ref()):
            yield node.value
        case (
            n.Call("through", (value, _))
            | n.Call(_, (value,), (_,))
            | n.Invoke(n.Closure(), (value,))
        ):
            yield value
        case n.Invoke(n.Closure(body=n.Block(tail=value)), ()) if value is not None:
            yield value
        case n.Syntax():
            yield from node.parts
        case n.Binary("&&" | "||"):
            yield from (node.left, node.right)
        case n.Assign(value=n.Block(tail=n.Fresh() as fresh)):
            yield replace(node, value=fresh)
        case n.Index(index=index) if find(index, n.Var):
            yield replace(node, index=n.Lit("0", t.USIZE))
        case n.Format() if len(node.args) > 1:
            yield from (replace(node, args=(argument,)) for argument in node.args)
        case _:
            pass


def flatter(case: n.Case) -> Iterator[n.Case]:
    if case.edition != 2021:
        yield replace(case, edition=2021)
    if case.edition == 2015:
        yield replace(case, edition=2018)
    if case.item:
        yield replace(case, item="")
    for macros in one_less(case.macros):
        yield replace(case, macros=macros)
    for edited in each_edit(case, _one_level_less):
        # A closure that takes the subject's place is the subject now.
        ids = [closure.id for closure in find(edited, n.Closure)]
        yield edited if edited.subject in ids or not ids else replace(edited, subject=ids[0])


def _bound(closure: n.Closure) -> n.Let:
    ty = t.ClosureTy(closure.id)
    return n.Let(n.Binding(f"c{closure.id}", -2 - closure.id, ty), closure)


def _one_level_less(node: t.Node) -> Iterator[t.Node]:
    match node:
        case n.Block():
            for at, statement in enumerate(node.statements):
                for inner in _contents(statement):
                    yield replace(node, statements=spliced(node.statements, at, *inner))
        case n.Closure():
            yield from _plainer_closures(node)
        case n.Call(_, (n.Closure() as closure,)):
            yield _bound(replace(closure, expected=""))
        case _:
            pass


def _plainer_closures(closure: n.Closure) -> Iterator[n.Closure]:
    if closure.form != "closure":
        yield replace(closure, form="closure", keyword="")
    if closure.keyword:
        yield replace(closure, keyword="")
    if closure.by_use:
        yield replace(closure, by_use=False)
    if closure.result is not None and type(closure.body) is n.Block:
        yield replace(closure, result=None, body=replace(closure.body, tail=None))
    if closure.move:
        yield replace(closure, move=False, by_use=False)
    if closure.params:
        yield replace(closure, params=())
    if type(closure.body) is not n.Block:
        yield replace(closure, body=n.Block((closure.body,)))


def _contents(statement: n.Statement) -> Iterator[tuple[n.Statement, ...]]:
    """What could stand in the statement's place, one level further out."""
    match statement:
        case (
            (n.Block() as body)
            | n.Let(value=n.Closure(body=n.Block() as body) | n.Syntax(parts=(n.Block() as body,)))
            | n.Call(_, (n.Closure(body=n.Block() as body),))
        ):
            yield body.statements
        case n.Let(otherwise=n.Block() as body):
            yield _without_jumps(body)
        case n.If() | n.Loop() | n.For() | n.Match():
            yield from filter(None, map(_without_jumps, find(statement, n.Block)))
            yield from ((test,) for test in _bare_tests(statement))
        case _ if not find(statement, n.Closure):
            # A block as an operand, however deep.
            yield from (block.statements for block in find(statement, n.Block) if block.statements)
        case _:
            pass


def _without_jumps(block: n.Block) -> tuple[n.Statement, ...]:
    return tuple(statement for statement in block.statements if type(statement) is not n.Jump)


def _bare_tests(statement: n.Statement) -> Iterator[n.Statement]:
    """Statements that only match one of its patterns."""
    for test in find(statement, n.Matches)[:1]:
        otherwise = n.Arm(n.Wild(), None, n.Block())
        yield n.Let(test.pattern, test.value)
        yield n.If(test, n.Block())
        yield n.Match(test.value, (n.Arm(test.pattern, None, n.Block()), otherwise))
    if type(statement) is n.Match:
        yield from (n.Let(arm.pattern, statement.value) for arm in statement.arms)


def plainer_patterns(case: n.Case) -> Iterator[n.Case]:
    return each_edit(case, _plainer_pattern)


def _plainer_pattern(node: t.Node) -> Iterator[t.Node]:
    match node:
        case n.OrPat():
            yield from node.options
        case n.Binding(sub=sub) if sub is not None:
            yield sub
            yield replace(node, sub=None)
        case n.ValuePat() if node.kind != "literal" and node.ty in t.INTEGERS:
            yield n.ValuePat("literal", "0", node.ty)
        case n.SlicePat() if len(node.items) > 1:
            yield from map(n.SlicePat, one_less(node.items))
        case _:
            pass
    declares_variable = type(node) is n.Binding and node.name[0] != "b"
    if (
        isinstance(node, n.Pattern)
        and not isinstance(node, n.Wild | n.Rest)
        and not declares_variable
    ):
        yield n.Wild()


def plainer_uses(case: n.Case) -> Iterator[n.Case]:
    """Different ways to reach one fault meet here, in the plainest use of the plainest place."""
    yield from each_edit(case, _plainer_use)
    if case.probe is not None and type(statement := case.probe.statement) is n.Let:
        for use in _plain_uses(statement):
            probe = replace(
                case.probe,
                statement=replace(statement, value=use) if type(use) is n.Borrow else use,
            )
            yield replace(case, probe=probe)


def _plainer_use(node: t.Node) -> Iterator[t.Node]:
    if type(node) is not n.Closure or type(body := node.body) is not n.Block:
        return
    for at, statement in enumerate(body.statements):
        if not find(statement, n.Closure):
            for use in _plain_uses(statement):
                statements = spliced(body.statements, at, use)
                yield replace(node, body=replace(body, statements=statements))
    if len(body.statements) == 1:
        yield from _two_plain_uses(node, body.statements[0])


def _places(statement: n.Statement) -> list[n.Expr]:
    places = [node for node in descendants(statement) if isinstance(node, n.PlaceExpr)]
    explicit = [replace(p, implicit=False) if type(p) is n.Deref else p for p in places]
    return list(dict.fromkeys(reversed(explicit)))


def _plain_uses(statement: n.Statement) -> Iterator[n.Expr]:
    for place in _places(statement)[:5]:
        yield from (n.Borrow(place, False), n.Borrow(place, True), place)


def _two_plain_uses(closure: n.Closure, statement: n.Statement) -> Iterator[n.Closure]:
    variables = list(dict.fromkeys(find(statement, n.Var)))[:2]
    if len(variables) == 2:
        yield replace(closure, body=n.Block(tuple(n.Borrow(var, False) for var in variables)))
