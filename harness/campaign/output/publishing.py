"""Writes a run's reports."""

from __future__ import annotations

import json
from pathlib import Path

import msgspec
import yaml

from harness.campaign.output.summary import summary_of
from harness.campaign.output.views import run_view
from harness.campaign.storage.store import Run
from harness.errors import HarnessFault
from harness.triage.findings import Finding
from harness.triage.known.entries import entry_for
from reports.publish import write_reports


def publish(run: Run, folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        draft = folder / "summary.json.part"
        try:
            draft.write_text(json.dumps(summary_of(run), indent=1) + "\n", encoding="utf-8")
            draft.replace(folder / "summary.json")
        finally:
            draft.unlink(missing_ok=True)
        write_reports(run_view(run), folder)
        for finding in run.findings:
            if not finding.known and (own := folder / "findings" / finding.id).is_dir():
                (own / "known.yaml").write_text(_known_file(finding), encoding="utf-8")
    except OSError as error:
        raise HarnessFault(
            f"cannot write the reports in {folder} ({error.strerror}); "
            "free some space, then run `harness report` on the run's folder"
        ) from None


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
    return yaml.dump(
        {"format": 1, "findings": [entry]}, Dumper=_Dumper, sort_keys=False, allow_unicode=True
    )
