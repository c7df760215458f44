"""Holds a stored run that had no reference against one, as if it had had it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice

from msgspec.structs import replace

from harness.campaign.storage.store import Run, Store
from harness.campaign.triaging import Triage
from harness.judge.pipeline import Setup, pipeline_for
from harness.judge.triage.findings import sighting_of
from harness.judge.triage.grouping import Budget, Seen
from harness.tasks import RunAll
from oracle.toolchain import Toolchain

_CHUNK = 100


def rejudge(
    run: Run,
    store: Store,
    tonight: Sequence[Toolchain],
    run_all: RunAll,
    budget: Budget,
    stable: Toolchain | None,
) -> None:
    """`run` has been given its reference. Only the cases that failed are put to that."""
    assert run.baseline is not None
    buckets: dict[str, list[Seen]] = defaultdict(list)

    def ranked() -> list[Iterator[Seen]]:
        return [iter(sorted(e, key=lambda s: (s[0].rank, s[0].seed))) for e in buckets.values()]

    triage = Triage(run, ranked)
    setup = triage.prepare(run, Setup((*tonight,), run.plan.timeout, run.baseline, stable), run_all)
    stored = chain.from_iterable(store.buckets())
    chunks = iter(lambda: list(islice(stored, _CHUNK)), [])
    for found in run_all(partial(_again, setup, chunk) for chunk in chunks):
        for seen in found:
            buckets[seen[0].bucket].append(seen)
    triage.group(run_all, budget)
    triage.conclude(run)


def _again(setup: Setup, chunk: Sequence[Seen]) -> list[Seen]:
    pipeline = pipeline_for(setup)
    # The reference is the first compiler's.
    found = [seen for seen in chunk if seen[0].toolchain]
    own = [seen for seen in chunk if not seen[0].toolchain]
    for basis in dict.fromkeys(sighting.basis for sighting, _ in own):
        due = [seen for seen in own if seen[0].basis == basis]
        programs = [sighting.program() for sighting, _ in due]
        for (old, seconds), failures in zip(
            due, pipeline.failures(programs, basis, 0), strict=True
        ):
            again = [sighting_of(old.seed, each, pipeline.compilers[0].book) for each in failures]
            # One that does not repeat may need its batch, which triage then tries on both.
            flaky = replace(old, change="introduced" if old.batch else "unjudged")
            found += [(replace(each, packed=old.packed), seconds) for each in again or [flaky]]
    return found
