"""`harness image`: the oracle's Docker image."""

from datetime import datetime
from typing import Annotated

import typer

from harness import options as shared

app = typer.Typer(help="Manage the oracle's Docker image.", no_args_is_help=True)


@app.command()
def build(
    from_toolchain: Annotated[
        str | None,
        typer.Option(metavar="SPEC", help="Pack this local compiler and a linker, offline."),
    ] = None,
    tag: Annotated[
        str | None,
        typer.Option(
            "--tag", metavar="TAG", help="The image's name.", show_default="harness-oracle:latest"
        ),
    ] = None,
    nightly: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="Pin that day's nightly."),
    ] = None,
    base: Annotated[
        str | None,
        typer.Option(metavar="IMAGE", help="Pin the base image: rustlang/rust@sha256:..."),
    ] = None,
) -> None:
    """Build the oracle image, from today's official nightly or from a local toolchain."""
    from oracle.images.building import build_from_toolchain, build_official
    from oracle.toolchain import ORACLE_IMAGE, find_toolchain

    def progress(line: str) -> None:
        typer.echo(line, err=True)

    shared.require_rustc("image build", from_toolchain)
    name = ORACLE_IMAGE if tag is None else tag
    if from_toolchain is None:
        day = nightly.date() if nightly else None
        built = build_official(name, base=base, nightly=day, progress=progress)
    elif nightly or base:
        raise typer.BadParameter("--nightly and --base do not go with --from-toolchain")
    else:
        built = build_from_toolchain(find_toolchain(from_toolchain), name, progress=progress)
    typer.echo(f"Built {name}: {built.version}")
    if name == ORACLE_IMAGE:
        typer.echo("It is now the default toolchain.")
    else:
        typer.echo(f"Use it with --toolchain {built.spec}")
