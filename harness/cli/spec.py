"""`harness spec`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from harness import options as shared

if TYPE_CHECKING:
    from harness.spec.results import ClaimResult

_COLUMN = 32


def spec(
    toolchain: shared.Rustc = None,
    rustc_flag: shared.RustcFlags = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for spec.html.")] = Path(
        "harness-out"
    ),
    as_json: shared.Json = False,
    timeout: shared.Timeout = None,
) -> None:
    """Show where the documents, the model and rustc part."""
    import json

    from harness.campaign.options import timeout_of
    from harness.campaign.storage.folders import note_kept, require_free
    from harness.campaign.storage.store import make_folder
    from harness.engine.tested import CompilerUnderTest
    from harness.ledger import write_files
    from harness.spec.audit import audit
    from harness.spec.documents import load_documents
    from harness.spec.results import exit_status
    from oracle.compiler import Compiler
    from oracle.flags import with_flags
    from oracle.toolchain import describe, find_toolchain
    from reports.spec import conclusion, spec_page

    shared.require_rustc("spec", toolchain)
    seconds, found = timeout_of(timeout), with_flags(find_toolchain(toolchain), rustc_flag or ())
    page = out / "spec.html"
    make_folder(out)
    require_free(out, [page.name])
    typer.echo("\n".join(describe(found)), err=True)
    with Compiler(found, seconds) as compiler:
        results = audit(load_documents(), CompilerUnderTest(compiler))
    note_kept(write_files(out, {page.name: spec_page(results, found.version)}))
    if as_json:
        for result in results:
            typer.echo(json.dumps(result.json()))
    else:
        _show(results)
    typer.secho("\n".join(conclusion(results)), bold=True, err=as_json)
    typer.echo(f"Report: {page}", err=as_json)
    raise typer.Exit(exit_status(results))


def _show(results: "list[ClaimResult]") -> None:
    from reports.spec import sections

    for heading, own in sections(results).items():
        typer.secho(f"{heading} ({len(own)})\n", bold=True)
        if own[0].outcome == "holds":
            typer.secho(f"{'':{_COLUMN}}{'text':{_COLUMN}}{'model':{_COLUMN}}rustc", dim=True)
            for result in own:
                _show_sides(result, result.claim.id, _COLUMN, brief=True)
            typer.echo()
        else:
            for result in own:
                _show_in_full(result)


def _show_in_full(result: "ClaimResult") -> None:
    from harness.cli.printing.terminal import show_source

    claim = result.claim
    typer.echo(f"{typer.style(claim.id, fg='cyan')}, edition {claim.edition}: {claim.says}")
    show_source(claim.source)
    text, model, rustc = (
        f"{name} !" if side.contradicts(result.rustc) else name
        for name, side in result.sides.items()
    )
    typer.secho(f"{'':5}{text:{_COLUMN}}{model:{_COLUMN}}{rustc}", dim=True)
    _show_sides(result, "", 5)
    typer.echo(f"{'':5}{result.remark}\n" if result.remark else "")


def _show_sides(result: "ClaimResult", label: str, indent: int, brief: bool = False) -> None:
    from itertools import zip_longest

    from harness.cli.printing.terminal import printable

    sides, widths = result.sides.values(), (_COLUMN - 1, _COLUMN - 1, 1)
    colours = ["red" if side.contradicts(result.rustc) else None for side in sides]
    for row in zip_longest(*[side.words for side in sides], fillvalue=""):
        # A row with no text beside it is only the compiler's error message.
        if brief and not row[0]:
            continue
        cells = [
            typer.style(printable(f"{words:{width}} "), fg=colour)
            for words, colour, width in zip(row, colours, widths, strict=True)
        ]
        typer.echo(f"{label:{indent}}{''.join(cells)}")
        label = ""
