"""Ctrl-C and SIGTERM stop the work, but never the saving of it."""

from __future__ import annotations

import contextlib
import signal
import sys
from collections.abc import Iterator
from typing import Self


class Interrupts:
    """While it is entered, a signal raises `KeyboardInterrupt` only inside `allowed`, and once."""

    def __init__(self) -> None:
        self._allowed = self._pending = False

    def __enter__(self) -> Self:
        numbers = (signal.SIGINT, signal.SIGTERM, signal.SIGALRM)
        self._before = {number: signal.signal(number, self._handle) for number in numbers}
        self._hook, sys.unraisablehook = sys.unraisablehook, self._on_unraisable
        return self

    def __exit__(self, *_: object) -> None:
        sys.unraisablehook = self._hook
        for number, handler in self._before.items():
            signal.signal(number, handler)

    @contextlib.contextmanager
    def allowed(self, seconds: float = 0) -> Iterator[None]:
        """With `seconds`, the block is also interrupted when they are up."""
        try:
            self._allowed = True
            if self._pending:
                self._handle()
            signal.setitimer(signal.ITIMER_REAL, seconds)
            yield
        finally:
            self._allowed = False
            signal.setitimer(signal.ITIMER_REAL, 0)

    def _handle(self, *_: object) -> None:
        self._pending = not self._allowed
        if self._allowed:
            self._allowed = False
            raise KeyboardInterrupt

    def _on_unraisable(self, lost: sys.UnraisableHookArgs) -> None:
        """A destructor swallows the signal's exception, so it is raised again a moment later."""
        if lost.exc_type is KeyboardInterrupt:
            self._allowed = True
            signal.setitimer(signal.ITIMER_REAL, 0.01)
        else:
            self._hook(lost)
