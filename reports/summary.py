"""`summary.json`. Keys may be added; none is ever removed or changed in meaning."""

from __future__ import annotations

import shlex
from typing import Any

import msgspec

from harness.campaign.aiming.choosing import likeness_summary
from harness.campaign.storage.store import Run
from harness.campaign.storage.tally import add_counts
from harness.campaign.verdict import differing
from harness.checks.running import OUTCOMES
from harness.judge.triage.findings import Finding
from harness.model.catalogue import RULES
from oracle.toolchain import Toolchain
from reports.commands import bisect_command, rustc_command
from reports.patch import rewordings
from reports.views import FindingView, RunView

FORMAT = 1


def summary_of(run: Run, view: RunView) -> dict[str, Any]:
    tally, plan = run.tally, run.plan
    return {
        "format": FORMAT,
        "harness": run.harness,
        "verdict": view.verdict,
        "exit_code": view.status,
        "toolchains": [*map(_toolchain, run.toolchains)],
        "baseline": run.baseline and _toolchain(run.baseline),
        "differing": differing(run),
        "reworded": [each._asdict() for each in rewordings(run)],
        "other_changes": [
            {"change": each.message, "count": each.count, "seed": each.seed}
            for _, each in sorted(tally.remarks.items())
        ],
        "started": run.started,
        "seconds": round(run.seconds, 2),
        "seed": plan.seed,
        "engine": plan.engine,
        "generation": plan.generation,
        "profile": plan.profile,
        "shard": "/".join(map(str, plan.shard)),
        "like": likeness_summary(plan, tally),
        "notes": view.notes,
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
        "findings": [*map(_finding, run.findings, view.findings)],
        "fixed": run.fixed,
        "changed": run.changed,
        "held_against": run.held_against or None,
        "changes": [
            {
                "rules": [rule.id for rule in each.rules],
                "count": each.count,
                "before": each.before,
                "after": each.after,
                "source": each.source,
                "edition": each.edition,
            }
            for each in view.changes
        ],
        "gone": [*map(_finding, run.gone, view.gone)],
        "nights": msgspec.to_builtins(view.nights),
        "soundness": msgspec.to_builtins(view.soundness),
        "unreached": msgspec.to_builtins(view.unreached),
    }


def _toolchain(toolchain: Toolchain) -> dict[str, Any]:
    return {"spec": toolchain.spec, "version": toolchain.version, "runner": toolchain.runner}


def _by_reference(applied: dict[str, int]) -> dict[str, int]:
    counts: dict[str, int] = {}
    for rule in RULES.values():
        add_counts(counts, dict.fromkeys(rule.references, applied.get(rule.id, 0)))
    return dict(sorted(counts.items()))


def _finding(finding: Finding, view: FindingView) -> dict[str, Any]:
    sighting, shrinking = finding.sighting, finding.shrinking
    return {
        "id": finding.id,
        "kind": view.kind,
        "title": finding.title,
        "known": view.known,
        "harm": view.harm,
        "harm_run": msgspec.to_builtins(view.harm_run),
        "needs_no_closure": view.needs_no_closure,
        "count": view.count,
        "seed": view.seed,
        "source": view.source,
        "edition": view.edition,
        "check": sighting.check,
        "toolchains": list(dict.fromkeys(each.spec for each in view.compilers)),
        "symptom": sighting.symptom,
        "wordings": view.wordings,
        "features": sighting.features,
        "gates": view.gates,
        "flaky": view.flaky,
        "shrunk": view.shrunk,
        "shrink_seconds": shrinking.seconds,
        "shrink_errors": shrinking.errors,
        "verdict": view.verdict,
        "upstream": view.upstream,
        "reproduce": shlex.join(view.reproduce),
        "rustc": rustc_command(view) or None,
        "oracle": view.oracle,
        "position": view.position and dict(zip(("line", "column"), view.position, strict=True)),
        "example": msgspec.to_builtins(view.example),
        "consequences": [
            {
                "id": each.id,
                "kind": each.sighting.kind,
                "title": each.title,
                "count": each.counts.cases,
                "seed": each.sighting.seed,
            }
            for each in finding.consequences
        ],
        "change": view.change or None,
        "fails": view.fails,
        "worked_on": view.worked_on or None,
        "night": view.night or None,
        "since": view.since or None,
        "origin": view.origin or None,
        "bisect": bisect_command(view) or None,
        "releases": finding.history.releases,
    }
