"""Prints a replayed seed."""

from __future__ import annotations

import json
from collections.abc import Sequence

import typer
from msgspec.structs import replace

from harness.checks.comparison import Comparison
from harness.cli.comparisons import show_comparison, show_reasons
from harness.cli.terminal import printable, show_rows, show_source
from harness.triage.replay import Replay, Shown

_NOT_ASKED = "rustc's captures were not asked for; add --checks captures"


def _comparisons(result: Replay, checks: Sequence[str]) -> list[Comparison]:
    asked = {"captures", "uses"} & set(checks)
    return [
        each if asked or each.dump else replace(each, reason=_NOT_ASKED)
        for each in result.comparisons
    ]


def show_replay(result: Replay, checks: Sequence[str]) -> None:
    show_source(result.source)
    for comparison in _comparisons(result, checks):
        if comparison.reason == _NOT_ASKED:
            captures = ", ".join(comparison.words(comparison.model)) or "nothing"
            where = f"{comparison.line}:{comparison.column}"
            typer.echo(f"\nClosure at {where}: by the model, it captures {captures}")
        else:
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


def replay_json(seed: str, toolchain: str, result: Replay, checks: Sequence[str]) -> str:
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
            "toolchain": toolchain,
            "edition": result.examination.trial.case.edition,
            "source": result.source,
            "outcome": result.examination.outcome,
            "closures": [comparison.json() for comparison in _comparisons(result, checks)],
            "failures": failures,
        }
    )
