"""Sentences about when a finding came, and which releases have it."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import groupby, pairwise

from harness.campaign.storage.store import Run
from harness.judge.triage.findings import Finding

_SHOWING = {"present": "shows on", "absent": "does not show on", "unsure": "cannot be told on"}


def history_sentences(finding: Finding, run: Run) -> str:
    history, sentences = finding.history, []
    if history.night == "still":
        sentences.append(f"Still there since {history.since}.")
        if not finding.counts.cases:
            sentences.append("No case hit it tonight, but its program still shows it.")
    if finding.sighting.fits:
        sentences.append(fits_sentence(finding.sighting.fits))
    if finding.is_regression:
        earlier = worked_on(finding, run) or "an earlier compiler"
        sentences.append(f"A regression: {earlier} does better.")
    if finding.change == "unjudged":
        sentences.append("The earlier compiler has no answer for its program.")
    if finding.known and finding.status != "known":
        sentences.append("It is a known finding.")
    if history.origin == "first sighting":
        sentences.append("A first sighting: the compiler of the night before had it too.")
    if history.releases:
        sentences.append(releases_sentence(history.releases))
    return " ".join(sentences)


def fits_sentence(cause: str) -> str:
    return f"It has the features of {cause}, but an earlier compiler with that bug does better."


def worked_on(finding: Finding, run: Run) -> str:
    """The version of an earlier compiler that lacks it, if one is known."""
    if finding.history.worked_on:
        return finding.history.worked_on
    if finding.change == "introduced" and run.baseline:
        return run.baseline.version
    if finding.history.origin == "regression" and finding.history.night == "new":
        return run.held_against or ""
    tried = finding.history.releases.items()
    good = (old for (old, was), (_, now) in pairwise(tried) if (was, now) == ("absent", "present"))
    return next(good, "")


def releases_sentence(answers: Mapping[str, str]) -> str:
    """Neighbours with the same answer make one range."""
    parts = []
    for answer, same in groupby(answers.items(), key=lambda pair: pair[1]):
        names = [_short(version) for version, _ in same]
        span = (
            names[0]
            if len(names) == 1
            else f"{names[0]} {'and' if len(names) == 2 else 'to'} {names[-1]}"
        )
        parts.append(f"{_SHOWING.get(answer, answer)} {span}")
    return f"Of {len(answers)} compilers tried, it {'; '.join(parts)}."


def _short(version: str) -> str:
    """`1.96.0`, or `1.97.0-nightly (2026-05-19)`."""
    number, *rest = version.removeprefix("rustc ").removeprefix("rust-analyzer ").split() or [""]
    return f"{number} ({rest[-1].strip('()')})" if "-" in number and rest else number
