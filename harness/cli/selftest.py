"""`harness selftest`."""

from typing import Annotated

import typer

from harness import options as shared


def selftest(
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="The first seed.")] = 1,
    count: Annotated[
        int, typer.Option(metavar="N", min=1, help="The cases within which each must die.")
    ] = 2000,
    checks: Annotated[
        list[str] | None, typer.Option(metavar="LIST", help="Only these checks' mutants.")
    ] = None,
    toolchain: shared.Rustc = None,
    rustc_flag: shared.RustcFlags = None,
    jobs: shared.Jobs = None,
    timeout: shared.Timeout = None,
) -> None:
    """Break each rule of the model in turn, and see that fuzzing notices."""
    from contextlib import closing

    from harness import selftest as testing
    from harness.campaign.options import jobs_of, parse_checks, timeout_of
    from harness.campaign.workers.pool import LocalPool
    from harness.judge.holding import find_holding
    from harness.judge.known_files import shipped
    from harness.judge.pipeline import Setup
    from oracle.flags import with_flags
    from oracle.toolchain import describe, find_toolchain

    def advance(cases: int, alive: int) -> None:
        typer.echo(f"{cases:,} cases, {alive} mutants alive", err=True)

    shared.require_rustc("selftest", toolchain)
    setup = Setup((with_flags(find_toolchain(toolchain), rustc_flag or ()),), timeout_of(timeout))
    typer.echo("\n".join(describe(setup.toolchains[0])), err=True)
    setup = find_holding(setup, [e for e in shipped() if any(f.quirk for f in e.forms)]).setup
    chosen, beyond = testing.testable(setup, parse_checks(checks or ["all"]))
    with closing(LocalPool(jobs_of(jobs))) as pool:
        results = testing.selftest(setup, chosen, range(seed, seed + count), pool, advance)

    typer.secho(f"{'rule':32}{'mutant':30}{'check':11}survived", dim=True)
    for mutant, survived, killed in sorted(results, key=lambda result: result.survived):
        row = f"{mutant.rule.id:32}{mutant.change:30}{mutant.check:11}{survived:8,}"
        typer.secho(row if killed else f"{row}  ALIVE", fg=None if killed else "red")
    for mutant in beyond:
        typer.echo(f"Not tried, for want of {mutant.needs}: {mutant.rule.id} {mutant.change}")
    dead = sum(result.killed for result in results)
    typer.secho(f"{dead} of {len(results)} mutants killed within {count:,} cases.", bold=True)
    raise typer.Exit(0 if results and dead == len(results) else 1)
