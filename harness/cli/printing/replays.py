"""Prints a replayed seed."""

from __future__ import annotations

import json
from collections.abc import Sequence

import typer
from msgspec.structs import replace

from harness.checks.analyzer.cases import HOVERED, UNCHECKED
from harness.checks.text.closures import Comparison
from harness.cli.printing.comparisons import show_comparison, show_reasons
from harness.cli.printing.findings import failure_json, show_evidence, show_releases, show_verdict
from harness.cli.printing.terminal import show_source, wrapped
from harness.judge.triage.replay import Replay
from oracle.toolchain import Toolchain

_NOT_ASKED = "rustc's captures were not asked for; add --checks captures"


def _comparisons(replay: Replay, checks: Sequence[str]) -> list[Comparison]:
    asked = {"captures", "uses", "written"} & set(checks)
    return [
        each if asked or each.dump or each.hovered else replace(each, reason=_NOT_ASKED)
        for each in replay.comparisons
    ]


def show_replay(replay: Replay, checks: Sequence[str], oracle: str) -> None:
    """The verdict, then the smallest program that there is."""
    for finding in replay.findings:
        show_verdict(finding)
    if not replay.findings:
        typer.secho(wrapped(_without_findings(replay)), bold=True)
    typer.echo()
    shown = replay.smallest or replay
    # Any other kind of failure has a program of its own, of which the case is only a part.
    if own := [each for each in shown.findings if each.sighting.kind != "capture"]:
        show_evidence(own[0])
    if len(own) < len(shown.findings) or not (replay.smallest or (own and not replay.comparisons)):
        if own:
            typer.echo("\nThe whole case:")
        _show_case(shown, checks, oracle)
    for finding in shown.findings:
        if finding.sighting.check == "uses" and finding.sighting.kind == "capture":
            show_evidence(finding, with_source=False)
        elif finding.sighting.kind == "capture":
            show_releases(finding)
    if replay.smallest:
        typer.echo("\nThe case was shrunk; --no-shrink shows all of it.")


def _without_findings(replay: Replay) -> str:
    result = replay.result
    if result.refusal:
        return f"rustc refuses this case: {result.refusal}"
    figures = [figure for answer in result.answers.values() for figure in answer.figures]
    if reasons := [why.removeprefix(UNCHECKED) for why in figures if why.startswith(UNCHECKED)]:
        return f"Unchecked: {'; '.join(dict.fromkeys(reasons))}."
    compared = f"No difference in: {', '.join(result.compared) or 'nothing'}."
    remarks = "; ".join(figure for figure in figures if figure != HOVERED)
    return f"{compared} ({remarks})" if remarks else compared


def _show_case(replay: Replay, checks: Sequence[str], oracle: str) -> None:
    show_source(replay.source)
    for comparison in _comparisons(replay, checks):
        if comparison.reason == _NOT_ASKED:
            captures = ", ".join(comparison.words(comparison.model)) or "nothing"
            where = f"{comparison.line}:{comparison.column}"
            typer.echo("\n" + wrapped(f"Closure at {where}: by the model, it captures {captures}"))
        else:
            show_comparison("Closure at ", comparison.compared(), oracle)
        show_reasons(comparison.compared())


def replay_json(seed: str, toolchain: Toolchain, replay: Replay, checks: Sequence[str]) -> str:
    return json.dumps(
        {
            "format": 1,
            "seed": seed,
            "toolchain": toolchain.spec,
            "oracle": toolchain.oracle,
            "edition": replay.result.program.edition,
            "source": replay.source,
            "outcome": replay.result.outcome,
            "closures": [comparison.json() for comparison in _comparisons(replay, checks)],
            "failures": [*map(failure_json, replay.findings)],
        }
    )
