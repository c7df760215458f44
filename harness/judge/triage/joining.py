"""Makes one finding of those that are the same, and lists consequences under their finding."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from msgspec.structs import replace

from harness.checks.captures import Captures
from harness.checks.verdicts import GRAVITY
from harness.judge.triage.findings import Counts, Finding, apart

_KIND_ORDER = ("ice", "runtime", "borrowck", "capture", "hang", "migration", "toolchains")
_CHANGE_ORDER = ("introduced", "", "shared", "unjudged", "fixed")
_MOST_WORDINGS = 40


def merged(findings: Iterable[Finding]) -> list[Finding]:
    """The findings of runs that have no case in common."""
    return joined(apart(findings), lambda same: sum(each.counts.cases for each in same))


def joined(
    findings: Iterable[Finding], cases_of: Callable[[Sequence[Finding]], int]
) -> list[Finding]:
    """One for each id, the most important first."""
    lists: list[list[Finding]] = []
    for finding in sorted(findings, key=_simplicity):
        if same := next((each for each in lists if subsumes(each[0], finding)), None):
            same.append(finding)
        else:
            lists.append([finding])
    return sorted(_folded([_one_of(same, cases_of(same)) for same in lists]), key=importance)


def subsumes(one: Finding, other: Finding) -> bool:
    """A finding that needs all that another with its symptom needs, and more, is that other one,
    shrunk less well. Crashes at one site are one, whatever their words.
    """
    if one.id == other.id or one.known or other.known:
        return one.id == other.id
    ours, theirs = one.sighting, other.sighting
    if "fixed" in (ours.change, theirs.change) and ours.change != theirs.change:
        return False
    if ours.site and theirs.site:
        # Another compiler has other lines.
        is_elsewhere = {*one.counts.toolchains}.isdisjoint(other.counts.toolchains)
        return ours.site == theirs.site or (is_elsewhere and ours.symptom == theirs.symptom)
    is_shrunk = one.shrinking.done and other.shrinking.done
    is_alike = (ours.symptom, ours.change) == (theirs.symptom, theirs.change)
    return is_shrunk and is_alike and {*ours.features} <= {*theirs.features}


def _one_of(same: Sequence[Finding], cases: int) -> Finding:
    counts = Counts(
        [*dict.fromkeys(spec for each in same for spec in each.counts.toolchains)],
        cases,
        min(each.counts.first_seen for each in same),
        sorted({words for each in same for words in each.counts.wordings})[:_MOST_WORDINGS],
    )
    feature_sets = [*dict.fromkeys(one for each in same for one in each.shrinking.feature_sets)]
    errors = dict(sum((Counter(each.shrinking.errors) for each in same), Counter()))
    shrinking = replace(same[0].shrinking, feature_sets=feature_sets, errors=errors)
    return replace(same[0], counts=counts, shrinking=shrinking, consequences=[])


def _folded(findings: Sequence[Finding]) -> list[Finding]:
    """A wrong capture changes drops, sizes and borrow errors too. Those findings go under its own.

    Nothing new goes under a known finding, where it would no longer fail the run.
    """
    captures = [e for e in findings if e.sighting.check == Captures.name and not e.known]
    left = []
    for finding in findings:
        fitting = [
            each
            for each in captures
            if (each.sighting.symptom, each.change)
            == (finding.shrinking.follows_from, finding.change)
            and {*each.counts.toolchains} >= {*finding.counts.toolchains}
        ]
        if fitting and not finding.known:
            own = {*finding.sighting.features}
            min(fitting, key=lambda e: len({*e.sighting.features} - own)).consequences.append(
                finding
            )
        else:
            left.append(finding)
    return left


def _simplicity(finding: Finding) -> tuple[object, ...]:
    """What a patch makes worse in some cases and leaves alone in others, it has introduced."""
    sighting, shrinking = finding.sighting, finding.shrinking
    standing = _CHANGE_ORDER.index(finding.change), shrinking.flaky, not shrinking.done
    size = len(sighting.features), len(finding.evidence.source)
    return *standing, -GRAVITY[sighting.harm] if finding.known else 0, *size, sighting.seed


def importance(finding: Finding) -> tuple[object, ...]:
    """What fails the run, then what is new, then the rest. Each of those gravest first."""
    is_regression, is_fix = finding.change == "introduced", finding.change == "fixed"
    is_old = bool(finding.known), finding.history.night == "still"
    standing = not finding.fails_the_run, not is_regression, is_fix, () if is_regression else is_old
    gravity = -GRAVITY[finding.sighting.harm], not finding.evidence.unsound
    kind = finding.shrinking.flaky, _KIND_ORDER.index(finding.sighting.kind)
    return *standing, *gravity, finding.needs_no_closure, *kind, finding.id
