"""Faults that a run once passed over. Each is planted in the real compiler, and must be new."""

import pytest

from tests import cases
from tests.support import UNSHRUNK, fuzz
from tests.tampering import crashing, new_findings, rewriting


def new_symptoms(done, summary):
    assert done.returncode == 1, done.stdout + done.stderr
    return {finding["symptom"] for finding in new_findings(summary)}


@pytest.mark.long
def test_a_few_valid_closures_are_rejected_in_a_default_run(wrapper, tmp_path):
    rustc = rewriting(wrapper, r"(async move \{)", r"\1 let _: u8 = ();")
    assert new_symptoms(*fuzz(tmp_path, rustc, count=60)) == {
        "rustc rejects closures whose bodies it accepts in place (E0308)"
    }


@pytest.mark.parametrize(
    ("check", "only_there"),
    [("borrowck", r"(drop\(c0\);)(?=\s*\})"), ("runtime", r"(once\(c0\);)")],
)
def test_only_a_derived_program_is_rejected(check, only_there, wrapper, tmp_path):
    rustc = rewriting(wrapper, only_there, r"\1 let _: u8 = ();")
    symptoms = new_symptoms(*fuzz(tmp_path, rustc, "--checks", check, UNSHRUNK, count=4))
    assert f"rustc rejects a program that `{check}` derives from a valid one (E0308)" in symptoms


def test_a_name_that_only_one_compiler_lacks_is_its_fault(wrapper, local_toolchain, tmp_path):
    rustc = rewriting(wrapper, r"(drop\(c0\);)(?=\s*\})", r"\1 nowhere;")
    options = "--checks=borrowck", UNSHRUNK
    assert fuzz(tmp_path / "alone", rustc, *options, count=12)[0].returncode == 3
    beside = fuzz(
        tmp_path / "beside", rustc, *options, "--baseline", local_toolchain.spec, count=12
    )
    symptom = "rustc rejects a program that `borrowck` derives from a valid one (E0425)"
    assert symptom in new_symptoms(*beside)


@pytest.mark.long
def test_only_the_migrations_running_program_is_rejected(wrapper, tmp_path):
    rustc = rewriting(wrapper, r"(unsafe fn run\(\) \{)", r"\1 let _: u8 = ();")
    options = "--checks", "migration", "--edition", 2018
    assert new_symptoms(*fuzz(tmp_path, rustc, *options, UNSHRUNK, seed="g5-drop-1", count=2)) == {
        "rustc rejects a program that `migration` derives from a valid one (E0308)"
    }


def test_a_compiler_that_refuses_a_few_programs_with_or_without_closures(wrapper, tmp_path):
    rustc = rewriting(wrapper, r"\.by_(mut|ref)\(\)", ".by_nut()")
    done, summary = fuzz(tmp_path, rustc, "--checks", "ice", UNSHRUNK, count=100)
    assert 3 <= summary["outcomes"]["invalid"] <= 12
    assert done.returncode == 3


@pytest.mark.long
def test_only_the_lints_fix_is_reordered(wrapper, tmp_path):
    rustc = wrapper(r"""
        def alter(stderr):
            return re.sub(r"let _ = \((&\w+), (&\w+)\)", r"let _ = (\2, \1)", stderr)
    """)
    options = "--checks", "migration", "--edition", 2018
    symptoms = new_symptoms(
        *fuzz(tmp_path, rustc, *options, seed=cases.NEEDS_TWO_VARIABLES_MIGRATED, count=1)
    )
    assert symptoms <= {
        "a migrated closure drops in another order",
        "a migrated closure drops other values",
        "the lint's fix names variables in another order",
    }


def test_a_crash_with_a_known_message_beside_that_bugs_features(wrapper, tmp_path):
    """The program has the features of `own-opaque-type`, and stable compiles it."""
    message = "two identical projections: a"
    rustc = crashing(wrapper, "'let _' in source and 'fn f() -> impl' in source", message)
    done, summary = fuzz(
        tmp_path, rustc, "--checks", "ice", seed=cases.RETURNS_AN_OPAQUE_TYPE, count=1
    )
    assert new_symptoms(done, summary) == {"rustc crashes: two identical projections: a"}
