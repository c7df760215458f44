"""`fuzz --corpus`: where closures are put, and what comes of them."""

import os
import shutil

import pytest

from generators.corpus.sites import sites_in
from generators.corpus.wrapping import Wrapped, seed_of, wrapped_of
from generators.seeds import BadSeed
from harness.checks.text.wrapped import WITH_A_REASON, check_wrapped
from harness.checks.verdicts import Row
from harness.engine.tested import CompilerUnderTest
from harness.reader.source import syntax_of
from harness.sources.text import Text
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
from tests.support import UNSHRUNK, fuzz, harness
from tests.tampering import crashing, reading

COUNTS = """struct Unused;
fn main() {
    let mut total = 0;
    total += 2;
    println!("{total}");
}
"""


def bodies(text, kind):
    data = text.encode()
    return [
        data[s.start : s.end].decode() for s in sites_in(data, syntax_of(data)) if s.kind == kind
    ]


def test_no_jump_leaves_a_closure():
    text = "fn f() -> Option<u8> { 'a: loop { a()?; break 'a; b(); loop { break; } c(); } None }"
    assert not [each for each in bodies(text, "statements") if "?" in each or "break 'a" in each]
    assert {"b();", "loop { break; }"} <= set(bodies(text, "statements"))
    assert text[text.index("'a:") : -2] in bodies(text, "tail")


@pytest.mark.parametrize("jump", ["break 'a", "break", "continue"])
def test_a_jump_in_the_head_of_a_for_is_for_the_loop_around_it(jump):
    text = f"fn f() {{ 'a: loop {{ 'a: for i in {{ {jump}; 0..1 }} {{}} g(); }} }}"
    assert not [each for each in bodies(text, "statements") if each.startswith("'a: for")]


def test_a_semicolon_stays_with_its_statement():
    text = "fn f() { async {}; g(); }"
    assert not [
        each for each in bodies(text, "statements") + bodies(text, "tail") if each[0] == ";"
    ]


def test_nothing_is_wrapped_that_is_constant_or_needed_later():
    text = "const fn g() { h(x); } const N: u8 = h(y); fn f() { let a = 1; let b = 2; h(a); }"
    text += "fn k() { m::<{ h(z) }>(); [0; h(w)]; }"
    assert bodies(text, "expression") == ["a"]
    assert "let a = 1;" not in bodies(text, "statements")
    assert "let b = 2;" in bodies(text, "statements")


def test_a_seed_holds_its_program_and_a_cut_one_is_refused():
    wrapped = Wrapped("fn f(x: u8) { ", "x;", " }", "statements", "move", 2021)
    assert wrapped_of(seed_of(wrapped)) == wrapped
    with pytest.raises(BadSeed, match="cut short"):
        wrapped_of(seed_of(wrapped)[:-20])


@pytest.mark.parametrize(
    ("before", "body", "after", "form", "reason"),
    [
        ("fn f(x: String) { ", "x.len();", " x; }", "move", "takes its captures"),
        ("fn f() { let x; ", "x = 1;", " x; }", "plain", "first value"),
        ("fn f(x: u8) { let mut r = &0; ", "r = &x;", " r; }", "plain", ""),
    ],
)
def test_a_refusal_is_given_its_reason(before, body, after, form, reason, compiler):
    wrapped = Wrapped(before, body, after, "statements", form, 2021)
    answer = check_wrapped(Text(wrapped), CompilerUnderTest(compiler))
    assert answer.passes
    assert reason in " ".join(answer.figures) and (WITH_A_REASON in answer.figures) == bool(reason)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("fn f(x: &((u8, String),)) { let (a, _) = ", "; }"),
        ("fn f(x: &((u8, String),)) { let _ = ", "; }"),
    ],
)
def test_a_place_that_was_only_matched_may_not_be_moved(before, after, compiler):
    wrapped = Wrapped(before, "x.0", after, "expression", "plain", 2021)
    answer = check_wrapped(Text(wrapped), CompilerUnderTest(compiler))
    assert answer.passes and "matched or reborrowed" in " ".join(answer.figures)


