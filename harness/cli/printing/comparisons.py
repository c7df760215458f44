"""Prints what the model and the oracle make of each closure."""

from __future__ import annotations

import typer

from harness.checks.text.closures import FIRST_PASS, Compared
from harness.cli.printing.terminal import printable, show_rows, show_rules

_COLOURS = {"agreed": "green", "mismatched": "red", "unsupported": "yellow"}


def show_comparison(where: str, closure: Compared, oracle: str) -> None:
    outcome = typer.style(closure.outcome, fg=_COLOURS[closure.outcome], bold=True)
    level = ", from rustc's first pass" if closure.level == FIRST_PASS else ""
    reason = f" ({printable(closure.reason)})" if closure.reason else ""
    typer.echo(f"\n{where}{closure.line}:{closure.column}: {outcome}{level}{reason}")
    show_rows(closure.rows, ("model", oracle))
    if closure.known:
        typer.secho(f"  Known as {closure.known}", fg="yellow")


def show_reasons(closure: Compared) -> None:
    """The rules behind each predicted capture, then those that found nothing to capture."""
    for words, rules in closure.why.items():
        if rules:
            typer.echo(f"  why {words}:" if words else "  also:")
            show_rules(rules)
