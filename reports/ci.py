"""`junit.xml` and `summary.md`, for a CI system to show."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from harness.campaign.storage.store import Run
from harness.judge.triage.filenames import finding_folder
from harness.judge.triage.findings import Finding
from reports.limits import within
from reports.templating import render

# GitHub drops a job summary that is over 1 MiB.
_BYTES_IN_TABLE = 150_000
_BYTES_IN_FULL = 300_000
_MOST_IN_FULL = 20


def junit_xml(run: Run, findings: Sequence[Finding], report: Path) -> str:
    return render("junit.xml", run=run, findings=findings, report=report)


def job_summary(run: Run, findings: Sequence[Finding], report: Path) -> str:
    new = [finding for finding in findings if finding.fails_the_run or finding.status == "new"]
    rows = (render("summary-row.md", finding=finding) for finding in findings)
    full = (
        render("summary-finding.md", finding=one, run=run, folder=finding_folder(report, one.id))
        for one in new[:_MOST_IN_FULL]
    )
    return render(
        "summary.md",
        run=run,
        rows=[*zip(findings, within(rows, _BYTES_IN_TABLE), strict=False)],
        full=within(full, _BYTES_IN_FULL),
    )
