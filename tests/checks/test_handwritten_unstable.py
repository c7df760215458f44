from pathlib import Path

import pytest

from harness.checks.text.handwritten import check_program, explain_program
from harness.engine.tested import CompilerUnderTest
from harness.model.rulebook import TODAY
from harness.reader import read_partly
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain

PARAMETERS = "p: (String, u8), b: Box<(String, u8)>, mut r: std::rc::Rc<(u8, u8)>, o: Option<u8>"
FIRST, SECOND = "p[(0, 0)]", "p[(1, 0)]"


@pytest.fixture(scope="module")
def having(compiler, release):
    """A compiler that has the feature. Today's lack `box_patterns`."""
    with Compiler(find_toolchain(release("1.96")), 60) as older:
        yield lambda feature: older if feature == "box_patterns" else compiler


def compared(text, compiler):
    checked = check_program(read_partly(text, "a.rs"), 2024, CompilerUnderTest(compiler))
    assert checked.accepted, checked.errors
    return checked.comparisons


@pytest.mark.parametrize(
    ("feature", "body", "captures"),
    [
        ("ergonomic_clones", "use || p.0.len()", [(FIRST, "ByUse")]),
        ("ergonomic_clones", "use|n: u8| p.1 | n", [(SECOND, "ByUse")]),
        ("ergonomic_clones", "async use || { r.0; }", [("r[]", "ByUse")]),
        ("ergonomic_clones", "async use { p.1 + 1 }", [(SECOND, "ByUse")]),
        ("ergonomic_clones", "|| p.1.use | 1", [(SECOND, "Immutable")]),
        ("box_patterns", "|| { let box (_, n) = b; }", [("b[Deref,(1, 0)]", "Immutable")]),
        ("box_patterns", "|| { let box mut all = b; }", [("b[]", "ByValue")]),
        ("box_patterns", "|| { let box ref all = b; }", [("b[Deref]", "Immutable")]),
        ("deref_patterns", "|| { let deref!((_, n)) = b; }", [("b[Deref,(1, 0)]", "Immutable")]),
        ("deref_patterns", "|| { let deref!((_, n)) = r; }", [("r[]", "Immutable")]),
        ("try_blocks", "|| { let _: Option<String> = try { p.0 }; }", [(FIRST, "ByValue")]),
        ("try_blocks", "|| { let _: Option<()> = try { o?; }; }", [("o[]", "Immutable")]),
        ("gen_blocks", "gen { yield p.0; }", [(FIRST, "ByValue")]),
        ("gen_blocks", "gen move { yield p.1; }", [(SECOND, "ByValue")]),
    ],
)
def test_unstable_syntax_is_compared(feature, body, captures, having):
    text = f"#![feature({feature})]\nfn f({PARAMETERS}) {{ let c = {body}; }}"
    [closure] = compared(text, having(feature))
    assert (closure.outcome, closure.model) == ("agreed", captures), closure.reason


@pytest.mark.parametrize(
    ("feature", "pattern"), [("box_patterns", "box a"), ("deref_patterns", "deref!(a)")]
)
def test_a_pointer_pattern_sees_through_a_reference(feature, pattern, having):
    text = f"""#![feature({feature})]
        fn f(y: &mut Box<u8>) {{ let c = || match y {{ {pattern} => {{}} }}; }}"""
    [closure] = compared(text, having(feature))
    assert (closure.outcome, closure.model) == ("agreed", [("y[Deref,Deref]", "Mutable")])


def test_names_that_look_like_unstable_syntax_are_names(having):
    [closure] = compared(
        "#![feature(box_patterns)]\nstruct S { r#use: u8 }\n"
        "fn f(s: S, r#box: u8, reuse: u8) { // for later use\n|| s.r#use | reuse | r#box ; }",
        having("box_patterns"),
    )
    assert (closure.outcome, len(closure.model)) == ("agreed", 3)


def test_a_closure_that_clones_is_compared(compiler):
    text = (Path(__file__).parent / "inputs/use-clones-early.rs").read_text(encoding="utf-8")
    [closure] = compared(text, compiler)
    assert closure.model == [("shared[]", "Immutable")]
    assert closure.outcome == ("agreed" if closure.rustc == closure.model else "mismatched")


PINNED = "mut m: &pin mut (u8, u8), r: std::pin::Pin<&u8>, mut n: u8"


@pytest.mark.parametrize(
    ("body", "captures"),
    [
        ("poll(m)", [("m[(0, 0),Deref]", "Mutable")]),
        ("peek(m)", [("m[(0, 0),Deref]", "Immutable")]),
        ("let &pin const a = r", [("r[(0, 0),Deref]", "Immutable")]),
        ("let &pin mut (_, ref mut b) = m", [("m[(0, 0),Deref,(1, 0)]", "Mutable")]),
        ("&pin mut n", [("n[]", "Mutable")]),
        ("m.0", [("m[]", "Immutable")]),
    ],
)
def test_pinned_references_are_read(body, captures):
    text = (
        "#![feature(pin_ergonomics)]\nfn poll<T>(_: &pin mut T) {}\n"
        f"fn peek<T>(_: &pin const T) {{}}\nfn f({PINNED}) {{ let c = || {{ {body}; }}; }}"
    )
    [closure] = explain_program(read_partly(text, "a.rs"), 2024, TODAY)
    assert closure.model == captures, closure.reason


def test_without_the_gate_a_pinned_reference_is_moved(compiler):
    closures = compared(
        "use std::pin::Pin;\nfn poll(_: Pin<&mut u8>) {}\n"
        "fn f(mut a: Pin<&mut u8>, b: Pin<&mut u8>, mut c: Pin<Box<u8>>) {\n"
        "|| poll(a.as_mut()); || poll(a); || *b.get_mut() = 1; || *c = 1; }",
        compiler,
    )
    assert [each.outcome for each in closures] == ["agreed"] * 4
