"""What rustc wrongly accepts gets a `main`, and is `unsound` only if running that does harm."""

import pytest
import yaml

from generators.tree import nodes as n
from generators.tree import types as t
from harness.checks.running import run_checks
from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.reproducers import attempt
from harness.judge.known_files import shipped
from harness.judge.triage.evidence.gathering import evidence_of, of_reproducer
from harness.judge.triage.evidence.harm import run_for_harm
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
from tests.cases import STORED
from tests.support import fuzz

# It stores a borrow of one field in another, as rustc 1.69 allows in a closure.
SELF_BORROWING = STORED["borrows_itself"]


def overlooking(wrapper, pattern, replacement):
    """A compiler that builds such code in a function with a closure, though it is wrong."""
    return wrapper(f"""
        import re
        def before():
            if "||" in source:
                edited = source.replace("#![forbid(unsafe_code)]", "")
                open("case.rs", "w").write(re.sub({pattern!r}, {replacement!r}, edited))
    """)


def reading(ty, **rest):
    x = n.Var("x", 1, ty)
    closure = n.Closure(0, "closure", False, (), n.Block((n.Call("look", (n.Borrow(x, False),)),)))
    body = n.Block((n.Let(n.Binding("c", 2, t.ClosureTy(0)), closure),))
    function = n.Function("f", (), (n.Param(n.Binding("x", 1, ty), ty),), body)
    return n.Case(2021, (), (function,), subject=0, **rest)


def evidence_on(rustc, case, check):
    with Compiler(find_toolchain(str(rustc)), 60) as compiler:
        tested = CompilerUnderTest(compiler)
        [result] = run_checks([Trial(case)], [check], tested)
        [failure] = result.failures
        return evidence_of(failure, tested)


@pytest.mark.parametrize(
    ("ty", "does_harm"), [(t.STRING, True), pytest.param(t.LOUD, False, marks=pytest.mark.long)]
)
def test_a_move_beside_a_closure_is_harm_only_if_it_frees_memory(ty, does_harm, wrapper):
    probe = n.Probe(n.Call("drop", (n.Var("x", 1, ty),)), "alive")
    pattern = r"(?<!\{ )drop\(x\);(?! drop\(x\)| \})"
    rustc = overlooking(wrapper, pattern, "drop(unsafe { std::ptr::read(&x) });")
    evidence = evidence_on(rustc, reading(ty, probe=probe), "borrowck")
    assert evidence.unsound and bool(evidence.harm) == evidence.runs == does_harm
    assert ("fn main() {}" in evidence.source) != does_harm
    if does_harm:
        assert "valgrind" in evidence.harm.seen_by and "Invalid read" in evidence.harm.output
        assert "#![forbid(unsafe_code)]" in evidence.source and "/tmp" not in evidence.harm.output


@pytest.mark.long
def test_a_closure_that_escapes_is_called_once_its_frame_has_gone(wrapper):
    laundered = "unsafe { std::mem::transmute(Box::new(c) as Box<dyn Fn() + '_>) }"
    rustc = overlooking(wrapper, r"Box::new\(c\)", laundered)
    evidence = evidence_on(rustc, reading(t.STRING, escape="dyn"), "escape")
    assert "valgrind" in evidence.harm.seen_by and "kept()" in evidence.source


@pytest.mark.long
def test_only_an_unsound_cause_accounts_for_harm_that_triage_shows(wrapper, tmp_path):
    rustc = overlooking(wrapper, r"(\|\|.*)= &(p\.\w)\b", r"\1= unsafe { &*(&\2 as *const _) }")

    def run(name, *options):
        options = "--checks", "lifetimes", "--shrink-time", "3m", *options
        done, summary = fuzz(tmp_path / name, rustc, *options, seed=SELF_BORROWING, count=1)
        [finding] = summary["findings"]
        assert (finding["harm"], finding["harm_run"]["seen_by"]) == ("unsound", ["valgrind"])
        assert "Unsound. The harm was seen by valgrind." in " ".join(done.stdout.split())
        return done.returncode, finding

    status, finding = run("new")
    assert status == 1 and "*freed" in finding["source"]
    accepting = tmp_path / "new" / "findings" / finding["id"] / "known.yaml"
    assert run("accepted", "--known", accepting)[0] == 0
    lesser = yaml.safe_load(accepting.read_text("utf-8"))
    lesser["findings"][0] |= {"id": "lesser", "harm": "accepts invalid code"}
    (tmp_path / "lesser.yaml").write_text(yaml.safe_dump(lesser))
    assert run("lesser", "--known", tmp_path / "lesser.yaml")[0] == 1


@pytest.mark.long
@pytest.mark.parametrize(
    "body", ["", "panic!()", "std::process::exit(3)", "fn deep() { deep(); deep() } deep()"]
)
def test_what_a_safe_program_may_do_is_no_harm(body, compiler):
    assert run_for_harm(f"fn main() {{ {body} }}", 2021, (), compiler) is None


@pytest.mark.long
def test_each_cause_that_says_unsound_shows_its_harm(compiler):
    forms = [form for entry in shipped() for form in entry.forms if form.harm == "unsound"]
    tried = [(e, attempt(e, compiler)) for e in forms if e.is_for(compiler.toolchain.release)]
    present = [(form, now) for form, now in tried if now.showing == "present"]
    assert present
    assert [f.id for f, now in present if not of_reproducer(f, now, compiler).harm] == []
