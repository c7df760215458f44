"""Runs tasks in worker processes, a bounded number at a time, and outlives a worker's death."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

from harness.campaign.clinics import close_clinics
from harness.errors import HarnessFault

T = TypeVar("T")
_ATTEMPTS = 3


class Pool(ABC):
    """`lost` is what a task raises when its worker dies."""

    lost: type[BaseException]

    @property
    @abstractmethod
    def capacity(self) -> int:
        """How many tasks may be in flight."""

    @abstractmethod
    def submit(self, task: Callable[[], T]) -> Future[T]: ...

    @abstractmethod
    def close(self) -> None:
        """Stops whatever is running, and leaves nothing behind."""

    def idle(self) -> None:
        """Called about once a second while no task ends."""
        return

    def results(self, tasks: Iterable[Callable[[], T]]) -> Iterator[T]:
        """As they come. A task is drawn only when there is room for it."""
        waiting = iter(tasks)
        running: dict[Future[T], tuple[Callable[[], T], int]] = {}
        while True:
            while len(running) < self.capacity and (task := next(waiting, None)) is not None:
                running[self.submit(task)] = (task, 1)
            if not running:
                return
            if not (done := wait(running, timeout=1, return_when=FIRST_COMPLETED).done):
                self.idle()
            for future in done:
                task, attempts = running.pop(future)
                try:
                    yield future.result()
                except self.lost as error:
                    if attempts == _ATTEMPTS:
                        raise HarnessFault(
                            f"a worker died {attempts} times on the same batch; "
                            "check the machine's memory, or lower --jobs"
                        ) from error
                    running[self.submit(task)] = (task, attempts + 1)


class LocalPool(Pool):
    lost = BrokenProcessPool

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._executor = self._start()

    @property
    def capacity(self) -> int:
        return self._jobs

    def submit(self, task: Callable[[], T]) -> Future[T]:
        try:
            return self._executor.submit(task)
        except BrokenProcessPool:
            self.close()
            self._executor = self._start()
            return self._executor.submit(task)

    def close(self) -> None:
        workers = multiprocessing.active_children()
        for worker in workers:
            worker.terminate()
        for worker in workers:
            worker.join(20)
            worker.kill()
        self._executor.shutdown(cancel_futures=True)

    def _start(self) -> ProcessPoolExecutor:
        context = multiprocessing.get_context("spawn")
        return ProcessPoolExecutor(self._jobs, context, _become_worker)


def _become_worker() -> None:
    # Ctrl-C reaches the whole process group, and it is for the parent to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _leave)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)


def _leave(*_: Any) -> None:
    """The executor would catch `SystemExit` as the task's failure, and carry on."""
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    try:
        close_clinics()
    finally:
        sys.stderr.flush()
        os._exit(0)
