"""What a run comes to: its exit code, and one sentence."""

from __future__ import annotations

from harness.campaign.store import Run
from harness.errors import CLEAN, FAULT, FINDINGS, INTERRUPTED

# With more of the cases than this left uncompared, a clean result would mean little.
_MOST_UNCOMPARED = 0.2


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def verdict(run: Run) -> tuple[int, str]:
    tally = run.tally
    new = sum(not finding.known for finding in run.findings)
    known = len(run.findings) - new
    found = counted(new, "new finding") if new else "no new finding"
    found += f" and {known:,} known" if known else ""
    result = f"{found} in {counted(tally.closures, 'closure')}."
    if run.ending.startswith("failed"):
        return FAULT, f"The run {run.ending}. Until then: {result}"
    if run.ending != "finished":
        return INTERRUPTED, f"The run was interrupted, with {result}"
    if new:
        return FINDINGS, result
    uncompared = tally.outcomes.get("invalid", 0) + tally.outcomes.get("unchecked", 0)
    if not tally.closures or (tally.cases >= 20 and uncompared > _MOST_UNCOMPARED * tally.cases):
        return FAULT, (
            f"Too little was compared: rustc refused, or no check applied to, {uncompared:,} "
            f"of {counted(tally.cases, 'case')}."
        )
    return CLEAN, result.capitalize()
