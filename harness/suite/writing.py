"""Writes the suite that ships with harness. `python -m tests.suite.choosing` chooses its tests."""

from __future__ import annotations

from pathlib import Path

import msgspec
import yaml

from harness.campaign.storage.folders import require_free
from harness.campaign.storage.store import make_folder
from harness.ledger import write_files
from harness.suite.index import INDEX, Suite

CHOSEN = Path(__file__).with_name("chosen.yaml")
_README = Path(__file__).with_name("suite-readme.md")


def shipped_suite() -> Suite:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return msgspec.convert(yaml.load(CHOSEN.read_text(encoding="utf-8"), loader), Suite)


def write_suite(suite: Suite, folder: Path) -> None:
    """The index comes last, so that half a suite is never taken for one."""
    files = {each.file: suite.sources[each.name] for each in suite.index.programs}
    files["README.md"] = _README.read_text(encoding="utf-8")
    files[INDEX] = msgspec.json.format(msgspec.json.encode(suite.index)).decode() + "\n"
    make_folder(folder)
    require_free(folder, files)
    write_files(folder, files)
