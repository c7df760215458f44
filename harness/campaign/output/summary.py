"""`summary.json`. Keys may be added; none is ever removed or changed in meaning."""

from __future__ import annotations

import shlex
from typing import Any

from harness.campaign.output.verdict import verdict
from harness.campaign.output.views import finding_view, reproduce_words
from harness.campaign.storage.store import Run
from harness.campaign.storage.tally import add_counts
from harness.comparing.checking import OUTCOMES
from harness.model.catalogue import RULES
from harness.triage.findings import Finding
from reports.commands import rustc_command

FORMAT = 1


def summary_of(run: Run) -> dict[str, Any]:
    tally, plan = run.tally, run.plan
    status, sentence = verdict(run)
    return {
        "format": FORMAT,
        "harness": run.harness,
        "verdict": sentence,
        "exit_code": status,
        "toolchains": [
            {"spec": each.spec, "version": each.version, "runner": each.runner}
            for each in run.toolchains
        ],
        "started": run.started,
        "seconds": round(run.seconds, 2),
        "seed": plan.seed,
        "generation": plan.generation,
        "profile": plan.profile,
        "shard": "/".join(map(str, plan.shard)),
        "notes": run.notes,
        "cases": tally.cases,
        "closures": tally.closures,
        "closures_without_captures": tally.empty_closures,
        "outcomes": {outcome: tally.outcomes.get(outcome, 0) for outcome in OUTCOMES},
        "checks": {check: tally.checked.get(check, 0) for check in plan.checks},
        "figures": dict(sorted(tally.figures.items())),
        "invalid": [
            {"error": refusal.message, "count": refusal.count, "seed": refusal.seed}
            for _, refusal in sorted(tally.refusals.items())
        ],
        "rules": dict.fromkeys(RULES, 0) | tally.rules,
        "reference_rules": _by_reference(tally.rules),
        "findings": [_finding(finding, run) for finding in run.findings],
        "fixed": run.fixed,
    }


def _by_reference(applied: dict[str, int]) -> dict[str, int]:
    counts: dict[str, int] = {}
    for rule in RULES.values():
        add_counts(counts, dict.fromkeys(rule.references, applied.get(rule.id, 0)))
    return dict(sorted(counts.items()))


def _finding(finding: Finding, run: Run) -> dict[str, Any]:
    return {
        "id": finding.id,
        "kind": finding.kind,
        "title": finding.title,
        "known": bool(finding.known),
        "count": finding.count,
        "seed": finding.seed,
        "source": finding.evidence.source,
        "edition": finding.evidence.edition,
        "check": finding.check,
        "toolchains": finding.toolchains,
        "symptom": finding.symptom,
        "features": finding.features,
        "gates": finding.gates,
        "flaky": finding.flaky,
        "shrunk": finding.shrunk,
        "shrink_seconds": finding.shrink_seconds,
        "verdict": finding.verdict,
        "upstream": finding.upstream,
        "reproduce": shlex.join(reproduce_words(finding, run)),
        "rustc": rustc_command(finding_view(finding, run)),
    }
