"""Programs and comparisons on the terminal. Colour is dropped where the output is not one."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence

import typer

from harness.checks import Row
from harness.model.catalogue import RULES
from oracle.toolchain import Toolchain


def printable(text: str) -> str:
    """Foreign text, without what a terminal would obey."""
    return "".join(c if c.isprintable() or c in "\n\t" else "?" for c in text)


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


def show_rows(rows: Sequence[Row]) -> None:
    """Model and rustc side by side, with `!` on the rows that differ."""
    width = max([len("model"), *[len(row.model) for row in rows]]) + 3
    typer.secho(f"    {'model':{width}}rustc", dim=True)
    for row in rows or [Row("nothing", "nothing")]:
        line = printable(f"{row.model or '-':{width}}{row.rustc or '-'}")
        typer.secho(f"  {'!' if row.differs else ' '} {line}", fg="red" if row.differs else None)


def show_rules(rules: Iterable[str], indent: int = 4) -> None:
    for name in dict.fromkeys(rules):
        typer.echo(f"{'':{indent}}{typer.style(f'{name:28}', fg='cyan')} {RULES[name].summary}")
