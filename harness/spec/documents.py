"""The documents and their claims, from `claims/*.yaml`."""

from __future__ import annotations

import re
import textwrap
from pathlib import Path
from typing import Literal

import msgspec

from harness import yamlfiles
from harness.checks.captures import Entry

# The most authoritative first.
_FILES = ("reference", "draft", "report", "rfc", "guide")
_CAPTURE = re.compile(r"\w+\[.*\] (Immutable|UniqueImmutable|Mutable|ByValue)")


class Claim(msgspec.Struct, frozen=True):
    id: str
    says: str
    program: str
    """The body of `main`."""
    rules: tuple[str, ...] = ()
    edition: Literal[2015, 2018, 2021, 2024] = 2021
    since: int = 0
    """The program needs Rust 1.`since`."""
    captures: tuple[str, ...] | None = None
    verdict: Literal["accepted", "rejected"] | None = None
    error: str = ""
    """A code or words of the error, so that a rejection for another reason confirms nothing."""
    erratum: str = ""
    """What is true instead, where the text is known to part from rustc."""
    reason: Literal["error", "superseded", "reported"] = "error"
    """Why they part: the text is wrong, the language has changed, or rustc has a reported bug."""
    until: int | None = None
    """From Rust 1.`until` on, the text is right after all."""

    def __post_init__(self) -> None:
        if (self.captures is None) == (self.verdict is None):
            raise ValueError(f"{self.id} needs either `captures` or `verdict`")
        for capture in self.captures or ():
            if not _CAPTURE.fullmatch(capture):
                raise ValueError(f"{capture!r} is not a place and a mode, like `x[Deref] Mutable`")

    @property
    def source(self) -> str:
        return f"fn main() {{\n{textwrap.indent(self.program.rstrip(), '    ')}\n}}\n"

    @property
    def entries(self) -> tuple[Entry, ...]:
        halves = (capture.rpartition(" ") for capture in self.captures or ())
        return tuple((place, mode) for place, _, mode in halves)

    def erratum_for(self, minor: int) -> str:
        return self.erratum if self.until is None or minor < self.until else ""


class Document(msgspec.Struct, frozen=True):
    name: str
    title: str
    address: str
    claims: tuple[Claim, ...]


def load_documents() -> list[Document]:
    folder = Path(__file__).with_name("claims")
    return [yamlfiles.load(folder / f"{name}.yaml", Document) for name in _FILES]
