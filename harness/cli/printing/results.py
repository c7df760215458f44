"""How a run ends on the terminal."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NoReturn

import typer
from msgspec.structs import replace

from generators.soundness.programs import HARM
from harness.campaign.storage.store import Run
from harness.checks.running import OUTCOMES
from harness.cli.printing.terminal import printable, show_command, wrapped
from harness.errors import FAULT
from harness.wording import counted
from reports.commands import bisect_command, in_folder
from reports.formatting.text import fixed_lists
from reports.history import history
from reports.viewing import cautions, run_view
from reports.views import FindingView, RunView

_COLOURS = {"fixed": "green", "gone": "green", "new": "red", "introduced": "red", "still": "red"}
_INDENT = 6
_LONGEST_SEED = 60


def conclude(run: Run, folder: Path) -> NoReturn:
    tally, view = run.tally, run_view(run, folder)
    for finding in (each for each in view.findings if not each.stands_apart):
        _show_finding(finding)
    if apart := [each for each in view.findings if each.stands_apart]:
        typer.secho("Holes that need no closure:", bold=True)
    for finding in apart:
        _show_finding(finding)
    for finding in view.gone:
        _show_title(finding.night, finding, loud=False)
    _show_changes(view, folder)
    if view.other_changes:
        said = f"{counted(len(view.other_changes), 'other change')} to errors and warnings"
        typer.echo(wrapped(f"The report lists {said}. They fail nothing.", indent=2))
    for sentence, entries in fixed_lists(run.fixed, view.builds).items():
        names = ", ".join(entry.partition(": ")[0] for entry in entries)
        remark = " (fixed)" if view.builds else ""
        typer.echo(wrapped(f"{sentence}{remark}: {names}", indent=2))
    has_known = any(each.known for each in run.findings)
    for note in cautions(run if has_known else replace(run, held_against=None)):
        typer.echo(wrapped("Note: " * (not note.startswith("Warning")) + printable(note), indent=2))
    if view.advice:
        typer.echo(wrapped(view.advice, indent=2))
    if view.soundness:
        typer.echo(wrapped(view.soundness.sentence, indent=2))
    if missed := [counted(len(names), word) for word, names in view.unreached.lists.items()]:
        typer.echo(wrapped(f"Not reached: {', '.join(missed)}. The report lists them.", indent=2))
    outcomes = [f"{tally.outcomes[name]:,} {name}" for name in OUTCOMES if name in tally.outcomes]
    if outcomes:
        totals = ", ".join(reversed(outcomes)).replace("_", " ")
        cases = f"{counted(tally.cases, 'case')} from seed {run.plan.first_seed}"
        typer.echo(wrapped(f"{cases} in {run.seconds:.0f} s: {totals}.", indent=2))
    if view.status == FAULT:
        typer.echo(f"error: {printable(view.verdict)}", err=True)
    else:
        typer.secho(wrapped(view.verdict), bold=True)
    typer.echo(f"Report: {(folder / 'report.html').absolute()}")
    raise typer.Exit(view.status)


def _show_title(status: str, finding: FindingView, loud: bool) -> None:
    label = status.upper() if loud else status
    text = wrapped(f"{finding.id}: {finding.title}", f"{label:{_INDENT - 1}} ", _INDENT)
    colour = _COLOURS.get(status, "yellow")
    typer.echo(text.replace(label, typer.style(label, fg=colour, bold=loud), 1))


def _show_finding(finding: FindingView) -> None:
    _show_title(finding.status, finding, finding.fails)
    cases = f"{counted(finding.count, 'case')}{', flaky' * finding.flaky}." * bool(finding.count)
    more = len(finding.consequences)
    caused = f"It also causes {counted(more, 'other finding')}." * bool(more)
    told = history(finding) if finding.fails or finding.releases else ""
    harm = finding.harm_run
    seen = f"Unsound. {harm.sentence}" if harm else ""
    if facts := " ".join(filter(None, (cases, seen, caused, told))):
        typer.echo(wrapped(facts, " " * _INDENT))
    for line in _first_signs(harm.output) if harm and finding.fails else ():
        typer.echo(wrapped(line, " " * _INDENT + "| ", _INDENT + 2))
    # A long seed holds a whole program.
    is_long = len(finding.seed) > _LONGEST_SEED
    words = [finding.folder if is_long and e == finding.seed else e for e in finding.reproduce]
    show_command(words, _INDENT)
    if finding.bisect and finding.fails:
        typer.echo(" " * _INDENT + printable(in_folder(bisect_command(finding), finding)))


def _first_signs(output: str) -> list[str]:
    """The program's first record of harm, and valgrind's first error."""
    found = (re.search(each, output, re.MULTILINE) for each in (rf"{HARM}[^'\n]*", r"^== \S.*"))
    return [each[0].removeprefix("== ") for each in found if each]


def _show_changes(view: RunView, folder: Path) -> None:
    if view.changes:
        typer.secho("Captures that changed:", bold=True)
    for change in view.changes:
        rules = ", ".join(rule.id for rule in change.rules) or "no rule"
        before, after = (", ".join(side) or "nothing" for side in (change.before, change.after))
        cases = counted(change.count, "case")
        typer.echo(wrapped(f"{rules}: was {before}; is {after} ({cases})", "  ", _INDENT))
    if view.changes:
        typer.echo(f"  With their programs: {(folder / 'changes.md').absolute()}")
