import json

import pytest

from tests.support import harness
from tests.tampering import crashing, tampering

CLEAN = """fn f(mut größe: (u8, String)) {
    let s = "é→"; let c = || { größe.0 = 1; println!("{}", größe.1); };
}
"""
CAPTURES = [
    {"place": "größe[(0, 0)]", "mode": "Mutable"},
    {"place": "größe[(1, 0)]", "mode": "Immutable"},
]
FORMS = {
    "clean": (CLEAN.encode(), 2, 27),
    "bom": (CLEAN.encode("utf-8-sig"), 2, 27),
    "crlf": (CLEAN.replace("\n", "\r\n").encode(), 2, 27),
    "tabs": (CLEAN.replace("    ", "\t").encode(), 2, 24),
    "shebang": (f"#!/usr/bin/env rust\n{CLEAN}".encode(), 3, 27),
    "attribute": (CLEAN.replace("||", "#[rustc_capture_analysis]\n||").encode(), 3, 1),
    "snippet": (
        "let mut größe = (1, String::new()); || { größe.0 = 1; &größe.1; };".encode(),
        1,
        37,
    ),
}


@pytest.fixture
def check(toolchain, tmp_path):
    def run(content, *args, rustc=toolchain.spec):
        (tmp_path / "a.rs").write_bytes(content if isinstance(content, bytes) else content.encode())
        return harness("check", "a.rs", "--toolchain", rustc, *args, cwd=tmp_path)

    return run


def test_every_form_of_a_file_gives_the_same_captures(toolchain, tmp_path):
    for name, (content, _, _) in FORMS.items():
        (tmp_path / name).write_bytes(content)
    done = harness("check", *FORMS, "--json", "--toolchain", toolchain.spec, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    records = [json.loads(line) for line in done.stdout.splitlines()]
    assert [record["path"] for record in records] == list(FORMS)
    for record in records:
        [closure] = record["closures"]
        assert (closure["line"], closure["column"]) == FORMS[record["path"]][1:]
        assert closure["model"] == closure["rustc"] == CAPTURES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("fn f() { let c = || ; }", "a.rs:1:"),
        ("fn f( { || 1 }", "syntax error"),
        ("fn f(s: String) { let c = || s.len();\nlet d = || return _ = 1; }", "a.rs:2: syntax"),
        ("let a = 1;\nlet b = || a +;", "a.rs:2: syntax error: expected expression"),
        (bytes(range(256)), "binary"),
        (CLEAN.encode("utf-16"), "save it as UTF-8"),
        ("//" + "x" * 2**20, "over the limit"),
    ],
    ids=["missing", "syntax", "recovered", "statements", "binary", "utf16", "large"],
)
def test_a_bad_file_gets_a_message(content, message, check):
    done = check(content)
    assert done.returncode == 2
    assert message in done.stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('fn f() {\nlet c = || -> u8 { "" }; }', "rustc rejects line 2: mismatched types"),
        ("fn f() {}", "no closure or async block"),
        ("fn f() { || " + "(" * 300 + ")" * 300 + "; }", "levels of nesting"),
    ],
    ids=["type", "none", "deep"],
)
def test_a_file_that_parses_is_not_bad_input(content, message, check):
    done = check(content)
    assert done.returncode == 3
    assert message in done.stdout + done.stderr


def test_a_missing_module_gets_a_hint_and_costs_no_closure(check):
    done = check("mod x;\nfn f(a: u8) { || a; }")
    assert done.returncode == 0 and "a.rs:2:15: agreed" in done.stdout
    assert "give the package's folder" in done.stdout + done.stderr


def test_each_toolchain_is_asked(check, wrapper, toolchain):
    wrong = str(tampering(wrapper, "mode"))
    done = check(CLEAN, "--json", "--toolchain", toolchain.spec, rustc=wrong)
    records = [json.loads(line) for line in done.stdout.splitlines()]
    outcomes = [(each["toolchain"], each["closures"][0]["outcome"]) for each in records]
    assert (done.returncode, outcomes) == (1, [(wrong, "mismatched"), (toolchain.spec, "agreed")])


def test_a_file_that_a_compiler_cannot_take_stops_no_other(check, wrapper, tmp_path):
    rustc = wrapper("def alter(stderr): return stderr + 'error: not JSON' * ('größe' in source)")
    (tmp_path / "b.rs").write_text("fn f(x: u8) { || x; }")
    done = check(CLEAN, "b.rs", rustc=rustc)
    assert (done.returncode, "b.rs:1:15: agreed" in done.stdout) == (3, True)
    assert "a.rs: cannot read rustc's output" in done.stderr


def test_a_folder_gets_a_message(tmp_path):
    assert "has no closure" in harness("explain", tmp_path).stderr


def test_a_file_that_the_borrow_checker_rejects_is_still_compared(check):
    record = json.loads(check("fn f(x: String) { let c = || drop(x); x.len(); }", "--json").stdout)
    assert (record["accepted"], record["closures"][0]["outcome"]) == (False, "agreed")


def test_the_edition_header_is_honoured_and_the_program_is_not_run(check, tmp_path):
    main = f'fn main() {{ let x = (1, 2); let c = || x.0; std::fs::write(r"{tmp_path}/ran", ""); }}'
    record = json.loads(check(f"//@ edition: 2018\n{main}", "--json").stdout)
    assert record["closures"][0]["rustc"] == [{"place": "x[]", "mode": "Immutable"}]
    assert not (tmp_path / "ran").exists()


def test_rustc_is_shown_for_a_closure_that_the_model_cannot_take(check):
    done = check(
        "macro_rules! m { ($($e:tt)*) => { $($e)* } }\nfn f(x: (u8, u8)) { || m!(x.0); }", "--json"
    )
    [closure] = json.loads(done.stdout)["closures"]
    assert (done.returncode, closure["outcome"]) == (3, "unsupported")
    assert closure["rustc"] == [{"place": "x[(0, 0)]", "mode": "Immutable"}]


def test_a_mismatch_and_a_crash_are_findings(check, wrapper):
    assert check(CLEAN, rustc=tampering(wrapper, "mode")).returncode == 1
    done = check(CLEAN, "--json", rustc=crashing(wrapper, "'größe' in source"))
    assert (done.returncode, json.loads(done.stdout)["findings"][0]["kind"]) == (1, "ice")


def test_explain_needs_no_compiler_and_reads_stdin():
    said = harness("explain", "-", input=CLEAN, env={"PATH": ""}).stdout
    assert "captures `größe.0` by `&mut`, `größe.1` by `&`" in said
    assert "implements FnMut, FnOnce, Send, Sync\n" in said
    assert "in edition 2018: `größe` by `&mut`" in said
    [closure] = json.loads(harness("explain", "-", "--json", input=CLEAN).stdout)["closures"]
    assert closure["model"] == CAPTURES
    assert not {"rustc", "outcome"} & closure.keys()


def test_a_closure_that_is_not_compiled_is_no_mismatch(check):
    done = check(
        "#[test] fn t() { || 1; }\n#[cfg(test)] fn u() { || 1; }\nfn f() { || 1; }", "--json"
    )
    outcomes = [closure["outcome"] for closure in json.loads(done.stdout)["closures"]]
    assert (done.returncode, outcomes) == (0, ["unsupported", "unsupported", "agreed"])
