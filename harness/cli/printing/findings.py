"""Prints one finding: its verdict, then its program and what that does."""

from __future__ import annotations

import json
import textwrap
from itertools import zip_longest
from typing import Any

import typer

from harness.checks.verdicts import Row
from harness.cli.printing.terminal import printable, show_rows, show_source, wrapped
from harness.judge.causes.reproducers import Showing
from harness.judge.triage.findings import Example, Finding
from reports.history import fits_sentence, releases_sentence
from reports.summary import finding_record

_ANSWERS = {
    "present": ("Reproduced", "red"),
    "absent": ("Not reproduced: this {} gets the program right", "green"),
    "unsure": ("There is no telling: the program has changed, and fails in another way", "yellow"),
}
_CHANGES = {
    "shared": "No regression: the baseline does no better.",
    "unjudged": "No regression: the baseline has no answer for this program.",
}


def show_verdict(finding: Finding) -> None:
    typer.secho(
        wrapped(f"{finding.sighting.check}: {finding.sighting.symptom}", indent=2),
        fg="red",
        bold=True,
    )
    if finding.known:
        known = f"Known as {finding.id}: {finding.title} {finding.upstream}"
        typer.secho(wrapped(known, indent=2), fg="yellow")
    elif fits := finding.sighting.fits:
        typer.echo(wrapped(fits_sentence(fits), indent=2))
    show_change(finding)


def show_change(finding: Finding) -> None:
    if finding.change == "introduced" and finding.history.worked_on:
        accepted = ", which is accepted" if finding.is_accepted else ""
        typer.echo(wrapped(f"A regression{accepted}. On {finding.history.worked_on}:", indent=2))
        typer.echo(textwrap.indent(printable(finding.history.before), "  | "))
    elif finding.change in _CHANGES:
        typer.echo(wrapped(_CHANGES[finding.change], indent=2))


def show_evidence(finding: Finding, *, with_source: bool = True) -> None:
    evidence = finding.evidence
    if with_source or evidence.example:
        show_source(evidence.lead)
    if evidence.example:
        _show_outputs(evidence.example)
    elif harm := evidence.harm:
        typer.echo(printable(f"\nUnsound. {harm.sentence}\n\n{harm.output}".rstrip()))
    elif rows := evidence.comparison:
        typer.echo("\nAt {}:{}:".format(*evidence.position) if evidence.position else "")
        show_rows(rows, (finding.sighting.held_to.lower(), evidence.oracle))
    elif evidence.output:
        typer.echo(f"\n{printable(evidence.output)}")
    show_releases(finding)


def _show_outputs(example: Example) -> None:
    typer.echo(f"\nIn edition {example.edition}.", nl=not example.migrated)
    if example.migrated:
        change = f"makes this change:\n{example.fix}" if example.fix else "changes nothing."
        typer.echo(printable(f" `cargo fix --edition` {change}"))
    sides = zip_longest(example.expected.split("\n"), example.observed.split("\n"), fillvalue="")
    show_rows([Row(*pair) for pair in sides], example.headings)


def show_releases(finding: Finding) -> None:
    if finding.history.releases:
        typer.echo(f"\n{wrapped(releases_sentence(finding.history.releases))}")


def show_retried(finding: Finding, showing: Showing) -> None:
    answer, colour = _ANSWERS[showing]
    answer = answer.format(finding.evidence.can.noun)
    typer.secho(wrapped(f"{answer}.", indent=2), fg=colour, bold=True)
    known = "Known as " if finding.known else ""
    typer.echo(wrapped(f"{known}{finding.id}: {finding.title} {finding.upstream}", indent=2))
    if showing == "present":
        show_change(finding)
    typer.echo()
    if showing == "present":
        show_evidence(finding)
    else:
        show_source(finding.evidence.lead)
        show_releases(finding)


def failure_json(finding: Finding) -> dict[str, Any]:
    cause = finding.known.id if finding.known else None
    return {"title": finding.sighting.symptom, "cause": cause, **finding_record(finding)}


def finding_json(finding: Finding, toolchain: str, showing: Showing) -> str:
    outcome = {"ice": "crashed", "hang": "timed_out"}.get(finding.sighting.kind, "mismatched")
    record = {
        "format": 1,
        "seed": finding.sighting.seed,
        "toolchain": toolchain,
        "oracle": finding.evidence.oracle,
        "edition": finding.evidence.edition,
        "source": finding.evidence.source,
        "outcome": {"present": outcome, "absent": "agreed", "unsure": "unchecked"}[showing],
        "closures": [],
        "failures": [failure_json(finding)] if showing == "present" else [],
        "id": finding.id,
    }
    return json.dumps(record)
