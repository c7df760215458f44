"""Every rule is complete, and docs/rules.md shows it."""

import re

import pytest

from harness.model.catalogue import RULES
from harness.model.sources import DRAFT
from tests.model.rules_page import PAGE, page

CAPTURE_CHAPTER = [
    "async.input",
    "capture.copy",
    "capture.intro",
    "capture.precedence",
    "drop-order",
    "unique-immutable",
] + [
    f"capture.precision.{name}"
    for name in [
        "box-deref",
        "box-move.read",
        "box-non-move.moved",
        "box-non-move.not-moved",
        "capture-path",
        "dereference-shared",
        "discriminants.multiple-variant",
        "discriminants.non_exhaustive",
        "discriminants.reads",
        "discriminants.single-variant",
        "discriminants.uninhabited-variants",
        "edition2018.composite",
        "edition2018.drop-order",
        "edition2018.entirety",
        "edition2018.move",
        "edition2018.wildcard",
        "intro",
        "move-dereference",
        "place-projection",
        "range-patterns.reads",
        "raw-pointer-dereference",
        "shared-prefix",
        "slice-patterns.arrays",
        "slice-patterns.slices",
        "unaligned",
        "union",
        "wildcard.array-slice",
        "wildcard.destructuring",
        "wildcard.fields",
        "wildcard.initialized",
        "wildcard.reads",
    ]
]


def test_the_page_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == page(), "run `python -m tests.model.rules_page`"


def test_every_rule_has_one_row():
    assert sorted(re.findall(r"^\| `(.+?)`", page(), re.M)) == sorted(RULES)


@pytest.mark.parametrize("part", ["summary", "sources", "examples", "mutants"])
def test_every_rule_has(part):
    assert [rule.id for rule in RULES.values() if not getattr(rule, part)] == []


def test_every_capture_rule_of_the_reference_and_step_of_the_draft_is_modelled():
    cited = {name for rule in RULES.values() for name in rule.references}
    assert {f"type.closure.{name}" for name in CAPTURE_CHAPTER} <= cited
    sources = [source for rule in RULES.values() for source in rule.sources]
    assert {source.part for source in sources if source.document == DRAFT} == {
        "unsafe_check", "ref_opt", "ref_xform", "move_xform", "truncate_move_through_drop",
        "truncate_place", "minimization",
    }  # fmt: skip
