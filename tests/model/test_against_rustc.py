"""The model against the real compiler, on programs that Hypothesis draws."""

import pytest
from hypothesis import HealthCheck, given, settings

from generators.grammar.features import PROFILES
from generators.strategies import cases
from harness.campaign.options import level_for
from harness.checks.base import Trial
from harness.checks.bench import Bench
from harness.checks.examine import examine


@pytest.mark.parametrize("profile", PROFILES)
def test_the_model_predicts_what_rustc_captures(profile, compiler):
    bench = Bench(compiler)

    @settings(
        max_examples=30,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(cases(profile, level=level_for([compiler.toolchain])))
    def agrees(case):
        [examination] = examine([Trial(case)], ["captures", "uses"], bench)
        assert (examination.outcome, examination.failures) == ("agreed", [])

    agrees()
