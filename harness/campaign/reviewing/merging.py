"""Stored runs, read back and made into one."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from itertools import combinations
from pathlib import Path

from msgspec.structs import replace

from harness.campaign.options import jobs_of
from harness.campaign.resuming import require_its_cases, same_baseline, same_toolchains
from harness.campaign.reviewing.review import stable_of
from harness.campaign.storage.store import FILE_NAME, Run, Store
from harness.campaign.storage.tally import Tally
from harness.campaign.triaging import Triage, budget_for
from harness.campaign.workers.pool import LocalPool
from harness.errors import BadInput, HarnessFault
from harness.judge.pipeline import Setup
from harness.judge.triage.findings import Finding
from harness.judge.triage.joining import merged
from oracle.errors import OracleError

_SHRINKING_SECONDS = 120.0


def load_run(folder: Path, say: Callable[[str], None], seconds: float | None = None) -> Run:
    """A run that was killed has failing cases but no findings yet, so they are made now."""
    if not (folder / FILE_NAME).is_file():
        raise BadInput(f"{folder} holds no run; give a folder that `harness fuzz --out` wrote")
    with Store(folder, shared=True) as store:
        if (run := store.load()) is None:
            raise BadInput(f"the run in {folder} never started; run `harness fuzz` again")
        if not run.ending and store.count_sightings():
            _make_findings(run, store, say, _SHRINKING_SECONDS if seconds is None else seconds)
    run.ending = run.ending or "interrupted"
    return run


def _make_findings(run: Run, store: Store, say: Callable[[str], None], seconds: float) -> None:
    triage = Triage(run, store.buckets)
    try:
        require_its_cases(run)
        bare = Setup(
            same_toolchains(run), run.plan.timeout, same_baseline(run), stable_of(run, None)
        )
        with contextlib.closing(LocalPool(jobs_of(None))) as pool:
            triage.prepare(run, bare, pool.results)
            say("Shrinking and grouping the failing cases.")
            triage.group(pool.results, budget_for(run, seconds))
    except (BadInput, HarnessFault, OracleError) as error:
        say(f"The failing cases in {store.folder} are left unshrunk: {error}.")
    triage.conclude(run)


def merge(runs: Sequence[Run]) -> Run:
    """Totals add up, and so does time. A sharded run that lacks a shard has failed."""
    for one, other in combinations(runs, 2):
        _check_apart(one, other)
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
        tuple({entry.id: entry for run in runs for entry in run.known}.values()),
        first.baseline,
        merged(change for run in runs for change in run.changes),
        first.previous,
        nights=first.nights,
        gone=_gone_from_all(runs),
        corpus=first.corpus,
        changed=list(dict.fromkeys(line for run in runs for line in run.changed)),
        held_against=min(
            (r.held_against for r in runs if r.held_against is not None), default=None
        ),
    )


def _gone_from_all(runs: Sequence[Run]) -> list[Finding]:
    there = {finding.id for run in runs for finding in run.findings if finding.change != "fixed"}
    return merged(each for run in runs for each in run.gone if each.id not in there)


def _check_apart(one: Run, other: Run) -> None:
    # A finding names its compilers by spec alone, so its commands could not say which flags.
    if one.toolchains[0].flags != other.toolchains[0].flags:
        raise BadInput("these runs had different --rustc-flag options; report each on its own")
    if one.baseline != other.baseline:
        raise BadInput(
            "these runs had different baselines or previous nights; report each on its own"
        )
    ours, theirs = (
        replace(plan, batch_size=0, timeout=0, like=(*[replace(e, path="") for e in plan.like],))
        for plan in (one.plan, other.plan)
    )
    if ours == theirs and one.toolchains == other.toolchains:
        raise BadInput("two of these folders hold the same cases; give each run once")
    siblings = ours.seed == theirs.seed and ours.shard[1] == theirs.shard[1] > 1
    if siblings and replace(ours, shard=theirs.shard) != theirs:
        raise BadInput(
            f"shards {ours.shard[0]} and {theirs.shard[0]} of seed {ours.seed} were run with "
            "different options; merge only the shards of one run"
        )


def _missing_shards(runs: Sequence[Run]) -> list[str]:
    present = {(run.plan.seed, *run.plan.shard) for run in runs}
    wanted = {(seed, index, of) for seed, _, of in present for index in range(1, of + 1)}
    return [f"failed: shard {index}/{of} is missing" for _, index, of in sorted(wanted - present)]
