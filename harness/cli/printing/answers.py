"""Prints why a closure lacks a trait, and why it has its size."""

from __future__ import annotations

from typing import Any

import typer

from harness.cli.printing.terminal import printable


def show_answers(record: dict[str, Any]) -> None:
    """A lack that follows from another, as that of `Fn` from that of `FnMut`, is left out."""
    answers = dict(record["answers"])
    titles = {"FnMut": "only `FnOnce`", "Fn": "`FnMut` but not `Fn`"}
    if "FnMut" in answers and not answers["FnMut"]["holds"]:
        del answers["Fn"]
    if "AsyncFnOnce" in record["traits"]:
        titles = {}
    for trait, answer in answers.items():
        if answer["holds"] is None:
            typer.echo(f"  whether it is `{trait}` is not known:")
        elif not answer["holds"]:
            typer.echo(f"  {titles.get(trait, f'not `{trait}`')}:")
        for reason in answer["because"]:
            _show_line(reason["line"], reason["text"])
    size = record["size"]
    parts, is_future = size["captures"], "Future" in record["traits"]
    if size["least"] is None:
        why = ", as a future also holds its own variables" if is_future else ""
        typer.echo(f"  its size is not known{why}{':' if parts else ''}")
    elif not parts:
        typer.echo("  0 bytes, as it captures nothing")
    else:
        padding = size["least"] - sum(each["most"] for each in parts)
        padded = f", {padding} of them padding" if padding > 0 else ""
        typer.echo(f"  {_bytes(size)} on a 64-bit target{padded}:")
    for each in parts:
        _show_line(each["line"], f"{each['text']}, {_bytes(each)}")


def _bytes(size: dict[str, Any]) -> str:
    least, most = size["least"], size["most"]
    if least is None:
        return "of a size that the model does not know"
    if least != most:
        return f"{least} to {most} bytes"
    return "1 byte" if least == 1 else f"{least} bytes"


def _show_line(line: int | None, text: str) -> None:
    typer.echo(printable(f"    {f'line {line}: ' if line else ''}{text}"))
