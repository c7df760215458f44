"""The profile `unstable`: what it writes, what it leaves out, and whom a crash is put down to."""

import pytest

from generators.gates import UNSTABLE, gates_in, mask_of, named_by
from generators.grammar.additions.constants import written
from generators.program import Unit, standalone, unit_of
from generators.seeds import Seed, parse_seed
from harness.engine.batching import Batcher
from harness.engine.questions import COMPILE
from tests.support import fuzz


def test_every_unstable_feature_turns_up_with_its_gate():
    missing = set(UNSTABLE)
    for number in range(3000):
        case = Seed(number, "unstable").case()
        for unit in filter(None, (unit_of(case), case.initialiser and written(case.initialiser))):
            if new := missing.intersection(unit.unstable):
                gates = gates_in(standalone(unit, 2024).text)
                assert {UNSTABLE[name].gates[0] for name in new} <= set(gates)
                missing -= new
        if not missing:
            break
    assert not missing


def test_the_default_profile_turns_on_no_gate():
    for number in range(200):
        assert gates_in(standalone(unit_of(Seed(number).case()), 2021).text) == ()


def test_a_seed_says_what_it_leaves_out():
    left_out = {"use closures", ".use", "coroutines"}
    assert set(named_by(mask_of(left_out))) == left_out
    seeds = [Seed(number, "unstable", without=mask_of(left_out)) for number in range(150)]
    assert [parse_seed(str(seed)) for seed in seeds] == seeds
    used = {name for seed in seeds for name in unit_of(seed.case()).unstable}
    assert used
    assert not used & left_out


@pytest.mark.long
def test_a_feature_that_the_compiler_refuses_is_left_out_and_named(wrapper, tmp_path):
    spec = wrapper("""
        def before():
            if "postfix_match" in source:
                args.append("-Zallow-features=")
    """)
    _, summary = fuzz(tmp_path, spec, seed="g5-unstable-1", count=4)
    [note] = [each for each in summary["notes"] if each.startswith("Unstable features left out")]
    assert "postfix match" in note


def test_a_gate_that_changes_stable_code_does_not_reach_other_cases(compiler):
    """With `pin_ergonomics` on, some nightlies crash on every `.await`."""
    pinned = Unit("fn f(_: &pin mut u8) {}", (), ("pinned references",))
    plain = Unit("fn f() { let c = async { async {}.await; }; }", ())
    _, reply = Batcher(compiler).ask(COMPILE, [(pinned, 2021), (plain, 2021)])
    assert "pin_ergonomics" not in reply.source.text
    assert reply.crash is None
