"""A run beside the one before it: what is new, what is still there, and what is gone."""

from __future__ import annotations

import contextlib
import datetime
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from generators.seeds import BadSeed
from harness.campaign.storage.folders import holds
from harness.campaign.storage.history import HISTORY_FILE, MOST_NIGHTS, History, read_stored
from harness.campaign.storage.store import FILE_NAME, Night, Run, Store
from harness.campaign.triaging import day_after
from harness.campaign.verdict import history_of
from harness.checks import Change
from harness.checks.registry import CHECKS, TEXT_CHECKS
from harness.errors import BadInput
from harness.judge.causes.reproducers import Attempt
from harness.judge.pipeline import Setup
from harness.judge.triage.findings import Counts, Finding, apart
from harness.judge.triage.findings import History as Past
from harness.judge.triage.joining import merged, subsumes
from harness.judge.triage.replay import replay
from harness.judge.triage.retrying import retry
from oracle.compiler import Compiler
from oracle.errors import OracleError
from oracle.toolchain import Toolchain, find_toolchain

_WAY_ON = "leave --previous out to start a new series of nights"


def load_history(folder: Path) -> History:
    """A run's own folder has all that its `history.json` has, should that be damaged."""
    if holds(folder, HISTORY_FILE):
        try:
            return read_stored(folder / HISTORY_FILE, History, _WAY_ON)
        except BadInput as error:
            if not holds(folder, FILE_NAME):
                raise
            print(f"note: {error}. For now, {FILE_NAME} beside it is read.", file=sys.stderr)
    if holds(folder, FILE_NAME):
        with Store(folder, shared=True) as store:
            if (run := store.load()) is not None and run.ending:
                return history_of(run)
        raise BadInput(f"the run in {folder} did not end; run `harness report` on it first")
    raise BadInput(
        f"--previous {folder} holds no {HISTORY_FILE} and no run; "
        "give a folder that `harness fuzz` or `harness report` wrote"
    )


def mark_nights(run: Run, previous: History, tonight: Sequence[Toolchain]) -> None:
    """`tonight` are the run's compilers, if they can be used."""
    last = previous.nights[-1]
    with contextlib.ExitStack() as cleanup:
        compilers = [cleanup.enter_context(Compiler(each, run.plan.timeout)) for each in tonight]
        earlier = [_tried(each, last, compilers, run) for each in previous.findings]
    # One that an earlier review carried over has just been tried again.
    own = [e for e in apart(run.findings) if e.counts.cases or e.history.night != "still"]
    fixes = [each for each in own if each.change == "fixed"]
    seen = [_marked(each, earlier, run) for each in own if each.change != "fixed"]
    missing = [each for each in earlier if not any(_same(each, one) for one in seen)]
    carried = [_labelled(each, tonight, run) for each in missing if each.history.night == "still"]
    there = {each.id for each in (*seen, *carried)}
    run.gone = merged(e for e in missing if e.history.night != "still" and e.id not in there)
    gone = {each.id for each in run.gone}
    run.findings = merged([*seen, *carried, *[each for each in fixes if each.id not in gone]])
    run.nights = previous.nights[1 - MOST_NIGHTS :]
    if missing and not tonight:
        run.notes.append("Earlier findings were not tried again, and count as still there.")


def _tried(finding: Finding, last: Night, compilers: Sequence[Compiler], run: Run) -> Finding:
    """An earlier finding, as its stored program fares tonight."""
    is_regression, before = finding.is_regression, finding.history.ended_before
    attempts = {
        each.toolchain.spec: retry(finding, each) if can_be_tried(finding) else Attempt("unsure")
        for each in compilers
    }
    # A regression that now fails in another way is fixed only if it did so before it came.
    failing = {
        spec: now
        for spec, now in attempts.items()
        if now.showing == "present" or (is_regression and now.harm and now.ending != before)
    }
    history = replace(finding.history, since=finding.history.since or last.started[:10])
    if failing or not compilers:
        history.night = "still"
    else:
        history.night = (
            "unsure" if any(e.showing == "unsure" for e in attempts.values()) else "gone"
        )
    history.origin = "regression" if is_regression else history.origin
    # Lines move from night to night.
    site = next((now.site for now in failing.values()), finding.sighting.site)
    change: Change = "introduced" if is_regression else "shared"
    sighting = replace(finding.sighting, site=site, change=change)
    counts = Counts([*failing] or [run.toolchains[0].spec], wordings=finding.counts.wordings)
    return replace(finding, sighting=sighting, counts=counts, history=history, is_accepted=False)


