"""Writes every report of a run into its folder."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from reports.ci import changes_table, job_summary, junit_xml
from reports.finding_files import finding_files
from reports.limits import listed
from reports.names import file_name, finding_folder
from reports.page import report_page
from reports.views import FindingView, RunView


def write_reports(run: RunView, folder: Path) -> None:
    """The page comes after the files that it links to, and stale files go after the page."""
    findings = listed(run)
    for finding in findings:
        write_finding(finding, run.harness, finding_folder(folder, finding.id))
    write_file(folder / "junit.xml", junit_xml(run, findings))
    write_file(folder / "summary.md", job_summary(run, findings))
    if run.baseline is not None:
        write_file(folder / "changes.md", changes_table(run))
    write_file(folder / "report.html", report_page(run, findings))
    _remove_stale(folder / "findings", {file_name(finding.id) for finding in findings})


def write_finding(finding: FindingView, harness_version: str, folder: Path) -> None:
    for path, text in finding_files(finding, harness_version).items():
        write_file(folder / path, text)


def write_file(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(text.encode(errors="backslashreplace"))
        if path.suffix == ".sh":
            mode = draft.stat().st_mode
            draft.chmod(mode | (mode & 0o444) >> 2)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _remove_stale(findings: Path, current: set[str]) -> None:
    """Only what looks like a finding's folder goes: the user may keep other things here."""
    marks = [*findings.glob("*/bisect.sh"), *findings.glob("*/finding.json")]
    for folder in {each.parent for each in marks}:
        ours = (folder / f"{folder.name}.rs").exists() and not folder.is_symlink()
        if ours and folder.name not in current:
            shutil.rmtree(folder)
