"""How a run ends on the terminal."""

from __future__ import annotations

import shlex
from pathlib import Path
from typing import NoReturn

import typer

from harness.campaign.output.verdict import counted, verdict
from harness.campaign.output.views import reproduce_words
from harness.campaign.storage.store import Run
from harness.cli.printing.terminal import printable
from harness.comparing.checking import OUTCOMES
from harness.errors import FAULT
from reports.formatting.text import fixed_lists


def conclude(run: Run, folder: Path) -> NoReturn:
    tally = run.tally
    for finding in run.findings:
        label = (
            typer.style("known", fg="yellow")
            if finding.known
            else typer.style("NEW  ", fg="red", bold=True)
        )
        again = printable(shlex.join(reproduce_words(finding, run)))
        flaky = ", flaky" if finding.flaky else ""
        typer.echo(f"{label} {finding.id}: {printable(finding.title)}")
        typer.echo(f"      {counted(finding.count, 'case')}{flaky}; {again}")
    for sentence, entries in fixed_lists(run.fixed).items():
        names = ", ".join(entry.partition(": ")[0] for entry in entries)
        typer.echo(printable(f"{sentence} (fixed): {names}"))
    outcomes = [f"{tally.outcomes[name]:,} {name}" for name in OUTCOMES if name in tally.outcomes]
    if outcomes:
        totals = ", ".join(reversed(outcomes)).replace("_", " ")
        cases = counted(tally.cases, "case")
        typer.echo(f"{cases} from seed {run.plan.first_seed} in {run.seconds:.0f} s: {totals}.")
    status, sentence = verdict(run)
    if status == FAULT:
        typer.echo(f"error: {printable(sentence)}", err=True)
    else:
        typer.secho(sentence, bold=True)
    typer.echo(f"Report: {(folder / 'report.html').absolute()}")
    raise typer.Exit(status)
