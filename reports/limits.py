"""Cuts a run down to what documents of bounded size can hold."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from msgspec.structs import replace

from reports.formatting.text import clipped
from reports.views import CompilerView, ExampleView, FindingView, RowView, RuleView, RunView

MOST_FINDINGS = 500
MOST_RULES = 150
LONGEST_TEXT = 12_000
_MOST_ITEMS = 40
_LONGEST_CHANGE = 3_000
# A seed may hold all the choices of its case.
_LONGEST_SEED = 1_200
_LONGEST_SENTENCE = 600
_LONGEST_LINE = 240
_LONGEST_NAME = 60


def listed(run: RunView) -> tuple[FindingView, ...]:
    """The findings that get an entry: those that fail the run first, led by the unsound."""
    failing = sorted((each for each in run.findings if each.fails), key=_rank)
    return (*failing, *[each for each in run.findings if not each.fails])[:MOST_FINDINGS]


def _rank(finding: FindingView) -> tuple[bool, ...]:
    return finding.harm != "unsound", not finding.unsound, finding.needs_no_closure


def within(pieces: Iterable[str], budget: int) -> list[str]:
    """The leading pieces that fit in `budget` bytes."""
    kept = []
    for piece in pieces:
        budget -= len(piece.encode())
        if budget < 0:
            break
        kept.append(piece)
    return kept


def abridged_finding(finding: FindingView) -> FindingView:
    """Commands stay whole, since half of one is of no use."""
    return replace(
        finding,
        kind=clipped(finding.kind, _LONGEST_NAME),
        title=clipped(finding.title, _LONGEST_LINE),
        seed=clipped(finding.seed, _LONGEST_SEED),
        compilers=_compilers(finding.compilers),
        source=_text(finding.source),
        output=_text(finding.output),
        harm_run=finding.harm_run
        and replace(finding.harm_run, output=_text(finding.harm_run.output)),
        before=_text(finding.before),
        twin=_text(finding.twin),
        twin_output=_text(finding.twin_output),
        backtrace=ends(finding.backtrace),
        rows=tuple(
            RowView(clipped(row.model, _LONGEST_SENTENCE), clipped(row.rustc, _LONGEST_SENTENCE))
            for row in finding.rows[:_MOST_ITEMS]
        ),
        suspects=tuple(each for each in finding.suspects[:_MOST_ITEMS] if len(each) < LONGEST_TEXT),
        rules=_rules(finding.rules),
        example=finding.example and _example(finding.example),
        consequences=tuple(
            (clipped(title, _LONGEST_LINE), count, clipped(seed, _LONGEST_SEED))
            for title, count, seed in finding.consequences[:_MOST_ITEMS]
        ),
        wordings=_sentences(finding.wordings[:_MOST_ITEMS]),
        verdict=clipped(finding.verdict, _LONGEST_SENTENCE),
        upstream=clipped(finding.upstream, _LONGEST_SENTENCE),
    )


def abridged_run(run: RunView) -> RunView:
    """Findings stay as they are, so that totals are right."""
    return replace(
        run,
        verdict=clipped(run.verdict, _LONGEST_SENTENCE),
        harness=clipped(run.harness, _LONGEST_NAME),
        started=clipped(run.started, _LONGEST_NAME),
        compilers=_compilers(run.compilers),
        notes=_sentences(run.notes),
        other_changes=_sentences(run.other_changes),
        fixed=_sentences(run.fixed),
        outcomes=_counts(run.outcomes),
        checks=_counts(run.checks),
        rules=_rules(run.rules),
        changes=tuple(
            replace(each, source=clipped(each.source, _LONGEST_CHANGE))
            for each in run.changes[:_MOST_ITEMS]
        ),
        gone=tuple(map(abridged_finding, run.gone[:MOST_FINDINGS])),
        invalid=tuple(
            (clipped(error, _LONGEST_LINE), count, clipped(seed, _LONGEST_SEED))
            for error, count, seed in run.invalid[:_MOST_ITEMS]
        ),
    )


def _example(example: ExampleView) -> ExampleView:
    texts = {
        name: _text(getattr(example, name))
        for name in ("source", "expected", "observed", "migrated")
    }
    return replace(example, **texts)


def _text(text: str) -> str:
    if len(text) <= LONGEST_TEXT:
        return text
    return f"{text[:LONGEST_TEXT]}\n[{len(text) - LONGEST_TEXT:,} more characters are not shown]"


def ends(text: str) -> str:
    """A backtrace starts with the message, and ends with the query stack."""
    if len(text) <= LONGEST_TEXT:
        return text
    head, tail = text[: LONGEST_TEXT * 3 // 4], text[-LONGEST_TEXT // 4 :]
    return f"{head}\n[{len(text) - LONGEST_TEXT:,} characters are not shown]\n{tail}"


def _sentences(sentences: tuple[str, ...]) -> tuple[str, ...]:
    kept = tuple(clipped(each, _LONGEST_SENTENCE) for each in sentences[:_MOST_ITEMS])
    more = len(sentences) - len(kept)
    return (*kept, f"And {more:,} more.") if more else kept


def _counts(counts: dict[str, int]) -> dict[str, int]:
    return {clipped(name, _LONGEST_NAME): n for name, n in islice(counts.items(), _MOST_ITEMS)}


def _compilers(compilers: tuple[CompilerView, ...]) -> tuple[CompilerView, ...]:
    return tuple(
        replace(
            each,
            spec=clipped(each.spec, _LONGEST_LINE),
            version=clipped(each.version, _LONGEST_LINE),
            runner=clipped(each.runner, _LONGEST_NAME),
            date=each.date and clipped(each.date, _LONGEST_NAME),
        )
        for each in compilers[:_MOST_ITEMS]
    )


def _rules(rules: tuple[RuleView, ...]) -> tuple[RuleView, ...]:
    return tuple(
        replace(
            rule,
            id=clipped(rule.id, _LONGEST_NAME),
            summary=clipped(rule.summary, _LONGEST_LINE),
            link=clipped(rule.link, _LONGEST_LINE),
        )
        for rule in rules[:MOST_RULES]
    )
