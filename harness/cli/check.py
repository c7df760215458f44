"""`harness check`."""

from pathlib import Path
from typing import Annotated

import typer

from harness import options as shared


def check(
    paths: Annotated[
        list[str],
        typer.Argument(
            metavar="PATH...", help="Rust files, folders or Cargo packages; - is stdin."
        ),
    ],
    edition: shared.Edition = None,
    toolchain: shared.Toolchains = None,
    rustc_flag: shared.RustcFlags = None,
    baseline: shared.Baseline = None,
    baseline_flag: shared.BaselineFlags = None,
    cargo_flag: Annotated[
        list[str] | None,
        typer.Option(metavar="FLAG", help="For cargo, such as --all-features; may be repeated."),
    ] = None,
    first_pass: Annotated[
        bool | None,
        typer.Option(
            "--first-pass/--no-first-pass",
            help="Where types are not known, give the model rustc's first pass. "
            "[default: if a PATH is a folder]",
        ),
    ] = None,
    sizes: Annotated[
        bool, typer.Option("--sizes", help="Also measure a package's closures in 2018 and 2021.")
    ] = False,
    captures: Annotated[
        bool,
        typer.Option("--captures", help="Show every closure of a folder or package, as of a file."),
    ] = False,
    accept_known: Annotated[
        bool, typer.Option("--accept-known", help="What a known cause accounts for does not fail.")
    ] = False,
    known: shared.Known = None,
    jobs: shared.Jobs = None,
    timeout: shared.Timeout = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write a report there.")] = None,
    as_json: shared.Json = False,
) -> None:
    """Compare the model with rustc on every closure in your own code.

    A file is only compiled. For a package, cargo runs build scripts and procedural macros.
    """
    from harness.campaign.options import jobs_of, timeout_of
    from harness.campaign.storage.folders import check_holds_no_run, require_free
    from harness.campaign.storage.store import make_folder
    from harness.checking.baseline import hold_to_baseline
    from harness.checking.results import Totals, differences_in
    from harness.checking.running import has_folder, results_of, tasks_for
    from harness.checking.tasks import Asked
    from harness.cli.printing.checked import Printer
    from harness.errors import BadInput, choose
    from harness.judge.known_files import read_entries
    from harness.judge.pipeline import Setup
    from harness.sources.files import EDITIONS
    from oracle.flags import find_toolchains
    from oracle.toolchain import describe
    from reports.checked import REPORTS, publish

    shared.check_baseline(baseline, baseline_flag, toolchain)
    if sizes:
        shared.require_rustc("check --sizes", baseline, *(toolchain or ()))
    seconds, workers = timeout_of(timeout), jobs_of(jobs)
    edition = edition and choose("edition", edition, EDITIONS)
    own = read_entries(known or ())
    tested = find_toolchains(toolchain, rustc_flag)
    before = () if baseline is None else find_toolchains([baseline], baseline_flag)
    lines = [*map(describe, tested), *[describe(each, "Baseline") for each in before]]
    typer.echo("\n".join(line for each in lines for line in each), err=True)
    if out is not None:
        check_holds_no_run(out)
        make_folder(out)
        require_free(out, REPORTS)

    chosen = tested + before
    first_pass = has_folder(paths) if first_pass is None else first_pass
    cargo_flags = tuple(cargo_flag or ())
    asked = Asked(
        Setup(chosen, seconds), edition, first_pass, sizes, cargo_flags, own, bool(before)
    )
    tasks = tasks_for(paths, asked)
    if any(each.package for each in tasks):
        typer.echo("cargo will run build scripts and procedural macros, on a copy.", err=True)
    elif sizes:
        raise BadInput("--sizes is for Cargo packages; give a folder that has a Cargo.toml")
    totals = Totals([each.spec for each in chosen], bool(before), accept_known or bool(known))
    with Printer(chosen, len(tasks), as_json) as printer:
        for task, results in results_of(tasks, workers):
            differences = differences_in(results)
            if before:
                hold_to_baseline(results, differences)
            totals.add(results, differences)
            printer.show(results, differences, in_full=task.named, captures=captures)
    printer.conclude(totals)
    if out is not None:
        publish(totals, chosen, out)
        typer.echo(f"Report: {(out / 'report.html').absolute()}", err=as_json)
    raise typer.Exit(totals.status())
