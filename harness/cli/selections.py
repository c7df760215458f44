"""The closures that an argument of `explain` names. Files are only read."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from harness.cli.printing.terminal import complain
from harness.errors import BadInput
from harness.reader import MOST_BYTES, Program, Unreadable, read, read_crate
from harness.reader.conditions import PLAIN
from harness.reader.modules import Joined, joined
from harness.sources.files import default_edition, edition_of
from harness.sources.folders import MOST_PACKAGE_BYTES, walk_folder, with_modules
from harness.sources.manifests import Package, package_around, packages_in
from harness.userfiles import read_stream, read_text

# A column is allowed, as rustc and editors write one.
_AT_LINE = re.compile(r"(.+?):(\d{1,9})(?::(\d{1,9}))?:?", re.ASCII | re.S)
_NEAREST = 3


class Selection(NamedTuple):
    """`program` is all of `crate`, but has only the closures that were asked for."""

    crate: Joined
    program: Program
    edition: int
    # How the user spelled a file's path.
    names: Mapping[Path, str] = MappingProxyType({})

    def keeping(self, wanted: Callable[[int], bool]) -> Selection:
        kept = set(filter(wanted, self.program.closures))
        return self._replace(program=self.program.narrowed(kept))

    def origin(self, closure: int) -> tuple[Path, int]:
        line, _ = self.program.closures.get(closure) or self.program.unread[closure]
        return self.crate.origin(line)

    def relocated(self, words: str, file: Path) -> str:
        """The reader counts lines through the whole crate; a person, in each file."""

        def own(found: re.Match[str]) -> str:
            path, line = self.crate.origin(int(found[1]))
            return f"line {line}" if path == file else f"line {line} of {path}"

        return re.sub(r"\bline (\d{1,9})\b", own, words)


def selected(word: str, edition: int | None) -> Iterator[Selection]:
    """Each has a closure. It is bad input if there is none."""
    at = None if os.path.lexists(word) else _AT_LINE.fullmatch(word)
    name = at[1] if at else word
    any_found = False
    if name != "-" and os.path.isdir(name):  # noqa: PTH112 (pathlib raises for a long name)
        if at:
            raise BadInput(f"{name} is a folder; give a line only after a file")
        found = _in_folder(Path(name), edition)
    elif at:
        found = iter([_at_line(name, int(at[2]), int(at[3] or 0), edition)])
    else:
        found = _in_file(name, edition)
    for each in found:
        if each.program.problem and not at:
            complain(f"{each.program.name}: the reader leaves out code with {each.program.problem}")
        if each.program.closures:
            any_found = True
            yield each.keeping(lambda _: True)
    if not any_found:
        raise BadInput(f"{name} has no closure or async block, outside of any macro")


def _in_folder(folder: Path, edition: int | None) -> Iterator[Selection]:
    """What cannot be read is named, and the rest go on."""
    found = walk_folder(folder)
    for _, problem in found.problems:
        complain(problem)
    readers = [
        partial(_alone, crate, edition, str(default_edition(crate, found.is_suite)))
        for crate in found.crates
    ]
    for each in found.packages:
        try:
            readers += [
                partial(_of_package, root, edition or year, package.default_features)
                for package in packages_in(each)
                for root, year in package.crates.items()
            ]
        except BadInput as error:
            complain(error)
    for reader in readers:
        try:
            yield reader()
        except (BadInput, Unreadable) as error:
            complain(error)


def _in_file(name: str, edition: int | None) -> Iterator[Selection]:
    """The first reading that has a closure in the file, or in its modules if it is a root."""
    for whole, own in _readings(name, edition):
        each = whole if own == whole.crate.stretches[0].path else _only_in(whole, own)
        if each.program.closures:
            break
    yield each._replace(names={own: name})


def _only_in(selection: Selection, file: Path) -> Selection:
    return selection.keeping(lambda closure: selection.origin(closure)[0] == file)


def _at_line(name: str, line: int, column: int, edition: int | None) -> Selection:
    lines: set[int] = set()
    for whole, own in _readings(name, edition):
        each = _only_in(whole, own)
        program = each.program
        starts = {closure: each.origin(closure)[1] for closure in program.closures}
        starting = [closure for closure, start in starts.items() if start == line]
        exact = [closure for closure in starting if program.closures[closure][1] == column]
        spanning = [
            closure
            for closure, start in starts.items()
            if start <= line <= each.crate.origin(program.last_line(closure))[1]
        ]
        if chosen := exact or starting or spanning:
            return each.keeping(chosen.__contains__)._replace(names={own: name})
        for closure in program.unread:
            if each.origin(closure) == (own, line):
                raise BadInput(f"{name}:{line}: cannot explain it, as {program.doubts[closure]}")
        lines.update(starts.values())
    if not lines:
        raise BadInput(f"{name} has no closure or async block, outside of any macro")
    nearest = sorted(sorted(lines, key=lambda each: (abs(each - line), each))[:_NEAREST])
    those = "ones start on lines" if nearest[1:] else "starts on line"
    raise BadInput(
        f"{name} has no closure on line {line}; the nearest {those} {', '.join(map(str, nearest))}"
    )


def _readings(name: str, edition: int | None) -> Iterator[tuple[Selection, Path]]:
    """The file in its crate, with the path that it has there; then with tests and all features."""
    path = Path(name)
    if name == "-":
        if sys.stdin is None:
            raise BadInput("stdin is closed; give a file")
        crate = joined(path, read_stream(sys.stdin.buffer, "stdin", MOST_BYTES), lambda _: None)
        yield _alone(crate, edition, str(default_edition(crate))), path
        return
    text = read_text(path, MOST_BYTES)
    package = package_around(path)
    if package and (home := _home(path, package)):
        root, year, own = home
        yield _of_package(root, edition or year, package.default_features), own
        features = package.features | package.default_features
        yield _of_package(root, edition or year, features, "test"), own
    else:
        crate = with_modules(path, text)
        default = package.edition if package else str(default_edition(crate))
        yield _alone(crate, edition, default), path


def _home(path: Path, package: Package) -> tuple[Path, str, Path] | None:
    """The root and edition of the first crate that has the file, and the file's name in it."""
    real = os.path.realpath(path)
    for root, year in (package.crates | package.other_crates).items():
        if os.path.isfile(root):  # noqa: PTH113 (any name)
            for file in _package_crate(root).files:
                if os.path.realpath(file) == real:
                    return root, year, file
    return None


def _alone(crate: Joined, edition: int | None, default: str) -> Selection:
    root = crate.stretches[0].path
    try:
        program = read(crate.text, str(root))
    except Unreadable as error:
        if at := re.match(rf"{re.escape(str(root))}:(\d+)", str(error)):
            path, line = crate.origin(int(at[1]))
            raise Unreadable(f"{path}:{line}{str(error)[at.end() :]}") from None
        raise
    return Selection(crate, program, edition or edition_of(root, str(program.edition or default)))


def _of_package(root: Path, edition: int | str, features: set[str], *more: str) -> Selection:
    crate = _package_crate(root)
    cfg = PLAIN.plus([*more, *(f'feature="{name}"' for name in features)])
    program = read_crate(crate.text, str(root), cfg)
    return Selection(crate, program, edition_of(root, str(edition)))


def _package_crate(root: Path) -> Joined:
    return with_modules(root, read_text(root, MOST_PACKAGE_BYTES), MOST_PACKAGE_BYTES)
