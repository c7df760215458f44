"""A wrong capture changes drops, sizes and borrow errors too. Those findings go under its own."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from harness.causes.pipeline import Checker
from harness.checks import Failure
from harness.checks.captures import Captures
from harness.checks.running import CaseResult
from harness.sources.generated import Trial
from harness.triage.findings import Finding, Sighting


def wrong_capture(
    checker: Checker, sighting: Sighting, result: CaseResult, failure: Failure
) -> str:
    """The symptom of a new difference in captures that the failing program has too, if any."""
    if failure.kind not in ("runtime", "migration", "borrowck") or failure.unsound:
        return ""
    case = result.trial.case
    editions = dict.fromkeys(reply.edition for reply in result.replies[failure.check])
    trials = [Trial(replace(case, edition=edition)) for edition in editions]
    results = checker.check_one(trials, Captures.name, sighting.toolchain)
    wrong = (f for each in results for f in each.failures if f.kind == "capture" and not f.known)
    return next((each.symptom for each in wrong), "")


def folded(findings: Sequence[Finding]) -> list[Finding]:
    """Nothing new goes under a known finding, where it would no longer fail the run."""
    kept = [replace(each, consequences=[]) for each in findings]
    kept += [each for finding in findings for each in finding.consequences]
    causes = [each for each in kept if each.check == Captures.name and not each.known]
    left = []
    for finding in kept:
        fitting = [
            cause
            for cause in causes
            if (cause.symptom, cause.change) == (finding.follows_from, finding.change)
            and set(cause.toolchains) >= set(finding.toolchains)
        ]
        if fitting and not finding.known:
            fewest_others = min(
                fitting, key=lambda each: len({*each.features} - {*finding.features})
            )
            fewest_others.consequences.append(finding)
        else:
            left.append(finding)
    return left
