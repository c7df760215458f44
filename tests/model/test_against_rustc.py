"""The model against the real compiler, on programs that Hypothesis draws."""

from contextlib import closing
from itertools import islice

import pytest
from hypothesis import HealthCheck, Phase, given, settings

from generators.profiles import COMPOSED, PROFILES
from generators.seeds import Seed
from generators.strategies import cases
from harness.campaign.options import level_for
from harness.checks.running import run_checks
from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.entries import within_reach
from harness.judge.holding import find_holding
from harness.judge.known_files import load_known
from harness.judge.pipeline import Pipeline, Setup, open_pipeline
from harness.sources.generated import Trial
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


@pytest.fixture(scope="module")
def with_quirks(compiler, next_solver):
    """Both compilers, each with those of its known bugs that change what is captured."""
    every = load_known()
    causes = [e for e in every if e.id == "struct-update" or any(form.quirk for form in e.forms)]
    setup = Setup((compiler.toolchain, next_solver.toolchain), 120)
    setup = find_holding(setup, within_reach(causes, None, lint=False)).setup
    with closing(open_pipeline(setup)) as pipeline:
        yield pipeline


@pytest.mark.parametrize("profile", [each for each in PROFILES if each not in COMPOSED])
def test_the_model_predicts_what_rustc_captures(profile, compiler, with_quirks):
    @settings(
        max_examples=30,
        derandomize=True,
        deadline=None,
        database=None,
        # Shrinking a failure, with a compile for each step, takes minutes.
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(cases(profile, level=level_for([compiler.toolchain])))
    def agrees(case):
        trial, on = Trial(case), int(has_own_opaque_type(case))
        only = Pipeline([with_quirks.under_test[on]])
        [[result]] = only.check([trial], ["captures", "uses"])
        assert [each for each in result.failures if not each.known] == []
        otherwise = "unchecked" if trial.specified == "nothing" else "agreed"
        assert result.outcome == ("mismatched" if result.failures else otherwise)

    agrees()
