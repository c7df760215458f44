"""A run as one of a series of nights."""

from __future__ import annotations

from harness.campaign.output.verdict import verdict
from harness.campaign.storage.history import MOST_NIGHTS, History
from harness.campaign.storage.store import FORMAT, Night, Run


def night_of(run: Run) -> Night:
    known = sum(bool(each.known) for each in run.findings)
    still = sum(each.history.night == "still" and not each.known for each in run.findings)
    new, gone = (
        len(run.findings) - known - still,
        sum(each.history.night == "gone" for each in run.gone),
    )
    version, cases = run.toolchains[0].version, run.tally.cases
    return Night(run.started, version, verdict(run)[0], cases, new, still, known, gone)


def history_of(run: Run) -> History:
    there = [each for each in run.findings if each.change != "fixed"]
    return History(FORMAT, run.toolchains, [*run.nights, night_of(run)][-MOST_NIGHTS:], there)
