"""Prints the model's account of a file."""

from __future__ import annotations

from typing import Any

import typer
from msgspec.structs import replace

from harness.checks.captures import predicted
from harness.cli.printing.comparisons import show_reasons
from harness.cli.printing.terminal import printable
from harness.cli.programs import print_record, require_closures
from harness.comparing.closures import Comparison
from harness.comparing.handwritten import explain_program
from harness.model.explanation import coerces, traits_of
from harness.model.versions import CHANGES, rulebook_for
from harness.reader import Program, internal_error


def explain_file(program: Program, edition: int, minor: int, as_json: bool) -> None:
    require_closures(program)
    other = 2018 if edition >= 2021 else 2021
    settings = {f"edition {other}": (other, minor)}
    for change in CHANGES:
        crossed = change.minor - (minor >= change.minor)
        settings[f"Rust 1.{crossed}"] = (edition, crossed)
    elsewhere = {
        label: explain_program(program, year, rulebook_for(version))
        for label, (year, version) in settings.items()
    }
    records = []
    for at, closure in enumerate(
        map(_whole, explain_program(program, edition, rulebook_for(minor)))
    ):
        changes = {
            label: each[at] for label, each in elsewhere.items() if each[at].model != closure.model
        }
        if as_json:
            records.append(_record(closure, changes))
        else:
            _show(program, closure, changes, other)
    if as_json:
        print_record(program, edition, records)


def _whole(closure: Comparison) -> Comparison:
    """Unsupported, if the rest of the model's account of it fails."""
    try:
        if closure.prediction is not None:
            traits_of(closure.prediction, closure.analysis)
            coerces(closure.prediction, closure.analysis)
    except Exception as error:
        return replace(closure, prediction=None, reason=internal_error(error))
    return closure


def _record(closure: Comparison, changes: dict[str, Comparison]) -> dict[str, Any]:
    record = {
        key: value for key, value in closure.json().items() if key not in ("rustc", "outcome")
    }
    if closure.prediction is not None:
        record["traits"] = traits_of(closure.prediction, closure.analysis)[0]
        record["elsewhere"] = {
            label: each.json()["model"] for label, each in changes.items() if not each.reason
        }
    return record


def _listed(closure: Comparison) -> str:
    return closure.reason or ", ".join(closure.words(closure.model)) or "nothing"


def _show(
    program: Program, closure: Comparison, changes: dict[str, Comparison], other: int
) -> None:
    text = program.text.split("\n")[closure.line - 1][closure.column - 1 :]
    typer.secho(
        printable(f"\n{program.name}:{closure.line}:{closure.column}: {text[:70]}"), bold=True
    )
    if (prediction := closure.prediction) is None:
        typer.secho(printable(f"  unsupported: {closure.reason}"), fg="yellow")
        return
    typer.secho(f"  captures {_listed(closure)}", fg="green")
    if uses := closure.words(list(dict.fromkeys(predicted(prediction.uses)))):
        typer.echo(f"  uses {', '.join(uses)}")
    show_reasons(closure)
    has, undetermined = traits_of(prediction, closure.analysis)
    pointer = "; coerces to `fn`" * coerces(prediction, closure.analysis)
    perhaps = f"; perhaps {', '.join(undetermined)}" * bool(undetermined)
    typer.echo(f"  implements {', '.join(has)}{perhaps}{pointer}")
    if f"edition {other}" not in changes:
        typer.echo(f"  in edition {other}: the same")
    for label, each in changes.items():
        typer.echo(printable(f"  in {label}: {_listed(each)}"))
