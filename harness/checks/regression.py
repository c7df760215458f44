"""Does the earlier compiler do better? Cases, stored programs and files all ask it here."""

from __future__ import annotations

from typing import Literal, NamedTuple

from harness.checks.verdicts import GRAVITY, Harm

# A compiler `stops` if it crashes or hangs.
Ending = Literal["accepts", "rejects", "stops"]


class Conduct(NamedTuple):
    """What one compiler did with one program, and what the second opinion makes of that.

    `said` stands for its captures, closure warnings and output. The second opinion may find `harm`
    in that, with these `faults`; or say that it `is_right`; or have no view.
    """

    ending: Ending
    said: object = None
    harm: Harm | None = None
    faults: frozenset[object] = frozenset()
    is_right: bool = False


def is_regression(ours: Conduct, reference: Conduct) -> bool:
    """With the two swapped, it tells a fix."""
    if ours.ending == reference.ending and (
        ours.ending != "accepts" or ours.said == reference.said
    ):
        return False
    if ours.ending == "stops":
        return True
    if ours.is_right:
        return False
    theirs = "crash" if reference.ending == "stops" else reference.harm
    if theirs is None:
        return True
    if ours.harm is None:
        return False
    if GRAVITY[ours.harm] != GRAVITY[theirs]:
        return GRAVITY[ours.harm] > GRAVITY[theirs]
    # Both are as wrong. To have mended a part of that is no regression.
    return ours.ending == reference.ending and not ours.faults <= reference.faults
