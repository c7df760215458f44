"""What a run says of its compiler beside the baseline, apart from the findings."""

from __future__ import annotations

from typing import NamedTuple

from harness.campaign.storage.store import Run
from harness.campaign.verdict import SAME_COMPILER, differing
from harness.checks.departures import REWORDED
from harness.checks.reference import ONLY_IN_A_BATCH
from harness.wording import counted
from oracle.toolchain import is_same_compiler

_MOST_LISTED = 10


class Rewording(NamedTuple):
    code: str
    before: str
    after: str
    cases: int


def rewordings(run: Run) -> list[Rewording]:
    """The commonest first."""
    found = [
        Rewording(code, before, after, cases)
        for key, cases in run.tally.figures.items()
        if key.startswith(REWORDED)
        for code, before, after in [key.removeprefix(REWORDED).split("\n")]
    ]
    return sorted(found, key=lambda each: (-each.cases, each))


def other_changes(run: Run) -> list[str]:
    """What differs from the reference, and fails nothing."""
    lines = [
        f"{each.message}: {counted(each.count, 'case')}, such as {each.seed}."
        for each in sorted(run.tally.remarks.values(), key=lambda e: (-e.count, e.message))
    ]
    reworded = rewordings(run)
    lines += [
        f'{each.code} is reworded in {counted(each.cases, "case")}: "{each.before}" is now '
        f'"{each.after}".'
        for each in reworded[:_MOST_LISTED]
    ]
    if len(reworded) > _MOST_LISTED:
        lines.append(f"summary.json has all {len(reworded):,} changes of wording.")
    return lines


def notes_on_patch(run: Run) -> list[str]:
    if run.baseline is None:
        return []
    notes = []
    if unconfirmed := run.tally.figures.get(ONLY_IN_A_BATCH):
        notes.append(f"Cases that differed in a batch, but not alone: {unconfirmed:,}.")
    if run.previous:
        return notes
    if is_same_compiler(run.toolchains[0], run.baseline):
        notes.append(SAME_COMPILER)
    elif differing(run) == 0 and not any(e.change in ("introduced", "fixed") for e in run.findings):
        notes.append(
            "Warning: no case shows that the patch was reached. The two may be the same compiler; "
            "if not, aim at the patch with --like and your own test."
        )
    return notes
