"""`harness explain`."""

from typing import Annotated

import typer

from harness.cli import options as shared


def explain(
    files: shared.Files,
    edition: shared.Edition = None,
    rust: Annotated[
        str | None,
        typer.Option(metavar="1.N", help="The language as of this release. [default: 1.97]"),
    ] = None,
    as_json: shared.Json = False,
) -> None:
    """Say what each closure captures, and why. Needs no compiler."""
    import re

    from harness.cli.explanations import explain_file
    from harness.cli.programs import for_each_program
    from harness.errors import BAD_INPUT, CLEAN, BadInput
    from harness.model.versions import NEWEST_CHECKED

    if not (release := re.fullmatch(r"1\.(\d{1,4})(\.\d+)?", rust or f"1.{NEWEST_CHECKED}")):
        raise BadInput(f"--rust {rust!r} is not a release; write it like 1.95")
    minor = int(release[1])
    good = for_each_program(
        files, edition, lambda program, year: explain_file(program, year, minor, as_json)
    )
    raise typer.Exit(CLEAN if good else BAD_INPUT)
