"""Runs tasks on a Dask cluster, one at a time on each worker that has passed inspection."""

from __future__ import annotations

import contextlib
import logging
import pickle
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from functools import partial
from typing import Any, TypeVar, cast

import distributed

from harness.campaign.workers.pool import Pool
from harness.campaign.workers.remote import (
    Translation,
    fingerprint,
    inspect_worker,
    packed,
    run_and_tidy,
)
from harness.campaign.workers.worker import WorkerLost
from harness.errors import HarnessFault
from harness.judge.pipeline import Setup
from oracle.errors import one_line

T = TypeVar("T")
_POLL_SECONDS = 0.5
_CONNECT_SECONDS = 10
_TRANSFER_SECONDS = 10
_MOST_IN_FLIGHT = 1024


class DaskPool(Pool):
    """Each task is pinned to a worker: left to itself, Dask would use any that joins."""

    def __init__(self, address: str, setup: Setup, say: Callable[[str], None]) -> None:
        self._address, self._setup, self._say = address, setup, say
        self._present: frozenset[str] = frozenset()
        self._inspections: dict[str, Future[Translation]] = {}
        self._accepted: dict[str, Translation] = {}
        self._refused: set[str] = set()
        self._running: dict[Future[Any], str] = {}
        self._next_poll = 0.0
        self._threads = ThreadPoolExecutor(_MOST_IN_FLIGHT)
        # Dask logs a traceback for each fault that is reported here in a line.
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        connect: Any = distributed.Client
        with self._reaching_scheduler():
            patience = min(setup.timeout, _CONNECT_SECONDS)
            self._client = connect(address, timeout=patience, set_as_default=False)

    @property
    def capacity(self) -> int:
        self._await_worker()
        return min(len(self._accepted), _MOST_IN_FLIGHT)

    def submit(self, task: Callable[[], T]) -> Future[T]:
        self._await_worker()
        self._running = {each: at for each, at in self._running.items() if not each.done()}
        load = Counter(self._running.values())
        worker = min(self._accepted, key=load.__getitem__)
        future = self._start(worker, partial(run_and_tidy, task), self._accepted[worker])
        self._running[future] = worker
        return future

    def idle(self) -> None:
        self._poll()

    def close(self) -> None:
        self._present = frozenset()
        self._threads.shutdown(cancel_futures=True)
        with contextlib.suppress(OSError):
            self._client.close(timeout=_CONNECT_SECONDS)

    def _await_worker(self) -> None:
        deadline = time.monotonic() + self._setup.timeout
        self._poll()
        while not self._accepted:
            if time.monotonic() > deadline and not self._inspections:
                raise HarnessFault(
                    f"no usable worker is left at {self._address} ({len(self._refused)} refused); "
                    "start one with the same harness and compiler, then go on with --resume"
                )
            time.sleep(_POLL_SECONDS)
            self._poll()

    def _poll(self) -> None:
        if time.monotonic() < self._next_poll:
            return
        with self._reaching_scheduler():
            self._present = frozenset(self._client.nthreads())
        self._next_poll = time.monotonic() + _POLL_SECONDS
        for worker in self._accepted.keys() - self._present:
            del self._accepted[worker]
            self._say(f"Lost the worker {worker}; its batch goes to another.")
        self._refused &= self._present
        for worker in self._present.difference(self._accepted, self._refused, self._inspections):
            inspection = partial(inspect_worker, fingerprint(), self._setup.toolchains)
            self._inspections[worker] = self._start(worker, inspection, {})
        for worker in [at for at, each in self._inspections.items() if each.done()]:
            self._admit(worker, self._inspections.pop(worker))

    def _admit(self, worker: str, inspection: Future[Translation]) -> None:
        error = inspection.exception()
        if isinstance(error, WorkerLost) or worker not in self._present:
            return
        if error is None:
            self._accepted[worker] = inspection.result()
            self._say(f"Using the worker {worker}.")
        else:
            self._refused.add(worker)
            self._say(f"Refused the worker {worker}: {one_line(error)}.")

    def _start(self, worker: str, call: Callable[[], T], translation: Translation) -> Future[T]:
        payload = packed(call, translation)
        with self._reaching_scheduler():
            remote = self._client.submit(pickle.loads, payload, workers=[worker], pure=False)
        return cast("Future[T]", self._threads.submit(self._result, remote, worker))

    def _result(self, remote: Any, worker: str) -> Any:
        ready = threading.Event()
        try:
            remote.add_done_callback(lambda _: ready.set())
            while worker in self._present:
                # A timeout cancels the transfer, so none is begun before there is a result.
                if ready.wait(_POLL_SECONDS):
                    with contextlib.suppress(TimeoutError):
                        return _fetched(remote)
        except (distributed.KilledWorker, CancelledError, distributed.CancelledError, OSError):
            pass
        finally:
            remote.release()
        raise WorkerLost

    @contextlib.contextmanager
    def _reaching_scheduler(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # Dask has no common base for its errors.
            raise HarnessFault(
                f"cannot reach the Dask scheduler at {self._address} ({one_line(error, 120)}); "
                "check the address and that it is running, then go on with --resume"
            ) from error


def _fetched(remote: Any) -> Any:
    try:
        return remote.result(timeout=_TRANSFER_SECONDS)
    except UnboundLocalError as error:
        if remote.status == "error":
            raise
        # Not the task's own: Dask raises this if its timeout cancels the call at a bad moment.
        raise TimeoutError from error
