"""From the paths that `check` is given to its results, in their order."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from harness.campaign.workers.pool import LocalPool
from harness.checking.results import Result
from harness.checking.tasks import Asked, check_file, check_package
from harness.errors import BadInput
from harness.judge.pipeline import close_pipelines
from harness.reader import MOST_BYTES
from harness.reader.modules import Joined
from harness.sources.folders import walk_folder, with_modules
from harness.tasks import numbered
from harness.userfiles import read_stream, read_text

# Starting a worker takes as long as checking this many small files.
_FILES_A_WORKER = 4


class Task(NamedTuple):
    """`named` if the user gave this very file, and so wants to see all of it."""

    run: Callable[[], list[Result]]
    named: bool = False
    package: Path | None = None


def has_folder(paths: Sequence[str]) -> bool:
    return any(os.path.isdir(each) or Path(each).name == "Cargo.toml" for each in paths)  # noqa: PTH112


def tasks_for(paths: Sequence[str], asked: Asked) -> list[Task]:
    tasks = []
    for name in paths:
        path = Path(name)
        if path.name == "Cargo.toml" and path.is_file():
            path = path.parent
        try:
            tasks += _of_folder(path, asked) if has_folder([str(path)]) else [_of_file(name, asked)]
        except BadInput as error:
            tasks.append(_failed(Result(name, 0, problem=str(error), blame="input")))
    return tasks


def _of_file(name: str, asked: Asked) -> Task:
    if name != "-":
        text = read_text(Path(name), MOST_BYTES)
    elif sys.stdin is None:
        raise BadInput("stdin is closed; give a file")
    else:
        text = read_stream(sys.stdin.buffer, "stdin", MOST_BYTES)
    return Task(partial(_as_named, name, asked, with_modules(Path(name), text)), named=True)


def _as_named(name: str, asked: Asked, crate: Joined) -> list[Result]:
    """The path is given back as it was typed."""
    results = check_file(asked, crate, True, False)
    return [replace(each, path=name) if each.path == str(Path(name)) else each for each in results]


def _of_folder(folder: Path, asked: Asked) -> list[Task]:
    found = walk_folder(folder)
    if not (found.crates or found.packages or found.problems):
        raise BadInput(f"{folder} has no Rust file and no Cargo.toml")
    return [
        *[_failed(Result(str(p), 0, problem=why, blame="skipped")) for p, why in found.problems],
        *[Task(partial(check_file, asked, each, False, found.is_suite)) for each in found.crates],
        *[
            Task(partial(check_package, asked, each, each == folder), package=each)
            for each in found.packages
        ],
    ]


def _failed(result: Result) -> Task:
    return Task(partial(list, [result]))


def results_of(tasks: Sequence[Task], jobs: int) -> Iterator[tuple[Task, list[Result]]]:
    work = sum(_FILES_A_WORKER if each.package else 1 for each in tasks)
    if (jobs := min(jobs, work // _FILES_A_WORKER)) <= 1:
        try:
            yield from ((task, task.run()) for task in tasks)
        finally:
            close_pipelines()
        return
    with contextlib.closing(LocalPool(jobs)) as pool:
        waiting: dict[int, list[Result]] = {}
        done = 0
        for number, results in pool.results(
            partial(numbered, at, e.run) for at, e in enumerate(tasks)
        ):
            waiting[number] = results
            while done in waiting:
                yield tasks[done], waiting.pop(done)
                done += 1
