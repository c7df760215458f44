"""`junit.xml` and `summary.md`, for a CI system to show."""

from __future__ import annotations

from collections.abc import Sequence

from reports.formatting.templating import render
from reports.limits import abridged_finding, abridged_run, within
from reports.views import FindingView, RunView

_HARNESS_FAULT = 3
# GitHub drops a job summary that is over 1 MiB.
_BYTES_IN_TABLE = 150_000
_BYTES_IN_FULL = 300_000
_MOST_IN_FULL = 20


def junit_xml(run: RunView, findings: Sequence[FindingView]) -> str:
    return render(
        "junit.xml",
        run=abridged_run(run),
        findings=[abridged_finding(finding) for finding in findings],
        faulted=run.status == _HARNESS_FAULT,
    )


def job_summary(run: RunView, findings: Sequence[FindingView]) -> str:
    findings = [abridged_finding(finding) for finding in findings]
    new = [finding for finding in findings if finding.fails or finding.status == "new"][
        :_MOST_IN_FULL
    ]
    rows = within((render("summary-row.md", finding=each) for each in findings), _BYTES_IN_TABLE)
    return render(
        "summary.md",
        run=abridged_run(run),
        rows=[*zip(findings, rows, strict=False)],
        full=within((render("summary-finding.md", finding=each) for each in new), _BYTES_IN_FULL),
    )


def changes_table(run: RunView) -> str:
    """`changes.md`, to paste into a pull request."""
    return render("changes.md", run=abridged_run(run))
