"""`harness reproduce`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from harness.cli import options as shared

if TYPE_CHECKING:
    from harness.triage.findings import Finding
    from oracle.toolchain import Toolchain


class _Asked(NamedTuple):
    toolchain: list[str] | None
    rustc_flag: list[str] | None
    known: list[str]
    releases: list[str]
    timeout: float | None
    as_json: bool
    source: bool


def reproduce(
    seed: Annotated[
        str,
        typer.Argument(
            metavar="SEED|ID|FOLDER",
            help="A seed or a whole number; a finding's id or folder; a known finding's id.",
        ),
    ],
    toolchain: shared.Toolchains = None,
    rustc_flag: shared.RustcFlags = None,
    checks: shared.Checks = None,
    shrink: Annotated[
        bool | None,
        typer.Option(
            "--shrink/--no-shrink",
            help="Shrink a seed's case if it fails. [default: unless --json or --source]",
        ),
    ] = None,
    known: shared.Known = None,
    bisect_releases: shared.BisectReleases = None,
    timeout: shared.Timeout = None,
    as_json: shared.Json = False,
    source: Annotated[bool, typer.Option("--source", help="Print only the program.")] = False,
) -> None:
    """Try a seed or a finding again: the verdict, the program, and the model beside rustc."""
    from generators.corpus.wrapping import is_corpus_seed
    from generators.seeds import BadSeed, parse_seed

    asked = _Asked(
        toolchain, rustc_flag, known or [], bisect_releases or [], timeout, as_json, source
    )
    if is_corpus_seed(seed):
        raise typer.Exit(_of_wrapped(seed, bool(shrink), asked))
    try:
        parse_seed(seed)
    except BadSeed as error:
        raise typer.Exit(_of_finding(seed, str(error), asked)) from None
    shrink = not (as_json or source) if shrink is None else shrink
    raise typer.Exit(_of_seed(seed, checks, shrink, asked))


def _of_seed(seed: str, checks: list[str] | None, shrink: bool, asked: _Asked) -> int:
    from generators.program import standalone, unit_of
    from harness.campaign.options import fitted, parse_checks, read_seed, timeout_of
    from harness.cli.printing.replays import replay_json, show_replay
    from harness.cli.printing.terminal import show_heading
    from harness.errors import CLEAN, FAULT, FINDINGS
    from harness.triage.replay import replay
    from oracle.flags import find_toolchains

    parsed = read_seed(seed)
    names = parse_checks(checks, parsed.profile)
    only_source = asked.source and not shrink
    needed = asked.toolchain or not only_source
    chosen = find_toolchains(asked.toolchain, asked.rustc_flag) if needed else ()
    if chosen:
        # One program for all, as in `fuzz`.
        parsed = fitted(seed, min(chosen, key=lambda each: each.release))
    if only_source:
        case = parsed.case()
        typer.echo(standalone(unit_of(case), case.edition).text, nl=False)
        return CLEAN
    _describe(chosen)
    results = []
    for each in chosen:
        others = [other for other in chosen if other is not each]
        limit = timeout_of(asked.timeout)
        results.append(replay(parsed, names, each, limit, asked.known, shrink, others))
        shown = results[-1].smallest or results[-1]
        _try_releases(shown.findings, each, asked)
        if asked.as_json and not asked.source:
            typer.echo(replay_json(str(parsed), each.spec, shown, names))
        elif not asked.source:
            show_heading(each, chosen)
            show_replay(results[-1], names)
    if asked.source:
        failing = next((each for each in results if each.findings), results[0])
        typer.echo((failing.smallest or failing).source, nl=False)
    if any(not finding.known for each in results for finding in each.findings):
        return FINDINGS
    return CLEAN if all(each.result.replies for each in results) else FAULT


def _of_finding(name: str, as_seed: str, asked: _Asked) -> int:
    """`as_seed` says why the name is no seed."""
    from harness.campaign.options import timeout_of
    from harness.campaign.storage.locating import stored_finding
    from harness.causes.entries import load_known
    from harness.cli.printing.findings import finding_json, show_retried
    from harness.cli.printing.terminal import show_heading
    from harness.errors import CLEAN, FAULT, FINDINGS, BadInput
    from harness.triage.accepting import accepted
    from harness.triage.reproducers import finding_of
    from harness.triage.retrying import retry
    from oracle.compiler import Compiler
    from oracle.flags import find_toolchains

    entries = load_known(asked.known)
    entry = next((each for each in entries if each.id == name), None)
    stored = None if entry else stored_finding(name)
    if entry is None and stored is None:
        raise BadInput(f"{as_seed}. Nor is it a folder, or the id of a finding here or a known one")
    if asked.source:
        program = stored.finding.evidence if stored else entry and entry.reproducer
        typer.echo(program and program.source, nl=False)
        return CLEAN
    flags = asked.rustc_flag or ([*stored.toolchain.flags] if stored else None)
    chosen = find_toolchains(asked.toolchain or (_own(stored.toolchain) if stored else None), flags)
    _describe(chosen)
    status, limit = CLEAN, timeout_of(asked.timeout or (stored.timeout if stored else None))
    for each in chosen:
        with Compiler(each, limit) as compiler:
            if stored is None:
                assert entry is not None
                finding = finding_of(entry, compiler)
            else:
                own = [e for e in entries if each.release in e.versions] if asked.known else []
                finding = accepted([stored.finding], own)[0]
            showing = retry(finding, compiler)
        _try_releases([finding], each, asked)
        if asked.as_json:
            typer.echo(finding_json(finding, each.spec, showing))
        else:
            show_heading(each, chosen)
            show_retried(finding, showing)
        if showing == "present" and finding.fails_the_run:
            status = FINDINGS
        elif showing == "unsure" and status == CLEAN:
            status = FAULT
    return status


def _of_wrapped(seed: str, shrink: bool, asked: _Asked) -> int:
    from generators.corpus.wrapping import wrapped_of
    from generators.seeds import BadSeed
    from harness.campaign.options import timeout_of
    from harness.cli.printing.findings import show_wrapped, wrapped_json
    from harness.cli.printing.terminal import show_heading
    from harness.errors import CLEAN, FAULT, FINDINGS, BadInput
    from harness.reader.directives import is_harmless
    from harness.triage.replay import replay_wrapped
    from oracle.flags import find_toolchains

    try:
        wrapped = wrapped_of(seed)
    except BadSeed as error:
        raise BadInput(str(error)) from None
    if not all(map(is_harmless, wrapped.flags)):
        raise BadInput(
            "this seed has a flag that could run or load other code; harness made none such"
        )
    if asked.source:
        typer.echo(wrapped.source, nl=False)
        return CLEAN
    _describe(chosen := find_toolchains(asked.toolchain, asked.rustc_flag))
    results = []
    for each in chosen:
        result = replay_wrapped(wrapped, each, timeout_of(asked.timeout), asked.known, shrink)
        _try_releases([*filter(None, [result.finding])], each, asked)
        if asked.as_json:
            typer.echo(wrapped_json(seed, each.spec, wrapped, result))
        else:
            show_heading(each, chosen)
            show_wrapped(wrapped, result)
        results.append(result)
    if any(each.finding and not each.finding.known for each in results):
        return FINDINGS
    return CLEAN if all(each.compiles for each in results) else FAULT


def _own(toolchain: Toolchain) -> list[str] | None:
    """The compiler that showed a finding, if this machine has one of that name."""
    from oracle.errors import OracleError
    from oracle.toolchain import find_toolchain

    try:
        return [find_toolchain(toolchain.spec).spec]
    except OracleError:
        return None


def _describe(chosen: tuple[Toolchain, ...]) -> None:
    from oracle.toolchain import describe

    typer.echo("\n".join(line for each in chosen for line in describe(each)), err=True)


def _try_releases(findings: list[Finding], toolchain: Toolchain, asked: _Asked) -> None:
    if not asked.releases:
        return
    from msgspec.structs import replace

    from harness.campaign.options import timeout_of
    from harness.triage.retrying import try_on_releases
    from oracle.toolchain import find_toolchain

    releases = [replace(find_toolchain(spec), flags=toolchain.flags) for spec in asked.releases]
    try_on_releases(findings, [*releases, toolchain], timeout_of(asked.timeout))
