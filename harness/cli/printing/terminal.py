"""Programs and comparisons on the terminal. Colour is dropped where the output is not one."""

from __future__ import annotations

import shlex
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from itertools import zip_longest

import typer

from harness.checks.verdicts import Row
from harness.model.catalogue import RULES
from oracle.toolchain import Toolchain

_NARROWEST = 40
_GAP = 3

_HARMLESS = "\n\t\N{NO-BREAK SPACE}\N{ZERO WIDTH JOINER}"


def printable(text: str) -> str:
    """Foreign text, without what a terminal would obey."""
    return "".join(c if c.isprintable() or c in _HARMLESS else "?" for c in text)


def complain(error: object) -> None:
    typer.echo(f"error: {printable(str(error))}", err=True)


def width() -> int:
    """Output that goes to a file or a pipe is not wrapped, unless COLUMNS is set."""
    return max(_NARROWEST, shutil.get_terminal_size((sys.maxsize, 0)).columns)


def wrapped(text: str, first: str = "", indent: int | None = None) -> str:
    """`first` starts the first line. The others are indented as far, or by `indent`."""
    rest = " " * (len(first) if indent is None else indent)
    lines = textwrap.wrap(
        printable(text),
        width(),
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "\n".join(lines) or first


def show_command(words: Sequence[str], indent: int = 0) -> None:
    """Broken as a shell allows, so that it runs as it is copied. An option keeps its value."""
    pieces: list[str] = []
    for before, word in zip(["", *words], words, strict=False):
        is_value = before.startswith("--") and "=" not in before and not word.startswith("-")
        quoted = printable(shlex.quote(word))
        if is_value:
            pieces[-1] += f" {quoted}"
        else:
            pieces.append(quoted)
    lines = [" " * indent + pieces[0]]
    for piece in pieces[1:]:
        if len(f"{lines[-1]} {piece} \\") > width():
            lines[-1] += " \\"
            lines.append(" " * (indent + 1))
        lines[-1] += f" {piece}"
    typer.echo("\n".join(lines))


def show_heading(toolchain: Toolchain, among: Sequence[Toolchain]) -> None:
    """Says whose results follow, where there is a choice."""
    if len(among) > 1:
        typer.secho(printable(f"\nOn {toolchain.spec}, {toolchain.version}:"), bold=True)


def show_source(source: str) -> None:
    lines = printable(source).rstrip("\n").split("\n")
    if sys.stdout.isatty():
        from pygments import highlight
        from pygments.formatters.terminal import TerminalFormatter
        from pygments.lexers.rust import RustLexer

        lines = highlight("\n".join(lines), RustLexer(), TerminalFormatter()).split("\n")[
            : len(lines)
        ]
    for number, line in enumerate(lines, 1):
        typer.echo(f"{typer.style(f'{number:3}', dim=True)}  {line}")


def show_rows(rows: Sequence[Row], headings: tuple[str, str] = ("model", "rustc")) -> None:
    """Side by side, with `!` on the rows that differ. A long cell wraps in its column."""
    rows = rows or [Row("nothing", "nothing")]
    left = max(len(each) for each in (headings[0], *[row.model for row in rows]))
    longest = max(len(each) for each in (headings[1], *[row.rustc for row in rows]))
    room = width() - len("  ! ") - _GAP
    left = min(left, max(room // 2, room - longest))
    typer.secho(f"    {headings[0]:{left + _GAP}}{headings[1]}", dim=True)
    for row in rows:
        cells = (
            textwrap.wrap(printable(text or "-"), most)
            for text, most in ((row.model, left), (row.rustc, room - left))
        )
        for at, (ours, theirs) in enumerate(zip_longest(*cells, fillvalue="")):
            line = f"  {'!' if row.differs and not at else ' '} {ours:{left + _GAP}}{theirs}"
            typer.secho(line.rstrip(), fg="red" if row.differs else None)


def show_rules(rules: Iterable[str], indent: int = 4) -> None:
    for name in dict.fromkeys(rules):
        text = wrapped(RULES[name].summary, f"{'':{indent}}{name:28} ")
        typer.echo(text.replace(name, typer.style(name, fg="cyan"), 1))
