"""Writes a run's reports."""

from __future__ import annotations

import json
from pathlib import Path

import msgspec
import yaml

from harness.campaign.storage.folders import note_kept
from harness.campaign.storage.history import FINDING_FILE, HISTORY_FILE, StoredFinding
from harness.campaign.storage.store import FORMAT, Run
from harness.campaign.verdict import history_of
from harness.errors import HarnessFault
from harness.judge.triage.accepting import entry_for
from harness.judge.triage.filenames import finding_folder
from harness.judge.triage.findings import Finding
from harness.ledger import beside, write_files
from reports.finding_files import finding_files
from reports.publish import write_reports
from reports.summary import summary_of
from reports.viewing import finding_view, run_view

_ADVICE = """\
# Pass this file to --known to accept the finding. If it is a cause that `harness known` lists,
# add `cause: ITS-ID` to the entry, and it will be listed under that one.
"""


def publish(run: Run, folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        view = run_view(run, folder)
        summary = json.dumps(summary_of(run, view), indent=1) + "\n"
        kept = write_files(folder, {"summary.json": summary, HISTORY_FILE: _json(history_of(run))})
        kept += write_reports(view, folder)
        for finding in run.findings:
            if (own := finding_folder(folder, finding.id)).is_dir():
                kept += write_files(own, _stored_files(finding, run))
    except OSError as error:
        raise HarnessFault(
            f"cannot write the reports in {folder} ({error.strerror}); "
            "free some space, then run `harness report` on the run's folder"
        ) from None
    note_kept(kept)


def publish_finding(finding: Finding, run: Run, folder: Path) -> Path:
    """One finding's files, in `folder` itself. Returns the one with the facts for an issue."""
    texts = finding_files(finding_view(finding, run, folder), run.harness)
    try:
        kept = write_files(folder, texts | _stored_files(finding, run))
    except OSError as error:
        raise HarnessFault(f"cannot write the finding in {folder} ({error.strerror})") from None
    note_kept(kept)
    issue = folder / "issue.md"
    return beside(issue) if issue in kept else issue


def _stored_files(finding: Finding, run: Run) -> dict[str, str]:
    stored = StoredFinding(FORMAT, run.showing(finding)[0], run.plan.timeout, finding)
    texts = {FINDING_FILE: _json(stored)}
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
    entry = json.loads(msgspec.json.encode(entry_for(finding)))
    return _ADVICE + yaml.dump(
        {"format": 1, "findings": [entry]}, Dumper=_Dumper, sort_keys=False, allow_unicode=True
    )
