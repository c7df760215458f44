import pytest

from generators.generations import GENERATIONS, NEWEST
from harness.campaign.options import make_plan, read_seed
from harness.errors import BadInput
from harness.options import Options


@pytest.mark.parametrize("profile", NEWEST.profiles)
def test_a_bare_seed_is_of_the_oldest_generation_with_the_profile(profile, toolchain):
    plan = make_plan(Options(seed="7", profile=profile), [toolchain])
    assert (plan.seed, plan.profile) == (7, profile)
    having = [number for number, table in GENERATIONS.items() if profile in table.profiles]
    assert plan.generation == having[0]
    assert make_plan(Options(seed=plan.first_seed, profile=profile), [toolchain]) == plan


@pytest.mark.parametrize(
    ("seed", "profile"), [("g1-default-7", "unstable"), ("g1-unstable-7", None)]
)
def test_a_full_seed_keeps_its_generation_and_is_told_of_one_that_works(seed, profile):
    with pytest.raises(BadInput, match="has no profile unstable: use g3-unstable-7"):
        read_seed(seed, profile)
