"""`harness spec`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from harness import options as shared

if TYPE_CHECKING:
    from reports.spec import AuditView, ClaimView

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
    from harness.spec.views import audit_view
    from oracle.compiler import Compiler
    from oracle.flags import with_flags
    from oracle.toolchain import describe, find_toolchain
    from reports.spec import spec_page

    shared.require_rustc("spec", toolchain)
    seconds, found = timeout_of(timeout), with_flags(find_toolchain(toolchain), rustc_flag or ())
    page = out / "spec.html"
    make_folder(out)
    require_free(out, [page.name])
    typer.echo("\n".join(describe(found)), err=True)
    with Compiler(found, seconds) as compiler:
        results = audit(load_documents(), CompilerUnderTest(compiler))
    view = audit_view(results, found.version)
    note_kept(write_files(out, {page.name: spec_page(view)}))
    if as_json:
        for result in results:
            typer.echo(json.dumps(result.json()))
    else:
        _show(view)
    typer.secho(f"{view.verdict}\n{view.agreement}", bold=True, err=as_json)
    typer.echo(f"Report: {page}", err=as_json)
    raise typer.Exit(view.status)


def _show(view: "AuditView") -> None:
    from harness.cli.printing.terminal import show_source

    for section in view.sections:
        typer.secho(f"{section.heading} ({len(section.claims)})\n", bold=True)
        if section.outcome == "holds":
            typer.secho(f"{'':{_COLUMN}}{'text':{_COLUMN}}{'model':{_COLUMN}}rustc", dim=True)
            for claim in section.claims:
                _show_sides(claim, claim.id, _COLUMN, brief=True)
            typer.echo()
            continue
        for claim in section.claims:
            typer.echo(f"{typer.style(claim.id, fg='cyan')}, edition {claim.edition}: {claim.says}")
            show_source(claim.source)
            names = [f"{side.name}{' !' if side.wrong else ''}" for side in claim.sides]
            typer.secho(f"{'':5}{names[0]:{_COLUMN}}{names[1]:{_COLUMN}}{names[2]}", dim=True)
            _show_sides(claim, "", 5)
            typer.echo(f"{'':5}{claim.remark}\n" if claim.remark else "")


def _show_sides(claim: "ClaimView", label: str, indent: int, brief: bool = False) -> None:
    from itertools import zip_longest

    from harness.cli.printing.terminal import printable

    rows = list(zip_longest(*[side.words for side in claim.sides], fillvalue=""))
    # A row with no text beside it is only the compiler's error message.
    for row in [row for row in rows if row[0] or not brief]:
        cells = [
            typer.style(printable(f"{words:{width}} "), fg="red" if side.wrong else None)
            for words, side, width in zip(
                row, claim.sides, (_COLUMN - 1, _COLUMN - 1, 1), strict=True
            )
        ]
        typer.echo(f"{label:{indent}}{''.join(cells)}")
        label = ""
