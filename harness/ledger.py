"""Writes into users' folders. Only a file that harness wrote, unedited, is replaced or removed.

Each folder has a ledger of what was written there, so a folder can be moved or copied by itself.
"""

from __future__ import annotations

import hashlib
import os
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

LEDGER = ".harness-written"


def write_files(folder: Path, texts: Mapping[str, str]) -> list[Path]:
    """Returns the user's files that stood in the way. Each has harness's version `beside` it."""
    kept = []
    for name, text in texts.items():
        path, content = folder / name, text.encode(errors="backslashreplace")
        if not is_users(path) or _content(path) == content:
            _replace(path, content)
        # Where the user has edited this very text, there is nothing to add.
        elif not _was_written(path, content):
            _replace(beside(path), content)
            kept.append(path)
    return kept


def is_users(path: Path) -> bool:
    """Whether something is there that harness did not write, or that has been edited."""
    if not os.path.lexists(path):
        return False
    content = _content(path)
    return content is None or not _was_written(path, content)


def beside(path: Path, mark: str = "new") -> Path:
    """As `issue.new.md`, for `issue.md`."""
    other = path.with_stem(f"{path.stem}.{mark}")
    return beside(other, mark) if is_users(other) else other


def remove_files(paths: Iterable[Path]) -> None:
    for path in paths:
        if not is_users(path):
            path.unlink(missing_ok=True)


def remove_folder(folder: Path) -> None:
    """Whole or not at all: what the user added or edited may refer to the rest."""
    if folder.is_symlink() or not (folder / LEDGER).is_file():
        return
    for path in folder.rglob("*"):
        is_our_folder = not path.is_symlink() and os.path.isfile(path / LEDGER)  # noqa: PTH113
        if path.name != LEDGER and not is_our_folder and is_users(path):
            return
    shutil.rmtree(folder)


def _replace(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    # Noted first, so that a kill leaves no file of ours that the ledger lacks.
    if not _was_written(path, content):
        with (path.parent / LEDGER).open("ab") as ledger:
            ledger.write(b"\n" + _entry(path, content))
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(content)
        if path.suffix == ".sh":
            mode = draft.stat().st_mode
            draft.chmod(mode | (mode & 0o444) >> 2)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _was_written(path: Path, content: bytes) -> bool:
    return _entry(path, content) in (_content(path.parent / LEDGER) or b"").splitlines()


def _entry(path: Path, content: bytes) -> bytes:
    return os.fsencode(f"{hashlib.sha256(content).hexdigest()}  {path.name}")


def _content(path: Path) -> bytes | None:
    """None for anything but a plain file that can be read."""
    try:
        return path.read_bytes() if path.is_file() and not path.is_symlink() else None
    except OSError:
        return None
