"""Each form of stable Rust that can bear on capture turns up in the default profile."""

import re
from functools import cache

import pytest

from generators.program import standalone, unit_of
from generators.seeds import Seed, parse_seed
from generators.tree import nodes as n
from generators.tree import types as t
from generators.variants.in_place import without_closures
from harness.campaign.options import level_for
from harness.engine.batching import Batcher
from harness.engine.questions import CHECK

_PLACE = r"[xyz][.\w]*"
# In the order of the Reference's chapters on expressions, patterns and coercions.
FORMS = {
    "float literal": r"\b1\.5\b",
    "path to a static": r"FIXED\.1",
    "`let` with no value": r"let v\d+: [^=;]*;",
    "mutable static": r"SLOTS\[.*\] = ",
    "block with a value": rf"let _ = \{{ {_PLACE} \}}",
    "async block": r"async (move )?\{",
    "unsafe block": rf"unsafe \{{ {_PLACE} \}}",
    "labelled block": r"'block\d+: \{",
    "shared borrow": rf"= &{_PLACE};",
    "mutable borrow": rf"= &mut {_PLACE};",
    "raw borrow": r"&raw (const|mut) ",
    "dereference": r"\(\*[xyz]\)",
    "question mark": r"\?;",
    "negation": rf"!{_PLACE}",
    "overloaded negation": r"\s-[*(]*[xyz]",
    "arithmetic": r" \| 1;",
    "overloaded arithmetic": r" \+ Amount",
    "comparison": r" <= ",
    "overloaded comparison": r" < ",
    "lazy or": r"\) \|\| !?look",
    "lazy and": r"\) && !?look",
    "cast": r" as i64;",
    "assignment": r" = any\(\);",
    "assignment that names variables on both sides": r"\]\)\[\{\s+let _ = [^}]*\}\] \^?= \{",
    "assignment to a tuple": r"\) = \(any\(\)",
    "assignment to an array": r"\] = \[any\(\)",
    "assignment to `_`": r"\n\s*_ = ",
    "compound assignment": r" \^= ",
    "overloaded compound assignment": r" \+= Amount",
    "grouping": rf"\s\({_PLACE}\);",
    "array": rf"\s\[{_PLACE}\];",
    "repeat": rf"\[{_PLACE}; \d\]",
    "index": r"[xyz]\[0\]",
    "index into an array of pointers": r"\*[xyz]\[0\]",
    "tuple": rf"\s\({_PLACE},\);",
    "struct update": r" \.\.[xyz]",
    "constructor": rf"Some\({_PLACE}\);",
    "call": r"[xyz]\(\);",
    "method call": r"\.by_mut\(\)",
    "method of a trait object": r"\.(area|grow)\(\)",
    "method that takes a boxed trait object": r"\.finish\(\)",
    "async closure": r"async (move )?\|",
    "async closure as `Fn`": r"call_fn\(\W\d+\Wasync ",
    "async closure by reference": r"call_(fn|mut)\(&c\d",
    "loop": r"loop \{",
    "while": r"while !?look",
    "while let": r"while let ",
    "for": r"for .* in ",
    "break with a value": r"break [xyz]",
    "range": r"\(\.\.[xyz]",
    "if": r"if !?look",
    "if let": r"if let ",
    "let chain": r"&& let ",
    "let else": r" else \{ return; \};",
    "match guard": r" if .* =>",
    "match guard with `let`": r" if let .* =>",
    "return": r"return;",
    "await": r"\.await",
    "literal pattern": r"\s[01] =>",
    "`ref mut` binding": r"ref mut b\d",
    "`@` pattern": r"b\d+ @ [^.]",
    "subslice binding": r"b\d+ @ \.\.",
    "`ref` binding": r"ref b\d",
    "rest pattern": r"let \(.*\.\.[,)]",
    "path pattern": r"\sE\d+::[A-Z] =>",
    "string pattern": r'"\w*" =>',
    "`&mut` pattern": r"let &mut ",
    "range pattern": r"1\.\.=9",
    "reference pattern": r"let &",
    "struct pattern": r"let S\d+ \{",
    "tuple struct pattern": r"let S\d+\(",
    "tuple pattern": r"let \(_, ",
    "slice pattern": r"let \[",
    "constant pattern": r"CONST_\d+ =>",
    "alternatives that are variants": r"::[AB]\((b\d+)\) \| E\d+::[AB]\(\1\)",
    "alternatives that are fields": r"\((b\d+), _\) \| \(_, \1\)",
    "alternatives in a `let`": r"let \(.*(b\d+).* \| .*\1.* = ",
    "alternatives in a parameter": r"\|\(.*(b\d+).* \| .*\1.*: .*\| \{",
    "coercion to a pointer": r" as \*(const|mut) ",
    "coercion to a slice": r": &(mut )?\[[^;]*\] = [xyz]",
    "coercion to a trait object": r"dyn Anything = ",
    "coercion in an array": r": \[&.*; 1\] = \[[xyz]",
    "coercion in a block": r": &.* = \{ [xyz]",
    "coercion in a branch": r": &.* = if true",
    "coercion in a repeat": r": \[&.*; 1\] = \[[xyz]\S*; 1\]",
    "coercion in a field": r"= Table \{ inner: [xyz]",
    "coercion in an assignment": r"let (v\d+): &[^=;]*;\s+\1 = [xyz]",
    "coercion of an argument": r"touch\([xyz]",
    "coercion of a result": r"\| -> &",
    "coercion of an owning pointer": r"let _: (Box|Rc|Arc)<dyn Anything> = ",
    "`&mut` behind `&`": r"&&mut \(",
    "union with `ManuallyDrop` fields": r"union U\d+ \{ a: ManuallyDrop",
    "`repr(align)`": r"repr\(align",
    "closure in a constant": r"const _: \(\) = ",
    "closure in a static": r"static INITIALISED",
    "closure in a static's closure": r"static f: ",
    "closure in an associated constant": r"impl Owner",
    "closure in a trait's method": r"trait Provides",
    "closure in an inner function": r"= \{ (unsafe )?fn f",
    "closure given to a macro": r"same!\(\x01",
    "macro as a closure's body": r"\| same!\(\{",
    "macro inside a closure": r"same!\([xyz]\)",
    "closure in a macro's definition": r"macro_rules! make",
    "edition 2015": r"edition: 2015",
}


