import re

import pytest

from generators.profiles import LEVELS, PROFILES
from generators.program import unit_of
from generators.seeds import BadSeed, Seed, parse_seed
from generators.tree import nodes
from generators.tree.walk import descendants, find
from generators.variants.in_place import without_closures
from harness.campaign.options import level_for
from harness.engine.batching import Batcher
from harness.engine.questions import CHECK

CASES = [Seed(number).case() for number in range(1000)]


def test_cases_are_valid_but_for_the_compilers_bugs_with_closures(compiler):
    level = level_for([compiler.toolchain])
    cases = [Seed(number, level=level).case() for number in range(300)]
    # rustc has known bugs with opaque types, which tests/model tries with the next solver.
    cases = [case for case in cases if not any(function.result for function in case.functions)]
    flat = [(unit_of(without_closures(case)), case.edition) for case in cases]
    assert [reply.errors for reply in Batcher(compiler).ask(CHECK, flat) if reply.errors] == []


def test_cases_differ_in_more_than_names():
    texts = {re.sub(r"\b([A-Za-z]|CONST_)\d+\b", r"\1", unit_of(case).text) for case in CASES}
    assert len(texts) >= 0.95 * len(CASES)


def test_every_kind_of_node_is_generated():
    unstable = [Seed(number, "unstable").case() for number in range(200)]
    seen = {type(node) for case in (*CASES, *unstable) for node in descendants(case)}
    assert seen >= {*nodes.Expr.__args__, *nodes.Pattern.__args__} - {nodes.Opaque, nodes.Syntax}


def test_closures_nest_three_deep():
    def depth(closure):
        return 1 + max(map(depth, find(closure.body, nodes.Closure)), default=0)

    # An annotation of a lifetime may be one more closure, and so may the callee of an operand.
    cases = [case for case in CASES if not case.functions[0].lifetimes]
    assert max(depth(each) for case in cases for each in find(case, nodes.Closure)) in (3, 4)


def test_a_profile_favours_its_area():
    def futures(profile):
        cases = [Seed(number, profile).case() for number in range(80)]
        return sum(c.form != "closure" for case in cases for c in find(case, nodes.Closure))

    assert futures("async") > 3 * futures("pointers")


def test_an_old_level_leaves_out_what_is_newer():
    cases = [Seed(number, level=LEVELS[0]).case() for number in range(200)]
    assert {case.edition for case in cases} == {2015, 2018, 2021}
    assert not [c for c in cases if re.search(r"&raw|async (move )?\||&& let", unit_of(c).text)]


@pytest.mark.parametrize("profile", PROFILES)
def test_a_seed_survives_being_printed(profile):
    for seed in (Seed(5, profile), Seed(10**20, profile, 2018, LEVELS[0])):
        assert parse_seed(str(seed)) == seed


@pytest.mark.parametrize("text", ["", "-1", "1.5", "g5-default-", "g5-default-1-e2020", "٣"])
def test_other_text_is_no_seed(text):
    with pytest.raises(BadSeed):
        parse_seed(text)
