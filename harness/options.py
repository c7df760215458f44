"""The options of `fuzz`, and those that other commands share. It must be quick to import."""

from enum import Enum
from typing import Annotated

import msgspec
from typer import Option

from harness.errors import BadInput


class Names(Enum):
    """Marks an option that may be a path, which in a config file starts at that file's folder."""

    PATH = "a file or folder"
    COMPILER = "a compiler"


_SPEC_HELP = "A rustup name, the path of a rustc, docker:IMAGE or rust-analyzer:PATH."
Rustc = Annotated[
    str | None, Option(metavar="SPEC", help="A rustup name, the path of a rustc, or docker:IMAGE.")
]
Toolchain = Annotated[str | None, Option(metavar="SPEC", help=_SPEC_HELP)]
Toolchains = Annotated[
    list[str] | None, Option(metavar="SPEC", help=f"{_SPEC_HELP} May be repeated."), Names.COMPILER
]
RustcFlags = Annotated[
    list[str] | None, Option(metavar="FLAG", help="Passed to every call of rustc; may be repeated.")
]
Json = Annotated[bool, Option("--json", help="Print one JSON object for each program.")]
Jobs = Annotated[int | None, Option(metavar="N", help="Worker processes. [default: all cores]")]
Timeout = Annotated[
    float | None, Option(metavar="SECONDS", help="For each call of rustc. [default: 60]")
]
Checks = Annotated[
    list[str] | None,
    Option(
        metavar="LIST",
        help="From captures, uses, ice, borrowck, lifetimes, escape, runtime, migration, "
        "invalid, signatures; or all. [default: all]",
    ),
]
Known = Annotated[
    list[str] | None,
    Option(metavar="FILE", help="More known findings, in YAML; may be repeated."),
    Names.PATH,
]
Edition = Annotated[
    str | None,
    Option(
        metavar="E",
        help="[default: the `//@ edition:` header, else 2021, or 2015 in a compiletest suite]",
    ),
]
Previous = Annotated[
    str | None,
    Option(metavar="DIR", help="The night before. Only what its compiler does better on fails."),
    Names.PATH,
]
PreviousToolchain = Annotated[
    str | None,
    Option(metavar="SPEC", help="That night's compiler. [default: where it was then]"),
    Names.COMPILER,
]
Stable = Annotated[
    str | None,
    Option(
        metavar="SPEC",
        help="A release that tells new bugs from known ones. [default: rustup's stable]",
    ),
    Names.COMPILER,
]
BisectReleases = Annotated[
    list[str] | None,
    Option(metavar="SPEC", help="Try each finding on this compiler too; may be repeated."),
    Names.COMPILER,
]
Baseline = Annotated[
    str | None,
    Option(metavar="SPEC", help="The compiler before your patch. Only what yours adds fails."),
    Names.COMPILER,
]
BaselineFlags = Annotated[
    list[str] | None, Option(metavar="FLAG", help="As --rustc-flag, for the baseline.")
]
ShrinkTime = Annotated[
    str | None,
    Option(
        metavar="DURATION",
        help="Shrink for at most this long. [default: 5m, or a quarter of the run]",
    ),
]


class Options(msgspec.Struct, frozen=True):
    """Each field is a flag of `fuzz` and a key of its config file. None means not given."""

    seed: Annotated[
        str | None,
        Option(metavar="SEED", help="The first, such as g5-default-7. [default: random]"),
    ] = None
    count: Annotated[int | None, Option(metavar="N", help="How many cases.")] = None
    time: Annotated[
        str | None,
        Option(metavar="DURATION", help="Fuzz for this long, such as 10m. [default: 1m]"),
    ] = None
    shrink_time: ShrinkTime = None
    jobs: Jobs = None
    edition: Annotated[
        list[str] | None, Option(metavar="E", help="2015, 2018, 2021 or 2024; may be repeated.")
    ] = None
    profile: Annotated[
        str | None,
        Option(
            metavar="P",
            help="Aim at async, drop, invalid, lifetimes, nested, patterns, pointers, soundness, "
            "types, unsafe, surroundings or unstable; or mixed, for all but the last two.",
        ),
    ] = None
    like: Annotated[
        list[str] | None,
        Option(
            metavar="FILE.rs", help="Aim most cases at the closures of this test; may be repeated."
        ),
        Names.PATH,
    ] = None
    corpus: Annotated[
        str | None,
        Option(metavar="DIR", help="Make the cases by putting closures in these programs."),
        Names.PATH,
    ] = None
    run: Annotated[bool | None, Option(help="Run them too, in the container only.")] = None
    engine: Annotated[
        str | None,
        Option(metavar="NAME", help="seeds or hypothesis chooses the cases. [default: seeds]"),
    ] = None
    database: Annotated[
        str | None,
        Option(metavar="DIR", help="Where that search keeps examples for the next run."),
        Names.PATH,
    ] = None
    checks: Checks = None
    toolchain: Toolchains = None
    rustc_flag: RustcFlags = None
    baseline: Baseline = None
    baseline_flag: BaselineFlags = None
    previous: Previous = None
    previous_toolchain: PreviousToolchain = None
    stable: Stable = None
    bisect_releases: BisectReleases = None
    timeout: Timeout = None
    out: Annotated[
        str | None, Option(metavar="DIR", help="[default: a new folder in harness-out]"), Names.PATH
    ] = None
    known: Known = None
    shard: Annotated[
        str | None, Option(metavar="I/N", help="Do only part I of N, from 1; needs --seed.")
    ] = None
    resume: Annotated[bool | None, Option(help="Go on with the run in --out.")] = None
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run the batches on this Dask cluster.")
    ] = None


def overridden(base: Options, winner: Options) -> Options:
    """`count` and `time` are two answers to one question, so either overrides both."""
    given = msgspec.structs.asdict(winner)
    if winner.count is not None or winner.time is not None:
        base = msgspec.structs.replace(base, count=None, time=None)
    return msgspec.structs.replace(base, **{k: v for k, v in given.items() if v not in (None, [])})


def check_baseline(baseline: str | None, flags: list[str] | None, specs: list[str] | None) -> None:
    if flags and baseline is None:
        raise BadInput("--baseline-flag needs --baseline, the compiler to pass it to")
    if baseline is not None and len(specs or ()) > 1:
        raise BadInput("--baseline is held against one compiler; give --toolchain once")


def require_rustc(command: str, *specs: str | None) -> None:
    """Or the rustc behind rust-analyzer would be tested under its name."""
    from oracle.toolchain import abilities_of

    if any(spec and not abilities_of(spec).build for spec in specs):
        raise BadInput(f"`{command}` needs a compiler, and cannot use rust-analyzer; give a rustc")
