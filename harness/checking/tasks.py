"""What a worker does with one file or one package, on every compiler."""

from __future__ import annotations

import os
import re
import sys
from functools import partial
from pathlib import Path
from typing import Literal

import msgspec
from msgspec.structs import replace

from harness.campaign.options import choose
from harness.causes.holding import Setup
from harness.causes.pipeline import checker_for
from harness.checking.results import Result
from harness.checks.text.crates import check_crate
from harness.checks.text.handwritten import Build, Checked, check_program
from harness.checks.text.sizes import Size, sizes_of
from harness.engine.tested import CompilerUnderTest
from harness.errors import BadInput
from harness.reader import MOST_BYTES, Unreadable, read_crate, read_partly
from harness.reader.conditions import PLAIN, Cfg
from harness.reader.directives import SUITE_EDITION, Directives, directives_of, is_of_a_suite
from harness.reader.modules import Joined, joined
from harness.sources.folders import with_modules
from harness.userfiles import read_text
from oracle.cargo import Call, CargoError, Package
from oracle.compiler import Library
from oracle.errors import BadLibrary, Flood, UnreadableOutput

EDITIONS = ("2015", "2018", "2021", "2024")
# Enough for the deepest file that the reader takes.
FRAMES = 20_000
_DEEPEST_LIBRARY = 8
_LINE = re.compile(r"\bline (\d+)")
_LARGEST_MODULE = 64 * MOST_BYTES


class Asked(msgspec.Struct, frozen=True):
    setup: Setup
    edition: str | None
    first_pass: bool
    sizes: bool
    cargo_flags: tuple[str, ...]


def check_file(asked: Asked, crate: Joined, named: bool, in_suite: bool) -> list[Result]:
    """`named` says that the user gave this very file."""
    sys.setrecursionlimit(FRAMES)
    path = crate.stretches[0].path
    default = SUITE_EDITION if in_suite or is_of_a_suite(crate.files[path]) else 2021
    results = []
    for directives in directives_of(crate.files[path]):
        for at, tested in enumerate(checker_for(asked.setup).compilers):
            result = Result(str(path), at, directives.revision)
            refusal: Literal["input", "skipped"] = "input" if named else "skipped"
            try:
                results += _revision(asked, crate, directives, default, tested, result)
            except (BadInput, Unreadable) as error:
                results.append(
                    replace(result, problem=_in_user_lines(str(error), crate), blame=refusal)
                )
            except (UnreadableOutput, Flood) as error:
                results.append(replace(result, problem=f"{result.name}: {error}", blame="fault"))
    return results


def _revision(
    asked: Asked,
    crate: Joined,
    directives: Directives,
    default: int,
    tested: CompilerUnderTest,
    result: Result,
) -> list[Result]:
    path = crate.stretches[0].path
    written = choose(
        f"edition in {path}:", asked.edition or directives.edition or str(default), EDITIONS
    )
    result.edition = int(written)
    result.notes = [
        f"`{each}` is left out, as it could run or load other code" for each in directives.left_out
    ]
    program = read_partly(crate.text, str(path), cfg=PLAIN.plus(directives.cfg))
    try:
        build = Build(directives.flags, _libraries(path.parent, directives, default, 0))
        checked = check_program(program, result.edition, tested, build, first_pass=asked.first_pass)
    except (BadLibrary, _NoLibrary) as error:
        result.notes.append(f"its auxiliary crates are left out: {str(error).partition('; ')[0]}")
        build = Build(directives.flags)
        checked = check_program(program, result.edition, tested, build, first_pass=asked.first_pass)
    return _by_file(checked, [], crate, result, {path: str(path) for path in crate.files})


class _NoLibrary(Exception):
    pass


