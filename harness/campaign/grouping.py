"""From stored sightings to findings."""

from __future__ import annotations

import hashlib

from generators.seeds import parse_seed
from harness.campaign.benches import Setup, benches_for
from harness.campaign.store import Run, Store
from harness.checks.base import Trial
from harness.checks.examine import examine
from harness.triage.evidence import evidence_of
from harness.triage.findings import Finding


def group(run: Run, setup: Setup, store: Store) -> list[Finding]:
    findings = []
    for cause in store.causes():
        sightings = [sighting for sighting, _ in store.sightings(cause)]
        first = sightings[0]
        bench = benches_for(setup)[first.toolchain]
        examination = examine([Trial(parse_seed(first.seed).case())], [first.check], bench)[0]
        evidence = evidence_of(examination, examination.failures[0], bench)
        name = f"{first.kind}-{hashlib.sha256(cause.encode()).hexdigest()[:8]}"
        findings.append(
            Finding(
                name,
                first.kind,
                first.check,
                first.symptom,
                first.symptom,
                (),
                first.seed,
                evidence,
                [bench.toolchain.spec],
                len(sightings),
            )
        )
    return findings
