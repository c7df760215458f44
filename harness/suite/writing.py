"""Writes the suite that ships with harness. `python -m tests.suite.choosing` chooses its tests."""

from __future__ import annotations

from pathlib import Path

import msgspec
import yaml

from harness.campaign.storage.store import make_folder
from harness.errors import BadInput
from harness.suite.index import INDEX, Suite
from reports.files import write_files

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
    if other := _something_else(folder, files):
        raise BadInput(
            f"{folder} holds something other than this suite ({other}); "
            "give a new or an empty folder as --out"
        )
    write_files(folder, files)


def _something_else(folder: Path, files: dict[str, str]) -> str | None:
    """An edited test counts, since writing would lose the edit."""
    folders = {Path(name).parent.as_posix() for name in files}
    for path in folder.rglob("*"):
        name = path.relative_to(folder).as_posix()
        if path.is_symlink():
            return name
        is_same = name in files and path.is_file() and path.read_bytes() == files[name].encode()
        if not (is_same or (name in folders and path.is_dir())):
            return name
    return None
