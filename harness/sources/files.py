"""A file that somebody wrote, as a program: with its edition, flags and auxiliary crates."""

from __future__ import annotations

import os
import re
from pathlib import Path

from generators.corpus.wrapping import as_written
from harness.errors import BadInput, choose
from harness.reader import MOST_BYTES
from harness.reader.directives import SUITE_EDITION, Directives, directives_of, is_of_a_suite
from harness.reader.modules import Joined
from harness.sources.folders import with_modules
from harness.sources.text import Text
from harness.userfiles import read_text
from oracle.compiler import Library

EDITIONS = ("2015", "2018", "2021", "2024")
_DEEPEST_LIBRARY = 8


def default_edition(crate: Joined, in_suite: bool = False) -> int:
    root = crate.files[crate.stretches[0].path]
    return SUITE_EDITION if in_suite or is_of_a_suite(root) else 2021


def edition_of(path: Path, given: str) -> int:
    return int(choose(f"edition in {path}:", given, EDITIONS))


def written(crate: Joined, directives: Directives | None = None, edition: int = 0) -> Text:
    """Without its auxiliary crates. Unless it is told otherwise, as its first revision."""
    path = crate.stretches[0].path
    directives = directives or directives_of(crate.files[path])[0]
    edition = edition or edition_of(path, directives.edition or str(default_edition(crate)))
    return Text(as_written(crate.text, edition, directives.flags, str(path)))


class NoLibrary(Exception):
    """An auxiliary crate cannot be read."""


def libraries_of(
    folder: Path, directives: Directives, default: int, depth: int
) -> tuple[tuple[str, Library], ...]:
    libraries = []
    for given, name in directives.crates:
        beside = folder / name
        path = beside if depth and beside.is_file() else folder / "auxiliary" / name
        try:
            if depth > _DEEPEST_LIBRARY or not os.path.isfile(path):  # noqa: PTH113 (any name)
                raise BadInput(f"{path} is not a file, or needs itself")
            text = with_modules(path, read_text(path, MOST_BYTES)).text
            own = next(iter(directives_of(text)))
            edition = edition_of(path, own.edition or str(default))
        except BadInput as error:
            raise NoLibrary(error) from None
        declared = re.search(r'#!\[crate_name\s*=\s*"(\w+)"', text)
        crate = declared[1] if declared else re.sub(r"\W", "_", path.stem)
        flags, needed = (
            (*own.flags, "--cap-lints=allow"),
            libraries_of(path.parent, own, default, depth + 1),
        )
        libraries.append((given or crate, Library(crate, text, edition, flags, needed)))
    return tuple(libraries)
