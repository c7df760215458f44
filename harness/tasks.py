"""Work that is handed to whatever runs it: this process, a pool or a cluster."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

K = TypeVar("K")
T = TypeVar("T")
# Runs tasks, perhaps in other processes, and gives their results as they come.
RunAll = Callable[[Iterable[Callable[[], Any]]], Iterator[Any]]


def run_here(tasks: Iterable[Callable[[], T]]) -> Iterator[T]:
    return (task() for task in tasks)


def in_order(run_all: RunAll, tasks: Sequence[Callable[[], T]]) -> list[T]:
    results = dict(run_all(partial(numbered, *each) for each in enumerate(tasks)))
    return [results[at] for at in range(len(tasks))]


def numbered(number: K, task: Callable[[], T]) -> tuple[K, T]:
    return number, task()
