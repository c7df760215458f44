"""Prints the model's account of some closures."""

from __future__ import annotations

import json
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import typer
from msgspec.structs import replace

from generators.tree.lifetimes import INFERRED, UNNAMED
from generators.tree.nodes import Var
from harness.checks.captures import predicted
from harness.checks.text.closures import Comparison
from harness.checks.text.handwritten import explain_program
from harness.cli.answers import answers_of
from harness.cli.printing.answers import show_answers
from harness.cli.printing.comparisons import show_reasons
from harness.cli.printing.terminal import printable
from harness.cli.selections import Selection
from harness.model.explanation import coerces, traits_of
from harness.model.lifespans import Lifespan, Lifespans, Limit
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.syntax import rust_place
from harness.model.versions import CHANGES, rulebook_for
from harness.reader import internal_error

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


def explain_selection(selection: Selection, minor: int, as_json: bool) -> None:
    """With `as_json`, one object for each file."""
    crate, program, edition, names = selection
    other = 2018 if edition >= 2021 else 2021
    settings = {f"edition {other}": (other, minor)}
    for change in CHANGES:
        crossed = change.minor - 1 if minor >= change.minor else change.minor
        settings[f"Rust 1.{crossed}"] = (edition, crossed)
    elsewhere = {
        label: explain_program(program, year, rulebook_for(version))
        for label, (year, version) in settings.items()
    }
    records: dict[Path, list[dict[str, Any]]] = {}
    lifespans = cache(Lifespans)
    lines_of = cache(lambda file: crate.files[file].split("\n"))
    for at, closure in enumerate(explain_program(program, edition, rulebook_for(minor))):
        file, line = crate.origin(closure.line)
        spans = lifespans(closure.analysis)
        changes = {
            label: _in_file(each[at], selection)
            for label, each in elsewhere.items()
            if each[at].model != closure.model
        }
        closure = _in_file(closure, selection)
        try:
            record = _record(closure, spans, changes) | _answers(closure, spans, selection, file)
        except Exception as error:
            # A fault in the rest of the model's account costs only this closure.
            closure = replace(closure, prediction=None, reason=internal_error(error))
            record = _record(closure, spans, changes)
        records.setdefault(file, []).append(record)
        if not as_json:
            text = lines_of(file)[line - 1][closure.column - 1 :]
            typer.secho(
                printable(f"\n{names.get(file, file)}:{line}:{closure.column}: {text[:70]}"),
                bold=True,
            )
            _show(closure, record, spans, changes, other)
    for file, closures in records.items() if as_json else ():
        path = names.get(file, str(file))
        head = {"format": 1, "path": path, "edition": edition, "source": crate.files[file]}
        typer.echo(json.dumps(head | {"closures": closures}))


def _in_file(closure: Comparison, selection: Selection) -> Comparison:
    file, line = selection.crate.origin(closure.line)
    return replace(closure, line=line, reason=selection.relocated(closure.reason, file))


def _answers(
    closure: Comparison, spans: Lifespans, selection: Selection, file: Path
) -> dict[str, Any]:
    if (prediction := closure.prediction) is None:
        return {}

    def line_of(mention: Var | None) -> int | None:
        line = selection.program.line_of(mention) if mention else None
        return line and selection.crate.origin(line)[1]

    own_traits = _traits_in(selection.crate.text)
    found = answers_of(prediction, closure.analysis, spans.of(prediction), own_traits, line_of)
    for answer in found["answers"].values():
        for reason in answer["because"]:
            reason["text"] = selection.relocated(reason["text"], file)
    return found


@lru_cache(maxsize=1)
def _traits_in(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"^[ \t\w()]*\btrait\s+(\w+)", text, re.M))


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
    closure: Comparison,
    record: dict[str, Any],
    spans: Lifespans,
    changes: dict[str, Comparison],
    other: int,
) -> None:
    if (prediction := closure.prediction) is None:
        typer.secho(printable(f"  unsupported: {closure.reason}"), fg="yellow")
        return
    typer.secho(f"  captures {_listed(closure)}", fg="green")
    if uses := closure.words(list(dict.fromkeys(predicted(prediction.uses)))):
        typer.echo(f"  uses {', '.join(uses)}")
    show_reasons(closure.compared())
    has, undetermined = traits_of(prediction, closure.analysis)
    pointer = "; coerces to `fn`" if coerces(prediction, closure.analysis) else ""
    perhaps = f"; perhaps {', '.join(undetermined)}" if undetermined else ""
    typer.echo(f"  implements {', '.join(has)}{perhaps}{pointer}")
    span = spans.of(prediction)
    typer.echo(printable(f"  {_lifespan_words(span, closure.analysis)}"))
    show_answers(record)
    if f"edition {other}" not in changes:
        typer.echo(f"  in edition {other}: the same")
    for label, each in changes.items():
        typer.echo(printable(f"  in {label}: {_listed(each)}"))
