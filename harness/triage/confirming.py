"""Whether a failure really needs the features that its program has.

A large program has many features by chance. So each is taken out in turn, and the failure
belongs to a finding only if it goes every time.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from generators.reductions.removal import without_statements
from generators.reductions.variables import without_recursion
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import rewrite
from harness.causes.pipeline import Checker
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.features import PLANTED, features_in, features_of
from harness.sources.generated import Trial
from harness.triage.findings import Sighting


class Classified(NamedTuple):
    """`group` numbers the set of features that the failure needs, if any was given.

    `confirmed` is false if none of them could be taken out. `trial` still fails, and may lack
    features that were there by chance.
    """

    group: int | None
    confirmed: bool
    trial: Trial


def classify(
    checker: Checker, failing: Sequence[tuple[Sighting, Trial]], groups: Sequence[frozenset[str]]
) -> list[Classified]:
    """The sightings have one symptom and one compiler."""
    book = checker.compilers[failing[0][0].toolchain].book
    classified = [Classified(None, False, trial) for _, trial in failing]
    for number, needed in enumerate(groups):
        lacking = {
            at: [
                Trial(case)
                for feature in sorted(needed)
                if (case := _without(trial.case, feature, book)) is not None
            ]
            for at, (group, _, trial) in enumerate(classified)
            if group is None and needed <= features_in(trial, book)
        }
        still = _still_failing(
            checker, [(failing[at][0], each) for at in lacking for each in lacking[at]]
        )
        for at, trials in lacking.items():
            # A program can have two bugs of one symptom, so the next group gets what is left.
            left = next((trial for trial in trials if trial in still), None)
            classified[at] = (
                Classified(None, False, left)
                if left
                else Classified(number, bool(trials), classified[at].trial)
            )
    return classified


def _still_failing(checker: Checker, cases: Sequence[tuple[Sighting, Trial]]) -> set[Trial]:
    still: set[Trial] = set()
    for check in {sighting.check for sighting, _ in cases}:
        due = [pair for pair in cases if pair[0].check == check]
        results = checker.recheck([trial for _, trial in due], due[0][0])
        still |= {
            each.trial for (one, _), each in zip(due, results, strict=True) if one.seen_in(each)
        }
    return still


def _without(case: n.Case, feature: str, book: Rulebook) -> n.Case | None:
    def has_feature(candidate: n.Case) -> bool:
        return feature in features_of(candidate, Analysis(candidate, book))

    if feature.startswith(PLANTED):
        return replace(case, planted=None)
    if feature == "defining scope":
        return without_recursion(case)
    respelled = rewrite(case, lambda node: _respelled(node, feature))
    return without_statements(case, has_feature) if has_feature(respelled) else respelled


def _respelled(node: t.Node, feature: str) -> t.Node:
    """Where a feature is a word or an attribute, no statement has to go with it."""
    match node:
        case t.FieldDef() | n.Param() if feature == f"{node.spelling} type":
            return replace(node, spelling="plain")
        case t.TypeDef() if feature == "packed":
            return replace(node, packed=0)
        case n.Closure() if feature == "move":
            return replace(node, move=False, by_use=False)
        case _:
            return node
