"""The rules that generated cases can come to, as each rule's examples and mutants say."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from harness.model.catalogue import RULES
from harness.model.rulebook import Rule

# These need a closure that captures a part of a variable, or none of one that it names.
_FROM_2021 = (
    "borrowck.behind-shared", "borrowck.disjoint", "borrowck.overwrite", "escape.behind-mutable",
    "escape.behind-shared", "escape.destructor", "merge.prefix", "order.fields",
    "pattern.initialized",
)  # fmt: skip


def within_reach(
    checks: Collection[str],
    editions: Collection[int] = (),
    missing: Collection[str] = (),
    *,
    unstable: bool = False,
) -> list[str]:
    """No `editions` means all. `missing` are the switches that the compiler is too old for."""
    return [
        rule.id
        for rule in RULES.values()
        if (unstable or not rule.is_unstable)
        and any(each.check in checks and each.needs not in missing for each in rule.mutants)
        and (not editions or any(_applies_in(rule, edition) for edition in editions))
    ]


def _applies_in(rule: Rule[Any], edition: int) -> bool:
    if edition < 2021:
        return rule.id not in _FROM_2021
    return not rule.id.startswith(("edition2018.", "migration."))
