"""A run beside the one before it: what is new, what is still there, and what is gone."""

from __future__ import annotations

import contextlib
import datetime
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from harness.campaign.output.series import history_of
from harness.campaign.storage.folders import holds
from harness.campaign.storage.history import HISTORY_FILE, MOST_NIGHTS, History, read_stored
from harness.campaign.storage.store import FILE_NAME, Run, Store
from harness.errors import BadInput
from harness.triage.findings import Finding
from harness.triage.grouping import merged
from harness.triage.retrying import retry
from oracle.compiler import Compiler
from oracle.errors import OracleError
from oracle.toolchain import Toolchain, find_toolchain


def load_history(folder: Path) -> History:
    if holds(folder, HISTORY_FILE):
        return read_stored(folder / HISTORY_FILE, History)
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
        replace(each, consequences=[], since=each.since or last.started[:10], count=0, change="")
        for finding in previous.findings
        for each in (finding, *finding.consequences)
    ]
    findings = [
        replace(each, consequences=[]) for f in run.findings for each in (f, *f.consequences)
    ]
    findings = [each for each in findings if each.count]
    with contextlib.ExitStack() as cleanup:
        new = [cleanup.enter_context(Compiler(each, run.plan.timeout)) for each in tonight]
        old = cleanup.enter_context(Compiler(earlier, run.plan.timeout)) if earlier else None
        marked = [_marked(each, waiting, old, previous, run) for each in findings]
        missing = [each for each in waiting if not any(_same(each, seen) for seen in findings)]
        carried = [_carried(each, new, run) for each in missing]
    run.findings = merged([*marked, *[each for each in carried if each.night == "still"]])
    run.gone = merged(each for each in carried if each.night != "still")
    run.nights = previous.nights[1 - MOST_NIGHTS :]
    if missing and not tonight:
        run.notes.append("Earlier findings were not tried again, and count as still there.")
    if earlier is None and any(each.night == "new" and not each.known for each in marked):
        run.notes.append(
            f"New findings were not tried on the previous compiler, {last.version}, which is not "
            "here; name it with --previous-toolchain."
        )


def _same(one: Finding, other: Finding) -> bool:
    """An id changes with how far a case happened to shrink."""
    if one.id == other.id or (one.known and other.known):
        return one.id == other.id
    ours, theirs = set(one.features), set(other.features)
    nested = ours <= theirs or ours >= theirs or not (one.shrunk and other.shrunk)
    return one.symptom == other.symptom and nested


def _marked(
    finding: Finding, waiting: Sequence[Finding], old: Compiler | None, previous: History, run: Run
) -> Finding:
    """A program that the previous compiler got right is news, whatever it looks like."""
    before = "unsure" if old is None or finding.flaky else retry(finding, old)
    same = min(
        (each for each in waiting if _same(each, finding)), key=lambda f: f.since, default=None
    )
    if same is not None and before != "absent":
        return replace(
            finding, night="still", since=same.since, origin=same.origin, bisect=same.bisect
        )
    finding = replace(finding, night="new", since=run.started[:10], origin="", bisect=())
    if before == "present":
        return replace(finding, origin="first sighting")
    good = previous.toolchains[0].date or previous.nights[-1].started[:10]
    bad = run.showing(finding)[0].date or run.started[:10]
    origin = "regression" if before == "absent" else finding.origin
    return replace(finding, origin=origin, bisect=(good, _day_after(bad)))


def _carried(finding: Finding, compilers: Sequence[Compiler], run: Run) -> Finding:
    """No case showed it tonight, which may be chance. A flaky one has no program to try."""
    answers = {each.toolchain.spec: retry(finding, each) for each in compilers if not finding.flaky}
    showing = [spec for spec, answer in answers.items() if answer == "present"]
    finding = replace(finding, toolchains=showing or [run.toolchains[0].spec], first_seen=0.0)
    if showing or not compilers:
        return replace(finding, night="still")
    return replace(finding, night="unsure" if "unsure" in answers.values() else "gone")


def previous_compiler(previous: History, run: Run) -> Toolchain | None:
    """Where the previous run found it, or as a dated nightly, if it is still in that version."""
    old = previous.toolchains[0]
    for spec in _specs_of(old, previous, run):
        with contextlib.suppress(OracleError):
            if (found := find_toolchain(spec)).version == old.version:
                return replace(found, flags=old.flags)
    return None


def _specs_of(old: Toolchain, previous: History, run: Run) -> Iterator[str]:
    if old.runner == "docker":
        yield old.spec
    elif all(each.command != old.command for each in run.toolchains) or not _rebuilt(old, previous):
        yield old.command
    if old.date and "nightly" in old.version:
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
