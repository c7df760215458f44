"""`harness reproduce`."""

from typing import Annotated

import typer

from harness.cli import options as shared


def reproduce(
    seed: Annotated[str, typer.Argument(help="A seed from a report, or a whole number.")],
    toolchain: shared.Toolchain = None,
    rustc_flag: shared.RustcFlags = None,
    checks: shared.Checks = None,
    shrink: Annotated[bool, typer.Option("--shrink", help="Shrink the case if it fails.")] = False,
    known: shared.Known = None,
    timeout: shared.Timeout = None,
    as_json: shared.Json = False,
    source: Annotated[bool, typer.Option("--source", help="Print only the program.")] = False,
) -> None:
    """Show one seed's program, with the model and rustc side by side."""
    from generators.program import standalone, unit_of
    from harness.campaign.options import fitted, parse_checks, read_seed, timeout_of
    from harness.cli.replays import replay_json, show_replay
    from harness.errors import CLEAN, FAULT, FINDINGS
    from harness.triage.replay import replay
    from oracle.flags import with_flags
    from oracle.toolchain import describe, find_toolchain

    parsed, names = read_seed(seed), parse_checks(checks)
    if source and not shrink:
        case = (fitted(seed, find_toolchain(toolchain)) if toolchain else parsed).case()
        typer.echo(standalone(unit_of(case), case.edition).text, nl=False)
        return
    chosen = with_flags(find_toolchain(toolchain), rustc_flag or ())
    typer.echo("\n".join(describe(chosen)), err=True)
    parsed = fitted(seed, chosen)
    result = replay(parsed, names, chosen, timeout_of(timeout), known or (), shrink)
    if source:
        typer.echo(result.source, nl=False)
    elif as_json:
        typer.echo(replay_json(str(parsed), result))
    else:
        show_replay(result)
    if any(shown.known is None for shown in result.failures):
        raise typer.Exit(FINDINGS)
    raise typer.Exit(CLEAN if result.examination.replies else FAULT)
