"""What `reproduce` does with a program, a stored finding or a known cause, on each compiler."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import typer
from msgspec.structs import replace

from harness.campaign.options import timeout_of
from harness.campaign.storage.history import StoredFinding
from harness.campaign.storage.locating import stored_finding
from harness.campaign.storage.store import make_folder
from harness.cli.printing.findings import finding_json, show_retried
from harness.cli.printing.replays import replay_json, show_replay
from harness.cli.printing.terminal import printable, show_heading
from harness.cli.programs import named_program
from harness.engine.flags import odd_flags
from harness.errors import CLEAN, FAULT, FINDINGS, BadInput
from harness.judge.causes.entries import Entry, Form, entry_named
from harness.judge.causes.reproducers import Showing
from harness.judge.known_files import load_known, read_entries
from harness.judge.pipeline import Setup
from harness.judge.triage.findings import Evidence, Finding
from harness.judge.triage.replay import Replay, replay
from harness.judge.triage.retrying import (
    forms_named,
    held_against,
    try_cause,
    try_on_releases,
    try_stored,
)
from oracle.compiler import Compiler
from oracle.errors import OracleError
from oracle.flags import find_toolchains
from oracle.toolchain import Toolchain, describe, find_toolchain, stable_for


class Asked(NamedTuple):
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


def of_program(word: str, checks: list[str] | None, shrink: bool, asked: Asked) -> int:
    only_source, own = asked.source and not shrink, read_entries(asked.known)
    needed = asked.toolchain or not only_source
    chosen = find_toolchains(asked.toolchain, asked.rustc_flag) if needed else ()
    seed, program, names = named_program(word, checks, [*chosen, *filter(None, [asked.baseline])])
    if only_source:
        typer.echo(program.source, nl=False)
        return CLEAN
    _describe(chosen)
    replays, found = [], []
    for toolchain in chosen:
        whole = replay(program, seed, names, _setup_for(toolchain, chosen, asked), own, shrink)
        shown = whole.smallest or whole
        replays.append(whole)
        found += [(finding, toolchain) for finding in shown.findings]
        _try_releases(shown.findings, toolchain, asked)
        if asked.as_json and not asked.source:
            typer.echo(replay_json(seed, toolchain, shown, names))
        elif not asked.source:
            show_heading(toolchain, chosen)
            show_replay(whole, names, toolchain.oracle)
    _write(found, timeout_of(asked.timeout), asked.out)
    if asked.source:
        failing = next((whole for whole in replays if whole.findings), replays[0])
        typer.echo((failing.smallest or failing).source, nl=False)
    return _status(replays)


def _setup_for(toolchain: Toolchain, chosen: Sequence[Toolchain], asked: Asked) -> Setup:
    timeout = timeout_of(asked.timeout)
    if asked.baseline is not None:
        return Setup((toolchain,), timeout, asked.baseline)
    others = [other for other in chosen if other is not toolchain]
    return Setup((toolchain, *others), timeout, stable=stable_for(toolchain, asked.stable))


def _status(replays: Sequence[Replay]) -> int:
    if any(finding.fails_the_run for whole in replays for finding in whole.findings):
        return FINDINGS
    idle = (whole.result for whole in replays if not whole.findings)
    if any(not result.compared or result.outcome == "unchecked" for result in idle):
        return FAULT
    return CLEAN


def of_finding(name: str, as_seed: str, asked: Asked) -> int:
    """`as_seed` says why the name is no seed."""
    if entry := entry_named(load_known(asked.known), name):
        return _of_cause(entry, name, asked)
    if stored := stored_finding(name):
        return _of_stored(stored, asked)
    raise BadInput(f"{as_seed}. Nor is it a folder, or the id of a finding here or a known one")


def _of_cause(entry: Entry, name: str, asked: Asked) -> int:
    forms = forms_named(entry, name)
    if asked.source:
        typer.echo(forms[0].source, nl=False)
        return CLEAN
    chosen = _compilers_for(forms, asked.toolchain, asked.rustc_flag)
    tried = _retried(partial(try_cause, entry, name), chosen, timeout_of(asked.timeout), asked)
    return FINDINGS if any(each.fails for each in tried) else CLEAN


def _of_stored(stored: StoredFinding, asked: Asked) -> int:
    if asked.source:
        typer.echo(stored.finding.evidence.source, nl=False)
        return CLEAN
    flags = _stored_flags(stored, asked.rustc_flag or [])
    specs = asked.toolchain or _stored_compiler(stored.toolchain)
    chosen = _compilers_for([stored.finding.evidence], specs, flags)
    if not asked.toolchain and chosen[0].version != stored.toolchain.version:
        typer.echo(f"note: that is not {stored.toolchain.version}, which showed it.", err=True)
    try_on = partial(try_stored, stored.finding, own=read_entries(asked.known))
    tried = _retried(try_on, chosen, timeout_of(asked.timeout or stored.timeout), asked)
    if any(each.fails for each in tried):
        return FINDINGS
    return FAULT if any(each.showing == "unsure" for each in tried) else CLEAN


class _Tried(NamedTuple):
    finding: Finding
    toolchain: Toolchain
    showing: Showing

    @property
    def fails(self) -> bool:
        return self.showing == "present" and self.finding.fails_the_run


def _retried(
    try_on: Callable[[Compiler], tuple[Finding, Showing]],
    chosen: tuple[Toolchain, ...],
    timeout: float,
    asked: Asked,
) -> list[_Tried]:
    """Prints what each compiler makes of a finding, and writes its folder if that was asked for."""
    tried = []
    for toolchain in chosen:
        with Compiler(toolchain, timeout) as compiler:
            finding, showing = try_on(compiler)
            if asked.baseline is not None:
                with Compiler(asked.baseline, timeout) as reference:
                    finding = held_against(finding, compiler, reference)
        _try_releases([finding], toolchain, asked)
        tried.append(_Tried(finding, toolchain, showing))
        if asked.as_json:
            typer.echo(finding_json(finding, toolchain.spec, showing))
        else:
            show_heading(toolchain, chosen)
            show_retried(finding, showing)
    best = min(tried, key=lambda each: each.showing != "present")
    _write([(best.finding, best.toolchain)], timeout, asked.out)
    if best.showing != "present" and asked.out:
        typer.echo("note: this compiler does not show it, so neither does issue.md.", err=True)
    return tried


def _compilers_for(
    about: Sequence[Evidence | Form], specs: list[str] | None, flags: list[str] | None
) -> tuple[Toolchain, ...]:
    chosen = find_toolchains(specs, flags)
    for toolchain in chosen:
        if all(program.oracle != toolchain.oracle for program in about):
            raise BadInput(
                f"this finding is about {about[0].oracle}, and {toolchain.spec} is "
                f"{toolchain.oracle}; give --toolchain {about[0].can.spec}"
            )
    _describe(chosen)
    return chosen


def _write(found: list[tuple[Finding, Toolchain]], timeout: float, out: Path | None) -> None:
    """The first that is new, or else the first."""
    if out is None:
        return
    # Slow to import.
    from reports.publish import write_folder

    if not found:
        typer.echo(f"note: there is no finding, so nothing was written in {out}.", err=True)
        return
    make_folder(out)
    finding, toolchain = min(found, key=lambda one: (not one[0].fails_the_run, bool(one[0].known)))
    typer.echo(f"Facts for an issue: {write_folder(finding, toolchain, timeout, out)}", err=True)


def _stored_flags(stored: StoredFinding, given: list[str]) -> list[str]:
    """The user's take the place of the run's, and confirm any that could run code."""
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
    typer.echo("\n".join(line for each in chosen for line in describe(each)), err=True)


def _try_releases(findings: list[Finding], toolchain: Toolchain, asked: Asked) -> None:
    if asked.releases:
        releases = [replace(find_toolchain(spec), flags=toolchain.flags) for spec in asked.releases]
        try_on_releases(findings, [*releases, toolchain], timeout_of(asked.timeout))
