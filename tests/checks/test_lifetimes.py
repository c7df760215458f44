"""The `lifetimes` check, and the cases that it is for."""

import json
import re
from pathlib import Path

import pytest
from msgspec.structs import replace

from generators.program import unit_of
from generators.seeds import Seed
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import VOID
from generators.tree.walk import find
from generators.variants.in_place import without_closures
from generators.variants.weakened import weakened
from harness.campaign.options import level_for
from harness.checks.running import run_checks
from harness.engine.batching import Batcher
from harness.engine.questions import CHECK
from harness.engine.tested import CompilerUnderTest
from harness.judge.triage.evidence.gathering import evidence_of
from harness.model.predict import Analysis
from harness.sources.features import features_of
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
from tests.reports.trying import Files, published
from tests.support import fuzz, harness
from tests.tampering import crashing, forgiving, new_findings, reading

CASES = [Seed(number, "lifetimes").case() for number in range(400)]
FORMS = {
    "a bound between lifetimes": r"where .*'\w: '\w",
    "a bound on a type parameter": r"where .*[TC]: '\w",
    "an impl with a lifetime": r"impl<'\w.*> \w+<'",
    "an invariant holder": r"Cell<&'",
    "a contravariant holder": r"fn\(&'",
    "a reborrow through &mut &": r"&'\w mut &'.*&\(?\*\*",
    "a closure's signature": r"\|v\d+: [^|]*'\w[^|]*\| -> ",
    "a cast": r" as &'\w",
    "a turbofish": r"identity::<[^(]*'\w",
    "a higher-ranked bound": r"through\(",
    "a borrow of one captured place in another": r"p\.\w = &p\.\w",
    "a borrow of a local in an outer variable": r" = &v\d+;.*look\(&v",
}


def test_every_form_turns_up():
    texts = [" ".join(unit_of(case).text.split()) for case in CASES]
    assert [
        name for name, form in FORMS.items() if not any(re.search(form, t) for t in texts)
    ] == []


def test_every_step_from_valid_is_taken():
    assert len({each.step for case in CASES for each in weakened(case)}) == 4


def test_the_cases_are_valid(compiler):
    level = level_for([compiler.toolchain])
    cases = [Seed(number, "lifetimes", level=level).case() for number in range(100)]
    replies = Batcher(compiler).ask(CHECK, [(unit_of(case), case.edition) for case in cases])
    rejected = [case for case, reply in zip(cases, replies, strict=True) if reply.errors]
    # What is left are rustc's own bugs with closures, so it is valid without them.
    flat = [(unit_of(without_closures(case)), case.edition) for case in rejected]
    assert len(rejected) <= 5
    assert [reply.unit.text for reply in Batcher(compiler).ask(CHECK, flat) if reply.errors] == []


def with_closure(ty, statements, tail=None):
    """`fn f<'a, 'b>(mut y: TY, short: &'b u8) where 'b: 'a`, with one closure."""
    y, short = n.Binding("y", 1, ty, "mut"), n.Binding("short", 2, t.Ref(t.U8, False, "'b"))
    closure = n.Closure(0, "closure", False, (), n.Block(statements, tail))
    body = n.Block((n.Let(n.Binding("c0", 3, t.ClosureTy(0)), closure),))
    params = (n.Param(y, ty), n.Param(short, short.ty))
    function = n.Function("f", (), params, body, lifetimes=("'a", "'b"), outlives=(("'b", "'a"),))
    return n.Case(2021, (), (function,))


def test_a_short_borrow_in_a_value_that_the_closure_then_moves_is_no_finding(compiler):
    held = t.Ref(t.U8, False, "'a")
    y = n.Var("y", 1, t.Named("Box", (held,)))
    write = n.Assign("=", n.Deref(y, held, False), n.Var("short", 2, t.Ref(t.U8, False, "'b")))
    trial = Trial(with_closure(y.ty, (write, y)))
    [result] = run_checks([trial], ["lifetimes"], CompilerUnderTest(compiler))
    _, closed, flat, _ = result.answers["lifetimes"].replies[0]
    assert not closed.errors
    assert flat.errors
    assert not result.failures


def test_a_crash_is_seen_in_the_program_that_would_excuse_an_error(wrapper):
    held = t.Ref(t.U8, False, "'a")
    y, short = n.Var("y", 1, t.Named("Box", (held,))), n.Var("short", 2, t.Ref(t.U8, False, "'b"))
    trial = Trial(with_closure(y.ty, (n.Assign("=", n.Deref(y, held, False), short), y)))
    # Only that program has the closure without the move of `y`.
    rustc = crashing(wrapper, r"re.search(r'\|\| \{\s*\(?\*y\)? = short;\s*\}', source)")
    with Compiler(find_toolchain(str(rustc)), 60) as compiler:
        [result] = run_checks([trial], ["lifetimes"], CompilerUnderTest(compiler))
    assert [failure.kind for failure in result.failures] == ["ice"]


