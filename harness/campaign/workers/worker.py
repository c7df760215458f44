"""One worker process on this machine, with a pipe of its own so that its death harms no other."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from typing import TypeVar, cast

from harness.judge.pipeline import close_pipelines
from oracle.runner import STOP_SIGNALS, stop_signals_held

T = TypeVar("T")
_SECONDS_TO_LEAVE = 20


class WorkerLost(Exception):
    """The worker died before it answered."""


class Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        # Starting the tracker would unblock the signals, which must wait for the child's handlers.
        resource_tracker.ensure_running()
        with stop_signals_held(), theirs:
            self._process.start()

    def run(self, task: Callable[[], T]) -> T:
        try:
            self._pipe.send(task)
            result, error = self._pipe.recv()
        except (EOFError, OSError):
            raise WorkerLost from None
        if error is not None:
            raise error
        return cast("T", result)

    def ask_to_stop(self) -> None:
        self._process.terminate()

    def reap(self) -> None:
        self._process.join(_SECONDS_TO_LEAVE)
        self._process.kill()
        self._process.join()


def _serve(pipe: Connection) -> None:
    # Ctrl-C reaches the whole process group, and it is for the parent to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _unwind)
    sys.unraisablehook = _on_unraisable
    threading.Thread(target=_follow_parent, daemon=True).start()
    try:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        while True:
            pipe.send(_answer(pipe.recv()))
    except (EOFError, OSError, KeyboardInterrupt):
        _leave()


def _answer(task: Callable[[], T]) -> tuple[T | None, Exception | None]:
    try:
        return task(), None
    except Exception as error:
        # A traceback does not survive pickling.
        error.add_note(f"In the worker:\n{traceback.format_exc()}")
        return None, error


def _follow_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)


def _unwind(*_: object) -> None:
    """Through the call of rustc, which kills it on the way out."""
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    raise KeyboardInterrupt


def _on_unraisable(lost: sys.UnraisableHookArgs) -> None:
    """A destructor swallows the signal's exception. The runners clean up after a sudden exit."""
    if lost.exc_type is KeyboardInterrupt:
        os._exit(0)
    sys.__unraisablehook__(lost)


def _leave() -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    try:
        close_pipelines()
    finally:
        sys.stderr.flush()
        os._exit(0)
