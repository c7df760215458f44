"""What is done with a run's findings once they are made: by `fuzz`, and again by `report`."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from harness.campaign.options import jobs_of
from harness.campaign.resuming import same_toolchains
from harness.campaign.reviewing.nights import load_history, mark_nights, previous_compiler
from harness.campaign.reviewing.regressions import with_regressions
from harness.campaign.storage.history import History
from harness.campaign.storage.store import Run, Store
from harness.campaign.workers.pool import LocalPool
from harness.causes.entries import Entry, entry_named, shipped, with_own
from harness.causes.holding import find_holding
from harness.causes.setup import Held, Setup, held_by_version
from harness.engine.flags import odd_flags
from harness.errors import BadInput
from harness.triage.accepting import accepted
from harness.triage.findings import Finding, apart
from harness.triage.grouping import Budget
from harness.triage.naming import as_known
from harness.triage.retrying import try_on_releases
from oracle.errors import OracleError
from oracle.toolchain import Toolchain, find_toolchain


class Review(NamedTuple):
    """What the options ask for, read before a run starts so that bad input costs no time."""

    previous: History | None
    previous_toolchain: Toolchain | None
    releases: tuple[Toolchain, ...]


def read_review(
    previous: str | None, previous_toolchain: str | None, releases: Sequence[str] | None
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
    return Review(history, earlier, tuple(map(find_toolchain, releases or ())))


def review_sightings(
    run: Run,
    store: Store,
    asked: Review,
    budget: Budget,
    jobs: int | None,
    say: Callable[[str], None],
) -> None:
    """Tries what known causes have absorbed on the previous night's compiler, if that is here."""
    earlier = _earlier(run, asked)
    if earlier is None or not (tonight := _tonight(run)):
        return
    # An unchanged compiler cannot do better than itself.
    if not _is_unchanged(earlier, tonight[0]):
        say(f"Trying the known failures on {earlier.version}.")
        with contextlib.closing(LocalPool(jobs_of(jobs))) as pool:
            run.findings = with_regressions(run, store, (tonight[0], earlier), pool.results, budget)
    run.held_against = earlier.version


def _is_unchanged(earlier: Toolchain, tonight: Toolchain) -> bool:
    return replace(earlier, spec=tonight.spec) == tonight


def review(run: Run, asked: Review, more_known: Sequence[Entry] = ()) -> None:
    """Whatever compiler is missing or fails, no finding is lost."""
    if not (asked.previous or asked.releases or more_known):
        return
    run.known = with_own(run.known, more_known)
    try:
        _review(run, asked, _tonight(run) if run.ending == "finished" else ())
    except OracleError as error:
        run.notes.append(f"Findings could not be tried again: {error}.")
        _review(run, Review(asked.previous, None, ()), ())


def _tonight(run: Run) -> tuple[Toolchain, ...]:
    """Empty if they are no longer here, which the report then says."""
    try:
        return same_toolchains(run)
    except (BadInput, OracleError):
        return ()


def _earlier(run: Run, asked: Review) -> Toolchain | None:
    """With the flags that it had, of those that harness may pass on."""
    if asked.previous is None:
        return None
    flags = asked.previous.toolchains[0].flags
    if odd := odd_flags(flags, run.toolchains[0].flags):
        note = f"The previous night's compiler had the flag {odd[0]}, which is not passed on."
        run.notes += [note] * (note not in run.notes)
    found = asked.previous_toolchain or previous_compiler(asked.previous, run)
    return found and replace(found, flags=tuple(each for each in flags if each not in odd))


def _review(run: Run, asked: Review, tonight: Sequence[Toolchain]) -> None:
    entries = with_own(shipped(), run.known)
    held = _held(run, tonight)
    run.findings = accepted(run.findings, held)
    if (previous := asked.previous) is not None:
        findings = [_under_todays_entry(each, entries) for each in apart(previous.findings)]
        earlier = _earlier(run, asked) if tonight or asked.previous_toolchain else None
        mark_nights(run, replace(previous, findings=findings), tonight, earlier)
        run.findings = accepted(run.findings, held)
    if asked.releases and run.ending == "finished":
        flags = run.toolchains[0].flags
        releases = [replace(each, flags=flags) for each in asked.releases]
        own = [*tonight, *filter(None, [run.baseline if tonight else None])]
        try_on_releases(run.findings, [*releases, *own], run.plan.timeout)


def _under_todays_entry(finding: Finding, entries: Sequence[Entry]) -> Finding:
    """Its id may have become an alias. An entry that was taken out accepts nothing any more."""
    entry = entry_named(entries, finding.known.id) if finding.known else None
    return as_known(replace(finding, known=None), entry, entries)


def _held(run: Run, tonight: Sequence[Toolchain]) -> list[Held]:
    """The user's own causes. Without the compiler, their versions have to do."""
    if not tonight or not run.known:
        return held_by_version(run.known, run.toolchains)
    setup = find_holding(Setup(tuple(tonight), run.plan.timeout), run.known).setup
    return [each for held in setup.held for each in held]
