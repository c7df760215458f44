"""Writes a run's reports."""

from __future__ import annotations

import json
from pathlib import Path

from harness.campaign.store import Run
from harness.campaign.summary import summary_of
from reports.html import page


def publish(run: Run, folder: Path) -> None:
    summary = summary_of(run)
    (folder / "summary.json").write_text(json.dumps(summary, indent=1) + "\n", encoding="utf-8")
    findings = [
        (
            each.title,
            each.seed,
            each.evidence.source,
            [(r.model, r.rustc) for r in each.evidence.rows],
        )
        for each in run.findings
    ]
    (folder / "report.html").write_text(page(summary["verdict"], findings), encoding="utf-8")
