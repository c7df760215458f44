"""A run as one of a series of nights."""

from __future__ import annotations

from harness.campaign.output.verdict import verdict
from harness.campaign.storage.history import MOST_NIGHTS, History
from harness.campaign.storage.store import FORMAT, Night, Run


def night_of(run: Run) -> Night:
    there = [each for each in run.findings if each.change != "fixed"]
    news = [each for each in there if each.fails_the_run or not each.known]
    still = sum(each.history.night == "still" for each in news)
    new, known = len(news) - still, len(there) - len(news)
    gone = sum(each.history.night == "gone" for each in run.gone)
    version, cases = run.toolchains[0].version, run.tally.cases
    return Night(run.started, version, verdict(run)[0], cases, new, still, known, gone)


def history_of(run: Run) -> History:
    there = [each for each in run.findings if each.change != "fixed"]
    return History(FORMAT, run.toolchains, [*run.nights, night_of(run)][-MOST_NIGHTS:], there)
