"""Writes a run's reports."""

from __future__ import annotations

import json
from pathlib import Path

import msgspec
import yaml

from harness.campaign.output.series import history_of
from harness.campaign.output.summary import summary_of
from harness.campaign.output.views import finding_view, run_view
from harness.campaign.storage.history import FINDING_FILE, HISTORY_FILE, StoredFinding
from harness.campaign.storage.store import FORMAT, Run
from harness.errors import HarnessFault
from harness.triage.accepting import entry_for
from harness.triage.findings import Finding
from reports.names import finding_folder
from reports.publish import write_file, write_finding, write_reports

_ADVICE = """\
# Pass this file to --known to accept the finding. If it is a cause that `harness known` lists,
# add `cause: ITS-ID` to the entry, and it will be listed under that one.
"""


def publish(run: Run, folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        view = run_view(run, folder)
        write_file(folder / "summary.json", json.dumps(summary_of(run, view), indent=1) + "\n")
        write_file(folder / HISTORY_FILE, _json(history_of(run)))
        write_reports(view, folder)
        for finding in run.findings:
            if (own := finding_folder(folder, finding.id)).is_dir():
                _store(finding, run, own)
    except OSError as error:
        raise HarnessFault(
            f"cannot write the reports in {folder} ({error.strerror}); "
            "free some space, then run `harness report` on the run's folder"
        ) from None


def publish_finding(finding: Finding, run: Run, folder: Path) -> None:
    """One finding's files, in `folder` itself."""
    try:
        write_finding(finding_view(finding, run, folder), run.harness, folder)
        _store(finding, run, folder)
    except OSError as error:
        raise HarnessFault(f"cannot write the finding in {folder} ({error.strerror})") from None


def _store(finding: Finding, run: Run, folder: Path) -> None:
    stored = StoredFinding(FORMAT, run.showing(finding)[0], run.plan.timeout, finding)
    write_file(folder / FINDING_FILE, _json(stored))
    # An entry's reproducer is run outside a container too.
    if (finding.fails_the_run or not finding.known) and finding.evidence.test != "output":
        write_file(folder / "known.yaml", _known_file(finding))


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
