"""Options that several commands share."""

from typing import Annotated

import typer

SPEC_HELP = "A rustup name, the path of a rustc, docker:IMAGE or rust-analyzer:PATH."
Rustc = Annotated[
    str | None,
    typer.Option(metavar="SPEC", help="A rustup name, the path of a rustc, or docker:IMAGE."),
]
Toolchain = Annotated[str | None, typer.Option(metavar="SPEC", help=SPEC_HELP)]
Toolchains = Annotated[
    list[str] | None, typer.Option(metavar="SPEC", help=f"{SPEC_HELP} May be repeated.")
]
RustcFlags = Annotated[
    list[str] | None,
    typer.Option(metavar="FLAG", help="Passed to every call of rustc; may be repeated."),
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object for each program.")]
Jobs = Annotated[
    int | None, typer.Option(metavar="N", help="Worker processes. [default: all cores]")
]
Timeout = Annotated[
    float | None, typer.Option(metavar="SECONDS", help="For each call of rustc. [default: 60]")
]
Checks = Annotated[
    list[str] | None,
    typer.Option(
        metavar="LIST",
        help="From captures, uses, ice, borrowck, lifetimes, escape, runtime, migration, "
        "invalid, signatures; or all. [default: all]",
    ),
]
Known = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE", help="More known findings, in YAML; may be repeated."),
]
Edition = Annotated[
    str | None,
    typer.Option(
        metavar="E",
        help="[default: the `//@ edition:` header, else 2021, or 2015 in a compiletest suite]",
    ),
]
Previous = Annotated[
    str | None,
    typer.Option(
        metavar="DIR", help="The night before. Only what its compiler does better on fails."
    ),
]
PreviousToolchain = Annotated[
    str | None,
    typer.Option(metavar="SPEC", help="That night's compiler. [default: where it was then]"),
]
Stable = Annotated[
    str | None,
    typer.Option(
        metavar="SPEC",
        help="A release that tells new bugs from known ones. [default: rustup's stable]",
    ),
]
BisectReleases = Annotated[
    list[str] | None,
    typer.Option(metavar="SPEC", help="Try each finding on this compiler too; may be repeated."),
]
Baseline = Annotated[
    str | None,
    typer.Option(
        metavar="SPEC", help="The compiler before your patch. Only what yours adds fails."
    ),
]
BaselineFlags = Annotated[
    list[str] | None, typer.Option(metavar="FLAG", help="As --rustc-flag, for the baseline.")
]
ShrinkTime = Annotated[
    str | None,
    typer.Option(
        metavar="DURATION",
        help="Shrink for at most this long. [default: 5m, or a quarter of the run]",
    ),
]


def check_baseline(baseline: str | None, flags: list[str] | None, specs: list[str] | None) -> None:
    from harness.errors import BadInput

    if flags and baseline is None:
        raise BadInput("--baseline-flag needs --baseline, the compiler to pass it to")
    if baseline is not None and len(specs or ()) > 1:
        raise BadInput("--baseline is held against one compiler; give --toolchain once")


def require_rustc(command: str, *specs: str | None) -> None:
    """Or the rustc behind rust-analyzer would be tested under its name."""
    from harness.errors import BadInput
    from oracle.toolchain import ANALYZER

    if any(each and each.removeprefix("+").startswith(ANALYZER) for each in specs):
        raise BadInput(f"`{command}` needs a compiler, and cannot use rust-analyzer; give a rustc")
