"""From a run's stored sightings to its findings, whether it has just ended or was killed."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from harness.campaign.resuming import all_known
from harness.campaign.storage.store import Run, Store
from harness.causes.holding import Holding, find_holding
from harness.causes.setup import Setup, held_by_version
from harness.checks import CHANGES
from harness.tasks import RunAll
from harness.triage.changes import (
    notes_on_age,
    reproducer_changes,
    with_reproducers,
    without_lax_fixes,
    without_unfixed,
)
from harness.triage.findings import Finding
from harness.triage.grouping import Budget, Grouper
from oracle.toolchain import Toolchain

_LEAST_SECONDS, _SHARE = 300.0, 0.25
_LEAST_SECONDS_IF_KNOWN, _SHARE_IF_KNOWN = 3.0, 0.05


def budget_for(run: Run, given: float | None = None) -> Budget:
    total = max(_LEAST_SECONDS, _SHARE * run.seconds) if given is None else given
    return Budget(total, max(_LEAST_SECONDS_IF_KNOWN, _SHARE_IF_KNOWN * run.seconds))


class Triage:
    """Each step may be cut short, or never be taken. `conclude` uses what there is."""

    def __init__(self, run: Run, store: Store) -> None:
        self._entries, self._grouper = all_known(run), Grouper(run.compilers, store.buckets)
        self.from_reproducers: list[Finding] = []
        self._holding: Holding | None = None

    def prepare(self, run: Run, compilers: Sequence[Toolchain], run_all: RunAll) -> Setup:
        """Finds out which causes hold, and notes that in the run."""
        bare = Setup(tuple(compilers), run.plan.timeout, (), run.baseline is not None)
        self._holding = holding = find_holding(bare, self._entries, run_all)
        run.fixed, run.changed = ([*dict.fromkeys(e)] for e in (holding.fixed, holding.changed))
        run.notes = [*dict.fromkeys(run.notes + holding.notes + notes_on_age(holding))]
        run.held_against = run.baseline.version if run.baseline else ""
        if run.baseline is not None:
            self.from_reproducers = reproducer_changes(holding, self._entries, run_all)
        return replace(holding.setup, checks=run.plan.checks)

    def group(
        self, run_all: RunAll, budget: Budget, progress: Callable[[int], None] | None = None
    ) -> None:
        if self._holding is not None:
            self._grouper.group(self._holding.setup, run_all, budget, progress)

    def conclude(self, run: Run) -> None:
        by_version = [held_by_version(self._entries, [each]) for each in run.compilers]
        found = self._grouper.findings(self._holding.setup.held if self._holding else by_version)
        if run.baseline is None:
            run.findings = found
            return
        steady = [each for each in found if not each.shrinking.flaky]
        run.changes = [each for each in steady if each.sighting.check == CHANGES]
        kept = [
            # Without the baseline's answer, nothing says that it has the bug too.
            each.with_change(each.change or "introduced")
            for each in found
            if each.sighting.check != CHANGES and (each.change != "fixed" or each in steady)
        ]
        kept = without_unfixed(kept, self._holding, self._entries)
        kept = with_reproducers(kept, self.from_reproducers)
        run.findings, run.fixed, notes = without_lax_fixes(kept, run.fixed, self._entries)
        run.notes = [*dict.fromkeys(run.notes + notes)]
