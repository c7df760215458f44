import pytest

from harness.model.mutants import mutants
from tests.support import harness


def test_every_mutant_of_the_captures_is_killed(toolchain):
    done = harness("selftest", "--checks", "captures", "--toolchain", toolchain.spec)
    count = sum(mutant.check == "captures" for mutant in mutants())
    assert done.returncode == 0, done.stdout
    assert f"{count} of {count} mutants killed" in done.stdout


@pytest.mark.long
def test_every_mutant_is_killed(toolchain):
    done = harness("selftest", "--toolchain", toolchain.spec)
    assert done.returncode == 0, done.stdout
    assert f"{len(mutants())} of {len(mutants())} mutants killed" in done.stdout


def test_a_mutant_that_lives_fails_the_run(toolchain):
    done = harness("selftest", "--count", 3, "--checks", "captures", "--toolchain", toolchain.spec)
    assert done.returncode == 1
    assert "ALIVE" in done.stdout
