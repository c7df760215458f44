"""The profile `soundness`: its programs, its verdict, and the causes that it knows."""

import pytest

from generators.gates import mask_of
from generators.search import search
from generators.seeds import Seed, parse_seed
from generators.soundness.programs import standalone
from generators.soundness.recipes import RECIPES
from harness.checks.running import run_checks
from harness.engine.tested import CompilerUnderTest
from harness.judge.triage.evidence.gathering import evidence_of
from harness.sources.composed import Composed
from harness.sources.stored import program_of
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain
from tests.support import UNSHRUNK, fuzz, harness

DRAWN = [Seed(number, "soundness").recipe() for number in range(4000)]
# It compiles the twin in place of the harmful program, and has that print the record of harm.
ACCEPTS_EARLY_DROP = """
    def before():
        if "drop(owner);" in source and "fn call" not in source:
            edited = source.replace("drop(owner);", 'assert!(false, "harm: planted");')
            open("case.rs", "w").write(edited)
"""


def composed(**parts):
    return Composed(RECIPES.made(**parts))


def test_every_option_is_drawn_and_every_program_is_short():
    for part in RECIPES.parts:
        assert {getattr(recipe, part) for recipe in DRAWN} == {*RECIPES.values(part)}
    assert all(RECIPES.fitted(recipe) == recipe for recipe in DRAWN)
    assert max(len(standalone(recipe).splitlines()) for recipe in DRAWN[:500]) <= 30


def test_a_case_is_stored_whole():
    assert all(program_of(Composed(recipe).packed()).key == recipe for recipe in DRAWN[:100])


def test_a_stored_case_keeps_its_word_and_its_features():
    word = "s1-eyJmYWN0Ijoic3RhdGljIiwicGxhY2UiOiJyZXN1bHQiLCJzb3VyY2UiOiJwYXJhbWV0ZXIifQ"
    assert composed(source="parameter", place="result", fact="static").packed() == word
    features = {"source: parameter", "place: result", "fact: static"}
    assert RECIPES.features(program_of(word).key) == features


def test_twins_compile_and_an_unchanged_compiler_passes(toolchain, tmp_path):
    done, found = fuzz(tmp_path, toolchain, UNSHRUNK, "--profile=soundness", seed=1, count=80)
    assert done.returncode == 0, done.stdout
    assert found["figures"]["twins that compile"] == found["closures"] == 80
    assert found["figures"]["twins that were run"] > 0
    assert "100.0% of 80 twins compile" in (tmp_path / "report.html").read_text("utf-8")


def test_an_open_hole_is_known_and_valgrind_sees_its_harm(local_toolchain):
    with Compiler(local_toolchain, 60) as compiler:
        [result] = run_checks(
            [composed(place="result", fact="type", bound="declared", finish="blanket impl")],
            ["soundness"],
            tested := CompilerUnderTest(compiler),
        )
        [failure] = result.failures
        harm = evidence_of(failure, tested).harm
    assert failure.harm == "unsound" and "no closure" not in failure.verdict.symptom
    assert harm.seen_by == ("valgrind", "record") and "Invalid read" in harm.output


def test_a_compiler_that_accepts_a_harmful_program_fails(wrapper, tmp_path):
    seed = composed(harm="freed").packed()
    rustc = wrapper(ACCEPTS_EARLY_DROP)
    done, found = fuzz(tmp_path, rustc, "--checks=soundness", UNSHRUNK, seed=seed, count=1)
    [finding] = found["findings"]
    assert (done.returncode, finding["harm"], finding["known"]) == (1, "unsound", False)
    assert "fn main" in finding["source"] and "with no closure too" in finding["title"]
    assert " && ./" in (tmp_path / "findings" / finding["id"] / "issue.md").read_text("utf-8")


def test_a_compiler_that_rejects_the_twins_does_not_pass(wrapper):
    rustc = wrapper("""
        def before():
            open("case.rs", "w").write(source.replace("Cell::new", "Cell::old"))
    """)
    with Compiler(find_toolchain(str(rustc)), 60) as compiler:
        [result] = run_checks([composed()], ["soundness"], CompilerUnderTest(compiler))
    assert result.outcome == "unchecked"


def test_a_check_of_trees_is_refused(toolchain, tmp_path):
    options = "--toolchain", toolchain.spec, "--out", tmp_path / "out"
    assert harness("fuzz", "--profile", "soundness", "--checks=ice", *options).returncode == 2


@pytest.mark.parametrize("edition", [2015, 2018, 2021, 2024])
def test_every_case_is_of_the_edition_that_is_asked_for(edition):
    recipes = [Seed(number, "soundness", edition).recipe() for number in range(300)]
    assert {Composed(each).edition for each in recipes} == {edition}


def test_what_a_compiler_lacks_is_not_drawn():
    without = mask_of({"use closures", "coroutines"})
    recipes = [Seed(number, "soundness", without=without).recipe() for number in range(300)]
    assert not any(each.capture == "use" or each.kind == "coroutine" for each in recipes)


def test_hypothesis_chooses_cases_that_their_seeds_give_again():
    made = {}
    search(
        [Seed(0, "soundness")],
        [],
        "key",
        30,
        lambda seed, case: len(RECIPES.features(made.setdefault(seed, case))),
    )
    assert len({*made.values()}) > 10
    assert all(parse_seed(str(seed)).recipe() == recipe for seed, recipe in made.items())


def test_a_twin_that_only_optimised_code_gets_wrong_is_unsound(wrapper):
    rustc = wrapper("""
        def before():
            if "-O" in sys.argv and "-Cpanic=abort" not in sys.argv:
                open("case.rs", "w").write(source.replace("String::new()", 'String::from("x")'))
    """)
    with Compiler(find_toolchain(str(rustc)), 60) as compiler:
        tested = CompilerUnderTest(compiler)
        [result] = run_checks([composed(argument="owned")], ["soundness"], tested)
    assert [each.harm for each in result.failures] == ["unsound"]
