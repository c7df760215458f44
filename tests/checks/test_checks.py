"""Each check against the real compiler."""

import pytest

from generators.program import Unit
from harness.checks.registry import CHECKS
from harness.engine.batching import Batcher
from harness.engine.questions import CHECK
from tests import cases
from tests.support import UNSHRUNK, fuzz, harness


@pytest.fixture(scope="module")
def everything(toolchain, tmp_path_factory):
    return fuzz(
        tmp_path_factory.mktemp("all"), toolchain, "--checks", "all", count=200, seed="g5-default-1"
    )


def test_every_check_runs_and_raises_no_false_alarm(everything):
    done, summary = everything
    assert done.returncode == 0, done.stdout
    assert summary["checks"].keys() == CHECKS.keys()
    assert {name for name, count in summary["checks"].items() if count < 25} == set()


def test_borrow_probes_go_both_ways(everything):
    figures = everything[1]["figures"]
    rejected = figures["borrowck rejected"]
    assert 0.25 <= rejected / (rejected + figures["borrowck accepted"]) <= 0.75


def test_sizes_are_compared_between_editions_and_fixes_are_run(everything):
    figures = everything[1]["figures"]
    assert figures["sized closures"] >= 20
    assert 0 < figures["bytes in 2018"] != figures["bytes in 2021"]
    assert figures["migration warnings"] > 0 < figures["migrated programs run"]


def test_an_invalid_case_costs_the_batch_no_other(compiler):
    texts = [
        "fn a() {}",
        "fn b( {",
        "fn c() { nowhere }",
        "fn d(x: Box<u8>) { x; x; }",
        "fn e() {}",
    ]
    programs = [(Unit(text, ()), 2021) for text in texts]
    replies = Batcher(compiler).ask(CHECK, programs)
    assert [bool(reply.errors) for reply in replies] == [False, True, True, True, False]


def test_a_compiler_that_accepts_everything_is_caught(wrapper, tmp_path):
    rustc = wrapper("""
        def alter(stderr):
            global status
            keep = [x for x in stderr.splitlines(True) if not re.search('"E05|"E0499|aborting', x)]
            status = status if '"level":"error"' in "".join(keep) else 0
            return "".join(keep)
    """)
    done, summary = fuzz(tmp_path, rustc, "--checks", "borrowck", UNSHRUNK, count=15)
    assert done.returncode == 1
    assert summary["findings"][0]["title"].startswith("rustc accepts a conflicting use")


@pytest.mark.long
def test_a_value_that_is_dropped_twice_is_caught(wrapper, tmp_path):
    rustc = wrapper("""
        def before():
            for path in (each for each in args if each.endswith(".rs")):
                twice = source.replace("R) { call(); }", 'R) { call(); eprint!(" ~1"); }')
                open(path, "w", encoding="utf-8").write(twice)
    """)
    done = harness("reproduce", cases.WRITES_TO_A_COPY, "--checks", "runtime", "--toolchain", rustc)
    assert done.returncode == 1
    assert "as `FnOnce` leaks a value, or drops it twice" in done.stdout


@pytest.mark.long
def test_a_write_to_a_copy_of_a_values_name_is_no_leak(toolchain):
    done = harness(
        "reproduce", cases.WRITES_TO_A_COPY, "--checks", "all", "--toolchain", toolchain.spec
    )
    assert done.returncode == 0, done.stdout


def test_a_field_of_a_union_within_a_moved_union_may_be_assigned(toolchain):
    seed = cases.ASSIGNS_WITHIN_A_MOVED_UNION
    done = harness("reproduce", seed, "--checks", "borrowck", "--toolchain", toolchain.spec)
    assert done.returncode == 0, done.stdout


def test_an_indexed_cast_beside_a_unique_borrow_is_the_known_bug(toolchain):
    done = harness("reproduce", cases.CASTS_AN_INDEXED_REFERENCE, "--toolchain", toolchain.spec)
    assert "Known as indexed-array-wrong-mode" in done.stdout