def test_code_that_cannot_run_is_not_judged():
    empty = n.Var("y", 1, t.Tuple((VOID,)))
    [closure] = find(weakened(with_closure(empty.ty, (), empty))[0].case, n.Closure)
    assert closure.body == n.Block((empty,))
    [closure] = find(weakened(with_closure(empty.ty, (n.Jump("return"), empty)))[0].case, n.Closure)
    assert closure.body == n.Block((n.Jump("return"),))


def test_a_result_stays_in_place_though_another_closures_is_left_out(compiler):
    byte, other = n.Lit("1u8", t.U8), n.Var("c0", 3, t.ClosureTy(0))
    calls, gives = (
        n.Invoke(n.Closure(number, "closure", False, (), body))
        for number, body in ((1, n.Block((n.Invoke(other),))), (2, byte))
    )
    case = with_closure(t.U8, ())
    [function] = case.functions
    body = n.Block((*function.body.statements, calls, n.Let(n.Wild(), gives, t.U8)))
    flat = without_closures(replace(case, functions=(replace(function, body=body),)))
    [reply] = Batcher(compiler).ask(CHECK, [(unit_of(flat), 2021)])
    assert not reply.errors


@pytest.mark.long
def test_a_compiler_that_forgets_a_closures_lifetime_errors_may_be_unsound(wrapper, tmp_path):
    rustc = wrapper(r"""
        def alter(stderr):
            global status
            def in_closure(line):
                text = "".join(t["text"] for s in json.loads(line)["spans"] for t in s["text"])
                return "may not live long enough" in line and "||" in text
            keep = [x for x in stderr.splitlines(True) if x[0] != "{" or not in_closure(x)]
            status = status if any('"error"' in x and "aborting" not in x for x in keep) else 0
            return "".join(keep)
    """)
    done, summary = fuzz(tmp_path, rustc, "--checks", "lifetimes", seed="g5-lifetimes-1", count=15)
    assert done.returncode == 1
    assert {finding["symptom"] for finding in new_findings(summary)} == {
        "rustc accepts in a closure what it rejects in place (lifetime may not live long enough)"
    }
    assert "may be unsound" in (tmp_path / "report.html").read_text().lower()


def test_the_files_show_an_error_without_a_code_and_the_rejected_twin(
    wrapper, local_toolchain, tmp_path
):
    error, sound = "lifetime may not live long enough", local_toolchain.command
    faulty = wrapper(forgiving(error, "'||' in source"))
    with Compiler(local_toolchain, 60) as compiler:
        results = run_checks([*map(Trial, CASES[:30])], ["lifetimes"], CompilerUnderTest(compiler))
    number = next(
        number
        for number, each in enumerate(results)
        for _, reply, *_ in (each.answers["lifetimes"].replies or ())[:1]
        if {said.message for said in reply.errors} == {error} and "||" in reply.unit.text
    )
    finding = published(tmp_path, str(Seed(number, "lifetimes")), "lifetimes", faulty)
    files = Files(finding, tmp_path)
    assert (files.bisect(faulty), files.bisect(sound)) == (1, 0)
    assert files.bisect(wrapper(reading("fn main", "fn main async"))) == 2
    assert files.command_shows(faulty) and not files.command_shows(sound)
    assert "||" in finding.evidence.source and "||" not in finding.evidence.twin
    draft = (tmp_path / "findings/planted/issue.md").read_text("utf-8")
    twin = (tmp_path / "findings/planted/without_closures.rs").read_text("utf-8")
    assert twin in draft and error in finding.evidence.twin_output and error in draft
    assert "written in place, rustc rejects" in (tmp_path / "report.html").read_text("utf-8")


def test_a_crash_is_reported_once_shrinking_has_removed_the_subject(wrapper):
    case = next(each for each in CASES if each.probe and weakened(each))
    with Compiler(find_toolchain(str(crashing(wrapper, "'fn f' in source"))), 60) as compiler:
        tested = CompilerUnderTest(compiler)
        [result] = run_checks([Trial(replace(case, subject=999))], ["lifetimes"], tested)
        assert evidence_of(result.failures[0], tested).test == "crash"


HARD_CASES = json.loads(Path(__file__).with_name("hard_cases.json").read_text())


@pytest.mark.parametrize("case", HARD_CASES)
@pytest.mark.long
def test_a_hard_case_raises_no_false_alarm(case, toolchain):
    seed, checks = case["program"], case["checks"]
    done = harness("reproduce", seed, "--json", "--checks", checks, "--toolchain", toolchain.spec)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("inner", "equal"), [(t.Ref(t.U8, False, "'p"), True), (t.Ref(t.U8, False, "'q"), False)]
)
def test_only_lifetimes_that_outlive_each_other_are_that_feature(inner, equal):
    """It is all that tells one known unsoundness from any other."""
    types = t.Ref(t.Ref(t.U8, False, "'q"), True, "'p"), t.Ref(inner, False, "'q")
    fields = tuple(t.FieldDef(str(at), ty) for at, ty in enumerate(types))
    slot = t.TypeDef("S", "struct", (t.Variant("S", "tuple", fields),), lifetimes=("'p", "'q"))
    case = n.Case(2021, (slot,), (n.Function("f", (), (), n.Block()),))
    assert ("lifetimes that outlive each other" in features_of(case, Analysis(case))) == equal
