"""What a report keeps for later commands: `history.json`, and each finding's `finding.json`."""

from __future__ import annotations

from pathlib import Path
from typing import Literal, TypeVar

import msgspec

from harness.campaign.storage.store import Night
from harness.errors import BadInput
from harness.judge.migrations import upgraded
from harness.judge.triage.findings import Finding
from harness.userfiles import read_text
from oracle.toolchain import Toolchain

HISTORY_FILE, FINDING_FILE = "history.json", "finding.json"
MOST_NIGHTS = 30
_MOST_BYTES = 256 * 1024 * 1024
_Stored = TypeVar("_Stored")


class History(msgspec.Struct, frozen=True):
    """`nights` end with the run that wrote it. `findings` are those that were there then."""

    format: Literal[1, 2]
    toolchains: tuple[Toolchain, ...]
    nights: list[Night]
    findings: list[Finding]

    def __post_init__(self) -> None:
        if not self.toolchains or not self.nights:
            raise ValueError("it names no compiler, or no night")


class StoredFinding(msgspec.Struct, frozen=True):
    """`toolchain` showed the finding."""

    format: Literal[1, 2]
    toolchain: Toolchain
    timeout: float
    finding: Finding


def read_stored(path: Path, kind: type[_Stored], way_on: str) -> _Stored:
    try:
        return msgspec.convert(
            upgraded(msgspec.json.decode(read_text(path, _MOST_BYTES))), kind, str_keys=True
        )
    except (BadInput, msgspec.DecodeError, RecursionError) as error:
        raise BadInput(f"{path} is damaged, or from a later harness ({error}); {way_on}") from None