def _same(one: Finding, other: Finding) -> bool:
    """An id changes with how far a case happened to shrink."""
    one, other = one.with_change(""), other.with_change("")
    if subsumes(one, other) or subsumes(other, one):
        return True
    if one.known or other.known or (one.sighting.site and other.sighting.site):
        return False
    is_whole = not (one.shrinking.done and other.shrinking.done)
    return is_whole and one.sighting.symptom == other.sighting.symptom


def _marked(finding: Finding, earlier: Sequence[Finding], run: Run) -> Finding:
    """A regression stays one while its program fails, though last night's compiler has it too."""
    same = [each for each in earlier if _same(each, finding)]
    lasting = [each for each in same if each.is_regression and each.history.night == "still"]
    if lasting:
        history = min((each.history for each in lasting), key=lambda each: each.since)
        return replace(finding.with_change("introduced"), history=history)
    if same and finding.change != "introduced":
        history = Past("still", min(each.history.since for each in same))
        return replace(finding, history=history)
    history = replace(finding.history, night="new", since=run.started[:10])
    if finding.change == "introduced":
        history.origin = "regression"
    elif finding.change == "shared" and not finding.known:
        history.origin = "first sighting"
    return replace(finding, history=history)


def can_be_tried(finding: Finding) -> bool:
    """A flaky one has a program only if it has kept its batch."""
    evidence = finding.evidence
    if finding.shrinking.flaky:
        return evidence.own is not None
    # One that was never compiled alone has nothing to tell it by.
    return evidence.test != "text" or bool(evidence.telltale or evidence.pattern or evidence.own)


def _labelled(finding: Finding, tonight: Sequence[Toolchain], run: Run) -> Finding:
    """No case showed it tonight, and its cause may have become known since."""
    is_program = finding.sighting.check in (*CHECKS, *TEXT_CHECKS) and not finding.shrinking.flaky
    showing = [each for each in tonight if each.spec in finding.counts.toolchains]
    if not showing or not is_program or finding.known or finding.is_regression:
        return finding
    try:
        program = finding.sighting.program()
    except BadSeed:
        return finding
    setup = Setup((showing[0],), run.plan.timeout)
    now = replay(program, "", [finding.sighting.check], setup, run.known).findings
    if not now or not all(each.known for each in now):
        return finding
    return replace(finding, id=now[0].id, title=now[0].title, known=now[0].known)


def previous_compiler(previous: History, tonight: Sequence[Toolchain]) -> Toolchain | None:
    """Where the previous run found it, or as a dated nightly, if it is still in that version."""
    old = previous.toolchains[0]
    for spec in _specs_of(old, previous, tonight):
        with contextlib.suppress(OracleError):
            if (found := find_toolchain(spec)).version == old.version:
                return found
    return None


def _specs_of(old: Toolchain, previous: History, tonight: Sequence[Toolchain]) -> Iterator[str]:
    if old.runner == "docker":
        yield old.spec
    elif all(each.command != old.command for each in tonight) or not _rebuilt(old, previous):
        yield old.absolute_spec
    if old.can.be_bisected and old.date and "nightly" in old.version:
        yield from (f"nightly-{date}" for date in (day_after(old.date), old.date))


def _rebuilt(old: Toolchain, previous: History) -> bool:
    """A contributor's build keeps its path and its version."""
    try:
        started = datetime.datetime.fromisoformat(previous.nights[-1].started).timestamp()
        return int(os.path.getmtime(old.command)) > started  # noqa: PTH204 (for any string)
    except (OSError, ValueError):
        return True
