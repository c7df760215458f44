"""Cuts what a run has down to what documents of bounded size can hold."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from harness.campaign.storage.store import Run
from harness.checks.verdicts import Row
from harness.judge.triage.findings import Evidence, Finding
from harness.judge.triage.joining import importance
from reports.coverage import NamedRule, rule_counts, rule_named
from reports.formatting.text import clipped

MOST_FINDINGS = 500
MOST_ITEMS = 40
LONGEST_TEXT = 12_000
_MOST_RULES = 150
_LONGEST_SENTENCE = 600
_LONGEST_NAME = 60


def listed(run: Run) -> list[Finding]:
    """The findings that get an entry. An earlier release stored them in another order."""
    return sorted(run.findings, key=importance)[:MOST_FINDINGS]


def listed_rules(run: Run) -> list[NamedRule]:
    counts = islice(rule_counts(run).items(), _MOST_RULES)
    return [rule_named(clipped(name, _LONGEST_NAME), applied) for name, applied in counts]


def listed_rows(evidence: Evidence) -> list[Row]:
    return [
        Row(clipped(row.model, _LONGEST_SENTENCE), clipped(row.rustc, _LONGEST_SENTENCE))
        for row in evidence.comparison[:MOST_ITEMS]
    ]


def listed_sentences(sentences: Sequence[str]) -> list[str]:
    kept = [clipped(sentence, _LONGEST_SENTENCE) for sentence in sentences[:MOST_ITEMS]]
    more = len(sentences) - len(kept)
    return [*kept, f"And {more:,} more."] if more else kept


def within(pieces: Iterable[str], budget: int) -> list[str]:
    """The leading pieces that fit in `budget` bytes."""
    kept = []
    for piece in pieces:
        budget -= len(piece.encode())
        if budget < 0:
            break
        kept.append(piece)
    return kept


def abridged(text: str) -> str:
    if len(text) <= LONGEST_TEXT:
        return text
    return f"{text[:LONGEST_TEXT]}\n[{len(text) - LONGEST_TEXT:,} more characters are not shown]"


def ends(text: str) -> str:
    """A backtrace starts with the message, and ends with the query stack."""
    if len(text) <= LONGEST_TEXT:
        return text
    head, tail = text[: LONGEST_TEXT * 3 // 4], text[-LONGEST_TEXT // 4 :]
    return f"{head}\n[{len(text) - LONGEST_TEXT:,} characters are not shown]\n{tail}"
