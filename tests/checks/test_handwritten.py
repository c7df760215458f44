from pathlib import Path

import pytest

from generators.corpus.wrapping import as_written
from harness.checks.text.handwritten import check_program
from harness.checks.text.written import answer_from
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.reader import program as reading
from harness.reader import read_partly
from harness.sources.text import Text
from oracle.compiler import Compiler
from oracle.errors import UnreadableOutput
from oracle.toolchain import find_toolchain

INPUTS = Path(__file__).parent / "inputs"
TWO = "fn f(x: u8) { || x; }\nfn g(y: u8) { || y; }"


@pytest.fixture
def check(compiler):
    def check(text, on=compiler):
        program = read_partly(text, "a.rs")
        return check_program(program, program.edition or 2021, CompilerUnderTest(on))

    return check


def given(name):
    return (INPUTS / f"{name}.rs").read_text(encoding="utf-8")


def stopping(checked, text):
    program = Text(as_written(text, 2021, (), "a.rs"))
    failures = answer_from(checked, program, program.read).failures
    return [each.verdict.name for each in failures if each.verdict.stops]


def outcomes(checked):
    return [each.outcome for each in checked.comparisons]


@pytest.mark.parametrize(
    "name", ["lint-crash", "pin-pattern", "pin-reborrow", "use-and-move", "own-opaque-pattern"]
)
def test_a_file_is_a_finding_for_as_long_as_rustc_fails_on_it(name, check, compiler):
    text = given(name)
    built = compiler.compile(text, read_partly(text, name).edition, ["--emit=mir"])
    wrong = any(each.code == "E0381" for each in built.diagnostics)
    expected = ["crashes"] if built.crash else ["rejects"] if wrong else []
    assert stopping(check(text), text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "fn f() { let x: u8; || x; }",
        "fn f() { let (_, x): (u8, u8); || x; }",
        "macro_rules! m { ($x:ident) => { let $x: u8; } }\nfn f() { m!(x); || x; }",
    ],
)
def test_a_variable_that_has_no_value_is_no_finding(text, check):
    checked = check(text)
    assert ([each.code for each in checked.errors], stopping(checked, text)) == (["E0381"], [])


def test_a_denied_lint_is_no_error(check):
    checked = check("#![deny(warnings)]\nfn f(x: u8) { let unused = || x; }")
    assert (checked.accepted, outcomes(checked)) == (True, ["agreed"])


@pytest.mark.parametrize(
    ("name", "capture"),
    [
        ("closure-binder", ("seen[(0, 0)]", "Mutable")),
        ("own-opaque-pattern", ("got[(1, 0)]", "ByValue")),
    ],
)
def test_what_the_model_captures(name, capture, check):
    [closure] = check(given(name)).comparisons
    assert (closure.outcome, closure.model) == ("agreed", [capture])


@pytest.mark.parametrize(
    ("name", "capture"),
    [("closure-in-macro", ("both[]", "ByValue")), ("pattern-on-never", ("gone[]", "Immutable"))],
)
def test_a_macro_and_a_never_value_are_compared(name, capture, check):
    [closure] = check(given(name)).comparisons
    assert (closure.outcome, closure.model) == ("agreed", [capture])


def test_each_call_of_a_simple_macro_is_compared(check):
    checked = check(
        "macro_rules! first { ($e:expr) => { $e.0 } }\n"
        "macro_rules! later { ($p:ident) => { || drop(first!($p)) } }\n"
        "fn f(a: (u8, u8), b: (String, u8), r: &(u8, u8)) { later!(a); later!(b); || first!(*r); }"
    )
    assert [(each.outcome, each.model) for each in checked.comparisons] == [
        ("agreed", [("a[(0, 0)]", "Immutable")]),
        ("agreed", [("b[(0, 0)]", "ByValue")]),
        ("agreed", [("r[Deref]", "Immutable")]),
    ]


@pytest.mark.parametrize(
    "body",
    [
        "macro_rules! m { ($e:expr) => { { let x = 1; $e } } } || m!(x);",
        "macro_rules! m { () => { x } } || { let x = 1; m!() };",
    ],
)
def test_a_macro_whose_names_are_not_the_callers_is_not_misread(body, check):
    assert outcomes(check(f"fn f(x: u8) {{ {body} }}")) == ["unsupported"]


def test_each_expansion_of_a_macro_is_shown(check):
    checked = check(
        "macro_rules! m { ($($e:expr),*) => { $( (move || $e); )* } }\n"
        "fn f(a: u8, b: u8) { m!(a, b); || a; }"
    )
    assert [(each.outcome, each.rustc) for each in checked.comparisons] == [
        ("unsupported", [("a[]", "ByValue")]),
        ("unsupported", [("b[]", "ByValue")]),
        ("agreed", [("a[]", "Immutable")]),
    ]


@pytest.mark.parametrize("spoiler", ['let _: u8 = "";', "missing();", "let _ = do yeet 1;"])
def test_one_function_costs_no_other(spoiler, check):
    spoiled = TWO.replace("|| x;", f"|| {{ x; {spoiler} }};")
    assert outcomes(check(spoiled)) == ["unsupported", "agreed"]


@pytest.mark.parametrize("form", ["{}", "fn f() {{ {} }}", "macro m() {{}} fn f() {{ {} }}"])
def test_rustc_is_shown_for_syntax_that_the_reader_lacks(form, check):
    body = "let x = Box::new(1); let c = || (*x).match { y => 1, };"
    text = "#![feature(postfix_match, decl_macro)]\n" + form.format(body)
    [closure] = check(text).comparisons
    assert "the reader stops at a.rs:2" in closure.reason
    assert closure.rustc == [("x[Deref]", "Immutable")]


def test_an_unknown_projection_is_unsupported_only_here(check, wrapper):
    rustc = wrapper("def alter(stderr): return stderr.replace('x[]', 'x[Novel]')")
    with Compiler(find_toolchain(str(rustc)), 60) as compiler:
        assert outcomes(check(TWO, compiler)) == ["unsupported", "agreed"]
        marked = read_partly(TWO, "a.rs").annotated()
        features = f"#![feature({', '.join(marked.missing_features)})]"
        with pytest.raises(UnreadableOutput, match="Novel"):
            compiler.compile(features + marked.text, 2021, ["--crate-type=lib"])


@pytest.mark.parametrize(("owner", "name"), [(reading, "_parameter"), (Analysis, "_capture")])
def test_a_bug_of_ours_costs_one_function(owner, name, check, monkeypatch):
    real = getattr(owner, name)

    def faulty(first, second, *rest):
        if getattr(second, "start_byte", second.id) < TWO.index("\n"):
            raise ZeroDivisionError
        return real(first, second, *rest)

    monkeypatch.setattr(owner, name, faulty)
    first, second = check(TWO).comparisons
    assert "a bug in harness, ZeroDivisionError" in first.reason
    assert second.outcome == "agreed"
