"""The Rust files and Cargo packages in a folder."""

from __future__ import annotations

import os
from functools import partial
from pathlib import Path
from typing import NamedTuple

from harness.errors import BadInput
from harness.reader import MOST_BYTES
from harness.reader.directives import is_of_a_suite, revisions_of
from harness.reader.modules import Joined, joined
from harness.userfiles import BadContent, read_text

MOST_PACKAGE_BYTES = 64 * MOST_BYTES
_MOST_REVISIONS = 1024


class Found(NamedTuple):
    """`crates` are files that no other has as a module. `problems` say what was passed over."""

    crates: list[Joined]
    packages: list[Path]
    problems: list[tuple[Path, str]]
    other_files: int
    is_suite: bool


def with_modules(path: Path, text: str, most_bytes: int = MOST_BYTES) -> Joined:
    if len(revisions_of(text)) > _MOST_REVISIONS:
        raise BadInput(f"{path} is over the limit of {_MOST_REVISIONS:,} revisions")
    return joined(path, text, partial(module_text, most_bytes=most_bytes), most_bytes)


def module_text(path: Path, most_bytes: int) -> str | None:
    """None if it is not there or may not be read, which rustc reports if it needs the file."""
    try:
        return read_text(path, most_bytes) if path.is_file() else None
    except BadContent:
        raise
    except (BadInput, OSError):
        return None


def walk_folder(top: Path, *, into_packages: bool = False) -> Found:
    """In the same order on every machine. Links are followed, each folder once."""
    crates, packages, others = [], [], 0
    problems: list[tuple[Path, str]] = []
    seen: set[str] = set()

    def complain(error: OSError) -> None:
        problems.append((Path(error.filename), f"cannot read {error.filename} ({error.strerror})"))

    for name, folders, files in os.walk(top, onerror=complain, followlinks=True):
        folder, real = Path(name), os.path.realpath(name)
        if real in seen:
            problems.append((folder, f"{folder} is a link to a folder that was read already"))
        elif "Cargo.toml" in files and not into_packages:
            packages.append(folder)
        if real in seen or folder in packages[-1:] or "CACHEDIR.TAG" in files:
            folders.clear()
            continue
        seen.add(real)
        # compiletest builds what is in `auxiliary` only for the tests that ask for it.
        folders[:] = sorted(each for each in folders if each != "auxiliary" and each[0] != ".")
        others += sum(not each.endswith(".rs") for each in files)
        for path in (folder / each for each in sorted(files) if each.endswith(".rs")):
            try:
                if not os.path.isfile(path):  # noqa: PTH113 (pathlib raises for a loop of links)
                    raise BadInput(f"{path} is not a plain file, or is a link that leads nowhere")
                crates.append(
                    with_modules(Path(os.path.normpath(path)), read_text(path, MOST_BYTES))
                )
            except BadInput as error:
                problems.append((path, str(error)))
    modules = {path for each in crates for path in [*each.files][1:]}
    crates = [each for each in crates if each.stretches[0].path not in modules]
    return Found(crates, packages, problems, others, any(is_of_a_suite(c.text) for c in crates))
