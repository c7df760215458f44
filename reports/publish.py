"""Writes every report of a run into its folder."""

from __future__ import annotations

from pathlib import Path

from harness.judge.triage.filenames import finding_folder
from harness.ledger import remove_files, remove_folder, write_files
from reports.ci import changes_table, job_summary, junit_xml
from reports.finding_files import finding_files
from reports.limits import listed
from reports.page import report_page
from reports.views import RunView


def write_reports(run: RunView, folder: Path) -> list[Path]:
    """The page comes after the files that it links to, and stale files go after the page.

    Returns the user's files that stood in the way.
    """
    findings, kept = listed(run), []
    for finding in findings:
        kept += write_files(finding_folder(folder, finding.id), finding_files(finding, run.harness))
    texts = {"junit.xml": junit_xml(run, findings), "summary.md": job_summary(run, findings)}
    if run.baseline is not None:
        texts["changes.md"] = changes_table(run)
    texts["report.html"] = report_page(run, findings)
    kept += write_files(folder, texts)

    if run.baseline is None:
        remove_files([folder / "changes.md"])
    current = {finding_folder(folder, finding.id) for finding in findings}
    for stale in {*folder.glob("findings/*/")} - current:
        remove_folder(stale)
    return kept
