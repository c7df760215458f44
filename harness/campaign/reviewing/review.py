"""What is done with a run's findings once they are made: by `fuzz`, and again by `report`."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from harness.campaign.options import jobs_of
from harness.campaign.resuming import require_its_cases, same_baseline, same_toolchains
from harness.campaign.reviewing.nights import (
    can_be_tried,
    load_history,
    mark_nights,
    previous_compiler,
)
from harness.campaign.reviewing.rejudging import rejudge
from harness.campaign.storage.history import History
from harness.campaign.storage.store import Run, Store
from harness.campaign.triaging import budget_for, with_range
from harness.campaign.workers.pool import LocalPool
from harness.engine.flags import odd_flags
from harness.errors import BadInput
from harness.judge.causes.entries import Entry, entry_named, with_own
from harness.judge.holding import held_by_version, held_on
from harness.judge.known_files import shipped
from harness.judge.triage.accepting import accepted
from harness.judge.triage.findings import Finding, apart
from harness.judge.triage.joining import merged
from harness.judge.triage.naming import as_known
from harness.judge.triage.retrying import held_against, try_on_releases
from oracle.compiler import Compiler
from oracle.errors import OracleError
from oracle.toolchain import Toolchain, find_toolchain, stable_for


class Review(NamedTuple):
    """What the options ask for, read before a run starts so that bad input costs no time."""

    previous: History | None
    previous_toolchain: Toolchain | None
    releases: tuple[Toolchain, ...]
    stable: str | None


def read_review(
    previous: str | None,
    previous_toolchain: str | None,
    releases: Sequence[str] | None,
    stable: str | None,
) -> Review:
    if previous_toolchain is not None and not previous:
        raise BadInput("--previous-toolchain needs --previous, the folder of that compiler's run")
    history = load_history(Path(previous)) if previous else None
    earlier = None
    if history is not None and previous_toolchain is not None:
        old, earlier = history.toolchains[0], find_toolchain(previous_toolchain)
        if earlier.version != old.version:
            raise BadInput(
                f"the run in {previous} had {old.version}, but {previous_toolchain} is "
                f"{earlier.version}; give that compiler, or leave --previous-toolchain out"
            )
    if stable is not None:
        find_toolchain(stable)
    return Review(history, earlier, tuple(map(find_toolchain, releases or ())), stable)


def stable_of(run: Run, spec: str | None) -> Toolchain | None:
    """A patch is held against its baseline alone."""
    if run.baseline is not None and not run.previous:
        return None
    return usable_stable(run.toolchains[0], spec, runs_corpus=run.plan.runs)


def usable_stable(toolchain: Toolchain, spec: str | None, *, runs_corpus: bool) -> Toolchain | None:
    """Other people's programs run only in a container."""
    stable = stable_for(toolchain, spec)
    return None if stable and runs_corpus and stable.runner != "docker" else stable


def reference_for(
    asked: Review, tonight: Sequence[Toolchain]
) -> tuple[Toolchain | None, list[str]]:
    """Last night's compiler, if it is here, with those of its flags that may be passed on."""
    assert asked.previous is not None
    flags = asked.previous.toolchains[0].flags
    odd = odd_flags(flags, tonight[0].flags)
    notes = [
        f"The previous night's compiler had the flag {e}, which is not passed on." for e in odd
    ]
    found = asked.previous_toolchain or previous_compiler(asked.previous, tonight)
    return found and replace(found, flags=tuple(e for e in flags if e not in odd)), notes


def give_reference(
    run: Run, store: Store, asked: Review, seconds: float | None, say: Callable[[str], None]
) -> None:
    """For a run that was fuzzed without last night's compiler, if both are here."""
    if asked.previous is None or run.baseline is not None or run.ending != "finished":
        return
    reference, notes = reference_for(asked, run.toolchains)
    if reference is None or not (tonight := _tonight(run)):
        return
    require_its_cases(run)
    say(f"Trying the failing cases on {reference.version}.")
    run.baseline, run.notes = reference, run.notes + notes
    with contextlib.closing(LocalPool(jobs_of(None))) as pool:
        stable = stable_of(run, asked.stable)
        rejudge(run, store, tonight, pool.results, budget_for(run, seconds), stable)


def review(
    run: Run, asked: Review, more_known: Sequence[Entry] = (), *, accepts: bool = False
) -> None:
    """Whatever compiler is missing or fails, no finding is lost.

    With `accepts`, the run's own entries are held against its findings even if nothing else is due.
    """
    if not (asked.previous or asked.releases or more_known or accepts):
        return
    run.known = with_own(run.known, more_known)
    try:
        _review(run, asked, _tonight(run) if run.ending == "finished" else ())
    except OracleError as error:
        run.notes.append(f"Findings could not be tried again: {error}.")
        _review(run, asked._replace(releases=()), ())
    if asked.previous is not None and run.ending == "finished":
        wanted = asked.previous.toolchains[0].version
        if run.baseline is None or run.baseline.version != wanted:
            run.ending = (
                f"failed: it could not be held against the previous night's compiler, {wanted}; "
                "name that with --previous-toolchain, where the run's own compiler is too"
            )


def _tonight(run: Run) -> tuple[Toolchain, ...]:
    """Empty if they are no longer here, which the report then says."""
    try:
        return same_toolchains(run)
    except (BadInput, OracleError):
        return ()


def _review(run: Run, asked: Review, tonight: Sequence[Toolchain]) -> None:
    if (previous := asked.previous) is not None:
        if tonight and (stable := stable_of(run, asked.stable)):
            _try_on_stable(run, tonight[0], stable)
        entries = with_own(shipped(), run.known)
        findings = [_under_todays_entry(each, entries) for each in apart(previous.findings)]
        mark_nights(run, replace(previous, findings=findings), tonight)
    if run.known:
        _accept(run, tonight)
    if asked.releases and run.ending == "finished":
        flags = run.toolchains[0].flags
        releases = [replace(each, flags=flags) for each in asked.releases]
        own = [*tonight, *filter(None, [run.baseline if tonight else None])]
        try_on_releases(run.findings, [*releases, *own], run.plan.timeout)


def _try_on_stable(run: Run, tonight: Toolchain, stable: Toolchain) -> None:
    """A regression that no case met on its own night is still one."""

    def tried(finding: Finding) -> Finding:
        if finding.change != "shared" or finding.known or not can_be_tried(finding):
            return finding
        judged = held_against(finding, new, old)
        return with_range(judged, stable, run) if judged.change == "introduced" else finding

    with Compiler(tonight, run.plan.timeout) as new, Compiler(stable, run.plan.timeout) as old:
        run.findings = merged(map(tried, apart(run.findings)))


def _under_todays_entry(finding: Finding, entries: Sequence[Entry]) -> Finding:
    """Its id may have become an alias. An entry that was taken out accepts nothing any more."""
    entry = entry_named(entries, finding.known.id) if finding.known else None
    return as_known(replace(finding, known=None), entry, entries)


def _accept(run: Run, tonight: Sequence[Toolchain]) -> None:
    """By the user's own entries. Without the compilers, their versions have to do."""
    held = held_by_version(run.known, run.toolchains)
    # One that cannot be tried on the reference is taken to be there, and accepts less.
    in_reference = {each.id for each in run.known}
    if tonight:
        timeout = run.plan.timeout
        held = [cause for toolchain in tonight for cause in held_on(toolchain, timeout, run.known)]
        with contextlib.suppress(BadInput, OracleError):
            if reference := same_baseline(run):
                in_reference = {cause.entry.id for cause in held_on(reference, timeout, run.known)}
    run.findings = accepted(run.findings, held, in_reference)
