"""Reads what format 1 stored: a finding was one flat record, and a sighting had no verdict."""

from __future__ import annotations

from typing import Any

from harness.checks.verdicts import Harm, VerdictName
from harness.judge.causes.entries import entry_named
from harness.judge.causes.files import shipped

Record = dict[str, Any]
_BY_KIND: dict[str, tuple[VerdictName, Harm]] = {
    "ice": ("crashes", "crash"),
    "hang": ("hangs", "crash"),
    "capture": ("differs", "rejects valid code"),
    "runtime": ("misbehaves", "wrong behaviour"),
}
# For the other kinds, the symptom was all that was kept.
_BY_START: dict[str, tuple[VerdictName, Harm]] = {
    "rustc accepts": ("accepts", "accepts invalid code"),
    "a migrated closure drops": ("misbehaves", "drop order"),
    "the migration lint warns": ("differs", "needless warning"),
    "the ": ("differs", "drop order"),
    "": ("rejects", "rejects valid code"),
}


def upgraded(record: Any) -> Any:
    """Of a run, a history or a stored finding. What is not of format 1 stays as it is."""
    if not isinstance(record, dict):
        return record
    lists = {k: record[k] for k in ("findings", "changes", "gone") if type(record.get(k)) is list}
    one = {"finding": _finding(record["finding"])} if "finding" in record else {}
    return record | {key: [*map(_finding, each)] for key, each in lists.items()} | one


def upgraded_sighting(old: Record) -> Record:
    if "verdict" in old:
        return old
    entry = entry_named(shipped(), old.get("known", ""))
    return old | _verdict(old) | {"known": entry.id if entry else old.get("known", "")}


def _verdict(old: Record) -> Record:
    worded = (
        pair for start, pair in _BY_START.items() if str(old.get("symptom")).startswith(start)
    )
    verdict, harm = _BY_KIND.get(str(old.get("kind"))) or next(worded)
    return {"verdict": verdict, "harm": harm}


def _finding(old: Any) -> Any:
    if not isinstance(old, dict) or "sighting" in old or not isinstance(old.get("evidence"), dict):
        return old

    def taken(*same: str, **renamed: str) -> Record:
        names = dict(zip(same, same, strict=True)) | renamed
        return {new: old[key] for new, key in names.items() if key in old}

    test = {"ice": "crash", "hang": "hang"}.get(str(old.get("kind")), "text")
    sighting = taken("seed", "check", "kind", "symptom", "features", "change") | _verdict(old)
    shrinking = taken(
        "flaky", "follows_from", done="shrunk", seconds="shrink_seconds", feature_sets="variants"
    )
    return taken("id", "title") | {
        "sighting": sighting | {"toolchain": 0},
        "evidence": old["evidence"] | {"test": old["evidence"].get("test") or test},
        "counts": taken("toolchains", "first_seen", cases="count"),
        "shrinking": shrinking,
        "known": taken("verdict", "upstream", id="known") if old.get("known") else None,
        "history": taken("night", "since", "origin", "bisect", "releases"),
        "consequences": [*map(_finding, old.get("consequences") or ())],
    }
