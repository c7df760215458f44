"""`harness explain`."""

from typing import Annotated

import typer

from harness import options as shared


def explain(
    paths: Annotated[
        list[str],
        typer.Argument(
            metavar="PATH[:LINE]...", help="Rust files, folders or Cargo packages; - is stdin."
        ),
    ],
    edition: shared.Edition = None,
    rust: Annotated[
        str | None,
        typer.Option(metavar="1.N", help="The language as of this release. [default: 1.99]"),
    ] = None,
    as_json: shared.Json = False,
) -> None:
    """Say what each closure captures, which traits it lacks, and why. Needs no compiler."""
    import re
    import sys

    from harness.cli.explanations import explain_selection
    from harness.cli.printing.terminal import complain
    from harness.cli.selections import selected
    from harness.errors import BAD_INPUT, CLEAN, BadInput, choose
    from harness.model.versions import NEWEST_CHECKED
    from harness.reader import Unreadable
    from harness.sources.files import EDITIONS
    from harness.sources.text import FRAMES

    if not (release := re.fullmatch(r"1\.(\d{1,4})(\.\d+)?", rust or f"1.{NEWEST_CHECKED}")):
        raise BadInput(f"--rust {rust!r} is not a release; write it like 1.95")
    year = int(choose("edition", edition, EDITIONS)) if edition else None
    sys.setrecursionlimit(FRAMES)
    status = CLEAN
    for word in paths:
        try:
            for selection in selected(word, year):
                explain_selection(selection, int(release[1]), as_json)
        except (BadInput, Unreadable) as error:
            complain(error)
            status = BAD_INPUT
    raise typer.Exit(status)
