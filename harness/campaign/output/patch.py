"""What a run says of its compiler beside the baseline, apart from the findings."""

from __future__ import annotations

import os
from typing import NamedTuple

from harness.campaign.storage.store import Run
from harness.campaign.storage.tally import DIFFERING
from harness.checks.departures import ONLY_IN_A_BATCH, REWORDED
from oracle.toolchain import Toolchain

SAME_COMPILER = (
    "Warning: your compiler and the baseline are the same compiler, with the same flags, so this "
    "run tests no patch."
)
_MOST_LISTED = 10


class Rewording(NamedTuple):
    code: str
    before: str
    after: str
    cases: int


def is_same_compiler(one: Toolchain, other: Toolchain) -> bool:
    """A patched build has its parent's version, so only the very same file or image counts."""
    ours, theirs = (
        (each.runner, os.path.realpath(each.command) if each.runner == "local" else each.command)
        for each in (one, other)
    )
    return ours == theirs and one.flags == other.flags


def differing(run: Run) -> int | None:
    """None without a baseline, and for a run of a release that did not count them."""
    return run.tally.figures.get(DIFFERING) if run.baseline else None


def rewordings(run: Run) -> list[Rewording]:
    """The commonest first."""
    found = [
        Rewording(code, before, after, cases)
        for key, cases in run.tally.figures.items()
        if key.startswith(REWORDED)
        for code, before, after in [key.removeprefix(REWORDED).split("\n")]
    ]
    return sorted(found, key=lambda each: (-each.cases, each))


def notes_on_patch(run: Run) -> list[str]:
    if run.baseline is None:
        return []
    notes, reworded = [], rewordings(run)
    if is_same_compiler(run.toolchains[0], run.baseline):
        notes.append(SAME_COMPILER)
    elif differing(run) == 0:
        notes.append(
            "Warning: no case shows that the patch was reached. The two may be the same compiler; "
            "if not, aim at the patch with --like and your own test."
        )
    notes += [
        f'Reworded, which fails nothing ({each.code}, cases: {each.cases:,}): "{each.before}" is '
        f'now "{each.after}".'
        for each in reworded[:_MOST_LISTED]
    ]
    if len(reworded) > _MOST_LISTED:
        notes.append(f"summary.json has all {len(reworded):,} changes of wording.")
    if unconfirmed := run.tally.figures.get(ONLY_IN_A_BATCH):
        notes.append(f"Cases that differed in a batch, but not alone: {unconfirmed:,}.")
    return notes
