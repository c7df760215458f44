"""Prints the model's account of a file."""

from __future__ import annotations

from typing import Any

import typer
from msgspec.structs import replace

from generators.tree.lifetimes import INFERRED, UNNAMED
from generators.tree.nodes import Case
from harness.checks.captures import predicted
from harness.checks.text.closures import Comparison
from harness.checks.text.handwritten import explain_program
from harness.cli.printing.comparisons import show_reasons
from harness.cli.printing.terminal import printable
from harness.cli.programs import print_record, require_closures
from harness.model.explanation import coerces, traits_of
from harness.model.lifespans import Lifespan, Lifespans, Limit
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.syntax import rust_place
from harness.model.versions import CHANGES, rulebook_for
from harness.reader import Program, internal_error

_LEAVING = {
    True: "may leave the function",
    False: "cannot be returned",
    None: "whether it may leave the function is not known",
}
_BOUND_WORDS = {
    UNNAMED: "a parameter's unnamed lifetime",
    INFERRED: "a lifetime that no signature gives",
}
_BOUND_NAMES = {UNNAMED: "'_", INFERRED: None}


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
    closures = explain_program(program, edition, rulebook_for(minor))
    spans = Lifespans(closures[0].analysis if closures else Analysis(Case(edition, (), ())))
    for at, closure in enumerate(_whole(each, spans) for each in closures):
        changes = {
            label: each[at] for label, each in elsewhere.items() if each[at].model != closure.model
        }
        if as_json:
            records.append(_record(closure, spans, changes))
        else:
            _show(program, closure, spans, changes, other)
    if as_json:
        print_record(program, edition, records)


def _whole(closure: Comparison, spans: Lifespans) -> Comparison:
    """Unsupported, if the rest of the model's account of it fails."""
    try:
        if closure.prediction is not None:
            traits_of(closure.prediction, closure.analysis)
            coerces(closure.prediction, closure.analysis)
            spans.of(closure.prediction)
    except Exception as error:
        return replace(closure, prediction=None, reason=internal_error(error))
    return closure


def _record(
    closure: Comparison, spans: Lifespans, changes: dict[str, Comparison]
) -> dict[str, Any]:
    record = {
        key: value
        for key, value in closure.json().items()
        if key not in ("rustc", "outcome", "comparison")
    }
    if closure.prediction is not None:
        record["traits"] = traits_of(closure.prediction, closure.analysis)[0]
        record["elsewhere"] = {
            label: each.json()["model"] for label, each in changes.items() if not each.reason
        }
        span = spans.of(closure.prediction)
        record["may_leave"] = span.may_leave
        record["limits"] = [
            {
                "place": str(limit.capture.place),
                "mode": limit.capture.mode.name,
                "in_frame": limit.in_frame,
                "bounds": [_BOUND_NAMES.get(name, name) for name in limit.bounds],
            }
            for limit in span.limits
        ]
    return record


def _limit_words(limit: Limit, analysis: Analysis) -> str:
    place = limit.capture.place
    written = rust_place(str(place), [place.root], analysis.table)
    if limit.in_frame:
        return f"borrows `{written}` from the function's frame"
    bounds = " and ".join(
        _BOUND_WORDS.get(name, f"`{name}`" if name[0] == "'" else f"the lifetimes in `{name}`")
        for name in limit.bounds
    )
    verb = "holds" if limit.capture.mode is Mode.ByValue else "borrows"
    return f"{verb} `{written}` for at most {bounds}"


def _lifespan_words(span: Lifespan, analysis: Analysis) -> str:
    limits = ", ".join(_limit_words(limit, analysis) for limit in span.limits)
    return f"{limits or 'no capture limits how long it lives'}; {_LEAVING[span.may_leave]}"


def _listed(closure: Comparison) -> str:
    return closure.reason or ", ".join(closure.words(closure.model)) or "nothing"


def _show(
    program: Program,
    closure: Comparison,
    spans: Lifespans,
    changes: dict[str, Comparison],
    other: int,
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
    show_reasons(closure.compared())
    has, undetermined = traits_of(prediction, closure.analysis)
    pointer = "; coerces to `fn`" * coerces(prediction, closure.analysis)
    perhaps = f"; perhaps {', '.join(undetermined)}" * bool(undetermined)
    typer.echo(f"  implements {', '.join(has)}{perhaps}{pointer}")
    span = spans.of(prediction)
    typer.echo(printable(f"  {_lifespan_words(span, closure.analysis)}"))
    if f"edition {other}" not in changes:
        typer.echo(f"  in edition {other}: the same")
    for label, each in changes.items():
        typer.echo(printable(f"  in {label}: {_listed(each)}"))
