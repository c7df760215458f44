"""The name of a finding's folder, program and anchor."""

from __future__ import annotations

import hashlib
import re
from pathlib import Path

# Lower case, since some file systems ignore case; no dot, since a crate's name cannot have one.
_PLAIN = re.compile(r"[a-z0-9][a-z0-9_-]{0,79}")
# Files that sit beside the program, and crates that it links.
_TAKEN = frozenset(
    (
        "ui-test",
        "auxiliary",
        "other",
        "migrated",
        "ui-test-2018",
        "crash-test",
        "std",
        "core",
        "alloc",
    )
)


def file_name(finding_id: str) -> str:
    """The id itself if it is safe; otherwise its safe part and a hash that keeps it distinct."""
    if _PLAIN.fullmatch(finding_id) and finding_id not in _TAKEN:
        return finding_id
    words = "-".join(re.findall(r"[a-z0-9]+", finding_id.lower()))[:60] or "finding"
    return f"{words}-{hashlib.sha256(finding_id.encode(errors='surrogatepass')).hexdigest()[:8]}"


# The other programs of a finding's folder.
EXAMPLE, MIGRATED, TWIN = "example", "example_migrated", "without_closures"


def finding_folder(report: Path, name: str) -> Path:
    return report / "findings" / file_name(name)