def test_a_refusal_without_a_reason_is_a_failure(wrapper):
    wrapped = Wrapped("fn f(mut x: u8) { ", "x += 1;", " }", "statements", "plain", 2021)
    rustc = wrapper(reading("mut x", "    x", "'(||' in source"))
    with Compiler(find_toolchain(str(rustc)), 60) as compiler:
        [failure] = check_wrapped(Text(wrapped), CompilerUnderTest(compiler)).failures
    assert failure.verdict.error.code == "E0594"


@pytest.mark.long
def test_a_crash_is_shrunk_and_reproduced_whatever_else_is_in_the_folder(wrapper, tmp_path):
    (corpus := tmp_path / "corpus").mkdir()
    (corpus / "counts.rs").write_text(COUNTS)
    (corpus / "huge.rs").write_text("//" + "x" * 2**20)
    (corpus / "notes.txt").write_text("not Rust")
    (corpus / "loop").symlink_to(corpus)
    rustc = crashing(wrapper, "'|| ' in source and 'total += ' in source")
    done, summary = fuzz(tmp_path / "out", rustc, "--corpus", corpus, count=8)
    assert done.returncode == 1
    for cause in ("over the limit", "not Rust: 1", "was read already"):
        assert cause in done.stderr
    [finding] = summary["findings"]
    assert "Unused" not in finding["source"] and "println" not in finding["source"]

    shutil.rmtree(corpus)
    assert harness("reproduce", finding["seed"], "--toolchain", rustc).returncode == 1
    refused = harness("fuzz", "--resume", "--out", tmp_path / "out")
    assert refused.returncode == 2 and "is not a folder" in refused.stderr


def test_programs_are_run_in_the_container_only(docker_image, local_toolchain, tmp_path):
    (tmp_path / "counts.rs").write_text(COUNTS)
    asked = ("--corpus", tmp_path, "--run")
    done = harness("fuzz", *asked, "--toolchain", local_toolchain.spec, "--out", os.devnull)
    assert done.returncode == 2 and "docker:IMAGE" in done.stderr
    done, summary = fuzz(tmp_path / "out", f"docker:{docker_image}", *asked, count=3)
    assert done.returncode == 0 and summary["figures"]["programs run"] > 0


def test_a_program_that_prints_something_else_is_a_failure(docker_image):
    body = 'print!("{}", column!());'
    wrapped = Wrapped("fn main() { ", body, " }", "statements", "plain", 2021, runs=True)
    with Compiler(find_toolchain(f"docker:{docker_image}"), 60) as compiler:
        [failure] = check_wrapped(Text(wrapped), CompilerUnderTest(compiler)).failures
    assert failure.kind == "runtime"
    assert failure.verdict.rows == (Row("26(exit status 0)", "32(exit status 0)"),)


@pytest.mark.parametrize(
    ("fault", "kind"),
    [("sys.exit(101)", "ice"), pytest.param("time.sleep(60)", "hang", marks=pytest.mark.long)],
    ids=["crash", "hang"],
)
def test_a_compiler_that_fails_on_the_corpus_own_closures(fault, kind, wrapper, tmp_path):
    (corpus := tmp_path / "corpus").mkdir()
    (corpus / "counts.rs").write_text(COUNTS)
    (corpus / "own.rs").write_text("fn f(x: u8) { let c = |own: u8| own + x; }")
    rustc = wrapper(f"def before():\n    if '|own' in source: {fault}")
    options = "--corpus", corpus, "--timeout", 2, UNSHRUNK
    done, summary = fuzz(tmp_path / "out", rustc, *options, count=16)
    assert done.returncode == 1
    [finding] = summary["findings"]
    assert finding["kind"] == kind and "(||" not in finding["source"]
    assert summary["outcomes"]["agreed"] > 0


@pytest.mark.parametrize(("arms", "has_sites"), [("", True), (".match { Some(_) => 1 }", False)])
def test_a_function_with_a_postfix_match_is_left_alone(arms, has_sites):
    data = f"fn f(x: Option<u8>) {{ let y = x{arms}; }}".encode()
    assert bool(sites_in(data, syntax_of(data))) == has_sites
