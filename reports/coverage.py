"""How a run's cases ended, and which checks and rules they met."""

from __future__ import annotations

from typing import NamedTuple

from harness.campaign.storage.store import Run
from harness.checks.running import OUTCOMES
from harness.model.catalogue import RULES


class NamedRule(NamedTuple):
    """`link` is to the Reference, and empty if it has no such rule. Ids are `group.name`."""

    id: str
    summary: str
    link: str
    applied: int


def rule_named(name: str, applied: int = 0) -> NamedRule:
    """A stored run may name a rule that this release no longer has."""
    rule = RULES.get(name)
    return NamedRule(name, rule.summary if rule else "", rule.link if rule else "", applied)


def rule_counts(run: Run) -> dict[str, int]:
    return dict.fromkeys(RULES, 0) | run.tally.rules


def outcome_counts(run: Run) -> dict[str, int]:
    return {outcome: run.tally.outcomes.get(outcome, 0) for outcome in OUTCOMES}


def check_counts(run: Run) -> dict[str, int]:
    return {check: run.tally.checked.get(check, 0) for check in run.plan.checks}


def builds(run: Run) -> bool:
    """Whether any oracle builds programs. The causes of the others have no versions."""
    return any(toolchain.can.build for toolchain in run.toolchains)
