"""The `.rs` files that `check` and `explain` are given."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import typer

from harness.campaign.options import choose
from harness.cli.printing.terminal import printable
from harness.errors import BadInput
from harness.reader import MOST_BYTES, Program, Unreadable, read
from harness.userfiles import read_stream, read_text

_EDITIONS = ("2015", "2018", "2021", "2024")
# Enough for the deepest file that the reader takes.
_FRAMES = 20_000


def for_each_program(
    files: Sequence[str],
    edition: str | None,
    act: Callable[[Program, int], None],
    reader: Callable[[str, str], Program] = read,
) -> bool:
    """A bad file is reported and the rest go on. Gives whether all were good."""
    sys.setrecursionlimit(_FRAMES)
    chosen = edition and choose("edition", edition, _EDITIONS)
    good = True
    for name in files:
        try:
            program = reader(_text(name), name)
            act(
                program,
                int(
                    chosen or choose(f"edition in {name}:", str(program.edition or 2021), _EDITIONS)
                ),
            )
        except (BadInput, Unreadable) as error:
            complain(error)
            good = False
    return good


def complain(error: object) -> None:
    typer.echo(f"error: {printable(str(error))}", err=True)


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
