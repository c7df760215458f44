"""From a run's stored sightings to its findings, whether it has just ended or was killed."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator
from functools import partial

from msgspec.structs import replace

from harness.campaign.resuming import all_known
from harness.campaign.storage.store import Run
from harness.judge.holding import Holding, find_holding, held_by_version
from harness.judge.pipeline import Setup
from harness.judge.triage.changes import (
    changed_captures_in,
    notes_on_age,
    reproducer_changes,
    with_reproducers,
    without_lax_fixes,
    without_unfixed,
)
from harness.judge.triage.findings import Finding
from harness.judge.triage.grouping import Budget, Grouper, Seen
from harness.judge.triage.joining import merged
from harness.tasks import RunAll, in_order
from oracle.toolchain import Toolchain

_STABLE = "Failures that fit a cause were also tried on {}, where that has the cause too."
_NIGHT_SECONDS = 600.0
_LEAST_SECONDS, _SHARE = 300.0, 0.25
_LEAST_SECONDS_IF_KNOWN, _SHARE_IF_KNOWN = 3.0, 0.05


def budget_for(run: Run, given: float | None = None) -> Budget:
    # The first night of a series has a baseline.
    is_night = bool(run.previous) or run.seconds >= _NIGHT_SECONDS
    total = max(_LEAST_SECONDS, _SHARE * run.seconds) if given is None else given
    return Budget(total, max(_LEAST_SECONDS_IF_KNOWN, _SHARE_IF_KNOWN * run.seconds), is_night)


class Triage:
    """Each step may be cut short, or never be taken. `conclude` uses what there is."""

    def __init__(self, run: Run, buckets: Callable[[], list[Iterator[Seen]]]) -> None:
        self._entries, self._grouper = all_known(run), Grouper(run.compilers, buckets)
        self._changes: list[Finding] = []
        self.from_reproducers: list[Finding] = []
        self._holding: Holding | None = None

    def prepare(self, run: Run, bare: Setup, run_all: RunAll) -> Setup:
        """Finds out which causes the compilers have, and notes that in the run."""
        self._holding = holding = find_holding(bare, self._entries, run_all)
        run.fixed, run.changed = ([*dict.fromkeys(e)] for e in (holding.fixed, holding.changed))
        run.notes = [*dict.fromkeys(run.notes + holding.notes + notes_on_age(holding))]
        if bare.stable and (note := _STABLE.format(bare.stable.version)) not in run.notes:
            run.notes.append(note)
        run.held_against = run.baseline.version if run.baseline else ""
        if run.baseline is not None:
            self.from_reproducers = reproducer_changes(holding, self._entries, run_all)
            tasks = [
                partial(changed_captures_in, each, holding.setup) for each in self.from_reproducers
            ]
            self._changes = [*filter(None, in_order(run_all, tasks))]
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
        run.changes = [each for each in steady if each.sighting.basis.against == "captures"]
        shown = {each.sighting.symptom for each in run.changes}
        run.changes += merged(each for each in self._changes if each.sighting.symptom not in shown)
        kept = [
            each
            for each in found
            if each.sighting.basis.against != "captures"
            and (each.change != "fixed" or each in steady)
        ]
        kept = without_unfixed(kept, self._holding, self._entries)
        kept = with_reproducers(kept, self.from_reproducers)
        run.findings, run.fixed, notes = without_lax_fixes(kept, run.fixed, self._entries)
        run.notes = [*dict.fromkeys(run.notes + notes)]
        run.findings = [with_range(each, run.baseline, run) for each in run.findings]


def with_range(finding: Finding, good: Toolchain, run: Run) -> Finding:
    """A regression gets the nightlies to bisect between."""
    if finding.change != "introduced":
        return finding
    start, end = good.nightly_date or "", run.toolchains[0].nightly_date or run.started[:10]
    # A fault that was backported to a release is in no nightly of that range.
    bisect = (start, day_after(end)) if start and start <= end else ()
    return replace(finding, history=replace(finding.history, bisect=bisect, worked_on=good.version))


def day_after(date: str) -> str:
    """A nightly is named after the day that follows its last commit."""
    try:
        return str(datetime.date.fromisoformat(date) + datetime.timedelta(days=1))
    except ValueError:
        return date
