"""The `.rs` files that `explain` is given."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import typer

from harness.campaign.options import choose
from harness.checking.tasks import EDITIONS, FRAMES
from harness.cli.printing.terminal import complain
from harness.errors import BadInput
from harness.reader import MOST_BYTES, Program, Unreadable, read
from harness.userfiles import read_stream, read_text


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
