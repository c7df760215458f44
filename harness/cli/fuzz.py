"""`harness fuzz`."""

from pathlib import Path
from typing import Annotated

import typer

from harness.cli import options as shared


def fuzz(
    seed: Annotated[
        str | None,
        typer.Option(metavar="SEED", help="The first, such as g2-default-7. [default: random]"),
    ] = None,
    count: Annotated[int | None, typer.Option(metavar="N", help="How many cases.")] = None,
    time: Annotated[
        str | None,
        typer.Option(metavar="DURATION", help="Fuzz for this long, such as 10m. [default: 1m]"),
    ] = None,
    shrink_time: shared.ShrinkTime = None,
    jobs: shared.Jobs = None,
    edition: Annotated[
        list[str] | None,
        typer.Option(metavar="E", help="2015, 2018, 2021 or 2024; may be repeated."),
    ] = None,
    profile: Annotated[
        str | None,
        typer.Option(
            metavar="P",
            help="Aim at async, drop, invalid, lifetimes, nested, patterns, pointers, soundness, "
            "types, unsafe or unstable; or mixed, for all but the last.",
        ),
    ] = None,
    like: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE.rs", help="Aim most cases at the closures of this test; may be repeated."
        ),
    ] = None,
    corpus: Annotated[
        str | None,
        typer.Option(metavar="DIR", help="Make the cases by putting closures in these programs."),
    ] = None,
    run: Annotated[
        bool | None, typer.Option("--run/--no-run", help="Run them too, in the container only.")
    ] = None,
    engine: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="seeds or hypothesis chooses the cases. [default: seeds]"
        ),
    ] = None,
    database: Annotated[
        str | None,
        typer.Option(metavar="DIR", help="Where that search keeps examples for the next run."),
    ] = None,
    checks: shared.Checks = None,
    toolchain: shared.Toolchains = None,
    rustc_flag: shared.RustcFlags = None,
    baseline: shared.Baseline = None,
    baseline_flag: shared.BaselineFlags = None,
    previous: shared.Previous = None,
    previous_toolchain: shared.PreviousToolchain = None,
    stable: shared.Stable = None,
    bisect_releases: shared.BisectReleases = None,
    timeout: shared.Timeout = None,
    out: Annotated[
        str | None, typer.Option(metavar="DIR", help="[default: a new folder in harness-out]")
    ] = None,
    known: shared.Known = None,
    config: Annotated[
        Path | None, typer.Option(metavar="FILE", help="These options in YAML; flags win.")
    ] = None,
    shard: Annotated[
        str | None, typer.Option(metavar="I/N", help="Do only part I of N, from 1; needs --seed.")
    ] = None,
    resume: Annotated[
        bool | None, typer.Option("--resume/--no-resume", help="Go on with the run in --out.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the batches on this Dask cluster.")
    ] = None,
) -> None:
    """Generate closures, and compare rustc with the model."""
    from harness.campaign import fuzzing
    from harness.campaign.config import load_config
    from harness.campaign.options import Options, overridden
    from harness.cli.printing.progress import progress
    from harness.cli.printing.results import conclude

    options = Options(
        seed, count, time, jobs, edition, profile, checks, toolchain, timeout, out, known,
        shard, resume, scheduler, rustc_flag, baseline, baseline_flag, previous,
        previous_toolchain, bisect_releases, corpus, run, engine, database, shrink_time, like,
        stable,
    )  # fmt: skip
    if config is not None:
        options = overridden(load_config(config), options)
    with progress() as observer:
        finished, folder = fuzzing.fuzz(options, observer)
    conclude(finished, folder)
