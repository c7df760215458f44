"""How a run ends on the terminal."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NoReturn

import typer
from msgspec.structs import replace

from generators.soundness.programs import HARM
from harness.campaign.storage.store import Run
from harness.campaign.verdict import verdict
from harness.checks.running import OUTCOMES
from harness.cli.printing.terminal import printable, show_command, wrapped
from harness.errors import FAULT
from harness.judge.triage.filenames import finding_folder
from harness.judge.triage.findings import Finding
from harness.wording import counted
from reports.changes import capture_changes, other_changes
from reports.commands import bisect_command, in_folder, reproduce_words
from reports.coverage import builds
from reports.formatting.text import fixed_lists
from reports.history import history_sentences
from reports.notes import advice, cautions
from reports.soundness import soundness_of
from reports.unreached import unreached

_COLOURS = {"fixed": "green", "gone": "green", "new": "red", "introduced": "red", "still": "red"}
_INDENT = 6
_LONGEST_SEED = 60


def conclude(run: Run, folder: Path) -> NoReturn:
    _show_findings(run, folder)
    _show_changes(run, folder)
    for remark in (*_remarks(run), *_coverage(run)):
        typer.echo(wrapped(remark, indent=2))
    status, sentence = verdict(run)
    if status == FAULT:
        typer.echo(f"error: {printable(sentence)}", err=True)
    else:
        typer.secho(wrapped(sentence), bold=True)
    typer.echo(f"Report: {(folder / 'report.html').absolute()}")
    raise typer.Exit(status)


def _remarks(run: Run) -> Iterator[str]:
    if others := other_changes(run):
        said = f"{counted(len(others), 'other change')} to errors and warnings"
        yield f"The report lists {said}. They fail nothing."
    for sentence, entries in fixed_lists(run.fixed, builds(run)).items():
        names = ", ".join(entry.partition(": ")[0] for entry in entries)
        yield f"{sentence} (fixed): {names}" if builds(run) else f"{sentence}: {names}"
    has_known = any(finding.known for finding in run.findings)
    for note in cautions(run if has_known else replace(run, held_against=None)):
        yield note if note.startswith("Warning") else f"Note: {note}"
    if way_on := advice(run):
        yield way_on


def _coverage(run: Run) -> Iterator[str]:
    tally = run.tally
    if soundness := soundness_of(tally.figures):
        yield soundness.sentence
    if missed := [counted(len(names), word) for word, names in unreached(run).lists.items()]:
        yield f"Not reached: {', '.join(missed)}. The report lists them."
    outcomes = [f"{tally.outcomes[name]:,} {name}" for name in OUTCOMES if name in tally.outcomes]
    if outcomes:
        totals = ", ".join(reversed(outcomes)).replace("_", " ")
        cases = f"{counted(tally.cases, 'case')} from seed {run.plan.first_seed}"
        yield f"{cases} in {run.seconds:.0f} s: {totals}."


def _show_findings(run: Run, report: Path) -> None:
    for finding in run.findings:
        if not finding.stands_apart:
            _show_finding(finding, run, finding_folder(report, finding.id))
    if apart := [finding for finding in run.findings if finding.stands_apart]:
        typer.secho("Holes that need no closure:", bold=True)
    for finding in apart:
        _show_finding(finding, run, finding_folder(report, finding.id))
    for finding in run.gone:
        _show_title(finding.history.night, finding, loud=False)


def _show_title(status: str, finding: Finding, loud: bool) -> None:
    label = status.upper() if loud else status
    text = wrapped(f"{finding.id}: {finding.title}", f"{label:{_INDENT - 1}} ", _INDENT)
    colour = _COLOURS.get(status, "yellow")
    typer.echo(text.replace(label, typer.style(label, fg=colour, bold=loud), 1))


def _show_finding(finding: Finding, run: Run, folder: Path) -> None:
    fails, harm, seed = finding.fails_the_run, finding.evidence.harm, finding.sighting.seed
    _show_title(finding.status, finding, loud=fails)
    if facts := " ".join(filter(None, _facts(finding, run))):
        typer.echo(wrapped(facts, " " * _INDENT))
    if fails and harm:
        for line in _first_signs(harm.output):
            typer.echo(wrapped(line, " " * _INDENT + "| ", _INDENT + 2))
    words = reproduce_words(finding, run, folder)
    if len(seed) > _LONGEST_SEED:  # It holds a whole program.
        words = tuple(str(folder) if word == seed else word for word in words)
    show_command(words, _INDENT)
    if fails and (bisect := bisect_command(finding, run)):
        typer.echo(" " * _INDENT + printable(in_folder(bisect, folder)))


def _facts(finding: Finding, run: Run) -> Iterator[str]:
    if finding.counts.cases:
        cases = counted(finding.counts.cases, "case")
        yield f"{cases}, flaky." if finding.shrinking.flaky else f"{cases}."
    if finding.evidence.harm:
        yield f"Unsound. {finding.evidence.harm.sentence}"
    if finding.consequences:
        yield f"It also causes {counted(len(finding.consequences), 'other finding')}."
    if finding.fails_the_run or finding.history.releases:
        yield history_sentences(finding, run)


def _first_signs(output: str) -> list[str]:
    """The program's first record of harm, and valgrind's first error."""
    found = (re.search(each, output, re.MULTILINE) for each in (rf"{HARM}[^'\n]*", r"^== \S.*"))
    return [each[0].removeprefix("== ") for each in found if each]


def _show_changes(run: Run, folder: Path) -> None:
    if not run.changes:
        return
    typer.secho("Captures that changed:", bold=True)
    for change in capture_changes(run):
        rules = ", ".join(change.rules) or "no rule"
        before, after = (", ".join(side) or "nothing" for side in (change.before, change.after))
        cases = counted(change.count, "case")
        typer.echo(wrapped(f"{rules}: was {before}; is {after} ({cases})", "  ", _INDENT))
    typer.echo(f"  With their programs: {(folder / 'changes.md').absolute()}")
