"""Reads the files that people hand us, however their editor saved them."""

from __future__ import annotations

import codecs
from pathlib import Path
from typing import BinaryIO

from harness.errors import BadInput

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class TooLarge(BadInput):
    """A file is over its limit."""


def read_text(path: Path, limit: int) -> str:
    if path.is_dir():
        raise BadInput(f"{path} is a folder; give a file")
    try:
        with path.open("rb") as stream:
            return read_stream(stream, str(path), limit)
    except OSError as error:
        raise BadInput(f"cannot read {path} ({error.strerror}); check the path") from None


def read_stream(stream: BinaryIO, name: str, limit: int) -> str:
    """UTF-8, UTF-16 or UTF-32, with any line ending. Lines come back ending in `\\n`."""
    data = stream.read(limit + 1)
    if len(data) > limit:
        raise TooLarge(f"{name} is over the limit of {limit // 1024:,} KiB; make it smaller")
    binary = BadInput(f"{name} is a binary file, not text")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), _unmarked(data))
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if b"\0" in data:
            raise binary from None
        line = data.count(b"\n", 0, error.start) + 1
        raise BadInput(
            f"{name}:{line}: byte 0x{data[error.start]:02x} is not UTF-8, so this is a binary "
            "file or in another encoding; save it as UTF-8"
        ) from None
    if "\0" in text:
        raise binary
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")


def _unmarked(data: bytes) -> str:
    """UTF-16 without a mark shows in its zeros: they fill every other byte of ASCII text."""
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    half = min(len(data), 400) // 4
    return "utf-16-le" if odd > half > even else "utf-16-be" if even > half > odd else "utf-8"
