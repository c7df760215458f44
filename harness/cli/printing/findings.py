"""Prints one finding: its verdict, then its program and what that does."""

from __future__ import annotations

import json
from itertools import zip_longest
from typing import Any

import msgspec
import typer

from generators.corpus.wrapping import Wrapped
from harness.checks import Row
from harness.cli.printing.terminal import printable, show_rows, show_source, wrapped
from harness.triage.findings import Finding, Showing
from harness.triage.replay import WrappedReplay
from reports.history import releases_sentence
from reports.views import ExampleView

_ANSWERS = {
    "present": ("Reproduced", "red"),
    "absent": ("Not reproduced: this compiler gets the program right", "green"),
    "unsure": ("There is no telling: the program fails in another way", "yellow"),
}


def show_verdict(finding: Finding) -> None:
    typer.secho(wrapped(f"{finding.check}: {finding.symptom}", indent=2), fg="red", bold=True)
    if finding.known:
        known = f"Known as {finding.id}: {finding.title} {finding.upstream}"
        typer.secho(wrapped(known, indent=2), fg="yellow")


def show_evidence(finding: Finding, *, with_source: bool = True) -> None:
    evidence = finding.evidence
    if evidence.example is None:
        if with_source:
            show_source(evidence.source)
        if evidence.rows:
            typer.echo()
            show_rows(evidence.rows)
        elif evidence.output:
            typer.echo(f"\n{printable(evidence.output)}")
    else:
        example = ExampleView(*msgspec.structs.astuple(evidence.example))
        show_source(example.source)
        typer.echo(f"\nIn edition {example.edition}.", nl=not example.migrated)
        if example.migrated:
            change = f"makes this change:\n{example.fix}" if example.fix else "changes nothing."
            typer.echo(printable(f" `cargo fix --edition` {change}"))
        sides = zip_longest(
            example.expected.split("\n"), example.observed.split("\n"), fillvalue=""
        )
        show_rows([Row(*pair) for pair in sides], example.headings)
    show_releases(finding)


def show_releases(finding: Finding) -> None:
    if finding.releases:
        typer.echo(f"\n{wrapped(releases_sentence(tuple(finding.releases.items())))}")


def show_retried(finding: Finding, showing: Showing) -> None:
    answer, colour = _ANSWERS[showing]
    typer.secho(wrapped(f"{answer}.", indent=2), fg=colour, bold=True)
    known = "Known as " * bool(finding.known)
    typer.echo(wrapped(f"{known}{finding.id}: {finding.title} {finding.upstream}", indent=2))
    typer.echo()
    if showing == "present":
        show_evidence(finding)
    else:
        show_source((finding.evidence.example or finding.evidence).source)
        show_releases(finding)


def show_wrapped(program: Wrapped, replay: WrappedReplay) -> None:
    if replay.finding is not None:
        show_verdict(replay.finding)
        typer.echo()
        show_evidence(replay.finding)
        return
    verdict = (
        f"rustc refuses it rightly: {'; '.join(replay.reasons)}."
        if replay.reasons
        else "No difference."
    )
    unusable = "There is no telling: the program does not compile without the closure either."
    typer.secho(wrapped(verdict if replay.compiles else unusable) + "\n", bold=True)
    show_source(program.source)


def failure_json(finding: Finding) -> dict[str, Any]:
    return {
        "check": finding.check,
        "kind": finding.kind,
        "title": finding.symptom,
        "known": bool(finding.known),
        "source": finding.evidence.source,
        "example": msgspec.to_builtins(finding.evidence.example),
        "releases": finding.releases,
    }


def finding_json(finding: Finding, toolchain: str, showing: Showing) -> str:
    failing = finding if showing == "present" else None
    program = finding.evidence.edition, finding.evidence.source
    record = _record(finding.seed, toolchain, *program, failing, showing != "unsure")
    return json.dumps(record | {"id": finding.id})


def wrapped_json(seed: str, toolchain: str, program: Wrapped, replay: WrappedReplay) -> str:
    return json.dumps(
        _record(seed, toolchain, program.edition, program.source, replay.finding, replay.compiles)
    )


def _record(
    seed: str, toolchain: str, edition: int, source: str, failing: Finding | None, told: bool
) -> dict[str, Any]:
    outcome = "agreed" if told else "unchecked"
    if failing is not None:
        outcome = {"ice": "crashed", "hang": "timed_out"}.get(failing.kind, "mismatched")
    return {
        "format": 1,
        "seed": seed,
        "toolchain": toolchain,
        "edition": edition,
        "source": source,
        "outcome": outcome,
        "closures": [],
        "failures": [failure_json(failing)] if failing else [],
    }
