"""One case on the compiler under test, held against the same case on a baseline."""

from __future__ import annotations

from typing import Final

from msgspec.structs import replace

from harness.checks import Change, Failure
from harness.checks.captures import Captures, difference, observed
from harness.checks.running import CaseResult
from harness.model.rulebook import Rulebook
from harness.model.syntax import steps_of

# Stands where a check's name does, for a difference between the two compilers' captures.
CHANGES: Final = "changes"


def mark_changes(tested: CaseResult, baseline: CaseResult) -> None:
    """Of the baseline's failures, only those that are fixed are kept."""
    ours = [replace(each, change=_change(each, baseline, "introduced")) for each in tested.failures]
    baseline.failures = [
        replace(each, change="fixed")
        for each in baseline.failures
        if _change(each, tested, "fixed") == "fixed"
    ]
    tested.failures = ours


def stops(result: CaseResult) -> bool:
    return result.outcome in ("crashed", "timed_out")


def _change(failure: Failure, other: CaseResult, if_absent: Change) -> Change:
    if any(_same(failure, each) for each in other.failures):
        return "shared"
    stopped = any(f.check == failure.check and f.kind in ("ice", "hang") for f in other.failures)
    not_reached = failure.check not in other.replies and (other.failures or other.refused)
    return "" if stopped or not_reached else if_absent


def _same(one: Failure, other: Failure) -> bool:
    """Releases word a crash or an error differently, so their words are not compared."""
    if one.kind != other.kind:
        return False
    if one.kind in ("ice", "hang") or (one.error and one.error == other.error):
        return True
    if one.check != other.check:
        return False
    if one.known and one.known == other.known:
        return True
    return one.symptom == other.symptom and (one.kind == "borrowck" or one.rows == other.rows)


def compare_captures(tested: CaseResult, baseline: CaseResult, book: Rulebook) -> None:
    """Notes the first closure that captures something else. Its rows have the baseline first."""
    if not all(Captures.name in each.replies for each in (tested, baseline)):
        return
    new, old = (each.replies[Captures.name][0].dumps for each in (tested, baseline))
    analysis = tested.trial.analysis(book)
    for number, prediction in analysis.closures.items():
        if number not in new or number not in old:
            continue
        before, after = observed(old[number].minimum), observed(new[number].minimum)
        if before != after:
            roots = {steps_of(place)[0] for place, _ in set(before) ^ set(after) or after}
            trails = [use.trail for use in prediction.captures if use.place.root.name in roots]
            tested.changed = replace(
                Captures().failure(before, after, prediction, analysis),
                check=CHANGES,
                symptom=f"beside the baseline: {difference(before, after)}",
                rules=tuple(dict.fromkeys(rule for trail in trails for rule in trail)),
                change="introduced",
            )
            return


def as_change(result: CaseResult) -> CaseResult:
    """As if the difference were the failure of a check, so that it is shrunk and grouped as one."""
    if result.changed is None:
        return CaseResult(result.trial)
    return CaseResult(result.trial, {CHANGES: result.replies[Captures.name]}, [result.changed])
