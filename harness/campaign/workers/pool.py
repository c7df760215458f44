"""Runs tasks in worker processes, a bounded number at a time, and outlives a worker's death."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import TypeVar

from harness.campaign.workers.worker import Worker, WorkerLost
from harness.errors import HarnessFault
from oracle.local import require_open_files

T = TypeVar("T")
_ATTEMPTS = 3


class Pool(ABC):
    """A task whose worker dies ends in `WorkerLost`."""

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
                except WorkerLost as error:
                    if attempts == _ATTEMPTS:
                        raise HarnessFault(
                            f"a worker died {attempts} times on the same batch; "
                            "check the machine's memory, or lower --jobs"
                        ) from error
                    running[self.submit(task)] = (task, attempts + 1)


class LocalPool(Pool):
    """Workers start when they are first needed. A thread waits on each."""

    def __init__(self, jobs: int) -> None:
        require_open_files(jobs)
        self._jobs = jobs
        self._threads = ThreadPoolExecutor(jobs)
        self._workers: list[Worker] = []
        self._free: deque[Worker] = deque()

    @property
    def capacity(self) -> int:
        return self._jobs

    def submit(self, task: Callable[[], T]) -> Future[T]:
        if not self._free:
            self._workers.append(Worker())
            self._free.append(self._workers[-1])
        return self._threads.submit(self._run, self._free.popleft(), task)

    def close(self) -> None:
        for worker in self._workers:
            worker.ask_to_stop()
        for worker in self._workers:
            worker.reap()
        self._threads.shutdown(cancel_futures=True)

    def _run(self, worker: Worker, task: Callable[[], T]) -> T:
        result = worker.run(task)
        self._free.append(worker)
        return result
