"""Stdout and stderr that give a CI runner no command, and may be closed, as by `| head`."""

from __future__ import annotations

import io
import os
import re
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_STDOUT = 1
_COMMANDS = (
    rb"(?:error|warning|notice|debug|group|endgroup|echo|stop-commands|save-state"
    rb"|add-(?:mask|path|matcher)|remove-matcher|set-(?:env|output))"
)
# GitHub obeys `::error::` after any white space that starts a line, and `##[error]` anywhere.
_LINE_COMMAND = re.compile(rb"(?i)(?<![^\r\n])([^!-~\r\n]*):(?=:" + _COMMANDS + rb"[ :])")
_INLINE_COMMAND = re.compile(rb"(?i)#(?=#\[" + _COMMANDS + rb"[ \]])")


class _WithoutCommands(io.BufferedWriter):
    """File names and compilers' words reach the log. The escapes leave JSON with its meaning."""

    def write(self, data: ReadableBuffer, /) -> int:
        given = bytes(data)
        super().write(_INLINE_COMMAND.sub(rb"\\u0023", _LINE_COMMAND.sub(rb"\1\\u003a", given)))
        return len(given)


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
        buffer = _WithoutCommands(_Output(descriptor, "w", closefd=False))
        encoding = getattr(stream, "encoding", None)
        text = io.TextIOWrapper(buffer, encoding, "backslashreplace", line_buffering=True)
        setattr(sys, name, text)
