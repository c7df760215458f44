"""Reads the files that people hand us, up to a limit."""

from __future__ import annotations

from pathlib import Path
from typing import BinaryIO

from harness.errors import BadInput


class BadContent(BadInput):
    """A file can be read, but is over its limit or is not text."""


def read_bytes(path: Path, limit: int) -> bytes:
    if path.is_dir():
        raise BadInput(f"{path} is a folder; give a file")
    try:
        with path.open("rb") as stream:
            return _at_most(stream, str(path), limit)
    except OSError as error:
        raise BadInput(f"cannot read {path} ({error.strerror}); check the path") from None


def read_text(path: Path, limit: int) -> str:
    return _decoded(read_bytes(path, limit), str(path))


def read_stream(stream: BinaryIO, name: str, limit: int) -> str:
    return _decoded(_at_most(stream, name, limit), name)


def not_text(name: str, data: bytes, offset: int) -> BadContent:
    line = data.count(b"\n", 0, offset) + 1
    return BadContent(
        f"{name}:{line}: this is not UTF-8 text, but binary or in another encoding; "
        "save it as UTF-8"
    )


def _at_most(stream: BinaryIO, name: str, limit: int) -> bytes:
    data = stream.read(limit + 1)
    if len(data) > limit:
        raise BadContent(f"{name} is over the limit of {limit // 1024:,} KiB; make it smaller")
    return data


def _decoded(data: bytes, name: str) -> str:
    """UTF-8, with or without a mark. Lines come back ending in `\\n`."""
    if b"\0" in data:
        raise not_text(name, data, data.index(b"\0"))
    try:
        return data.decode("utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        raise not_text(name, error.object, error.start) from None
