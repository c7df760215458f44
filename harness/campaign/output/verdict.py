"""What a run comes to: its exit code, and one sentence."""

from __future__ import annotations

from harness.campaign.storage.store import Run
from harness.campaign.storage.tally import EXPECTED_REFUSALS
from harness.errors import CLEAN, FAULT, FINDINGS, INTERRUPTED

# Every case is meant to be valid, and a healthy compiler refuses almost none without closures.
_MOST_INVALID, _INVALID_BY_CHANCE = 0.001, 2
# No compiler has a say in this: it is the checks that were chosen that apply to too few cases.
_MOST_UNCHECKED = 0.2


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
    invalid, unchecked = (tally.outcomes.get(name, 0) for name in ("invalid", "unchecked"))
    cases = counted(tally.cases, "case")
    if (
        invalid - tally.figures.get(EXPECTED_REFUSALS, 0)
        > _INVALID_BY_CHANCE + _MOST_INVALID * tally.cases
    ):
        return FAULT, (
            f"Too little was compared: rustc refused {invalid:,} of {cases}, with and without "
            "their closures. The summary lists its errors."
        )
    if not tally.closures or (tally.cases >= 20 and unchecked > _MOST_UNCHECKED * tally.cases):
        return FAULT, (
            f"Too little was compared: rustc refused, or no check applied to, "
            f"{invalid + unchecked:,} of {cases}."
        )
    return CLEAN, result.capitalize()
