"""Prints what the model and rustc make of each closure."""

from __future__ import annotations

import typer

from harness.cli.printing.terminal import printable, show_rows, show_rules
from harness.comparing.closures import Comparison

_COLOURS = {"agreed": "green", "mismatched": "red", "unsupported": "yellow"}


def show_comparison(where: str, comparison: Comparison) -> None:
    outcome = typer.style(comparison.outcome, fg=_COLOURS[comparison.outcome], bold=True)
    reason = f" ({printable(comparison.reason)})" if comparison.reason else ""
    typer.echo(f"\n{where}{comparison.line}:{comparison.column}: {outcome}{reason}")
    show_rows(comparison.rows())


def show_reasons(comparison: Comparison) -> None:
    """The rules behind each predicted capture, then those that found nothing to capture."""
    if (prediction := comparison.prediction) is None:
        return
    explained: set[str] = set()
    for capture, words in zip(prediction.captures, comparison.words(comparison.model), strict=True):
        typer.echo(f"  why {words}:")
        show_rules(capture.trail)
        explained.update(capture.trail)
    if others := [rule for rule in prediction.rules if rule not in explained]:
        typer.echo("  also:")
        show_rules(others)
