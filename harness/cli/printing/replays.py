"""Prints a replayed seed."""

from __future__ import annotations

import json
from collections.abc import Sequence

import typer
from msgspec.structs import replace

from harness.cli.printing.comparisons import show_comparison, show_reasons
from harness.cli.printing.terminal import printable, show_rows, show_source
from harness.comparing.closures import Comparison
from harness.triage.findings import Finding
from harness.triage.replay import Replay

_NOT_ASKED = "rustc's captures were not asked for; add --checks captures"


def _comparisons(replay: Replay, checks: Sequence[str]) -> list[Comparison]:
    asked = {"captures", "uses"} & set(checks)
    return [
        each if asked or each.dump else replace(each, reason=_NOT_ASKED)
        for each in replay.comparisons
    ]


def show_replay(replay: Replay, checks: Sequence[str]) -> None:
    show_source(replay.source)
    for comparison in _comparisons(replay, checks):
        if comparison.reason == _NOT_ASKED:
            captures = ", ".join(comparison.words(comparison.model)) or "nothing"
            where = f"{comparison.line}:{comparison.column}"
            typer.echo(f"\nClosure at {where}: by the model, it captures {captures}")
        else:
            show_comparison("Closure at ", comparison)
        show_reasons(comparison)
    for finding in replay.findings:
        _show_failure(finding, replay.source)
    result = replay.result
    if result.refusal and not replay.findings:
        typer.secho(f"\nrustc refuses this case: {printable(result.refusal)}", bold=True)
    elif not replay.findings:
        typer.secho(f"\nNo difference in: {', '.join(result.replies) or 'nothing'}.", bold=True)


def _show_failure(finding: Finding, case_source: str) -> None:
    typer.secho(f"\n{finding.check}: {printable(finding.symptom)}", fg="red", bold=True)
    if finding.known:
        typer.secho(
            printable(f"Known as {finding.id}: {finding.title} {finding.upstream}"), fg="yellow"
        )
    if finding.kind != "capture" and finding.evidence.source != case_source:
        show_source(finding.evidence.source)
    if finding.check != "captures" or finding.kind != "capture":
        show_rows(finding.evidence.rows)


def replay_json(seed: str, toolchain: str, replay: Replay, checks: Sequence[str]) -> str:
    failures = [
        {
            "check": finding.check,
            "kind": finding.kind,
            "title": finding.symptom,
            "known": bool(finding.known),
            "source": finding.evidence.source,
        }
        for finding in replay.findings
    ]
    return json.dumps(
        {
            "format": 1,
            "seed": seed,
            "toolchain": toolchain,
            "edition": replay.result.trial.case.edition,
            "source": replay.source,
            "outcome": replay.result.outcome,
            "closures": [comparison.json() for comparison in _comparisons(replay, checks)],
            "failures": failures,
        }
    )
