"""`harness check`."""

from typing import TYPE_CHECKING

import typer

from harness.cli import options as shared

if TYPE_CHECKING:
    from harness.comparing.handwritten import Checked
    from harness.reader import Program


def check(
    files: shared.Files,
    edition: shared.Edition = None,
    toolchain: shared.Toolchains = None,
    rustc_flag: shared.RustcFlags = None,
    timeout: shared.Timeout = None,
    as_json: shared.Json = False,
) -> None:
    """Compare the model with rustc on every closure in your own files. Nothing is run."""
    from collections import Counter
    from contextlib import ExitStack

    from harness.campaign.options import timeout_of
    from harness.cli.printing.terminal import show_heading
    from harness.cli.programs import complain, for_each_program, print_record
    from harness.comparing.handwritten import check_program
    from harness.compiling.tested import CompilerUnderTest
    from harness.errors import BAD_INPUT, CLEAN, FAULT, FINDINGS, BadInput
    from harness.reader import read_partly
    from oracle.compiler import Compiler
    from oracle.errors import UnreadableOutput
    from oracle.flags import find_toolchains
    from oracle.toolchain import describe

    seconds, chosen = timeout_of(timeout), find_toolchains(toolchain, rustc_flag)
    typer.echo("\n".join(line for each in chosen for line in describe(each)), err=True)
    totals: dict[CompilerUnderTest, Counter[str]] = {}
    refused: list[str] = []
    unreadable: list[str] = []

    def on(tested: CompilerUnderTest) -> str:
        return f" on {tested.toolchain.spec}" if len(chosen) > 1 else ""

    def one(program: "Program", year: int) -> None:
        for tested, counts in totals.items():
            try:
                result = check_program(program, year, tested)
            except BadInput as error:
                refused.append(program.name)
                complain(f"{error}{on(tested)}")
                continue
            except UnreadableOutput as error:
                unreadable.append(program.name)
                complain(f"{program.name}{on(tested)}: {error}")
                continue
            counts.update(comparison.outcome for comparison in result.comparisons)
            counts.update(finding["kind"] for finding in result.findings())
            if not result.comparisons and not result.findings():
                typer.echo(f"{program.name} has no closure or async block", err=True)
            if as_json:
                print_record(
                    program, year, [comparison.json() for comparison in result.comparisons],
                    toolchain=tested.toolchain.spec, accepted=result.accepted,
                    findings=result.findings(),
                )  # fmt: skip
            else:
                show_heading(tested.toolchain, chosen)
                _show(program, result)

    with ExitStack() as compilers:
        for each in chosen:
            totals[CompilerUnderTest(compilers.enter_context(Compiler(each, seconds)))] = Counter()
        good = for_each_program(files, edition, one, read_partly)
    for tested, counts in totals.items():
        if counts:
            listed = ", ".join(f"{count} {name}" for name, count in sorted(counts.items()))
            typer.secho(f"\n{listed}{on(tested)}.", bold=True, err=as_json)
    if refused or not good:
        raise typer.Exit(BAD_INPUT)
    if any(counts.keys() - {"agreed", "unsupported"} for counts in totals.values()):
        raise typer.Exit(FINDINGS)
    idle = [tested for tested, counts in totals.items() if not counts["agreed"]]
    for tested in idle:
        complain(f"no closure could be compared{on(tested)}")
    raise typer.Exit(FAULT if idle or unreadable else CLEAN)


def _show(program: "Program", result: "Checked") -> None:
    from harness.cli.printing.comparisons import show_comparison, show_reasons
    from harness.cli.printing.terminal import printable

    for comparison in result.comparisons:
        show_comparison(f"{printable(program.name)}:", comparison)
        if comparison.outcome == "mismatched":
            show_reasons(comparison)
    for error in result.errors:
        typer.echo(printable(f"\n{program.name}:{error.line}: rustc rejects this: {error.message}"))
    for finding in result.findings():
        typer.secho(printable(f"\n{program.name}: {finding['title']}"), fg="red", bold=True)
        typer.echo(printable(finding["output"]))
