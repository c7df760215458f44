"""Closures in the initialisers of constants, which `ice` takes through code generation."""

import pytest

from generators.choices import seeded
from generators.gates import named_by
from generators.grammar.additions.constants import INITIALISERS, written
from generators.parts import Setting
from generators.tree import nodes as n
from harness.checks.ice import GENERATE
from harness.engine.batching import Batcher
from harness.engine.probing import lacking
from harness.judge.causes.entries import entry_named
from harness.judge.causes.reproducers import attempt
from harness.judge.known_files import shipped
from harness.sources.generated import Trial
from tests.support import fuzz
from tests.tampering import crashing, new_findings


def test_every_part_is_drawn_and_valid(compiler):
    lacks = named_by(lacking((compiler.toolchain,), compiler.timeout))
    setting = Setting(unstable={*INITIALISERS.unstable_parts()} - {*lacks})
    drawn = [INITIALISERS.draw(seeded(str(number)), setting) for number in range(150)]
    assert {each.item for each in drawn} == {*INITIALISERS.values("item")}
    holders = {*INITIALISERS.values("holder")}
    assert {each.holder for each in drawn} >= holders - {"called", "passed"}
    replies = Batcher(compiler).ask(GENERATE, [(written(each), 2021) for each in drawn])
    rejected = {
        each.item for each, reply in zip(drawn, replies, strict=True) if not reply.is_accepted
    }
    [bug, _] = entry_named(shipped(), "borrowed-closure-in-repeat-count").forms
    assert rejected == ({"repeat count"} if attempt(bug, compiler).showing == "present" else set())


@pytest.mark.long
def test_a_crash_in_code_generation_is_found_by_default_and_shrunk(wrapper, tmp_path):
    rustc = crashing(wrapper, "'--emit=obj' in args and 'static VALUE' in source")
    initialiser = INITIALISERS.made(item="static", holder="tuple", kind="move", body="n + 1")
    case = n.Case(2021, (), (n.Function("f", (), (), n.Block()),), initialiser=initialiser)
    _, summary = fuzz(tmp_path, rustc, seed=Trial(case).packed(), count=1)
    [finding] = new_findings(summary)
    assert finding["features"] == ["closure in a constant"]
    assert "static VALUE: fn(usize) -> usize = |n: usize| n;" in finding["source"]
