"""`harness check`."""

from typing import TYPE_CHECKING

import typer

from harness.cli import options as shared

if TYPE_CHECKING:
    from generators.reader import Program
    from harness.checks.handwritten import Checked


def check(
    files: shared.Files,
    edition: shared.Edition = None,
    toolchain: shared.Toolchain = None,
    rustc_flag: shared.RustcFlags = None,
    timeout: shared.Timeout = None,
    as_json: shared.Json = False,
) -> None:
    """Compare the model with rustc on every closure in your own files. Nothing is run."""
    from collections import Counter

    from harness.campaign.options import timeout_of
    from harness.checks.bench import Bench
    from harness.checks.handwritten import check_program
    from harness.cli.programs import for_each_program, print_record, require_closures
    from harness.errors import BAD_INPUT, CLEAN, FAULT, FINDINGS
    from oracle.compiler import Compiler
    from oracle.flags import with_flags
    from oracle.toolchain import describe, find_toolchain

    chosen = with_flags(find_toolchain(toolchain), rustc_flag or ())
    typer.echo("\n".join(describe(chosen)), err=True)
    totals: Counter[str] = Counter()

    def one(program: "Program", year: int) -> None:
        result = check_program(program, year, bench)
        if not result.findings():
            require_closures(program)
        totals.update(comparison.outcome for comparison in result.comparisons)
        totals.update(finding["kind"] for finding in result.findings())
        if as_json:
            closures = [comparison.json() for comparison in result.comparisons]
            print_record(
                program, year, closures, accepted=result.accepted, findings=result.findings()
            )
        else:
            _show(program, result)

    with Compiler(chosen, timeout_of(timeout)) as compiler:
        bench = Bench(compiler)
        good = for_each_program(files, edition, one)
    if totals:
        counts = ", ".join(f"{count} {name}" for name, count in sorted(totals.items()))
        typer.secho(f"\n{counts}.", bold=True, err=as_json)
    if not good:
        raise typer.Exit(BAD_INPUT)
    if totals.keys() - {"agreed", "unsupported"}:
        raise typer.Exit(FINDINGS)
    if not totals["agreed"]:
        typer.echo("error: no closure could be compared", err=True)
    raise typer.Exit(CLEAN if totals["agreed"] else FAULT)


def _show(program: "Program", result: "Checked") -> None:
    from harness.cli.comparisons import show_comparison, show_reasons
    from harness.cli.terminal import printable

    for comparison in result.comparisons:
        show_comparison(f"{printable(program.name)}:", comparison)
        if comparison.outcome == "mismatched":
            show_reasons(comparison)
    for error in result.errors:
        typer.echo(printable(f"\n{program.name}:{error.line}: rustc rejects this: {error.message}"))
    for finding in result.findings():
        typer.secho(printable(f"\n{program.name}: {finding['title']}"), fg="red", bold=True)
        typer.echo(printable(finding["output"]))
