"""What is done with a run's findings once they are made: by `fuzz`, and again by `report`."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from harness.campaign.resuming import same_toolchains
from harness.campaign.reviewing.nights import load_history, mark_nights, previous_compiler
from harness.campaign.storage.history import History
from harness.campaign.storage.store import Run
from harness.causes.entries import Known, load_known
from harness.causes.holding import find_holding
from harness.errors import BadInput
from harness.triage.accepting import accepted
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
        earlier = replace(earlier, flags=old.flags)
    return Review(history, earlier, tuple(map(find_toolchain, releases or ())))


def review(run: Run, asked: Review, more_known: Sequence[Known] = ()) -> None:
    """Whatever compiler is missing or fails, no finding is lost."""
    if not (asked.previous or asked.releases or more_known):
        return
    tonight: tuple[Toolchain, ...] = ()
    if run.ending == "finished":
        with contextlib.suppress(BadInput, OracleError):
            tonight = same_toolchains(run)
    run.known = tuple({each.id: each for each in (*run.known, *more_known)}.values())
    try:
        _review(run, asked, tonight)
    except OracleError as error:
        run.notes.append(f"Findings could not be tried again: {error}.")
        _review(run, Review(asked.previous, None, ()), ())


def _review(run: Run, asked: Review, tonight: Sequence[Toolchain]) -> None:
    entries = tuple({each.id: each for each in (*load_known(), *run.known)}.values())
    run.findings = accepted(run.findings, _holding(run, entries, tonight))
    if (previous := asked.previous) is not None:
        earlier = asked.previous_toolchain or (
            previous_compiler(previous, run) if tonight else None
        )
        listed = {each.id for each in entries}
        # An entry that was taken out of its file accepts nothing any more.
        findings = [
            each if each.known in listed else replace(each, known="", verdict="", upstream="")
            for each in previous.findings
        ]
        mark_nights(run, replace(previous, findings=findings), tonight, earlier)
        run.findings = accepted(run.findings, _holding(run, entries, tonight))
    if asked.releases and run.ending == "finished":
        flags = run.toolchains[0].flags
        releases = [replace(each, flags=flags) for each in asked.releases]
        own = [*tonight, *filter(None, [run.baseline if tonight else None])]
        try_on_releases(run.findings, [*releases, *own], run.plan.timeout)


def _holding(run: Run, entries: Sequence[Known], tonight: Sequence[Toolchain]) -> list[Known]:
    """Those that could accept a finding. Without the compiler, their versions have to do."""
    symptoms = {each.symptom for f in run.findings for each in (f, *f.consequences) if not f.known}
    due = [e for e in entries if any(m.has_symptom(each) for m in e.match for each in symptoms)]
    if not due or not tonight:
        return [e for e in due if any(each.release in e.versions for each in run.toolchains)]
    return [e for known in find_holding(tonight, run.plan.timeout, due).setup.known for e in known]
