"""The profile `surroundings`: programs that need not be valid, and that no model judges."""

import pytest

from generators.scenes.parts import SCENES
from generators.seeds import Seed
from harness.campaign.options import level_for
from harness.checks.running import answers_to
from harness.engine.tested import CompilerUnderTest
from harness.sources.composed import Surrounded
from harness.sources.stored import program_for, program_of
from tests.support import UNSHRUNK, fuzz, harness
from tests.tampering import crashing, new_findings

# With these, rustc says that a program names what does not exist, or cannot be parsed.
OUR_FAULT = {"E0106", "E0261", "E0401", "E0405", "E0412", "E0425", "E0428", "E0433", "E0658"}
FAILS_WITH_DEBUG_INFO = """
    def before():
        if "-g" in args and "fn run(" in source:
            open("case.rs", "w").write(source.replace("let mut c", "let _: u8 = (); let mut c"))
"""


def scene(**parts):
    return Surrounded(SCENES.made(**parts)).packed()


def test_every_option_is_drawn():
    drawn = [Seed(number, "surroundings").grown() for number in range(6000)]
    for name, part in SCENES.parts.items():
        seen = {value for each in drawn for value in part.values_in(each)}
        assert seen >= {option.value for option in part.choice.options if option.weight}, name


def test_about_half_compile_and_none_names_what_does_not_exist(compiler):
    level = level_for([compiler.toolchain])
    programs = [program_for(Seed(number, "surroundings", level=level)) for number in range(400)]
    answers = answers_to("surroundings", programs, CompilerUnderTest(compiler))
    assert 140 <= sum(answer.heard[0].is_accepted for answer in answers) <= 280
    for answer in answers:
        assert [each.verdict.symptom for each in answer.failures if each.kind != "ice"] == []
        if not answer.program.recipe.has_syntax_error:
            errors = answer.heard[0].errors
            assert not {error.code for error in errors} & OUR_FAULT, answer.program.source
            assert not [error for error in errors if error.message.startswith("expected one of")]


def test_a_stored_scene_comes_back_whole():
    for number in range(200):
        program = program_for(Seed(number, "surroundings"))
        assert program_of(program.packed()).source == program.source


def test_a_crash_is_shrunk_to_the_parts_and_the_flag_that_it_needs(wrapper, tmp_path):
    rustc = crashing(wrapper, "'-Cinstrument-coverage' in args and 'async' in source")
    seed = scene(item="trait default", flag="coverage", form="async move", use="read", call="twice")
    done, found = fuzz(tmp_path, rustc, "--checks=all", seed=seed, count=1)
    [finding] = new_findings(found)
    assert (done.returncode, finding["kind"]) == (1, "ice")
    assert sorted(finding["features"]) == ["flag=coverage", "form=async move"]
    assert "-Cinstrument-coverage" in finding["rustc"] and finding["source"].count("\n") <= 12
    folder = tmp_path / "findings" / finding["id"]
    assert harness("reproduce", folder, "--toolchain", rustc).returncode == 1


def test_a_flag_that_should_change_nothing_must_not(wrapper, tmp_path):
    seed = scene(flag="debug info", call="once")
    done, found = fuzz(tmp_path, wrapper(FAILS_WITH_DEBUG_INFO), "--checks=all", seed=seed, count=1)
    symptoms = [each["symptom"] for each in new_findings(found)]
    assert (done.returncode, symptoms) == (
        1,
        ["rustc cannot build a program that it accepts (E0308)"],
    )


@pytest.mark.parametrize(
    ("parts", "old", "new", "symptom"),
    [
        ({}, "let mut c", "let _: u8 = (); let mut c", "rejects what the baseline accepts"),
        ({"mistake": "for a value"}, "let _: () = c;", "", "accepts what the baseline rejects"),
    ],
    ids=["rejects", "accepts"],
)
def test_beside_a_baseline_another_answer_is_a_regression(
    parts, old, new, symptom, wrapper, local_toolchain, tmp_path
):
    rustc = wrapper(f"""
        def before():
            if "fn run(" in source and "allow(warnings" in source:
                open("case.rs", "w").write(source.replace({old!r}, {new!r}))
    """)
    options = "--baseline", local_toolchain.spec, UNSHRUNK
    done, found = fuzz(tmp_path, rustc, *options, seed=scene(**parts), count=1)
    regressions = [each["symptom"] for each in found["findings"] if each["fails"]]
    assert (done.returncode, regressions) == (1, [f"rustc {symptom} (E0308)"])


@pytest.mark.long
def test_a_compiler_does_not_differ_from_itself(local_toolchain, tmp_path):
    options = "--baseline", local_toolchain.spec, UNSHRUNK
    done, found = fuzz(tmp_path, local_toolchain, *options, seed="g5-surroundings-1", count=300)
    assert (done.returncode, found["other_changes"]) == (0, [])


@pytest.mark.parametrize(
    ("parts", "status"),
    [({"use": "assign", "form": "move"}, 1), ({"join": "array", "others": ("never",)}, 0)],
    ids=["of a capture", "of unreachable code"],
)
def test_only_a_warning_that_needs_the_closure_is_a_regression(
    parts, status, wrapper, local_toolchain, tmp_path
):
    rustc = wrapper("""
        def before():
            if "#![warn(" in source and "||" in source:
                open("case.rs", "w").write(source.replace("let mut c", "let mut x = 2; let mut c"))
    """)
    options = "--baseline", local_toolchain.spec
    done, found = fuzz(tmp_path, rustc, *options, seed=scene(**parts), count=1)
    assert done.returncode == status
    assert [each["flaky"] for each in found["findings"] if each["fails"]] == [False] * status


def test_what_the_baseline_did_not_yet_have_is_no_regression(wrapper, local_toolchain, tmp_path):
    older = wrapper("""
        def before():
            if "fn run(" in source:
                open("case.rs", "w").write(source.replace("let mut c", "let _ = try {}; let mut c"))
    """)
    done, found = fuzz(tmp_path, local_toolchain, "--baseline", older, seed=scene(), count=1)
    assert (done.returncode, found["outcomes"]["agreed"]) == (0, 1)
