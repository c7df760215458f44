"""Stored runs, read back and made into one."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from itertools import combinations
from pathlib import Path

from msgspec.structs import replace

from harness.campaign.grouping import group, merged
from harness.campaign.pool import LocalPool
from harness.campaign.store import FILE_NAME, Run, Store
from harness.campaign.tally import Tally
from harness.errors import BadInput
from harness.triage.known import load_known
from harness.triage.survey import survey
from oracle.toolchain import find_toolchain

_SHRINKING_SECONDS = 120.0


def load_run(folder: Path, say: Callable[[str], None]) -> Run:
    """A run that was killed has failing cases but no findings yet, so they are made now."""
    if not (folder / FILE_NAME).is_file():
        raise BadInput(f"{folder} holds no run; give a folder that `harness fuzz --out` wrote")
    with Store(folder, shared=True) as store:
        if (run := store.load()) is None:
            raise BadInput(f"the run in {folder} never started; run `harness fuzz` again")
        if not run.ending and store.causes():
            toolchains = [find_toolchain(each.spec) for each in run.toolchains]
            setup = survey(toolchains, run.plan.timeout, load_known()).setup
            with contextlib.closing(LocalPool(1)) as pool:
                run.findings = group(run, setup, store, pool, _SHRINKING_SECONDS, say)
    run.ending = run.ending or "interrupted"
    return run


def merge(runs: Sequence[Run]) -> Run:
    """Totals add up, and so does time. A sharded run that lacks a shard has failed."""
    for one, other in combinations(runs, 2):
        if one.plan == other.plan and one.toolchains == other.toolchains:
            raise BadInput("two of these folders hold the same cases; give each run once")
    tally = Tally()
    for run in runs:
        tally.add(run.tally)
    first = runs[0]
    endings = [
        *_missing_shards(runs),
        *sorted(run.ending for run in runs if run.ending != "finished"),
    ]
    checks = tuple(dict.fromkeys(check for run in runs for check in run.plan.checks))
    return Run(
        replace(first.plan, shard=(1, 1), checks=checks),
        tuple(dict.fromkeys(toolchain for run in runs for toolchain in run.toolchains)),
        first.harness,
        min(run.started for run in runs),
        [
            *dict.fromkeys(note for run in runs for note in run.notes),
            f"Merged from {len(runs)} run folders.",
        ],
        sum(run.seconds for run in runs),
        tally,
        merged(finding for run in runs for finding in run.findings),
        list(dict.fromkeys(name for run in runs for name in run.fixed)),
        endings[0] if endings else "finished",
    )


def _missing_shards(runs: Sequence[Run]) -> list[str]:
    present = {(run.plan.seed, *run.plan.shard) for run in runs}
    wanted = {(seed, index, of) for seed, _, of in present for index in range(1, of + 1)}
    return [f"failed: shard {index}/{of} is missing" for _, index, of in sorted(wanted - present)]
