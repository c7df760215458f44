"""The programs that `explain` and `reproduce` are given."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import typer

from generators.corpus.wrapping import AS_WRITTEN, is_corpus_seed
from generators.seeds import BadSeed
from harness.campaign.options import fitted, parse_checks, read_seed
from harness.checks.text.wrapped import CORPUS
from harness.checks.text.written import WRITTEN
from harness.cli.printing.terminal import complain
from harness.errors import BadInput, choose
from harness.reader import MOST_BYTES, Program, Unreadable, read
from harness.sources import program as sources
from harness.sources.files import EDITIONS, written
from harness.sources.folders import with_modules
from harness.sources.generated import Trial
from harness.sources.stored import program_of
from harness.sources.text import FRAMES, Text
from harness.userfiles import read_stream, read_text
from oracle.toolchain import Toolchain


def for_each_program(
    files: Sequence[str],
    edition: str | None,
    act: Callable[[Program, int], None],
) -> bool:
    """A bad file is reported and the rest go on. Gives whether all were good."""
    sys.setrecursionlimit(FRAMES)
    chosen = edition and choose("edition", edition, EDITIONS)
    good = True
    for name in files:
        try:
            program = read(_text(name), name)
            act(
                program,
                int(
                    chosen or choose(f"edition in {name}:", str(program.edition or 2021), EDITIONS)
                ),
            )
        except (BadInput, Unreadable) as error:
            complain(error)
            good = False
    return good


def named_program(
    word: str, checks: Sequence[str] | None, toolchains: Sequence[Toolchain]
) -> tuple[str, sources.Program, Sequence[str]]:
    """The program that a seed or a path names, with its seed in full and the checks for it."""
    sys.setrecursionlimit(FRAMES)
    if word.endswith(".rs"):
        text = written(with_modules(Path(word), read_text(Path(word), MOST_BYTES)))
        return text.packed(), text, [WRITTEN]
    if is_corpus_seed(word):
        try:
            program = program_of(word)
        except BadSeed as error:
            raise BadInput(str(error)) from None
        is_file = isinstance(program, Text) and program.wrapped.form == AS_WRITTEN
        return word, program, [WRITTEN if is_file else CORPUS]
    # One program for all, as in `fuzz`.
    oldest = min(toolchains, key=lambda each: each.release, default=None)
    seed = fitted(word, oldest) if oldest else read_seed(word)
    return str(seed), Trial(seed.case()), parse_checks(checks, seed.profile)


def _text(name: str) -> str:
    if name == "-":
        if sys.stdin is None:
            raise BadInput("stdin is closed; give a file")
        return read_stream(sys.stdin.buffer, "stdin", MOST_BYTES)
    return read_text(Path(name), MOST_BYTES)


def require_closures(program: Program) -> None:
    if not program.closures:
        raise BadInput(f"{program.name} has no closure or async block, outside of any macro")


def print_record(
    program: Program, edition: int, closures: list[dict[str, Any]], **more: Any
) -> None:
    record = {"format": 1, "path": program.name, "edition": edition, "source": program.text}
    typer.echo(json.dumps(record | {"closures": closures} | more))
