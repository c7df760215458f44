"""`harness suite`."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from harness import options as shared
from harness.errors import CLEAN, FINDINGS, BadInput

if TYPE_CHECKING:
    from harness.suite.running import Run

_REPORTS = Path("harness-out/suite")
_PROGRESS_STEP, _MOST_GROUPS, _MOST_NAMES, _WIDTH = 100, 4, 3, 160


def suite(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="A suite to run.", show_default=False)
    ] = None,
    compiler: Annotated[
        str | None,
        typer.Option(
            metavar="COMMAND",
            help="Builds one test, with {source}, {out} and {edition} filled in. No shell runs it.",
        ),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help=f"Where to write the suite; in a run, the reports. [default: {_REPORTS}]",
        ),
    ] = None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="PATTERN", help="Tests or rules, as `truncate.*`; may be repeated."),
    ] = None,
    edition: Annotated[
        int | None, typer.Option(metavar="E", help="Run only the tests of this edition.")
    ] = None,
    skip_unspecified: Annotated[
        bool,
        typer.Option(
            "--skip-unspecified", help="Leave out the tests of sizes and of the order of captures."
        ),
    ] = False,
    expected_failures: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Tests that may fail, and must: one name on each line."),
    ] = None,
    bless: Annotated[
        bool, typer.Option("--bless", help="Write this run's failures to that file.")
    ] = False,
    jobs: shared.Jobs = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For each build and run. [default: 60]")
    ] = None,
) -> None:
    """Write a conformance suite, or run one against any compiler."""
    from contextlib import closing

    from harness.campaign.options import jobs_of, timeout_of
    from harness.campaign.workers.pool import LocalPool
    from harness.cli.printing.terminal import printable
    from harness.suite.command import EXAMPLE, parse_command
    from harness.suite.expecting import blessed, expecting, read_expected
    from harness.suite.index import read_suite
    from harness.suite.running import run_suite, selected
    from harness.suite.writing import shipped_suite, write_suite
    from reports.suite import edition_note, notes_on, write_suite_reports

    if folder is None:
        is_a_run = only or edition or skip_unspecified or expected_failures or bless
        if out is None or compiler is not None or is_a_run:
            raise BadInput(
                "write a suite with `harness suite --out DIR`, and then run it with "
                f"`harness suite DIR --compiler {EXAMPLE}`"
            )
        write_suite(written := shipped_suite(), out)
        typer.echo(printable(f"Wrote {len(written.index.tests)} tests to {out}. To run them:"))
        typer.echo(printable(f"  harness suite {shlex.quote(str(out))} --compiler {EXAMPLE}"))
        return
    if compiler is None:
        raise BadInput(f"running a suite needs a compiler, as in --compiler {EXAMPLE}")
    if bless and expected_failures is None:
        raise BadInput("--bless needs a file to write; add --expected-failures FILE")

    command, found, reports = parse_command(compiler), read_suite(folder), out or _REPORTS
    tests = selected(found.index, only or (), edition, skip_unspecified)
    seconds, workers = timeout_of(timeout), jobs_of(jobs)
    _clear_reports(reports)
    expected = read_expected(expected_failures, found.index, bless) if expected_failures else []

    def advance(done: int) -> None:
        if done % _PROGRESS_STEP == 0:
            typer.echo(f"{done} of {len(tests)} tests", err=True)

    with closing(LocalPool(workers)) as pool:
        run = run_suite(found, tests, command, seconds, pool, advance)
    if expected_failures and bless:
        expected = blessed(expected_failures, expected, run.results, found.index)
        typer.echo(printable(f"Wrote {expected_failures}."))
    run = run._replace(results=expecting(expected, run.results))
    notes = [*notes_on(found, run, "" if edition else edition_note(command, tests))]
    write_suite_reports(found, run, compiler, notes, reports)
    _show(run, notes, reports)
    raise typer.Exit(FINDINGS if run.failed else CLEAN)


def _clear_reports(folder: Path) -> None:
    """A run that is cut short must not leave the last one's verdict."""
    from harness.campaign.storage.folders import require_free
    from harness.campaign.storage.store import make_folder
    from harness.ledger import remove_files
    from reports.suite import JUNIT, PAGE

    make_folder(folder)
    require_free(folder, (JUNIT, PAGE))
    remove_files([folder / JUNIT, folder / PAGE])


def _show(run: "Run", notes: list[str], reports: Path) -> None:
    """One screen, however much fails. The page has the rest."""
    from harness.cli.printing.terminal import printable
    from reports.suite import JUNIT, PAGE, failures_by_error, scores, telling_lacks

    def say(text: str) -> None:
        line = " ".join(printable(text).splitlines())
        typer.echo(line if len(line) <= _WIDTH else f"{line[: _WIDTH - 1]}…")

    if run.lacks:
        typer.secho("On programs with no closure, the compiler lacks:", bold=True)
    for basic, error in telling_lacks(run):
        say(f"  - {basic.lacks} ({basic.file}): {error}")
    if groups := failures_by_error(run):
        typer.secho("Failures, by their first error:", bold=True)
    for error, names in groups[:_MOST_GROUPS]:
        shown, more = ", ".join(names[:_MOST_NAMES]), len(names) - _MOST_NAMES
        say(f"{len(names):5}  {error}")
        say(f"       in {shown} and {more} more" if more > 0 else f"       in {shown}")
    if rest := groups[_MOST_GROUPS:]:
        say(f"{sum(len(names) for _, names in rest):5}  with other errors, which the page lists")
    for note in notes:
        typer.echo(printable(note))
    for score in scores(run.results):
        typer.secho(score, bold=True)
    typer.echo(printable(f"Report: {reports / PAGE}\nJUnit: {reports / JUNIT}"))
