"""Closures in the initialisers of constants, which `ice` takes through code generation."""

import pytest

from generators.gates import named_by
from generators.grammar.additions.constants import HOLDERS, ITEMS, draw_initialiser, written
from generators.grammar.choices import seeded
from generators.seeds import Seed
from generators.table import TABLE
from harness.checks.ice import GENERATE
from harness.engine.batching import Batcher
from harness.engine.probing import lacking
from harness.judge.causes.entries import entry_named
from harness.judge.causes.reproducers import attempt
from harness.judge.known_files import shipped
from tests.support import fuzz
from tests.tampering import crashing, new_findings


def test_every_part_is_drawn_and_valid(compiler):
    switches = {each.name for each in TABLE.additions}
    switches -= {*named_by(lacking((compiler.toolchain,), compiler.timeout))}
    drawn = [draw_initialiser(seeded(str(number)), switches) for number in range(150)]
    assert {each.item for each in drawn} == {*ITEMS}
    assert {each.holder for each in drawn} >= {*HOLDERS} - {"called", "passed"}
    replies = Batcher(compiler).ask(GENERATE, [(written(each), 2021) for each in drawn])
    rejected = {
        each.item for each, reply in zip(drawn, replies, strict=True) if not reply.is_accepted
    }
    [bug, _] = entry_named(shipped(), "borrowed-closure-in-repeat-count").forms
    assert rejected == ({"repeat count"} if attempt(bug, compiler).showing == "present" else set())


@pytest.mark.long
def test_a_crash_in_code_generation_is_found_by_default_and_shrunk(wrapper, tmp_path):
    rustc = crashing(wrapper, "'--emit=obj' in args and 'static VALUE' in source")
    seeds = (Seed(number, "unstable") for number in range(2000))
    seed = next(each for each in seeds if getattr(each.case().initialiser, "item", "") == "static")
    _, summary = fuzz(tmp_path, rustc, seed=str(seed), count=1)
    [finding] = new_findings(summary)
    assert finding["features"] == ["closure in a constant"]
    assert "static VALUE: fn(usize) -> usize = |n: usize| n;" in finding["source"]
