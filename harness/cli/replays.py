"""Prints a replayed seed."""

from __future__ import annotations

import json

import typer

from harness.cli.comparisons import show_comparison, show_reasons
from harness.cli.terminal import printable, show_rows, show_source
from harness.triage.replay import Replay, Shown


def show_replay(result: Replay) -> None:
    show_source(result.source)
    for comparison in result.comparisons:
        show_comparison("Closure at ", comparison)
        show_reasons(comparison)
    for shown in result.failures:
        _show_failure(shown, result.source)
    examination = result.examination
    if examination.refusal and not result.failures:
        typer.secho(f"\nrustc refuses this case: {printable(examination.refusal)}", bold=True)
    elif not result.failures:
        typer.secho(
            f"\nNo difference in: {', '.join(examination.replies) or 'nothing'}.", bold=True
        )


def _show_failure(shown: Shown, case_source: str) -> None:
    failure, known = shown.failure, shown.known
    typer.secho(f"\n{failure.check}: {printable(failure.symptom)}", fg="red", bold=True)
    if known is not None:
        typer.secho(printable(f"Known as {known.id}: {known.title} {known.upstream}"), fg="yellow")
    if failure.kind != "capture" and shown.evidence.source != case_source:
        show_source(shown.evidence.source)
    if failure.check != "captures" or failure.kind != "capture":
        show_rows(failure.rows)


def replay_json(seed: str, result: Replay) -> str:
    failures = [
        {
            "check": shown.failure.check,
            "kind": shown.failure.kind,
            "title": shown.failure.symptom,
            "known": shown.known is not None,
            "source": shown.evidence.source,
        }
        for shown in result.failures
    ]
    return json.dumps(
        {
            "format": 1,
            "seed": seed,
            "edition": result.examination.trial.case.edition,
            "source": result.source,
            "outcome": result.examination.outcome,
            "closures": [comparison.json() for comparison in result.comparisons],
            "failures": failures,
        }
    )
