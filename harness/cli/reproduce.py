"""`harness reproduce`."""

from typing import Annotated

import typer

from harness.cli import options as shared


def reproduce(
    seed: Annotated[str, typer.Argument(help="A seed from a report, or a whole number.")],
    toolchain: shared.Toolchains = None,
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
    from harness.cli.printing.replays import replay_json, show_replay
    from harness.cli.printing.terminal import show_heading
    from harness.errors import CLEAN, FAULT, FINDINGS
    from harness.triage.replay import replay
    from oracle.flags import find_toolchains
    from oracle.toolchain import describe

    parsed = read_seed(seed)
    names = parse_checks(checks, parsed.profile)
    only_source = source and not shrink
    chosen = find_toolchains(toolchain, rustc_flag) if toolchain or not only_source else ()
    if chosen:
        # One program for all, as in `fuzz`.
        parsed = fitted(seed, min(chosen, key=lambda each: each.release))
    if only_source:
        case = parsed.case()
        typer.echo(standalone(unit_of(case), case.edition).text, nl=False)
        return
    typer.echo("\n".join(line for each in chosen for line in describe(each)), err=True)
    results = []
    for each in chosen:
        others = [other for other in chosen if other is not each]
        limit = timeout_of(timeout)
        results.append(replay(parsed, names, each, limit, known or (), shrink, others))
        if as_json and not source:
            typer.echo(replay_json(str(parsed), each.spec, results[-1], names))
        elif not source:
            show_heading(each, chosen)
            show_replay(results[-1], names)
    if source:
        typer.echo(next((each for each in results if each.findings), results[0]).source, nl=False)
    if any(not finding.known for each in results for finding in each.findings):
        raise typer.Exit(FINDINGS)
    raise typer.Exit(CLEAN if all(each.result.replies for each in results) else FAULT)
