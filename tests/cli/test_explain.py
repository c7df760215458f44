import json
import re
from pathlib import Path

import pytest

from harness.checks.text.handwritten import explain_program
from harness.model.lifespans import Lifespans
from harness.model.versions import NEWEST_CHECKED, rulebook_for
from harness.reader import read
from tests.support import harness

TYPES = """
struct Cache<'k> { store: Vec<u8>, hot: &'k [u8], out: &'k mut u8 }
struct Guard<'g>(&'g mut u8);
impl Drop for Guard<'_> { fn drop(&mut self) {} }
type Alias<'x> = &'x u8;
fn same<'a>(value: &'a u8) -> &'a u8 { value }
fn first<T>(one: T, _: T) -> T { one }
fn lend<'a>(value: &'a u8) -> impl Fn() + 'a { move || { let _ = &value; } }
"""
# Parameters, the statements before the closure, the closure, and the lifetimes that bound it.
LEAVING = [
    ("x: &'a mut Cache<'b>", "", "|| { x.store.len(); }", "'a"),
    ("x: &'a mut Cache<'b>", "", "|| { x.hot.len(); }", "'b"),
    ("x: &'a mut Cache<'b>", "", "|| *x.out = 1", "'a"),
    ("x: Cache<'b>", "", "|| *x.out = 1", "'b"),
    ("x: Cache<'b>", "", "|| drop(x)", "'b"),
    ("x: Cache<'b>", "", "move || { x.store.len(); }", ""),
    ("x: Cache<'b>", "let Cache { hot, .. } = x;", "move || { hot.len(); }", "'b"),
    ("x: &'a &'b u8", "", "|| { let v = **x; }", "'b"),
    ("x: &'a &'b mut u8", "", "|| { let v = **x; }", "'a"),
    ("x: Box<&'a mut u8>", "", "|| **x = 1", "'a"),
    ("x: Alias<'b>", "let y = x;", "move || drop(y)", "'b"),
    ("x: &'a u8", "let mut y: &'a u8 = x;", "move || drop(y)", "'a"),
    ("x: (&'a u8, Option<&'b u8>)", "", "move || drop(x)", "'a 'b"),
    ("x: Box<dyn Fn() + 'b>", "", "move || x()", "'b"),
    ("x: Box<dyn Fn()>, y: fn(&u8)", 'let z = "";', "move || drop((x, y, z))", ""),
    ("x: &'a u8", "let g = || *x;", "move || { g(); }", "'a"),
]
STAYING = [
    ("x: Cache<'b>", "", "|| { x.store.len(); }"),
    ("x: &'a u8", "", "|| { let v = &x; }"),
    ("x: Guard<'a>", "", "|| *x.0 = 1"),
    ("x: u8", "let g = || x;", "move || { g(); }"),
]
# Each has a borrow of `y` where a careless reader would see `'a`.
INFERRED = [
    "let z = &y;",
    "let mut z = x; z = &y;",
    "let z = same(&y);",
    "let z = first(x, &y);",
    "let z = if y > 0 { x } else { &y };",
    "let z = lend(&y);",
    "let z = Guard(&mut y); let Guard(ref z) = z;",
    "let z = Cache { store: vec![], hot: &[], out: &mut y }.out;",
    "let v = vec![y]; let z = v.iter();",
    "let v = std::cell::RefCell::new(y); let z = v.borrow();",
]


def function(parameters, before, closure, bounds):
    """It compiles if the closure lives for as long as all of `bounds` do."""
    longer = ", ".join(f"{name}: 'r" for name in bounds)
    head = f"fn f<'r, 'a, 'b>({parameters}) -> Box<dyn FnOnce() + 'r> where {longer}"
    return f"{TYPES}{head} {{ {before} let c = {closure}; Box::new(c) }}"


def said(text):
    last = explain_program(read(text, "f.rs"), 2021, rulebook_for(NEWEST_CHECKED))[-1]
    return Lifespans(last.analysis).of(last.prediction)


@pytest.fixture
def errors(compiler):
    def compile(text):
        flags = ("--crate-type=lib", "--emit=metadata", "--cap-lints=allow")
        found = compiler.compile(text, 2021, flags, lenient=True).diagnostics
        return " ".join(each.code or each.message for each in found if each.level == "error")

    return compile


@pytest.mark.parametrize(("parameters", "before", "closure", "expected"), LEAVING)
def test_a_closure_can_be_returned_for_its_bounds_and_no_longer(
    parameters, before, closure, expected, errors
):
    parts = (f"mut {parameters}", before, closure)
    span = said(function(*parts, ()))
    bounds = [name for limit in span.limits for name in limit.bounds]
    assert (span.may_leave, bounds) == (True, expected.split())
    assert not errors(function(*parts, bounds))
    for dropped in bounds:
        assert "live long enough" in errors(function(*parts, {*bounds} - {dropped}))


@pytest.mark.parametrize("parts", STAYING)
def test_one_that_borrows_from_the_frame_cannot_be_returned(parts, errors):
    text = function(*parts, ("'a", "'b"))
    assert said(text).may_leave is False
    assert re.search("E0373|E0515|E0597|E0713", errors(text))


@pytest.mark.parametrize("before", INFERRED)
def test_nothing_is_promised_of_a_lifetime_that_rustc_infers(before, errors):
    text = function("x: &'a u8, mut y: u8", before, "move || drop(z)", ("'a", "'b"))
    assert said(text).may_leave is None
    assert re.search("E0515|E0597", errors(text))


def test_nor_of_a_reborrow_inside_another_closure(errors):
    text = "fn f<'a>(x: &'a mut u8) { let mut c = || { || *x = 1 }; }"
    assert said(text).may_leave is None
    assert "cannot escape" in errors(text)


def test_nor_of_an_owned_closure_that_is_unsupported():
    text = "fn f(x: u8) { let g = Box::new(|| mystery!(x)); move || { &g; }; }"
    assert said(text).may_leave is None


def test_the_manual_shows_what_is_printed():
    manual = (Path(__file__).parents[2] / "docs" / "your-code.md").read_text(encoding="utf-8")
    section = manual[manual.index("## How long a closure can live") :]
    program, lines = re.search(r"```rust\n(.*?)```.*?```text\n(.*?)```", section, re.S).groups()
    printed = harness("explain", "-", input=program).stdout
    assert re.findall(r"  (borrows .*; .*)", printed) == lines.splitlines()


def test_json_has_each_kind_of_limit():
    text = """impl<'a> S<'a> { fn f<T>(&self, t: T, n: u8) {
        let r = &n; move || drop((self, t, r)); || (n, *self.0);
    } } struct S<'a>(&'a u8);"""
    owning, borrowing = json.loads(harness("explain", "-", "--json", input=text).stdout)["closures"]
    assert (owning["may_leave"], borrowing["may_leave"]) == (None, False)
    assert [each["bounds"] for each in owning["limits"]] == [["'_"], ["T"], [None]]
    assert borrowing["limits"] == [
        {"place": "n[]", "mode": "Immutable", "in_frame": True, "bounds": []},
        {
            "place": "self[Deref,(0, 0),Deref]",
            "mode": "Immutable",
            "in_frame": False,
            "bounds": ["'a"],
        },
    ]
