"""Stdout and stderr that may be closed, as by `| head`, with no effect on the exit code."""

from __future__ import annotations

import io
import os
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_STDOUT = 1


class _Output(io.FileIO):
    def write(self, data: ReadableBuffer, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            _discard(self.fileno())
            # Results that someone still wants, as on a full disk, must not be lost in silence.
            if self.fileno() == _STDOUT and not isinstance(error, BrokenPipeError):
                raise OSError(f"cannot write to stdout ({error.strerror})") from None
            return super().write(data)


def _discard(descriptor: int) -> None:
    if (null := os.open(os.devnull, os.O_WRONLY)) != descriptor:
        os.dup2(null, descriptor)
        os.close(null)
    os.set_inheritable(descriptor, True)


def guard_streams() -> None:
    for descriptor, name in enumerate(("stdout", "stderr"), _STDOUT):
        if (stream := getattr(sys, name)) is None:
            _discard(descriptor)
        buffer = io.BufferedWriter(_Output(descriptor, "w", closefd=False))
        encoding = getattr(stream, "encoding", None)
        text = io.TextIOWrapper(buffer, encoding, "backslashreplace", line_buffering=True)
        setattr(sys, name, text)
