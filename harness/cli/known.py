"""`harness known`."""

import typer

from harness import options as shared


def known(
    toolchain: shared.Toolchain = None,
    rustc_flag: shared.RustcFlags = None,
    known: shared.Known = None,
    timeout: shared.Timeout = None,
    as_json: shared.Json = False,
) -> None:
    """List the known causes, and which of them hold on a compiler."""
    import json
    from contextlib import closing

    from harness.campaign.options import jobs_of, timeout_of
    from harness.campaign.workers.pool import LocalPool
    from harness.cli.printing.counts import GROUPS, count_lines, standing_of
    from harness.cli.printing.terminal import wrapped
    from harness.judge.holding import find_holding
    from harness.judge.known_files import load_known
    from harness.judge.pipeline import Setup
    from oracle.flags import find_toolchains
    from oracle.toolchain import describe

    entries = [*load_known(known or ())]
    chosen = find_toolchains(None if toolchain is None else [toolchain], rustc_flag)
    oracle = chosen[0].oracle
    entries = [each for each in entries if any(form.oracle == oracle for form in each.forms)]
    typer.echo("\n".join(describe(chosen[0])), err=True)
    with closing(LocalPool(jobs_of(None))) as pool:
        holding = find_holding(Setup(chosen, timeout_of(timeout)), entries, pool.results)
    held, [attempts] = {each.entry.id: each for each in holding.setup.held[0]}, holding.attempts
    failing = {form for form, now in attempts.items() if now.showing != "absent"}
    standings = {
        entry.id: standing_of(entry, [form for form in entry.forms if form in failing])
        for entry in entries
        if entry.id in held
    }
    for entry in sorted(entries, key=lambda each: each.id not in held):
        showing = {attempts[form].showing for form in entry.forms if form in attempts}
        state = "changed" if "unsure" in showing else "holds" if "present" in showing else "fixed"
        state = state if showing else "absent"
        features = dict.fromkeys(e.features for e in entry.descriptions(entry.forms) if e.features)
        standing = standings.get(entry.id)
        record = {
            "id": entry.id,
            "oracle": oracle,
            "aliases": entry.aliases,
            "harm": entry.gravest_harm,
            "holds": entry.id in held,
            "state": state,
            "title": entry.title,
            "upstream": entry.upstream or None,
            "triggers": [*features],
            "group": standing.group if standing else None,
            "reports": standing.reports if standing else None,
        }
        if as_json:
            typer.echo(json.dumps(record))
            continue
        harm = f" ({entry.gravest_harm})" if entry.gravest_harm else ""
        typer.secho(wrapped(f"{entry.id}{harm}", f"{state:8}"), bold=entry.id in held)
        lines = [entry.title, *[f"Features: {', '.join(each)}" for each in features]]
        if entry.aliases:
            lines.append(f"Also known as: {', '.join(entry.aliases)}")
        if standing:
            lines.append(f"Counted under: {GROUPS[standing.group]}")
            lines.append(f"Upstream: {', '.join(standing.reports) or 'no report found'}")
        for line in lines:
            typer.echo(wrapped(line, " " * 8))
    if not as_json:
        tested = chosen[0].can.noun
        typer.secho(f"{len(held)} of {len(entries)} causes hold on this {tested}.", bold=True)
        typer.echo("\n".join(count_lines([*standings.values()])))
