"""A walk that visits each leaf of a type of 30 levels never ends, so ending is half the test."""

import json
import sys

import pytest

from generators.tree import types as t
from harness.checks.text.handwritten import explain_program
from harness.cli.explanations import explain_selection
from harness.cli.selections import selected
from harness.model.escape import frame_borrows, held_closures
from harness.model.migration import Migration
from harness.model.rulebook import TODAY
from harness.model.values import visits
from harness.model.values.layout import size_of
from harness.model.versions import NEWEST_CHECKED
from harness.reader import read
from tests.large_programs import SHAPES, doubling, many_closures
from tests.support import harness

LEVELS = 30
PAST_A_LIMIT = [
    *("alias", "wide alias", "generic alias", "signature", "associated"),
    *("let", "call", "wide call", "inferred", "growing", "branching", "endless"),
]


@pytest.fixture
def explained(tmp_path, capsys):
    def explained(text, edition=2021):
        (path := tmp_path / "a.rs").write_text(text)
        [selection] = selected(str(path), edition)
        explain_selection(selection, NEWEST_CHECKED, as_json=True)
        return json.loads(capsys.readouterr().out)["closures"]

    return explained


def last_closure(text, edition=2021):
    last = explain_program(read(text, "a.rs"), edition, TODAY)[-1]
    return last.prediction, last.analysis


@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape not in PAST_A_LIMIT])
def test_the_leaf_of_a_doubling_type_decides_its_traits(shape, explained):
    plain = explained(doubling(shape, LEVELS), 2021)[-1]["answers"]
    raw = explained(doubling(shape, LEVELS, "*const u8"), 2018)[-1]["answers"]
    assert (plain["Send"]["holds"], raw["Send"]["holds"]) == (True, False)
    assert "`*const u8` is not" in raw["Send"]["because"][0]["text"]


@pytest.mark.parametrize("shape", PAST_A_LIMIT)
def test_a_type_past_a_limit_is_not_known(shape, explained, monkeypatch):
    # Lower limits are reached sooner.
    monkeypatch.setattr(t, "MOST_PARTS", 32)
    monkeypatch.setattr(visits, "_MOST_VISITS", 32)
    last = explained(doubling(shape, LEVELS))[-1]
    said = last.get("reason") or last["answers"]["Send"]["because"][0]["text"]
    assert "a type with more than" in said or "made of more than" in said


def test_the_size_of_a_wide_type_is_known(explained):
    assert explained(doubling("wide", 6))[-1]["size"]["captures"][-1]["least"] == 12**6


@pytest.mark.parametrize("shape", ["value", "enum", "generic", "closures"])
def test_layout_and_migration_end_on_a_doubling_type(shape):
    closure, analysis = last_closure(doubling(shape, LEVELS), 2018)
    size = size_of(t.ClosureTy(closure.closure.id), analysis, 8)
    assert size.most >= (LEVELS if shape == "enum" else 2**LEVELS)
    assert not any(warned.drop_order for warned in Migration(analysis).warnings(closure))


def test_a_closure_that_is_held_twice_is_followed_once():
    closure, analysis = last_closure(doubling("closures", LEVELS))
    assert len(held_closures(closure, analysis)) == LEVELS + 1
    assert frame_borrows(closure, analysis) == ()


@pytest.mark.long
def test_check_ends_on_doubling_types(local_toolchain, tmp_path):
    (tmp_path / "Cargo.toml").write_text('[package]\nname = "a"\nversion = "0.1.0"\n')
    (tmp_path / "src").mkdir()
    boxes, wide = doubling("box", LEVELS), doubling("wide", 6, "()")
    (tmp_path / "src/lib.rs").write_text(f"mod boxes {{ {boxes} }} mod wide {{ {wide} }}")
    done = harness("check", tmp_path, "--sizes", "--toolchain", local_toolchain.spec)
    assert done.returncode == 0 and "4 agreed." in done.stdout, done.stderr


@pytest.mark.parametrize("nested", [False, True])
def test_each_further_closure_of_a_function_costs_the_same(nested, explained):
    def calls(closures):
        counted = 0

        def count(*_):
            nonlocal counted
            counted += 1

        earlier = sys.gettrace()
        sys.settrace(count)
        try:
            explained(many_closures(closures, nested))
        finally:
            sys.settrace(earlier)
        return counted

    calls(1)  # Fills the caches.
    few, some, many = calls(1), calls(5), calls(9)
    assert many - some < 1.005 * (some - few)
