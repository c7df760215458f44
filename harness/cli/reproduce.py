"""`harness reproduce`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

import typer

from harness import options as shared


def reproduce(
    seed: Annotated[
        str,
        typer.Argument(
            metavar="SEED|ID|FOLDER|FILE.rs",
            help="A seed or a whole number; a finding's id or folder; a known cause's id; a file.",
        ),
    ],
    toolchain: shared.Toolchains = None,
    rustc_flag: shared.RustcFlags = None,
    baseline: shared.Baseline = None,
    baseline_flag: shared.BaselineFlags = None,
    stable: shared.Stable = None,
    checks: shared.Checks = None,
    shrink: Annotated[
        bool | None,
        typer.Option(
            "--shrink/--no-shrink",
            help="Shrink a seed's case if it fails. [default: unless --json or --source]",
        ),
    ] = None,
    known: shared.Known = None,
    bisect_releases: shared.BisectReleases = None,
    timeout: shared.Timeout = None,
    as_json: shared.Json = False,
    source: Annotated[bool, typer.Option("--source", help="Print only the program.")] = False,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Write the finding's files here, with facts for an issue."
        ),
    ] = None,
) -> None:
    """Try a seed or a finding again: the verdict, the program, and the model beside rustc."""
    from generators.corpus.wrapping import is_corpus_seed
    from generators.seeds import BadSeed, OldSeed, parse_seed
    from harness.cli.reproducing import Asked, of_finding, of_program
    from harness.errors import BadInput
    from oracle.flags import find_toolchains

    shared.check_baseline(baseline, baseline_flag, toolchain)
    reference = None if baseline is None else find_toolchains([baseline], baseline_flag)[0]
    asked = Asked(
        toolchain=toolchain,
        rustc_flag=rustc_flag,
        known=known or [],
        releases=bisect_releases or [],
        timeout=timeout,
        as_json=as_json,
        source=source,
        out=out,
        baseline=reference,
        stable=stable,
    )
    if out is not None and source:
        raise typer.BadParameter("give either --out or --source")
    is_file = seed.endswith(".rs") and not os.path.isdir(seed)  # noqa: PTH112 (any string)
    if is_file and reference:
        raise BadInput("to hold a file against a baseline, run `harness check` with --baseline")
    if not (is_corpus_seed(seed) or is_file):
        try:
            parse_seed(seed)
        except OldSeed as error:
            raise BadInput(str(error)) from None
        except BadSeed as error:
            raise typer.Exit(of_finding(seed, str(error), asked)) from None
    if shrink is None:
        # A corpus's seed is of a program that was shrunk already.
        shrink = not ((as_json and not out) or source or is_corpus_seed(seed))
    raise typer.Exit(of_program(seed, checks, shrink, asked))
