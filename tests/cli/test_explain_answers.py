import json
import re
from pathlib import Path

import pytest

from harness.cli.explanations import explain_selection
from harness.cli.selections import selected
from harness.errors import BadInput
from harness.model.versions import NEWEST_CHECKED
from tests.support import harness

PRELUDE = """use std::{cell::Cell, rc::Rc, sync::Arc};
struct Job { name: String, hits: Rc<u32>, tries: u8 }
trait Task: Send {}
"""
# Parameters, and a closure.
SHAPES = [
    ("x: u8", "|| ()"),
    ("x: Job", "|| drop(x.name)"),
    ("x: Job", "|| { &x; }"),
    ("mut x: Job", "|| x.tries += 1"),
    ("x: Job", "move || { &x.tries; &x.hits; }"),
    ("x: Cell<u8>", "|| x.set(1)"),
    ("x: Cell<u8>", "move || x.set(1)"),
    ("x: Arc<std::sync::Mutex<String>>", "move || { &x; }"),
    ("x: Arc<Cell<u8>>", "move || { &x; }"),
    ("x: u8, y: &'a str, z: u16", "move || { (x, y, z); }"),
    ("x: &'static str", "|| { x.len(); }"),
    ("x: &mut u8", "|| *x = 1"),
    ("x: *const u8", "move || { &x; }"),
    ("x: Box<dyn Task>", "move || { &x; }"),
    ("x: T", "|| drop(x)"),
    ("x: String", "|| { move || x.len(); }"),
    ("x: (u8, u32), y: [u16; 3]", "move || { (x, y); }"),
    ("x: u8", "{ let y = [0u8; 64]; move || { &y; } }"),
    ("x: u8", "{ let y = [0u8; 8 * 8]; move || { &y; } }"),
]
TRAITS = ("Fn", "FnMut", "Send", "Sync", "Copy", "Clone", "'static")


