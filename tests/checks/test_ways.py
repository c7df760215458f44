"""The ways of calling a closure, on the real compiler and on ones with a planted fault."""

import pytest
from msgspec.structs import replace

from generators.seeds import parse_seed
from generators.variants.ways import WAYS, is_chosen
from harness.checks.running import run_checks
from harness.checks.ways import WAY, ask_ways, judge_ways, optimises, ways_taken
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import live_program
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
from tests.cases import STORED
from tests.reports.trying import Files, published
from tests.support import UNSHRUNK, fuzz, harness
from tests.tampering import reading

# Each is built with and without `-O`. The first two are `Fn` and `Clone`, and own tokens.
OWNS_TOKENS, PASSES_A_VALUE_TWICE = STORED["owns_tokens"], STORED["passes_a_value_twice"]
CAPTURES_NOTHING, IS_ASYNC = STORED["captures_nothing"], STORED["is_async"]
WHEN = "'closure_ways' in source"
FORGETS_WHEN_IT_PANICS = reading(
    r"\{\s*as_fn_once\(c, drop\);\s*\}",
    "{ let mut c = std::mem::ManuallyDrop::new(c); as_fn_once(|a, n| c(a, n), drop); "
    "std::mem::ManuallyDrop::drop(&mut c) }",
    WHEN,
)
FAULTS = {
    "a closure leaks a value, or drops it twice when it panics (`FnOnce`)": FORGETS_WHEN_IT_PANICS,
    "a closure does not clone each capture once (clone dropped)": reading(
        r"drop\(Clone::clone\(&c\)\);", "", WHEN
    ),
    "a closure does not do what its body does in place (called twice)": reading(
        r"=> \{ drop\(c\((?=[^\n]*drop\(c\()", "=> { drop(c.clone()(", WHEN
    ),
    "a program does not run to its end (`&dyn Fn`)": reading(
        r"as_dyn_fn\(&c, drop\)", "std::process::abort()", WHEN
    ),
    "with `-O`, a program prints something else": reading(
        r'" =\{\}", value', '" ={}", !value', "'-Copt-level=3' in args"
    ),
}


def called(rustc, *seeds, flags=()):
    trials = [Trial(parse_seed(seed).case()) for seed in seeds]
    with Compiler(replace(find_toolchain(str(rustc)), flags=flags), 60) as compiler:
        tested = CompilerUnderTest(compiler)
        assert all(is_chosen(each.case) and live_program(each, tested) for each in trials)
        return [*ask_ways(trials, tested).values()]


def test_each_way_passes_and_is_counted(compiler):
    trials = [Trial(parse_seed(each).case()) for each in (OWNS_TOKENS, CAPTURES_NOTHING, IS_ASYNC)]
    results = run_checks(trials, ["runtime"], CompilerUnderTest(compiler))
    assert [each.outcome for each in results] == ["agreed"] * 3
    taken = {way for each in results for way in ways_taken(each.answers["runtime"].replies.called)}
    assert taken > {WAY + way.name for way in WAYS} | {WAY + "with and without `-O`"}


def test_one_drop_too_many_shows_in_each_way(wrapper):
    rustc = wrapper(reading(r"(?m)^( *\d+ => \{)", r'\1 dropped("more");', WHEN))
    alone = [
        each._replace(program=each.program._replace(comparisons=(one,)))
        for each in called(rustc, OWNS_TOKENS, CAPTURES_NOTHING, IS_ASYNC)
        for one in each.program.comparisons
    ]
    caught = {judge_ways(each, 0).behaviour.way for each in alone}
    assert caught == {way.name for way in WAYS}


@pytest.mark.parametrize(
    "symptom",
    [pytest.param(s, marks=[pytest.mark.long] * (0 < at < 4)) for at, s in enumerate(FAULTS)],
)
def test_a_planted_fault_is_named(symptom, wrapper):
    [replies] = called(wrapper(FAULTS[symptom]), OWNS_TOKENS)
    assert judge_ways(replies, 0).symptom == symptom


def test_with_the_users_own_optimisation_the_second_build_has_none(toolchain):
    [replies] = called(toolchain.spec, OWNS_TOKENS, flags=("-O",))
    assert "-Copt-level=0" in replies.plain.question.flags
    assert not any("opt-level" in flag for flag in replies.optimised.question.flags)
    assert judge_ways(replies, 0) is None


def test_which_flags_optimise():
    assert all(map(optimises, (["-O"], ["-Copt-level=s"], ["-C", "opt-level=2", "-g"])))
    assert not any(map(optimises, ([], ["-O", "-Copt-level=0"], ["-Zmir-opt-level=3"])))


@pytest.mark.long
def test_a_shared_argument_is_known_where_rustc_has_that_bug(toolchain):
    options = ("--checks", "runtime", "--no-shrink", "--toolchain", toolchain.spec)
    done = harness("reproduce", PASSES_A_VALUE_TWICE, *options)
    assert done.returncode == 0, done.stdout
    assert ("argument-shared-between-calls" in done.stdout) == (toolchain.release < (1, 97, 0))


@pytest.mark.long
def test_a_findings_program_fails_only_with_the_fault(wrapper, local_toolchain, tmp_path):
    faulty = wrapper(FORGETS_WHEN_IT_PANICS)
    files = Files(published(tmp_path, OWNS_TOKENS, "runtime", faulty), tmp_path)
    assert (files.bisect(faulty), files.bisect(local_toolchain.command)) == (1, 0)
    assert files.reproduces()
    assert not files.reproduces(local_toolchain.command)


@pytest.mark.long
def test_each_way_is_common_and_raises_no_false_alarm(toolchain, tmp_path):
    done, summary = fuzz(
        tmp_path, toolchain, "--checks", "runtime", UNSHRUNK, count=1500, seed="g5-default-1"
    )
    assert done.returncode == 0, done.stdout
    assert min(summary["figures"].get(WAY + way.name, 0) for way in WAYS) >= 6
