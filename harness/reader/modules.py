"""A crate's files as one text, with each `mod name;` written out where it is declared."""

from __future__ import annotations

import os
import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from harness.reader.limits import QUOTED, check_nesting
from harness.reader.source import MOST_BYTES, OverLimit

_DEEPEST = 32
_MOST_COPIES = 256
_DECLARES = re.compile(r"\bmod\s+(?:r#)?\w+\s*;")
_TOKEN = re.compile(
    QUOTED
    + r"""
    | \bpath\s*=\s*"(?P<path>[^"\\]*)"
    | \binclude(?:_str|_bytes)?!\s*\(\s*"(?P<included>[^"\\]*)"
    | \bmod\s+(?:r\#)?(?P<name>\w+)\s*(?P<end>[;{]) | (?P<mark>[{};])""",
    re.S | re.X,
)
# Gives a file's text, or None if it is not there or not part of the crate.
Load = Callable[[Path], str | None]


class Stretch(NamedTuple):
    """From `start` on, the lines of the whole are those of a file from `line` on."""

    start: int
    path: Path
    line: int


class Joined(NamedTuple):
    text: str
    stretches: list[Stretch]
    files: dict[Path, str]

    def origin(self, line: int) -> tuple[Path, int]:
        """Columns are the same in both."""
        at = bisect_right(self.stretches, line, key=lambda each: each.start) - 1
        stretch = self.stretches[max(at, 0)]
        return stretch.path, stretch.line + line - stretch.start


def joined(root: Path, text: str, load: Load, most_bytes: int = MOST_BYTES) -> Joined:
    """A module whose file `load` does not give stays as it is declared.

    It stops at the first limit that is passed, before the text can grow any more.
    """
    writer = _Writer(root, load, most_bytes)
    writer.add(root, text, root.parent, ())
    return Joined("".join(writer.pieces), writer.stretches, writer.files)


class _Writer:
    def __init__(self, root: Path, load: Load, most_bytes: int) -> None:
        self._root, self._base, self._load, self._line = root, root.parent, load, 1
        self._bytes, self._most_bytes = 0, most_bytes
        self._copies: Counter[Path] = Counter()
        self.pieces: list[str] = []
        self.stretches: list[Stretch] = []
        self.files: dict[Path, str] = {}

    def add(self, path: Path, text: str, folder: Path, outer: tuple[Path, ...]) -> None:
        """`folder` is where the file's own modules are."""
        self._admit(path, text, len(outer))
        self.files[path] = text
        self.stretches.append(Stretch(self._line, path, 1))
        done = 0
        inline: list[str] = []
        paths: list[str] = []
        needed = _DECLARES.search(text) or (outer and "include" in text)
        for token in _TOKEN.finditer(text) if needed else ():
            if token["path"] is not None:
                paths.append(token["path"])
            elif token["included"] and outer:
                self._write(text[done : token.start("included")])
                self._write(os.path.relpath(path.parent / token["included"], self._base))
                done = token.end("included")
            elif token["end"] == ";":
                here = folder.joinpath(*inline)
                start = here if any(inline) else path.parent
                name = token["name"]
                options = [
                    *[start / each for each in paths],
                    here / f"{name}.rs",
                    here / name / "mod.rs",
                ]
                found = self._first(options, (*outer, path))
                if found is not None:
                    self._write(f"{text[done : token.start('end')]}{{\n")
                    own = (
                        here / name
                        if found[0] == _normal(options[-2]) and not paths
                        else found[0].parent
                    )
                    self.add(*found, own, (*outer, path))
                    self._write("\n}\n")
                    done = token.end()
                    self.stretches.append(Stretch(self._line, path, text.count("\n", 0, done) + 1))
                    self._write(" " * (done - text.rfind("\n", 0, done) - 1))
            elif token["end"] == "{":
                inline.append(paths[-1] if paths else token["name"])
            elif token["mark"] == "{":
                inline.append("")
            elif token["mark"] == "}" and inline:
                inline.pop()
            if token["end"] or token["mark"]:
                paths = []
        self._write(text[done:])

    def _admit(self, path: Path, text: str, depth: int) -> None:
        self._copies[path] += 1
        if depth > _DEEPEST:
            raise self._over(f"{_DEEPEST} levels of module files, at {path.name}")
        if self._copies[path] > _MOST_COPIES:
            raise self._over(f"{_MOST_COPIES} modules from one file, {path.name}")
        if path not in self.files:
            check_nesting(text, str(path))

    def _over(self, limit: str) -> OverLimit:
        return OverLimit(f"{self._root} is over the limit of {limit}")

    def _first(self, options: list[Path], outer: tuple[Path, ...]) -> tuple[Path, str] | None:
        for path in map(_normal, options):
            if path not in outer and (text := self._load(path)) is not None:
                return path, text
        return None

    def _write(self, text: str) -> None:
        self._bytes += len(text.encode(errors="replace"))
        if self._bytes > self._most_bytes:
            raise self._over(f"{self._most_bytes // 1024:,} KiB, with its modules")
        self.pieces.append(text)
        self._line += text.count("\n")


def _normal(path: Path) -> Path:
    return Path(os.path.normpath(path))
