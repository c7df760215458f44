"""The baseline as an oracle for what no model predicts, and the patch test's defaults."""

import pytest

from generators.seeds import Seed
from generators.soundness.recipes import RECIPES
from harness.campaign.options import make_plan, with_patch_defaults
from harness.checks.departures import REWORDED
from harness.checks.registry import CHECKS
from harness.judge.pipeline import Setup, open_pipeline
from harness.options import Options
from harness.sources.composed import Composed
from harness.sources.stored import program_for, program_of
from oracle.toolchain import find_toolchain
from tests import cases
from tests.support import UNSHRUNK, fuzz, harness, summary
from tests.tampering import MISTAKES, OVERLOOKING

REWORDS = "def alter(stderr): return stderr.replace('use of moved value', 'use of a moved value')"
RECODES = "def alter(stderr): return stderr.replace('E0310', 'E0713')"
LACKS_A_LINT = """
    def before():
        open("case.rs", "w").write(source.replace("unused_mut", "unused_xyz"))
    def alter(stderr):
        return stderr.replace("unused_xyz", "unused_mut")
"""


def beside(rustc, baseline, check, count=12):
    programs = [program_for(Seed(number, edition=2021)) for number in range(count)]
    return compared(rustc, baseline, check, programs)


def soundness_beside(rustc, baseline, **parts):
    return compared(rustc, baseline, "soundness", [Composed(RECIPES.made(**parts))])


def compared(rustc, baseline, check, programs):
    pipeline = open_pipeline(Setup((find_toolchain(str(rustc)),), 60, baseline))
    try:
        return [each for [each] in pipeline.check(programs, [check])]
    finally:
        pipeline.close()


def symptoms(results):
    return {each.verdict.symptom for result in results for each in result.beside}


def test_a_baseline_turns_everything_on(toolchain):
    def plan(**given):
        return make_plan(with_patch_defaults(Options(baseline="b", **given)), [toolchain])

    assert (plan().profile, plan().checks) == ("mixed", (*CHECKS, "soundness"))
    assert plan().count is None and plan().seconds < 300
    assert (plan(count=9).count, plan(checks=["ice"], profile="drop").checks) == (9, ("ice",))
    assert (plan(seed="7").generation, plan(seed="7").profile) == (5, "default")


@pytest.mark.long
def test_a_false_warning_is_a_finding_that_can_be_reproduced(wrapper, local_toolchain, tmp_path):
    rustc = wrapper(MISTAKES["adds a warning"])
    options = "--baseline", local_toolchain.spec, "--checks=ice", UNSHRUNK
    done, found = fuzz(tmp_path, rustc, *options, seed="g5-default-1", count=12)
    [finding] = [each for each in found["findings"] if each["change"] != "shared"]
    assert finding["symptom"] == "rustc gives a warning that the baseline does not (unused_mut)"
    assert (done.returncode, finding["change"], finding["flaky"]) == (1, "introduced", False)
    assert found["differing"] == finding["count"] > 0
    assert f"treat {finding['count']} of 12 cases differently" in found["verdict"]
    assert done.stderr.index(f"Introduced: {finding['symptom']}") < done.stderr.index("Shrinking")
    folder = tmp_path / "findings" / finding["id"]
    assert harness("reproduce", folder, "--toolchain", rustc).returncode == 1
    assert harness("reproduce", folder, "--toolchain", local_toolchain.spec).returncode == 0


def test_a_lint_that_one_compiler_lacks_is_not_compared(wrapper, local_toolchain):
    assert symptoms(beside(wrapper(LACKS_A_LINT), local_toolchain, "ice")) == set()


def test_another_error_code_is_only_listed(wrapper, local_toolchain):
    results = soundness_beside(wrapper(RECODES), local_toolchain, fact="type")
    remarks = {remark for each in results for remark in each.answers["soundness"].remarks}
    assert symptoms(results) == set()
    assert remarks == {
        "Both reject a program, and yours gives more errors (E0713) and fewer errors (E0310)"
    }


def test_other_words_are_only_listed(wrapper, local_toolchain):
    rewords = wrapper(REWORDS.replace("use of", "borrow of"))
    results = soundness_beside(rewords, local_toolchain, harm="moved")
    figures = {key for each in results for key in each.answers["soundness"].figures}
    assert symptoms(results) == set()
    assert f"{REWORDED}E0382\nborrow of moved value: `_`\nborrow of a moved value: `_`" in figures


def test_what_a_program_prints_beyond_the_model_is_compared(wrapper, local_toolchain):
    rustc = wrapper(MISTAKES["changes what a program prints"])
    results = beside(rustc, local_toolchain, "runtime", count=3)
    assert symptoms(results) == {"a program prints something else than with the baseline"}


def test_a_compiler_that_overlooks_even_the_canary_is_a_finding(wrapper, local_toolchain):
    rustc = wrapper(OVERLOOKING.format(codes="E0382|E0499|E0502|E0503|E0505|E0506"))
    # It still reports the first one's error, so its silence on the second means something.
    programs = map(program_of, (cases.NEEDS_A_MUT_CLOSURE, cases.BORROWS_WHAT_WAS_MOVED))
    results = compared(rustc, local_toolchain, "borrowck", [*programs])
    assert {each.change for result in results for each in result.failures} == {"introduced"}


@pytest.mark.long
@pytest.mark.parametrize("mistake", [*MISTAKES, None])
def test_one_command_sees_each_kind_of_mistake(mistake, wrapper, local_toolchain, tmp_path):
    rustc = wrapper(MISTAKES[mistake]) if mistake else local_toolchain.spec
    options = "--toolchain", rustc, "--baseline", local_toolchain.spec, "--out", tmp_path
    done = harness("fuzz", *options, "--count", 300, UNSHRUNK)
    assert (done.returncode, summary(tmp_path)["differing"] > 0) == (bool(mistake), bool(mistake))
