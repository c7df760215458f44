"""`index.json`: what a suite holds, and what each test must do."""

from __future__ import annotations

import json
import re
from collections import Counter
from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec

from harness.errors import BadInput
from harness.judge.migrations import upgraded_test
from harness.userfiles import read_text

INDEX, FORMAT = "index.json", 2
_MOST_BYTES = 16 << 20
_FILE = re.compile(r"(?:\w[\w.-]*/)*\w[\w-]*\.rs", re.ASCII)
Line = Annotated[int, msgspec.Meta(ge=1)]
Release = Annotated[str, msgspec.Meta(pattern=r"^(1\.[0-9]{1,4})?$")]


class Runs(msgspec.Struct, frozen=True, omit_defaults=True, tag_field="result", tag="runs"):
    """The program compiles, prints this and exits with that code."""

    exit_code: Annotated[int, msgspec.Meta(ge=0, le=255)]
    stdout: str = ""

    def __post_init__(self) -> None:
        if not (self.exit_code or self.stdout):
            raise ValueError("a test must print, or exit with another code than 0")


class Rejected(msgspec.Struct, frozen=True, tag_field="result", tag="rejected"):
    """`line` is the marked one. A compiler may blame any from `first_line` to `last_line`."""

    line: Line
    first_line: Line
    last_line: Line

    def __post_init__(self) -> None:
        if not self.first_line <= self.line <= self.last_line:
            raise ValueError("`line` must be from `first_line` to `last_line`")


Expected = Runs | Rejected


class Known(msgspec.Struct, frozen=True, omit_defaults=True):
    """What rustc does instead for a known cause, from `began_in` until it `ended_in`."""

    cause: str
    title: str
    instead: Expected
    ended_in: Release = ""
    began_in: Release = ""


class Basic(msgspec.Struct, frozen=True, omit_defaults=True):
    """A program with no closure, for any edition. A compiler that fails it `lacks` something.

    If it `is_vital`, that is something without which no test can pass.
    """

    name: Annotated[str, msgspec.Meta(min_length=1)]
    file: str
    lacks: str
    expected: Expected
    is_vital: bool = False

    def __post_init__(self) -> None:
        _check_path(self.file)


class Program(msgspec.Struct, frozen=True, omit_defaults=True):
    """A test. It is named for the first of its `rules`, and tells the others from a mutant too.

    `unspecified` is what it pins that the language leaves open.
    """

    name: Annotated[str, msgspec.Meta(min_length=1)]
    file: str
    edition: Literal[2015, 2018, 2021, 2024]
    rules: Annotated[tuple[str, ...], msgspec.Meta(min_length=1)]
    references: tuple[str, ...]
    observes: str
    expected: Expected
    twin: str = ""
    unspecified: str = ""
    known: tuple[Known, ...] = ()

    def __post_init__(self) -> None:
        _check_path(self.file)


def _check_path(file: str) -> None:
    if not _FILE.fullmatch(file):
        raise ValueError(f"{file!r} is not the path of a `.rs` file inside the suite")


class Rule(msgspec.Struct, frozen=True):
    """A rule with no `references` is not stated by the Reference."""

    summary: str
    references: tuple[str, ...]


class Mutant(msgspec.Struct, frozen=True, omit_defaults=True):
    """A wrong version of a rule: a test that it `fails`, or the `reason` why there is none."""

    rule: str
    change: str
    fails: str = ""
    reason: str = ""


class Index(msgspec.Struct, frozen=True):
    format: int
    tests: Annotated[tuple[Program, ...], msgspec.Meta(min_length=1)]
    rules: dict[str, Rule]
    mutants: tuple[Mutant, ...]
    basics: tuple[Basic, ...] = ()

    @property
    def programs(self) -> list[Basic | Program]:
        return [*self.basics, *self.tests]

    def __post_init__(self) -> None:
        name, count = Counter(each.name for each in self.programs).most_common(1)[0]
        if count > 1:
            raise ValueError(f"{count} tests are named {name!r}")
        compiling = {each.name for each in self.tests if type(each.expected) is Runs}
        for test in self.tests:
            if test.rules[0] not in self.rules:
                raise ValueError(f"`rules` lacks {test.rules[0]!r}, the rule of {test.name}")
            if (test.twin or type(test.expected) is Rejected) and test.twin not in compiling:
                raise ValueError(f"the `twin` of {test.name} must name a test that compiles")


class Suite(msgspec.Struct, frozen=True):
    """`sources` has each program's text, by its name."""

    index: Index
    sources: dict[str, str]


def read_suite(folder: Path) -> Suite:
    path, advice = folder / INDEX, "write the suite again with `harness suite --out DIR`"
    if not folder.is_dir():
        raise BadInput(f"{folder} is not a folder; write a suite with `harness suite --out DIR`")
    if not path.exists():
        raise BadInput(f"{folder} has no {INDEX}, so it is no suite; {advice}")
    try:
        index = _decoded(read_text(path, _MOST_BYTES), path)
    except (ValueError, msgspec.ValidationError, RecursionError) as error:
        raise BadInput(f"{path} is damaged ({error}); {advice}") from None
    sources = {each.name: read_text(folder / each.file, _MOST_BYTES) for each in index.programs}
    return Suite(index, sources)


def _decoded(text: str, path: Path) -> Index:
    data = json.loads(text, object_pairs_hook=_without_repeats)
    found = data.get("format") if isinstance(data, dict) else None
    if found == 1:
        data = json.loads(text, object_hook=upgraded_test)
    elif type(found) is int and found != FORMAT:
        raise BadInput(
            f"{path} has format {found}, and this harness reads formats 1 to {FORMAT}; "
            "run it with the harness that wrote it"
        )
    return msgspec.convert(data, Index)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise ValueError(f"the key {key!r} is given twice")
    return dict(pairs)
