"""The model against the real compiler, on programs that Hypothesis draws."""

from itertools import islice

import pytest
from hypothesis import HealthCheck, given, settings

from generators.generations import NEWEST
from generators.seeds import Seed
from generators.strategies import cases
from harness.campaign.options import level_for
from harness.comparing.checking import run_checks
from harness.compiling.tested import CompilerUnderTest
from harness.compiling.trials import Trial
from oracle.compiler import Compiler
from oracle.toolchain import find_toolchain


def has_own_opaque_type(case):
    return any(function.result for function in case.functions)


@pytest.fixture(scope="module")
def next_solver(wrapper):
    """The old trait solver has known bugs with a function's own `impl Trait` type."""
    rustc = wrapper("def before(): args.append('-Znext-solver=globally')")
    with Compiler(find_toolchain(str(rustc)), 120) as compiler:
        yield compiler


def test_the_model_and_the_next_solver_see_through_opaque_types_alike(next_solver):
    level = level_for([next_solver.toolchain])
    drawn = (Seed(number, "types", level=level).case() for number in range(1000))
    trials = [Trial(case) for case in islice(filter(has_own_opaque_type, drawn), 50)]
    results = run_checks(trials, ["captures", "uses"], CompilerUnderTest(next_solver))
    assert len(trials) >= 50
    assert {each.outcome for each in results} == {"agreed"}


@pytest.mark.parametrize("profile", NEWEST.profiles)
def test_the_model_predicts_what_rustc_captures(profile, compiler, next_solver):
    usual, revealing = CompilerUnderTest(compiler), CompilerUnderTest(next_solver)

    @settings(
        max_examples=30,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(cases(profile, level=level_for([compiler.toolchain])))
    def agrees(case):
        tested = revealing if has_own_opaque_type(case) else usual
        [result] = run_checks([Trial(case)], ["captures", "uses"], tested)
        assert (result.outcome, result.failures) == ("agreed", [])

    agrees()
