"""`harness reproduce`."""

from typing import Annotated

import typer

from harness.cli import options as shared


def reproduce(
    seed: Annotated[str, typer.Argument(help="A seed from a report, or a whole number.")],
    toolchain: shared.Toolchain = None,
    checks: shared.Checks = None,
    timeout: shared.Timeout = None,
    as_json: shared.Json = False,
    source: Annotated[bool, typer.Option("--source", help="Print only the program.")] = False,
) -> None:
    """Show one seed's program, with the model and rustc side by side."""
    import json

    from generators.program import standalone
    from harness.campaign.options import parse_checks, read_seed, timeout_of
    from harness.checks.base import Trial
    from harness.checks.bench import Bench
    from harness.cli.comparisons import show_comparison, show_reasons
    from harness.cli.terminal import show_source
    from harness.triage.replay import replay
    from oracle.compiler import Compiler
    from oracle.toolchain import describe, find_toolchain

    parsed = read_seed(seed)
    trial = Trial(parsed.case())
    if source:
        typer.echo(standalone(trial.unit, trial.case.edition).text, nl=False)
        return
    chosen = find_toolchain(toolchain)
    typer.echo("\n".join(describe(chosen)), err=True)
    with Compiler(chosen, timeout_of(timeout)) as compiler:
        result = replay(trial, parse_checks(checks), Bench(compiler))
    if as_json:
        closures = [comparison.json() for comparison in result.comparisons]
        typer.echo(
            json.dumps(
                {"format": 1, "seed": str(parsed), "source": result.source, "closures": closures}
            )
        )
    else:
        show_source(result.source)
        for comparison in result.comparisons:
            show_comparison("Closure at ", comparison)
            show_reasons(comparison)
    raise typer.Exit(1 if result.examination.failures else 3 if result.examination.refusal else 0)
