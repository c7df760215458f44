"""A run from start to end: fuzz, triage and report."""

from __future__ import annotations

import contextlib
import datetime
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Protocol

from generators.grammar.features import missing_at
from harness import __version__
from harness.campaign.grouping import group
from harness.campaign.options import Options, jobs_of, make_plan
from harness.campaign.pool import LocalPool, Pool
from harness.campaign.publishing import publish
from harness.campaign.store import Run, Store
from harness.campaign.work import BatchResult, run_batch
from harness.errors import BadInput, HarnessFault
from harness.triage.clinic import Setup
from harness.triage.known import load_known
from harness.triage.survey import survey
from oracle.errors import OracleError
from oracle.toolchain import describe, find_toolchain

DEFAULT_FOLDER = Path("harness-out")


class Observer(Protocol):
    def say(self, line: str) -> None: ...

    def advance(self, run: Run) -> None: ...


def fuzz(options: Options, observer: Observer) -> tuple[Run, Path]:
    """Whatever ends the run, what was done by then is saved and reported."""
    toolchains = tuple(map(find_toolchain, options.toolchain or ())) or (find_toolchain(),)
    plan = make_plan(options, toolchains)
    now = datetime.datetime.now(datetime.UTC)
    run = Run(plan, toolchains, __version__, now.isoformat(timespec="seconds"))
    folder = Path(options.out or DEFAULT_FOLDER / f"{now:%Y%m%d-%H%M%S}")
    with Store(folder) as store:
        if store.load() is not None:
            raise BadInput(f"{folder} already holds a run; give another --out")
        if plan.level is not None:
            run.notes.append(f"Left out, as too new: {', '.join(missing_at(plan.level))}.")
        for line in [line for each in toolchains for line in describe(each)] + run.notes:
            observer.say(line)
        setup, run.fixed, notes = survey(toolchains, plan.timeout, load_known(options.known or ()))
        run.notes += notes
        with contextlib.closing(LocalPool(jobs_of(options.jobs))) as pool:
            run.ending = _fuzz(run, setup, store, pool, observer)
            run.findings = group(run, setup, store, pool, 600, observer.say)
        store.save(run)
        publish(run, folder)
    return run, folder


def _fuzz(run: Run, setup: Setup, store: Store, pool: Pool, observer: Observer) -> str:
    plan, began = run.plan, time.monotonic() - run.seconds

    def tasks() -> Iterator[Callable[[], BatchResult]]:
        for batch in plan.batches():
            if plan.seconds is not None and time.monotonic() - began >= plan.seconds:
                return
            yield partial(run_batch, setup, plan, batch)

    try:
        for result in pool.results(tasks()):
            run.tally.add(result.tally)
            run.seconds = time.monotonic() - began
            store.save(run, result)
            observer.advance(run)
    except KeyboardInterrupt:
        return "interrupted"
    except (OracleError, HarnessFault) as fault:
        return f"failed: {fault}"
    return "finished"
