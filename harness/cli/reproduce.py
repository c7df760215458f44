"""`harness reproduce`."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from harness import options as shared

if TYPE_CHECKING:
    from harness.campaign.storage.history import StoredFinding
    from harness.judge.causes.entries import Form
    from harness.judge.triage.findings import Evidence, Finding
    from oracle.toolchain import Toolchain


class _Asked(NamedTuple):
    toolchain: list[str] | None
    rustc_flag: list[str] | None
    known: list[str]
    releases: list[str]
    timeout: float | None
    as_json: bool
    source: bool
    out: Path | None
    baseline: Toolchain | None
    stable: str | None


def reproduce(
    seed: Annotated[
        str,
        typer.Argument(
            metavar="SEED|ID|FOLDER|FILE.rs",
            help="A seed or a whole number; a finding's id or folder; a known cause's id; a file.",
        ),
    ],
    toolchain: shared.Toolchains = None,
    rustc_flag: shared.RustcFlags = None,
    baseline: shared.Baseline = None,
    baseline_flag: shared.BaselineFlags = None,
    stable: shared.Stable = None,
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
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Write the finding's files here, with facts for an issue."
        ),
    ] = None,
) -> None:
    """Try a seed or a finding again: the verdict, the program, and the model beside rustc."""
    from generators.corpus.wrapping import is_corpus_seed
    from generators.seeds import BadSeed, OldSeed, parse_seed
    from harness.errors import BadInput
    from oracle.flags import find_toolchains

    shared.check_baseline(baseline, baseline_flag, toolchain)
    reference = None if baseline is None else find_toolchains([baseline], baseline_flag)[0]
    asked = _Asked(
        toolchain, rustc_flag, known or [], bisect_releases or [], timeout, as_json, source, out,
        reference, stable,
    )  # fmt: skip
    if out is not None and source:
        raise typer.BadParameter("give either --out or --source")
    is_file = seed.endswith(".rs") and not os.path.isdir(seed)  # noqa: PTH112 (any string)
    if is_file and reference:
        raise BadInput("to hold a file against a baseline, run `harness check` with --baseline")
    if not (is_corpus_seed(seed) or is_file):
        try:
            parse_seed(seed)
        except OldSeed as error:
            raise BadInput(str(error)) from None
        except BadSeed as error:
            raise typer.Exit(_of_finding(seed, str(error), asked)) from None
    # A corpus's seed is of a program that was shrunk already.
    shrink = (
        not ((as_json and not out) or source or is_corpus_seed(seed)) if shrink is None else shrink
    )
    raise typer.Exit(_of_program(seed, checks, shrink, asked))


def _of_program(word: str, checks: list[str] | None, shrink: bool, asked: _Asked) -> int:
    from harness.campaign.options import timeout_of
    from harness.cli.printing.replays import replay_json, show_replay
    from harness.cli.printing.terminal import show_heading
    from harness.cli.programs import named_program
    from harness.errors import CLEAN, FAULT, FINDINGS
    from harness.judge.known_files import read_entries
    from harness.judge.pipeline import Setup
    from harness.judge.triage.replay import replay
    from oracle.flags import find_toolchains
    from oracle.toolchain import stable_for

    only_source, own = asked.source and not shrink, read_entries(asked.known)
    needed = asked.toolchain or not only_source
    chosen = find_toolchains(asked.toolchain, asked.rustc_flag) if needed else ()
    seed, program, names = named_program(word, checks, [*chosen, *filter(None, [asked.baseline])])
    if only_source:
        typer.echo(program.source, nl=False)
        return CLEAN
    _describe(chosen)
    results = []
    for each in chosen:
        if asked.baseline is not None:
            setup = Setup((each,), timeout_of(asked.timeout), asked.baseline)
        else:
            others, stable = [e for e in chosen if e is not each], stable_for(each, asked.stable)
            setup = Setup((each, *others), timeout_of(asked.timeout), stable=stable)
        results.append(replay(program, seed, names, setup, own, shrink))
        shown = results[-1].smallest or results[-1]
        _try_releases(shown.findings, each, asked)
        if asked.as_json and not asked.source:
            typer.echo(replay_json(seed, each, shown, names))
        elif not asked.source:
            show_heading(each, chosen)
            show_replay(results[-1], names, each.oracle)
    _write(
        [
            (f, at)
            for at, e in zip(chosen, results, strict=True)
            for f in (e.smallest or e).findings
        ],
        timeout_of(asked.timeout),
        asked.out,
    )
    if asked.source:
        failing = next((each for each in results if each.findings), results[0])
        typer.echo((failing.smallest or failing).source, nl=False)
    if any(finding.fails_the_run for each in results for finding in each.findings):
        return FINDINGS
    compared = (
        e.findings or (e.result.compared and e.result.outcome != "unchecked") for e in results
    )
    return CLEAN if all(compared) else FAULT


def _of_finding(name: str, as_seed: str, asked: _Asked) -> int:
    """`as_seed` says why the name is no seed."""
    from harness.campaign.options import timeout_of
    from harness.campaign.storage.locating import stored_finding
    from harness.cli.printing.findings import finding_json, show_retried
    from harness.cli.printing.terminal import show_heading
    from harness.errors import CLEAN, FAULT, FINDINGS, BadInput
    from harness.judge.causes.entries import entry_named
    from harness.judge.known_files import load_known, read_entries
    from harness.judge.triage.retrying import forms_named, held_against, try_cause, try_stored
    from oracle.compiler import Compiler
    from oracle.flags import find_toolchains

    entry = entry_named(load_known(asked.known), name)
    stored = None if entry else stored_finding(name)
    if entry is None and stored is None:
        raise BadInput(f"{as_seed}. Nor is it a folder, or the id of a finding here or a known one")
    if asked.source:
        program = stored.finding.evidence if stored else entry and forms_named(entry, name)[0]
        typer.echo(program and program.source, nl=False)
        return CLEAN
    specs, flags = asked.toolchain, asked.rustc_flag
    if stored is not None:
        flags = _stored_flags(stored, flags or [])
        specs = specs or _stored_compiler(stored.toolchain)
    chosen = find_toolchains(specs, flags)
    about = [stored.finding.evidence] if stored else forms_named(entry, name) if entry else []
    _require_oracle(chosen, about)
    _describe(chosen)
    if stored and not asked.toolchain and chosen[0].version != stored.toolchain.version:
        typer.echo(f"note: that is not {stored.toolchain.version}, which showed it.", err=True)
    status, limit = CLEAN, timeout_of(asked.timeout or (stored.timeout if stored else None))
    shown = []
    for each in chosen:
        with Compiler(each, limit) as compiler:
            if stored is None:
                assert entry is not None
                finding, showing = try_cause(entry, name, compiler)
            else:
                finding, showing = try_stored(stored.finding, compiler, read_entries(asked.known))
            if asked.baseline is not None:
                with Compiler(asked.baseline, limit) as reference:
                    finding = held_against(finding, compiler, reference)
        _try_releases([finding], each, asked)
        shown.append((showing != "present", finding, each))
        if asked.as_json:
            typer.echo(finding_json(finding, each.spec, showing))
        else:
            show_heading(each, chosen)
            show_retried(finding, showing)
        if showing == "present" and finding.fails_the_run:
            status = FINDINGS
        elif showing == "unsure" and status == CLEAN and stored is not None:
            status = FAULT
    is_missing, finding, showing_it = min(shown, key=lambda each: each[0])
    _write([(finding, showing_it)], limit, asked.out)
    if is_missing and asked.out:
        typer.echo("note: this compiler does not show it, so neither does issue.md.", err=True)
    return status


def _require_oracle(chosen: tuple[Toolchain, ...], about: Sequence[Evidence | Form]) -> None:
    from harness.errors import BadInput

    for toolchain in chosen:
        if all(program.oracle != toolchain.oracle for program in about):
            raise BadInput(
                f"this finding is about {about[0].oracle}, and {toolchain.spec} is "
                f"{toolchain.oracle}; give --toolchain {about[0].can.spec}"
            )


def _write(found: list[tuple[Finding, Toolchain]], timeout: float, out: Path | None) -> None:
    """The first that is new, or else the first."""
    if out is None:
        return
    from harness.campaign.storage.store import make_folder
    from reports.publish import write_folder

    if not found:
        typer.echo(f"note: there is no finding, so nothing was written in {out}.", err=True)
        return
    make_folder(out)
    finding, toolchain = min(found, key=lambda one: (not one[0].fails_the_run, bool(one[0].known)))
    typer.echo(f"Facts for an issue: {write_folder(finding, toolchain, timeout, out)}", err=True)


def _stored_flags(stored: StoredFinding, given: list[str]) -> list[str]:
    """The user's take the place of the run's, and confirm any that could run code."""
    import shlex

    from harness.engine.flags import odd_flags
    from harness.errors import BadInput

    flags = given or [*stored.toolchain.flags]
    own = (*stored.finding.evidence.flags, *stored.finding.evidence.reproducer().flags)
    if odd := odd_flags([*flags, *own], given):
        confirming = shlex.join(f"--rustc-flag={each}" for each in dict.fromkeys([*flags, *odd]))
        raise BadInput(
            f"this finding was stored with the flag {shlex.quote(odd[0])}, which could run or load "
            f"other code; if you trust it, confirm it with {confirming}"
        )
    return flags


def _stored_compiler(toolchain: Toolchain) -> list[str] | None:
    """The compiler that showed a finding, if this machine has one of that name."""
    from harness.cli.printing.terminal import printable
    from harness.errors import BadInput
    from oracle.errors import OracleError
    from oracle.toolchain import find_toolchain

    try:
        return [find_toolchain(toolchain.spec).spec]
    except OracleError:
        if not toolchain.can.build:
            raise BadInput(
                printable(f"{toolchain.spec}, which showed it, is not here; ")
                + f"give --toolchain {toolchain.can.spec}"
            ) from None
        said = (
            f"note: {toolchain.spec}, which showed it, is not here; the default compiler is tried."
        )
        typer.echo(printable(f"{said} Give --toolchain to choose another."), err=True)
        return None


def _describe(chosen: tuple[Toolchain, ...]) -> None:
    from oracle.toolchain import describe

    typer.echo("\n".join(line for each in chosen for line in describe(each)), err=True)


def _try_releases(findings: list[Finding], toolchain: Toolchain, asked: _Asked) -> None:
    if not asked.releases:
        return
    from msgspec.structs import replace

    from harness.campaign.options import timeout_of
    from harness.judge.triage.retrying import try_on_releases
    from oracle.toolchain import find_toolchain

    releases = [replace(find_toolchain(spec), flags=toolchain.flags) for spec in asked.releases]
    try_on_releases(findings, [*releases, toolchain], timeout_of(asked.timeout))
