"""Progress on stderr: a live bar on a terminal, plain lines anywhere else."""

from __future__ import annotations

import contextlib
import os
import sys
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

    from harness.campaign.fuzzing import Observer
    from harness.campaign.storage.store import Run

_SECONDS_BETWEEN_LINES = 10


def _status(run: Run) -> str:
    from harness.wording import counted

    tally = run.tally
    failing = sum(tally.outcomes.get(name, 0) for name in ("mismatched", "crashed", "timed_out"))
    return (
        f"{counted(tally.cases, 'case')}, {counted(tally.closures, 'closure')}, {failing:,} failing"
    )


def _shrinking(done: int, failures: int) -> str:
    return f"shrinking: {done:,} of {failures:,} failures done"


def _fraction(run: Run) -> float:
    plan = run.plan
    return min(
        1, run.seconds / plan.seconds if plan.seconds else run.tally.cases / (plan.cases or 1)
    )


class Lines:
    def __init__(self) -> None:
        self._next = 0.0

    def say(self, line: str) -> None:
        print(line, file=sys.stderr, flush=True)

    def advance(self, run: Run) -> None:
        if time.monotonic() >= self._next or _fraction(run) == 1:
            self._next = time.monotonic() + _SECONDS_BETWEEN_LINES
            self.say(f"[{run.seconds:5.0f}s {_fraction(run):4.0%}] {_status(run)}")

    def shrinking(self, done: int, failures: int) -> None:
        if time.monotonic() >= self._next:
            self._next = time.monotonic() + _SECONDS_BETWEEN_LINES
            self.say(_shrinking(done, failures))


class Bar:
    def __init__(self, display: Progress) -> None:
        self._display = display
        self._task = display.add_task("starting", total=1)

    def say(self, line: str) -> None:
        self._display.console.print(line, markup=False, highlight=False, soft_wrap=True)

    def advance(self, run: Run) -> None:
        self._display.update(self._task, completed=_fraction(run), description=_status(run))

    def shrinking(self, done: int, failures: int) -> None:
        share, words = done / failures, _shrinking(done, failures)
        if not done:
            self._display.reset(self._task)
        self._display.update(self._task, completed=share, description=words)


@contextlib.contextmanager
def progress() -> Iterator[Observer]:
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield Lines()
        return
    from rich import progress as columns
    from rich.console import Console

    with columns.Progress(
        columns.BarColumn(20),
        columns.TaskProgressColumn(),
        columns.TimeElapsedColumn(),
        columns.TextColumn("{task.description}"),
        console=Console(stderr=True),
        refresh_per_second=4,
        transient=True,
    ) as display:
        yield Bar(display)
