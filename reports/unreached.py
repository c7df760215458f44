"""What a run could have tested, by its profile, checks, editions and compiler, and did not."""

from __future__ import annotations

import msgspec

from generators.gates import named_by
from generators.profiles import COMPOSED
from generators.seeds import GENERATION
from generators.table import missing_at
from generators.variants.ways import WAYS
from harness.campaign.plan import Plan
from harness.campaign.storage.store import Run
from harness.checks.captures import Captures
from harness.checks.invalid import FIGURES, Invalid
from harness.checks.runtime import Runtime
from harness.checks.ways import WAY
from harness.model.reach import within_reach

_NOT_IN_A_HOVER = ("order.",)


class Unreached(msgspec.Struct, frozen=True):
    """What was within the run's reach, and never came up. `ways` are those of using a closure."""

    rules: tuple[str, ...] = ()
    planted_errors: tuple[str, ...] = ()
    ways: tuple[str, ...] = ()

    @property
    def lists(self) -> dict[str, tuple[str, ...]]:
        """Those that are not empty, each under the word for one of its items."""
        every = {"rule": self.rules, "planted error": self.planted_errors, "way": self.ways}
        return {word: names for word, names in every.items() if names}


def unreached(run: Run) -> Unreached:
    plan, tally = run.plan, run.tally
    if plan.corpus or plan.profile in COMPOSED or not tally.cases:
        return Unreached()
    missing = _missing(plan)
    only_hovers = all(each.can.hover for each in run.toolchains)
    checks = {Captures.name} & {*plan.checks} if only_hovers else plan.checks
    rules = within_reach(checks, plan.editions, missing, unstable=plan.profile == "unstable")
    if only_hovers:
        shown = (name for name in rules if not name.startswith(_NOT_IN_A_HOVER))
        return Unreached(tuple(name for name in shown if not tally.rules.get(name)))
    return Unreached(
        tuple(name for name in rules if not tally.rules.get(name)),
        tuple(name for name in _planted_errors(plan) if not tally.figures.get(FIGURES[name])),
        tuple(name for name in _ways(plan, missing) if not tally.figures.get(WAY + name)),
    )


def _missing(plan: Plan) -> list[str]:
    missing = missing_at(plan.level) if plan.level else []
    missing = missing + named_by(plan.without)
    return [*missing, "async closures"] if plan.editions == (2015,) else missing


def _planted_errors(plan: Plan) -> list[str]:
    """Each generation plants its own kinds."""
    return [*FIGURES] if Invalid.name in plan.checks and plan.generation == GENERATION else []


def _ways(plan: Plan, missing: list[str]) -> list[str]:
    if Runtime.name not in plan.checks or plan.profile == "unstable":
        return []
    has_async = "async closures" not in missing and "edition 2024" not in missing
    return [way.name for way in WAYS if has_async or "async" not in way.needs.lower()]
