"""A run beside the one before it: what is new, what is still there, and what is gone."""

from __future__ import annotations

import contextlib
import datetime
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from harness.campaign.output.series import history_of
from harness.campaign.storage.folders import holds
from harness.campaign.storage.history import HISTORY_FILE, MOST_NIGHTS, History, read_stored
from harness.campaign.storage.store import FILE_NAME, Run, Store
from harness.causes.reproducers import Attempt
from harness.causes.setup import Setup
from harness.checks.registry import CHECKS, TEXT_CHECKS
from harness.checks.verdicts import GRAVITY
from harness.errors import BadInput
from harness.triage.findings import Counts, Finding, apart
from harness.triage.findings import History as Past
from harness.triage.joining import merged, subsumes
from harness.triage.replay import cause_of
from harness.triage.retrying import retry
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


def mark_nights(
    run: Run, previous: History, tonight: Sequence[Toolchain], earlier: Toolchain | None
) -> None:
    """`tonight` are the run's compilers, if they can be used, and `earlier` the previous one."""
    last = previous.nights[-1]
    waiting = [
        replace(each, history=replace(each.history, since=each.history.since or last.started[:10]))
        for each in (finding.with_change("") for finding in previous.findings)
    ]
    # One that an earlier review carried over is tried again.
    findings = [e for e in apart(run.findings) if e.counts.cases or e.history.night != "still"]
    with contextlib.ExitStack() as cleanup:
        new = [cleanup.enter_context(Compiler(each, run.plan.timeout)) for each in tonight]
        old = cleanup.enter_context(Compiler(earlier, run.plan.timeout)) if earlier else None
        marked = [_marked(each, waiting, old, previous, run) for each in findings]
        missing = [each for each in waiting if not any(_same(each, seen) for seen in findings)]
        carried = [_carried(each, new, run) for each in missing]
    run.findings = merged([*marked, *[each for each in carried if each.history.night == "still"]])
    there = {each.id for each in run.findings}
    run.gone = merged(e for e in carried if e.history.night != "still" and e.id not in there)
    run.nights = previous.nights[1 - MOST_NIGHTS :]
    if missing and not tonight:
        run.notes.append("Earlier findings were not tried again, and count as still there.")
    if earlier is None and any(each.history.night == "new" and not each.known for each in marked):
        run.notes.append(
            f"New findings were not tried on the previous compiler, {last.version}, which is not "
            "here; name it with --previous-toolchain."
        )


def _same(one: Finding, other: Finding) -> bool:
    """An id changes with how far a case happened to shrink."""
    if subsumes(one, other) or subsumes(other, one):
        return True
    is_whole = not ((one.shrinking.done and other.shrinking.done) or one.known or other.known)
    return is_whole and one.sighting.symptom == other.sighting.symptom


def _does_better(before: Attempt, finding: Finding) -> bool:
    if before.showing == "unsure" and before.harm:
        # A compiler refuses what it is too old for, and so does no better.
        is_less = GRAVITY[before.harm] < GRAVITY[finding.sighting.harm]
        return is_less and not (finding.gates and before.harm == "rejects valid code")
    return before.showing == "absent"


def _marked(
    finding: Finding, waiting: Sequence[Finding], old: Compiler | None, previous: History, run: Run
) -> Finding:
    """A program that the previous compiler did better on is news, whatever it looks like."""
    is_due = old is not None and not finding.known and _can_be_tried(finding)
    before = retry(finding, old) if old and is_due else Attempt("unsure")
    is_regression = finding.history.origin == "regression" and not finding.history.night
    is_regression = is_regression or _does_better(before, finding)
    same = [each.history for each in waiting if _same(each, finding)]
    if same and not is_regression:
        return replace(finding, history=replace(min(same, key=lambda h: h.since), night="still"))
    history = Past("new", run.started[:10])
    if before.showing == "present" and not is_regression:
        return replace(finding, history=replace(history, origin="first sighting"))
    good = previous.toolchains[0].nightly_date or previous.nights[-1].started[:10]
    bad = run.showing(finding)[0].nightly_date or run.started[:10]
    history = replace(history, origin="regression" if is_regression else "")
    # A fault that was backported to a release is in no nightly of that range.
    bisect = (good, _day_after(bad)) if good <= bad else ()
    return replace(finding, history=replace(history, bisect=bisect))


def _can_be_tried(finding: Finding) -> bool:
    """One that does not fail alone has a program only if it has kept its batch."""
    return not finding.shrinking.flaky or finding.evidence.own is not None


def _carried(finding: Finding, compilers: Sequence[Compiler], run: Run) -> Finding:
    """No case showed it tonight, which may be chance."""
    answers = {
        each.toolchain.spec: retry(finding, each).showing if _can_be_tried(finding) else "unsure"
        for each in compilers
    }
    showing = [spec for spec, answer in answers.items() if answer == "present"]
    counts = Counts(showing or [run.toolchains[0].spec], wordings=finding.counts.wordings)
    history = replace(finding.history, night="unsure" if "unsure" in answers.values() else "gone")
    if showing or not compilers:
        history.night = "still"
    finding = replace(finding, counts=counts, history=history)
    is_program = finding.sighting.check in (*CHECKS, *TEXT_CHECKS) and not finding.shrinking.flaky
    if showing and is_program and not finding.known and history.origin != "regression":
        # Its cause may have become known since.
        toolchain = next(each.toolchain for each in compilers if each.toolchain.spec in showing)
        return cause_of(finding, Setup((toolchain,), run.plan.timeout), run.known)
    return finding


def previous_compiler(previous: History, run: Run) -> Toolchain | None:
    """Where the previous run found it, or as a dated nightly, if it is still in that version."""
    old = previous.toolchains[0]
    for spec in _specs_of(old, previous, run):
        with contextlib.suppress(OracleError):
            if (found := find_toolchain(spec)).version == old.version:
                return found
    return None


def _specs_of(old: Toolchain, previous: History, run: Run) -> Iterator[str]:
    if old.runner == "docker":
        yield old.spec
    elif all(each.command != old.command for each in run.toolchains) or not _rebuilt(old, previous):
        yield old.absolute_spec
    if old.oracle == "rustc" and old.date and "nightly" in old.version:
        yield from (f"nightly-{date}" for date in (_day_after(old.date), old.date))


def _rebuilt(old: Toolchain, previous: History) -> bool:
    """A contributor's build keeps its path and its version."""
    try:
        started = datetime.datetime.fromisoformat(previous.nights[-1].started).timestamp()
        return int(os.path.getmtime(old.command)) > started  # noqa: PTH204 (for any string)
    except (OSError, ValueError):
        return True


def _day_after(date: str) -> str:
    """A nightly is named after the day that follows its last commit."""
    try:
        return str(datetime.date.fromisoformat(date) + datetime.timedelta(days=1))
    except ValueError:
        return date