def _libraries(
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
            edition = int(choose(f"edition in {path}:", own.edition or str(default), EDITIONS))
        except BadInput as error:
            raise _NoLibrary(error) from None
        declared = re.search(r'#!\[crate_name\s*=\s*"(\w+)"', text)
        crate = declared[1] if declared else re.sub(r"\W", "_", path.stem)
        flags, needed = (
            (*own.flags, "--cap-lints=allow"),
            _libraries(path.parent, own, default, depth + 1),
        )
        libraries.append((given or crate, Library(crate, text, edition, flags, needed)))
    return tuple(libraries)


def check_package(asked: Asked, folder: Path, named: bool) -> list[Result]:
    sys.setrecursionlimit(FRAMES)
    results = []
    for at, tested in enumerate(checker_for(asked.setup).compilers):
        tested.require_diagnostics()
        try:
            with Package(folder, tested.toolchain, asked.setup.timeout) as package:
                for call in package.build(asked.cargo_flags, link=asked.sizes):
                    results += _crate(asked, package, call, tested, at, folder)
        except CargoError as error:
            blame: Literal["input", "skipped"] = "input" if named else "skipped"
            results.append(Result(str(folder), at, problem=f"{folder}: {error}", blame=blame))
        except (UnreadableOutput, Flood, BadInput) as error:
            results.append(Result(str(folder), at, problem=f"{folder}: {error}", blame="fault"))
    return results


def _crate(
    asked: Asked, package: Package, call: Call, tested: CompilerUnderTest, at: int, folder: Path
) -> list[Result]:
    read = call.files()

    def load(path: Path) -> str | None:
        wanted = path.is_file() if read is None else path in read
        return read_text(path, _LARGEST_MODULE) if wanted else None

    crate = joined(call.root, read_text(call.root, _LARGEST_MODULE), load)
    names = {
        path: os.path.normpath(folder / os.path.relpath(package.original(path), folder.resolve()))
        for path in crate.files
    }
    program = read_crate(crate.text, names[call.root], Cfg(frozenset(package.cfg(call)), True))
    checked = check_crate(program, package, call, tested.book, asked.first_pass)
    sizes = sizes_of(program, checked.comparisons, package, call) if asked.sizes else []
    result = Result(names[call.root], at, crate=call.name, edition=call.edition)
    if sizes and all(each.in_2018 is None for each in sizes):
        result.notes = ["it does not build in edition 2018, so the table of sizes leaves it out"]
    return _by_file(checked, sizes, crate, result, names)


def _by_file(
    checked: Checked, sizes: list[Size], crate: Joined, whole: Result, names: dict[Path, str]
) -> list[Result]:
    """The crate's root, which has what concerns all of it, and each file that has a closure."""
    root = crate.stretches[0].path
    whole.accepted = checked.accepted
    results = {root: replace(whole, findings=checked.findings(), source=crate.files[root])}

    def of(line: int) -> tuple[Result, int]:
        path, own = crate.origin(line)
        fresh = replace(whole, path=names[path], source=crate.files[path], notes=[])
        return results.setdefault(path, fresh), own

    for comparison in checked.comparisons:
        result, line = of(comparison.line)
        reason = _LINE.sub(partial(_line_in, crate, result, names), comparison.reason)
        result.closures = [
            *result.closures,
            replace(comparison, line=line, reason=reason).compared(),
        ]
    for error in checked.errors:
        result, line = of(error.line)
        result.errors = [*result.errors, (line, error.message)]
    for size in sizes:
        result, line = of(size.line)
        result.sizes = [*result.sizes, replace(size, line=line)]
    return list(results.values())


def _line_in(crate: Joined, result: Result, names: dict[Path, str], line: re.Match[str]) -> str:
    path, own = crate.origin(int(line[1]))
    return f"line {own}" if names[path] == result.path else f"line {own} of {names[path]}"


def _in_user_lines(message: str, crate: Joined) -> str:
    """A message about the crate as one text starts with its root's name and a line."""
    root = re.escape(str(crate.stretches[0].path))
    return re.sub(
        rf"^{root}:(\d+)", lambda found: "{}:{}".format(*crate.origin(int(found[1]))), message
    )
