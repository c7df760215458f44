"""`harness suite`."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from harness.cli import options as shared
from harness.errors import BadInput

if TYPE_CHECKING:
    from reports.suite import SuiteView

_REPORTS = Path("harness-out/suite")
_PROGRESS_STEP = 50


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
    jobs: shared.Jobs = None,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For each build and run. [default: 60]")
    ] = None,
) -> None:
    """Write a conformance suite, or run one against any compiler."""
    from contextlib import closing

    from harness.campaign.options import jobs_of, timeout_of
    from harness.campaign.workers.pool import LocalPool
    from harness.suite.command import EXAMPLE, parse_command
    from harness.suite.index import read_suite
    from harness.suite.running import run_tests, selected
    from harness.suite.views import edition_note, suite_view
    from harness.suite.writing import shipped_suite, write_suite
    from reports.suite import JUNIT, PAGE, write_suite_reports

    if folder is None:
        if out is None or compiler is not None or only or edition or skip_unspecified:
            raise BadInput(
                "write a suite with `harness suite --out DIR`, and then run it with "
                f"`harness suite DIR --compiler {EXAMPLE}`"
            )
        write_suite(written := shipped_suite(), out)
        typer.echo(f"Wrote {len(written.index.tests)} tests to {out}. To run them:")
        typer.echo(f"  harness suite {shlex.quote(str(out))} --compiler {EXAMPLE}")
        return
    if compiler is None:
        raise BadInput(f"running a suite needs a compiler, as in --compiler {EXAMPLE}")

    command, found, reports = parse_command(compiler), read_suite(folder), out or _REPORTS
    tests = selected(found.index, only or (), edition, skip_unspecified)
    seconds, workers = timeout_of(timeout), jobs_of(jobs)
    _clear_reports(reports)

    def advance(done: int) -> None:
        if done % _PROGRESS_STEP == 0:
            typer.echo(f"{done} of {len(tests)} tests", err=True)

    with closing(LocalPool(workers)) as pool:
        results = run_tests(found, tests, command, seconds, pool, advance)
    view = suite_view(found, results, compiler, "" if edition else edition_note(command, tests))
    write_suite_reports(view, reports)
    _show(view, folder)
    typer.echo(f"Report: {reports / PAGE}\nJUnit: {reports / JUNIT}")
    raise typer.Exit(view.status)


def _clear_reports(folder: Path) -> None:
    """A run that is cut short must not leave the last one's verdict."""
    from harness.campaign.storage.store import make_folder
    from reports.suite import JUNIT, PAGE

    make_folder(folder)
    if (folder / JUNIT).exists() and not (folder / PAGE).exists():
        raise BadInput(f"{folder} has the {JUNIT} of something else; give another --out")
    for name in (JUNIT, PAGE):
        (folder / name).unlink(missing_ok=True)


def _show(view: "SuiteView", folder: Path) -> None:
    from harness.cli.printing.terminal import printable

    for rule in (each for each in view.rules if each.outcome != "passed"):
        label = typer.style(rule.outcome.upper(), fg="red" if rule.outcome == "failed" else None)
        typer.echo(f"{label} {printable(f'{rule.id}: {rule.summary}')}")
        for result in (each for each in rule.results if each.outcome != "passed"):
            lines = [f"expected: {result.expected}", f"observed: {result.observed}"]
            lines += [*result.output.strip().splitlines()[:1], result.remark]
            typer.echo(f"  {printable(str(folder / result.file))}")
            typer.echo("\n".join(f"    {printable(line[:300])}" for line in lines if line))
        typer.echo()
    for note in view.notes:
        typer.echo(note)
    typer.secho(view.verdict, bold=True)
