"""No position of an expression goes without a use of a captured variable."""

import re
from collections import Counter
from functools import cache
from typing import get_args, get_type_hints

import pytest
from msgspec.structs import asdict, replace

from generators.choices import seeded
from generators.grammar.values import ValueMaker
from generators.program import unit_of
from generators.reductions.coherence import is_coherent
from generators.reductions.statements import flatter
from generators.render import render
from generators.seeds import Seed
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import BOUND
from generators.tree.table import TypeTable
from generators.tree.walk import find, free_variables
from generators.variants.in_place import without_closures
from harness.engine.questions import COMPILE
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.model.rulebook import TODAY
from tests.reader.test_reader import reads_back

STATEMENTS, PATTERNS = {*get_args(n.Statement)}, {*get_args(n.Pattern)}
# Only the reader makes the one, and only unstable Rust has the other.
NOT_GENERATED, UNSTABLE = {"Opaque.parts"}, {"Used.place"}
LITERAL_OR_PATH = re.compile(r"""[\w:]+|\d+\.\d+\w*|'\w'|"[^"]*\"""")


def node_types(hint):
    if isinstance(hint, type) and issubclass(hint, t.Node):
        return {hint}
    return {each for part in get_args(hint) for each in node_types(part)}


@cache
def slots_of(kind):
    """Each field that can hold an expression, with the node types that it can hold."""
    if kind in PATTERNS or issubclass(kind, t.TypeNode):
        return {}  # A pattern can name a constant, but no variable.
    held = {name: node_types(hint) for name, hint in get_type_hints(kind).items()}
    return {
        name: kinds
        for name, kinds in held.items()
        if kinds & (STATEMENTS - PATTERNS) or any(map(slots_of, kinds))
    }


def every_slot():
    inner = {each for kind in STATEMENTS for held in slots_of(kind).values() for each in held}
    return {
        f"{kind.__name__}.{name}": held
        for kind in STATEMENTS | inner
        for name, held in slots_of(kind).items()
    }


def holders(node, var):
    """Each node above the variable, with the field and the child that lead to it."""
    for name, value in asdict(node).items():
        for child in value if type(value) is tuple else (value,):
            if name in slots_of(type(node)) and child is not None and var in find(child, n.Var):
                yield node, name, child
                yield from holders(child, var)


@cache
def cases(profile="mixed", count=1500):
    grown = (Seed(number, profile).grown() for number in range(count))
    return [each for each in grown if type(each) is n.Case]


@cache
def only_mentions(*which):
    """The holders of each variable that a closure captures, and names just once."""
    found = []
    for case in cases(*which):
        for prediction in Analysis(case, TODAY).closures.values():
            closure, captured = prediction.closure, {c.place.root.id for c in prediction.captures}
            times = Counter(var.id for var in find(closure, n.Var))
            for var in free_variables(closure):
                if times[var.id] == 1 and var.id in captured:
                    found += holders(closure, var)
    return found


def counted(found):
    return Counter(f"{type(node).__name__}.{name}" for node, name, _ in found)


def test_every_slot_holds_the_only_mention_of_a_captured_variable():
    slots, seen = every_slot().keys(), counted(only_mentions())
    assert {"Let.otherwise", "Arm.guard", "Match.arms", "Range.end", "Closure.body"} <= slots
    assert {each for each in slots if seen[each] < 3} == NOT_GENERATED | UNSTABLE
    assert counted(only_mentions("unstable", 200)).keys() >= UNSTABLE


def test_every_slot_that_can_hold_a_captured_place_itself_does():
    seen = counted(each for each in only_mentions() if isinstance(each[2], n.PlaceExpr))
    slots = [name for name, held in every_slot().items() if n.Var in held]
    assert {each for each in slots if seen[each] < 3} == NOT_GENERATED | UNSTABLE


def test_so_does_each_side_of_every_kind_of_operator_and_each_jump_and_borrow():
    alike = {"+": "+ - * / % & | ^ << >>", "+=": "+= -= *= /= %= &= |= ^= <<= >>="}
    alike |= {"==": "== !=", "<": "< <= > >="}
    kinds = {op: kind for kind, ops in alike.items() for op in ops.split()}

    def form(node):
        names = ("op", "keyword", "style", "text")
        word = next((getattr(node, name) for name in names if hasattr(node, name)), "")
        return word if type(node) is n.Unary else kinds.get(word, re.sub(r"'\w+", "'a", word))

    seen = {(form(node), name) for node, name, _ in only_mentions()}
    binary, assignments = ("+", "&&", "||", "==", "<"), ("=", "+=")
    forms = ("{0}?", "unsafe {0}", "'a: {0}", "loop {0}", "{0}..={1}", "..={0}")
    wanted = {
        *[(op, side) for op in binary for side in ("left", "right")],
        *[(op, side) for op in assignments for side in ("target", "value")],
        *[(op, "operand") for op in "!-"],
        *[(jump, "value") for jump in ("return", "break", "break 'a")],
        *[(style, "place") for style in ("ref", "raw", "addr_of", "implicit")],
        *[(text, "parts") for text in forms],
    }
    assert wanted - seen == set()


def test_no_literal_is_a_compound_expression():
    maker = ValueMaker(TypeTable(), seeded(""))
    values = [maker.value(ty) for ty in (t.FnPtr((), t.UNIT), t.FnPtr((t.U8,), t.UNIT), BOUND)]
    trees = (*cases(), *cases("unstable", 200), *values)
    texts = {each.text for tree in trees for each in find(tree, n.Lit)}
    assert [text for text in texts if not LITERAL_OR_PATH.fullmatch(text)] == []
    assert not LITERAL_OR_PATH.fullmatch("nothing as fn()")


def test_shrinking_can_edit_every_case():
    assert [render(each.functions[0]) for each in cases()[:400] if not is_coherent(each)] == []


X = n.Var("x", 0, t.STRING)
_USE = n.Block((n.Call("drop", (X,)),))


def case_of(*statements):
    closure = n.Closure(0, "closure", False, (), n.Block(statements))
    body = n.Block((n.Let(n.Binding("c", 1, t.ClosureTy(0)), closure),))
    return n.Case(
        2021, (), (n.Function("f", (), (n.Param(n.Binding("x", 0, X.ty), X.ty),), body),), 0
    )


@pytest.mark.parametrize(
    "statement",
    [
        n.Let(n.Wild(), n.TupleExpr(()), None, n.Block((*_USE.statements, n.Jump("return")))),
        n.Repeat(n.Syntax("({0})", (_USE,)), 1),
    ],
)
def test_shrinking_takes_a_use_out_of_its_slot(statement):
    assert case_of(*_USE.statements) in flatter(case_of(statement))


def test_a_value_that_is_returned_in_place_is_still_moved(compiler):
    flat = without_closures(case_of(n.Jump("return", X)))
    [function] = flat.functions
    again = replace(function, body=n.Block((*function.body.statements, X)))
    programs = [(unit_of(each), 2021) for each in (flat, replace(flat, functions=(again,)))]
    batcher = CompilerUnderTest(compiler).batcher
    codes = [[e.code for e in batcher.ask(COMPILE, [each])[0].errors] for each in programs]
    assert codes == [[], ["E0382"]]


@pytest.mark.long
def test_every_slot_is_read_back():
    declined = [case for case in cases() if not reads_back(case)]
    assert len(declined) <= len(cases()) // 500
