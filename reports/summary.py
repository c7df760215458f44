"""`summary.json`. Keys may be added; none is ever removed or changed in meaning."""

from __future__ import annotations

import shlex
from pathlib import Path
from typing import Any

import msgspec

from harness.campaign.aiming.choosing import likeness_summary
from harness.campaign.storage.store import Run
from harness.campaign.storage.tally import add_counts
from harness.campaign.verdict import differing, night_of, verdict
from harness.judge.triage.filenames import finding_folder
from harness.judge.triage.findings import Finding
from harness.model.catalogue import RULES
from oracle.toolchain import Toolchain
from reports.changes import capture_changes, rewordings
from reports.commands import bisect_command, is_built, oracle_of, reproduce_words, rustc_command
from reports.coverage import check_counts, outcome_counts, rule_counts
from reports.history import worked_on
from reports.notes import notes_on
from reports.soundness import soundness_of
from reports.unreached import unreached

FORMAT = 1


def summary_of(run: Run, report: Path) -> dict[str, Any]:
    tally, plan = run.tally, run.plan
    status, sentence = verdict(run)
    return {
        "format": FORMAT,
        "harness": run.harness,
        "verdict": sentence,
        "exit_code": status,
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
        "notes": notes_on(run),
        "cases": tally.cases,
        "closures": tally.closures,
        "closures_without_captures": tally.empty_closures,
        "outcomes": outcome_counts(run),
        "checks": check_counts(run),
        "figures": dict(sorted(tally.figures.items())),
        "invalid": [
            {"error": refusal.message, "count": refusal.count, "seed": refusal.seed}
            for _, refusal in sorted(tally.refusals.items())
        ],
        "rules": rule_counts(run),
        "reference_rules": _by_reference(tally.rules),
        "findings": [_finding(finding, run, report) for finding in run.findings],
        "fixed": run.fixed,
        "changed": run.changed,
        "held_against": run.held_against or None,
        "changes": msgspec.to_builtins(capture_changes(run)),
        "gone": [_finding(finding, run, report) for finding in run.gone],
        "nights": msgspec.to_builtins([*run.nights, night_of(run)]),
        "soundness": msgspec.to_builtins(soundness_of(tally.figures)),
        "unreached": msgspec.to_builtins(unreached(run)),
    }


def _toolchain(toolchain: Toolchain) -> dict[str, Any]:
    return {"spec": toolchain.spec, "version": toolchain.version, "runner": toolchain.runner}


def _by_reference(applied: dict[str, int]) -> dict[str, int]:
    counts: dict[str, int] = {}
    for rule in RULES.values():
        add_counts(counts, dict.fromkeys(rule.references, applied.get(rule.id, 0)))
    return dict(sorted(counts.items()))


def finding_record(finding: Finding) -> dict[str, Any]:
    """The keys that `summary.json` and `reproduce --json` share."""
    sighting, evidence, position = finding.sighting, finding.evidence, finding.evidence.position
    return {
        "kind": sighting.kind,
        "check": sighting.check,
        "known": bool(finding.known),
        "change": finding.change or None,
        "harm": sighting.harm,
        "harm_run": msgspec.to_builtins(evidence.harm),
        "needs_no_closure": finding.needs_no_closure,
        "source": evidence.source,
        "position": position and {"line": position[0], "column": position[1]},
        "example": msgspec.to_builtins(evidence.example),
        "releases": finding.history.releases,
    }


def _finding(finding: Finding, run: Run, report: Path) -> dict[str, Any]:
    sighting, shrinking, history = finding.sighting, finding.shrinking, finding.history
    showing = run.showing(finding)
    return {
        "id": finding.id,
        "title": finding.title,
        **finding_record(finding),
        "count": finding.counts.cases,
        "seed": sighting.seed,
        "edition": finding.evidence.edition,
        "toolchains": list(dict.fromkeys(toolchain.spec for toolchain in showing)),
        "symptom": sighting.symptom,
        "wordings": finding.counts.wordings,
        "features": sighting.features,
        "gates": finding.gates,
        "flaky": shrinking.flaky,
        "shrunk": shrinking.done,
        "shrink_seconds": shrinking.seconds,
        "shrink_errors": shrinking.errors,
        "verdict": finding.known.verdict if finding.known else "",
        "upstream": finding.upstream,
        "reproduce": shlex.join(reproduce_words(finding, run, finding_folder(report, finding.id))),
        "rustc": rustc_command(finding, showing[0]) if is_built(finding, run) else None,
        "oracle": oracle_of(finding, run),
        "consequences": [*map(_consequence, finding.consequences)],
        "fails": finding.fails_the_run,
        "worked_on": worked_on(finding, run) or None,
        "night": history.night or None,
        "since": history.since or None,
        "origin": history.origin or None,
        "bisect": bisect_command(finding, run) or None,
    }


def _consequence(finding: Finding) -> dict[str, Any]:
    return {
        "id": finding.id,
        "kind": finding.sighting.kind,
        "title": finding.title,
        "count": finding.counts.cases,
        "seed": finding.sighting.seed,
    }