@pytest.fixture
def explain(capsys, monkeypatch, tmp_path):
    """Writes files, and gives the JSON objects for an argument."""
    monkeypatch.chdir(tmp_path)

    def run(word, files=None):
        for name, text in (files or {}).items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_text(text)
        for selection in selected(word, None):
            explain_selection(selection, NEWEST_CHECKED, True)
        return [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return run


def function(number, shape, then=""):
    return f"fn f{number}<'a, T: Send + 'static>({shape[0]}) {{ let c = {shape[1]}; {then} }}\n"


def test_rustc_agrees_with_every_answer(explain, compiler):
    [file] = explain("a.rs", {"a.rs": PRELUDE + "".join(map(function, range(99), SHAPES))})
    outermost = {each["line"]: each for each in reversed(file["closures"])}
    claims, unknown = [], []
    for shape, (_, closure) in zip(SHAPES, sorted(outermost.items()), strict=True):
        for trait in TRAITS:
            bound = trait + "()" * trait.startswith("Fn")
            check = f"fn ask(_: impl Sized + {bound}) {{}} ask(c);"
            claims.append((shape, check, closure["answers"][trait]["holds"]))
        size = closure["size"]
        if size["least"] is None:
            unknown.append(shape[1])
        elif size["least"] == size["most"]:
            check = f"let _: [u8; {size['least']}] = unsafe {{ std::mem::transmute(c) }};"
            claims.append((shape, check, True))
    text = PRELUDE + "".join(function(at, *claim[:2]) for at, claim in enumerate(claims))
    flags = ("--crate-type=lib", "--emit=metadata", "--cap-lints=allow")
    found = compiler.compile(text, 2021, flags, lenient=True).diagnostics
    rejected = {each.line for each in found if each.level == "error"}
    first = PRELUDE.count("\n") + 1
    assert [each for at, each in enumerate(claims, first) if each[2] != (at not in rejected)] == []
    assert unknown == ["move || x.set(1)", "|| drop(x)", SHAPES[-1][1]]


def test_the_line_is_that_of_the_use_that_decides(explain):
    text = """fn f(a: String, mut b: u8, c: *const u8) { || {
        a.len(); b;
        b += 1;
        println!("{c:?}");
        || { a.len();
            drop(a) };
    }; }"""
    [closure] = explain("a.rs:1", {"a.rs": text})[0]["closures"]
    lines = {trait: [r["line"] for r in a["because"]] for trait, a in closure["answers"].items()}
    assert (lines["FnMut"], lines["Fn"], lines["Send"]) == ([6], [6, 3], [4])


@pytest.mark.parametrize(
    ("parameters", "closure", "trait", "verdict", "words"),
    [
        ("x: Box<dyn other::Task>", "move || { &x; }", "Send", None, "`Task` implies `Send`"),
        ("x: other::Job", "|| { &x; }", "Send", None, "`other::Job` on line 1"),
        ("x: u8", "async move { x }", "Send", None, "across an `.await`"),
        ("x: U", "move || { &x; }", "'static", None, "needs `U: 'static`"),
        ("x: u8", "let y = &x; move || *y", "'static", None, "no signature"),
        ("x: u8", "fn once(_: impl FnOnce()) {} once(|| ())", "FnMut", False, "is asked for"),
        ("x: String", "async move || x.len()", "Fn", False, "its future borrows"),
    ],
)
def test_answers_that_no_captured_type_settles(explain, parameters, closure, trait, verdict, words):
    [file] = explain("a.rs", {"a.rs": f"fn f<U>({parameters}) {{ {closure}; }}"})
    answer = file["closures"][0]["answers"][trait]
    assert answer["holds"] is verdict
    assert words in answer["because"][0]["text"]


def test_the_manual_shows_what_is_printed():
    manual = (Path(__file__).parents[2] / "docs" / "your-code.md").read_text(encoding="utf-8")
    program = re.search(r"```rust\n(.*?)```", manual, re.S)[1]
    lines = re.findall(r"^  .*", re.search(r"\$ harness explain (.*?)```", manual, re.S)[1], re.M)
    printed = iter(harness("explain", "-", input=program).stdout.splitlines())
    assert lines
    assert [line for line in lines if line not in printed] == []


WORKSPACE = {
    "Cargo.toml": '[workspace]\nmembers = ["crates/*"]\npackage.edition = "2018"',
    "crates/a/Cargo.toml": """[package]\nname = "a"\nedition.workspace = true
        [features]\ndefault = ["on"]\non = []\noff = []""",
    "crates/a/build.rs": 'fn main() { std::fs::write("ran", ""); }',
    "crates/a/src/lib.rs": "mod job;\nmod work;\nfn f(x: u8) { || x; }",
    "crates/a/src/job.rs": "pub struct Job { pub name: String, pub other: u8 }",
    "crates/a/src/work.rs": """use crate::job::Job;
        #[cfg(feature = "on")] fn f(job: Job) { || {
            drop(job.name);
        }; }
        #[cfg(feature = "off")] fn g(x: u8) { || x; }
        #[test] fn t() { let x = 1; || x; }
        fn h(x: u8) { || mystery!(x); }
        fn i(x: u8) { mystery!(|| x); }""",
}
WORK = "crates/a/src/work.rs"


def lines_of(files):
    return {each["path"]: [closure["line"] for closure in each["closures"]] for each in files}


def test_a_workspace_is_read_and_left_as_it_is(explain, tmp_path):
    assert lines_of(explain(".", WORKSPACE)) == {WORK: [2, 7], "crates/a/src/lib.rs": [3]}
    left = {str(p.relative_to(tmp_path)): p.read_text() for p in tmp_path.rglob("*") if p.is_file()}
    assert left == WORKSPACE


def test_a_module_has_its_packages_edition_and_types(explain, monkeypatch):
    unsupported = explain(WORK, WORKSPACE)[0]["closures"][1]
    assert unsupported["reason"].endswith("`mystery!` on line 7")
    monkeypatch.chdir("crates/a/src")
    [file] = explain("work.rs:3")
    [closure] = file["closures"]
    assert (file["path"], file["edition"], closure["line"]) == ("work.rs", 2018, 2)
    assert closure["model"] == [{"place": "job[]", "mode": "ByValue"}]
    assert closure["answers"]["FnMut"]["because"][0]["line"] == 3


@pytest.mark.parametrize("line", [5, 6])
def test_a_line_is_found_in_a_test_or_behind_a_feature(explain, line):
    [closure] = explain(f"{WORK}:{line}", WORKSPACE)[0]["closures"]
    assert (closure["line"], closure["size"]["least"]) == (line, 8)


def test_a_lone_file_has_its_modules_and_a_column_chooses(explain):
    files = {"a.rs": "mod b;\nfn f(x: u8) { || x; || x; }", "b.rs": "fn g(x: u8) { || x; }"}
    assert lines_of(explain("a.rs", files)) == {"b.rs": [1], "a.rs": [2, 2]}
    assert [each["column"] for each in explain("a.rs:2:21")[0]["closures"]] == [21]


@pytest.mark.parametrize(
    ("word", "changed", "message"),
    [
        (f"{WORK}:1", {}, "no closure on line 1; the nearest ones start on lines 2, 5, 6"),
        (f"{WORK}:8", {}, "it is inside a macro"),
        ("crates:1", {}, "crates is a folder"),
        ("absent.rs:1", {}, "cannot read absent.rs "),
        (WORK, {"crates/a/Cargo.toml": "[package"}, "is not a Cargo manifest"),
        (WORK, {"crates/a/Cargo.toml": "package.edition = 2021"}, "package.edition"),
        (WORK, {"crates/a/Cargo.toml": "package.edition = '2000'"}, "2000"),
        (WORK, {"crates/a/src/job.rs": "f\0n\0"}, r"job\.rs:1: .* save it as UTF-8"),
        (WORK, {"Cargo.toml": "[workspace]"}, "from a workspace, and none gives it"),
    ],
)
def test_bad_input_is_named(explain, word, changed, message):
    with pytest.raises(BadInput, match=message):
        explain(word, WORKSPACE | changed)
