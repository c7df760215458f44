"""Sentences about when a finding came, and which releases have it."""

from __future__ import annotations

from itertools import groupby

from reports.views import FindingView

_ORIGINS = {
    "first sighting": "A first sighting: the compiler of the night before had it too.",
}
_SHOWING = {"present": "shows on", "absent": "does not show on", "unsure": "cannot be told on"}


def history(finding: FindingView) -> str:
    sentences = []
    if finding.night == "still":
        how = "" if finding.count else " No case hit it tonight, but its program still shows it."
        sentences.append(f"Still there since {finding.since}.{how}")
    if finding.fits:
        sentences.append(
            f"It has the features of {finding.fits}, "
            "but an earlier compiler with that bug does better."
        )
    if finding.change == "introduced" or finding.origin == "regression":
        sentences.append(f"A regression: {finding.worked_on or 'an earlier compiler'} does better.")
    if finding.change == "unjudged":
        sentences.append("The earlier compiler has no answer for its program.")
    if finding.known and finding.status != "known":
        sentences.append("It is a known finding.")
    return " ".join(filter(None, [*sentences, _ORIGINS.get(finding.origin), releases(finding)]))


def releases(finding: FindingView) -> str:
    return releases_sentence(finding.releases)


def releases_sentence(answers: tuple[tuple[str, str], ...]) -> str:
    """Neighbours with the same answer make one range."""
    parts = []
    for answer, same in groupby(answers, key=lambda pair: pair[1]):
        names = [_short(version) for version, _ in same]
        span = (
            names[0]
            if len(names) == 1
            else f"{names[0]} {'and' if len(names) == 2 else 'to'} {names[-1]}"
        )
        parts.append(f"{_SHOWING.get(answer, answer)} {span}")
    return f"Of {len(answers)} compilers tried, it {'; '.join(parts)}." if parts else ""


def _short(version: str) -> str:
    """`1.96.0`, or `1.97.0-nightly (2026-05-19)`."""
    number, *rest = version.removeprefix("rustc ").removeprefix("rust-analyzer ").split() or [""]
    return f"{number} ({rest[-1].strip('()')})" if "-" in number and rest else number
