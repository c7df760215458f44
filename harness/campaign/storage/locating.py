"""From a finding's folder or id, as a user types it, to the stored finding."""

from __future__ import annotations

import os
from pathlib import Path

from harness.campaign.storage.folders import DEFAULT_FOLDER, holds
from harness.campaign.storage.history import FINDING_FILE, StoredFinding, read_stored
from harness.campaign.storage.store import FILE_NAME, FORMAT, Store
from harness.errors import BadInput
from harness.judge.triage.filenames import file_name


def stored_finding(text: str) -> StoredFinding | None:
    """An id is looked for in the report that is the current folder, then in the newest run."""
    if os.path.isdir(text):  # noqa: PTH112 (pathlib raises for a name too long)
        return _in_folder(Path(text).resolve())
    if file_name(text) != text:
        return None
    runs = [found for depth in ("*", "*/*") for found in DEFAULT_FOLDER.glob(f"{depth}/findings")]
    runs.sort(key=lambda each: each.stat().st_mtime, reverse=True)
    folder = next((each / text for each in (Path("findings"), *runs) if holds(each, text)), None)
    return _in_folder(folder.resolve()) if folder else None


def _in_folder(folder: Path) -> StoredFinding:
    if holds(folder, FINDING_FILE):
        return read_stored(
            folder / FINDING_FILE, StoredFinding, "write it again with `harness report`"
        )
    # An older release kept a finding only in its run.
    if holds(folder.parent.parent, FILE_NAME):
        with Store(folder.parent.parent, shared=True) as store:
            run = store.load()
        for finding in run.findings if run else ():
            if run and file_name(finding.id) == folder.name:
                return StoredFinding(FORMAT, run.showing(finding)[0], run.plan.timeout, finding)
    raise BadInput(
        f"{folder} is not a finding's folder; give one of those in a report's `findings`"
    )