@cache
def text(number):
    case = Seed(number).case()
    return f"edition: {case.edition}\n{unit_of(case).text}"


@pytest.mark.parametrize("form", FORMS)
def test_the_form_turns_up(form):
    pattern = re.compile(FORMS[form])
    assert any(pattern.search(text(number)) for number in range(20_000))


def test_edition_2015_can_be_asked_for(compiler):
    level = level_for([compiler.toolchain])
    cases = [Seed(number, edition=2015, level=level).case() for number in range(100)]
    assert parse_seed("g5-default-1-e2015").case().edition == 2015
    flat = [(unit_of(without_closures(c)), c.edition) for c in cases if not c.functions[0].result]
    assert [reply.errors for reply in Batcher(compiler).ask(CHECK, flat) if reply.errors] == []


@pytest.mark.parametrize(("level", "gated"), [(65, False), (80, True), (82, True), (85, False)])
def test_async_closures_name_their_gate_only_where_they_need_it(level, gated):
    cases = [Seed(number, "async", 2021, level).case() for number in range(30)]
    texts = [standalone(unit_of(case), 2021).text for case in cases]
    assert any("feature(async_closure" in each for each in texts) == gated


def test_a_closure_that_is_passed_later_is_held_to_its_bound(compiler):
    """Or the shrinker would blame rustc for rejecting `let c = || { x; }; call_mut(&c);`."""
    x, c = n.Binding("x", 1, t.STRING), n.Binding("c", 2, t.ClosureTy(0))
    closure = n.Closure(0, "closure", False, (), n.Block((n.Var(x.name, x.id, x.ty),)))
    call = n.Call("call_mut", (n.Borrow(n.Var(c.name, c.id, c.ty), False),))
    function = n.Function("f", (), (n.Param(x, x.ty),), n.Block((n.Let(c, closure), call)))
    case = n.Case(2021, (), (function,))
    flat = [(unit_of(without_closures(case, held)), 2021) for held in (False, True)]
    free, held = Batcher(compiler).ask(CHECK, flat)
    assert not free.errors
    assert [error.code for error in held.errors] == ["E0507"]


@pytest.mark.parametrize("edition", [2018, 2021, 2024])
@pytest.mark.parametrize("body", ["_ = ()", "const { 1 }"])
def test_a_macro_takes_a_body_that_no_fragment_may_start_with(body, edition, compiler):
    closure = n.Closure(0, "closure", False, (), n.Lit(body, t.UNIT))
    function = n.Function("f", (), (), n.Block((n.Let(n.Wild(), closure),)))
    unit = unit_of(n.Case(edition, (), (function,), macros=((0, "body"),)))
    assert "same!" in unit.text
    assert not Batcher(compiler).ask(CHECK, [(unit, edition)])[0].errors
