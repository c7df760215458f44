"""Writes the reports of a run, or one finding's files, into a folder."""

from __future__ import annotations

import json
from pathlib import Path

import msgspec
import yaml
from msgspec.structs import replace

from harness import __version__
from harness.campaign.plan import Plan
from harness.campaign.storage.folders import note_kept
from harness.campaign.storage.history import FINDING_FILE, HISTORY_FILE, StoredFinding
from harness.campaign.storage.store import FORMAT, Run
from harness.campaign.verdict import history_of
from harness.errors import HarnessFault
from harness.judge.triage.accepting import entry_for
from harness.judge.triage.evidence.filing import with_filed
from harness.judge.triage.filenames import file_name, finding_folder
from harness.judge.triage.findings import Finding
from harness.ledger import beside, remove_files, remove_folder, write_files
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain
from reports.ci import job_summary, junit_xml
from reports.finding_files import finding_files
from reports.limits import listed
from reports.page import report_page
from reports.summary import summary_of
from reports.templating import render

_ADVICE = """\
# Pass this file to --known to accept the finding. If it is a cause that `harness known` lists,
# add `cause: ITS-ID` to the entry, and it will be listed under that one.
"""


def publish(run: Run, folder: Path) -> None:
    try:
        note_kept(_write_reports(run, folder))
    except OSError as error:
        raise HarnessFault(
            f"cannot write the reports in {folder} ({error.strerror}); "
            "free some space, then run `harness report` on the run's folder"
        ) from None


def _write_reports(run: Run, folder: Path) -> list[Path]:
    """The page comes after the files that it links to, and stale files go after the page.

    Returns the user's files that stood in the way.
    """
    summary = json.dumps(summary_of(run, folder), indent=1) + "\n"
    kept = write_files(folder, {"summary.json": summary, HISTORY_FILE: _json(history_of(run))})
    findings = listed(run)
    for finding in findings:
        kept += write_files(finding_folder(folder, finding.id), _files_of(finding, run))
    texts = {
        "junit.xml": junit_xml(run, findings, folder),
        "summary.md": job_summary(run, findings, folder),
    }
    if run.baseline is not None:
        texts["changes.md"] = render("changes.md", run=run)
    texts["report.html"] = report_page(run, findings, folder)
    kept += write_files(folder, texts)

    if run.baseline is None:
        remove_files([folder / "changes.md"])
    current = {finding_folder(folder, finding.id) for finding in findings}
    for stale in {*folder.glob("findings/*/")} - current:
        remove_folder(stale)
    return kept


def write_folder(finding: Finding, toolchain: Toolchain, timeout: float, folder: Path) -> Path:
    """For a finding that belongs to no run. Returns the file with the facts for an issue.

    Its output and its version are this compiler's, whichever showed it first.
    """
    with Compiler(toolchain, timeout) as compiler:
        evidence = replace(finding.evidence, version=compiler.verbose_version(), backtrace="")
        counts = replace(finding.counts, toolchains=[toolchain.spec])
        alone = replace(
            finding.with_change(""), evidence=evidence, counts=counts, is_accepted=False
        )
        alone = with_filed(alone, compiler, thorough=True)
    plan = Plan(0, 1, None, "default", (), (alone.sighting.check,), timeout, (1, 1), None, 1)
    try:
        kept = write_files(folder, _files_of(alone, Run(plan, (toolchain,), __version__, "")))
    except OSError as error:
        raise HarnessFault(f"cannot write the finding in {folder} ({error.strerror})") from None
    note_kept(kept)
    issue = folder / "issue.md"
    return beside(issue) if issue in kept else issue


def _files_of(finding: Finding, run: Run) -> dict[str, str]:
    stored = StoredFinding(FORMAT, run.showing(finding)[0], run.plan.timeout, finding)
    texts = finding_files(finding, run) | {FINDING_FILE: _json(stored)}
    # An entry's reproducer is run outside a container too.
    if (finding.fails_the_run or not finding.known) and finding.evidence.test != "output":
        texts["known.yaml"] = _known_file(finding)
    return texts


def _json(stored: msgspec.Struct) -> str:
    return json.dumps(msgspec.to_builtins(stored)) + "\n"


class _Dumper(yaml.SafeDumper):
    pass


_Dumper.add_representer(
    str,
    lambda dumper, text: dumper.represent_scalar(
        "tag:yaml.org,2002:str", text, "|" if "\n" in text else None
    ),
)


def _known_file(finding: Finding) -> str:
    """An entry that would accept the finding, ready for `--known`."""
    entry = json.loads(_json(entry_for(replace(finding, id=file_name(finding.id)))))
    return _ADVICE + yaml.dump(
        {"format": 1, "findings": [entry]}, Dumper=_Dumper, sort_keys=False, allow_unicode=True
    )
