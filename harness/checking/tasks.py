"""What a worker does with one file or one package, on every compiler."""

from __future__ import annotations

import os
import sys
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Literal

import msgspec
from msgspec.structs import replace

from generators.corpus.wrapping import as_written
from harness.checking.files import by_file, in_user_lines, merged
from harness.checking.results import Result
from harness.checks import Answer
from harness.checks.text.closures import Checked
from harness.checks.text.crates import check_crate
from harness.checks.text.handwritten import Build, Unparsed, check_program, compiled_uncapped
from harness.checks.text.hovered import with_hovers
from harness.checks.text.sizes import sizes_of
from harness.checks.text.written import answer_from
from harness.checks.warnings import LINTS, may_need_a_closure
from harness.engine.tested import CompilerUnderTest
from harness.errors import BadInput, as_a_bug
from harness.judge.causes.entries import Entry
from harness.judge.holding import with_causes_near
from harness.judge.pipeline import Setup, open_pipeline, pipeline_for
from harness.reader import Program, Unreadable, read_crate
from harness.reader.conditions import Cfg
from harness.reader.directives import Directives, directives_of
from harness.reader.modules import Joined, joined
from harness.sources.files import NoLibrary, default_edition, edition_of, libraries_of, written
from harness.sources.folders import MOST_PACKAGE_BYTES, module_text, with_modules
from harness.sources.text import FRAMES, Text
from harness.userfiles import read_text
from oracle.cargo import Call, CargoError, Package
from oracle.errors import BadLibrary, Flood, OracleError, RunnerFault
from oracle.parsing.diagnostics import Compilation
from oracle.toolchain import stable_for

_NOT_COMPILED = (
    "left out: rustc compiles none of its closures, because of `cfg` or a test attribute"
)


class Asked(msgspec.Struct, frozen=True):
    setup: Setup
    edition: str | None
    first_pass: bool
    sizes: bool
    cargo_flags: tuple[str, ...]
    known: tuple[Entry, ...] = ()
    # Then lints count: those that a file denies, and those about closures.
    has_baseline: bool = False


def check_file(asked: Asked, crate: Joined, named: bool, in_suite: bool) -> list[Result]:
    """`named` says that the user gave this very file."""
    sys.setrecursionlimit(FRAMES)
    path = crate.stretches[0].path
    default = default_edition(crate, in_suite)
    results = []
    for directives in directives_of(crate.files[path]):
        for at, tested in enumerate(pipeline_for(asked.setup).compilers):
            tested.require_diagnostics()
            result = Result(str(path), at, directives.revision)
            refusal: Literal["input", "skipped"] = "input" if named else "skipped"
            try:
                results += _revision(asked, crate, directives, default, tested, result)
            except (BadInput, Unreadable) as error:
                problem = in_user_lines(str(error), crate)
                rejection = problem if isinstance(error, Unparsed) else ""
                results.append(replace(result, problem=problem, blame=refusal, rejection=rejection))
            except Exception as error:
                problem = f"{result.name}: {_fault(error)}"
                results.append(replace(result, problem=problem, blame="fault"))
    return results


def _fault(error: Exception) -> str:
    """What goes wrong with one file or package ends the run only if the machine is to blame."""
    if isinstance(error, OSError | RunnerFault) and not isinstance(error, Flood):
        raise error
    return str(error) if isinstance(error, OracleError) else as_a_bug(error)


def _revision(
    asked: Asked,
    crate: Joined,
    directives: Directives,
    default: int,
    tested: CompilerUnderTest,
    result: Result,
) -> list[Result]:
    path = crate.stretches[0].path
    result.edition = edition_of(path, asked.edition or directives.edition or str(default))
    result.notes = [
        f"`{each}` is left out, as it could run other code or stop rustc"
        for each in directives.left_out
    ]
    text = written(crate, directives, result.edition)
    check = partial(check_program, text.read, text.edition, tested, first_pass=asked.first_pass)
    try:
        text.libraries = libraries_of(path.parent, directives, default, 0)
        checked = check(Build(directives.flags, text.libraries))
    except (BadLibrary, NoLibrary) as error:
        result.notes.append(f"its auxiliary crates are left out: {str(error).partition('; ')[0]}")
        text.libraries = ()
        checked = check(Build(directives.flags))
    is_silent = not tested.toolchain.can.hover and not any(c.dump for c in checked.comparisons)
    if checked.accepted and text.read.closures and is_silent:
        result.notes.append(_NOT_COMPILED)
    answer = answer_from(checked, text, text.read)
    _label(asked, tested, answer, alone=True)
    if asked.has_baseline:
        build = Build(directives.flags, text.libraries)
        built = compiled_uncapped(text.read, text.edition, tested, build)
        checked = _with_lints(checked, built, text.read, result)
    return by_file(checked, answer.failures, [], crate, result, {p: str(p) for p in crate.files})


def _with_lints(checked: Checked, built: Compilation, program: Program, result: Result) -> Checked:
    """`built` has the program's own lint levels, which the comparison with the model caps."""
    result.warnings = [
        (each.code or "", each.message)
        for each in built.diagnostics
        if each.level == "warning" and each.code in LINTS and may_need_a_closure(each)
        if any(program.is_inside(closure, each.line, each.column) for closure in program.closures)
    ]
    denied = [each for each in built.diagnostics if each.level == "error"]
    return replace(checked, errors=denied) if checked.accepted else checked


def _label(asked: Asked, tested: CompilerUnderTest, answer: Answer, *, alone: bool) -> None:
    """A crate does not compile `alone`, and has nearly every feature, so only quirks label it."""
    if not answer.failures:
        return
    stable = stable_for(tested.toolchain) if alone and not asked.has_baseline else None
    bare = Setup((tested.toolchain,), asked.setup.timeout, stable=stable)
    setup = with_causes_near(answer.program, (), bare, asked.known)
    # It has a compiler of its own, since the worker's is in use.
    with closing(open_pipeline(setup)) as pipeline:
        [side] = pipeline.sides
        if alone:
            side.label([answer])
        else:
            side.predict(answer.failures)


def check_package(asked: Asked, folder: Path, named: bool) -> list[Result]:
    sys.setrecursionlimit(FRAMES)
    results = []
    for at, tested in enumerate(pipeline_for(asked.setup).compilers):
        tested.require_diagnostics()
        try:
            with Package(folder, tested.toolchain.compiling, asked.setup.timeout) as package:
                _check_limits(package)
                calls = package.build(asked.cargo_flags, link=asked.sizes)
                results += merged(
                    each
                    for call in calls
                    for each in _crate(asked, package, call, tested, at, folder)
                )
        except (CargoError, BadInput) as error:
            blame: Literal["input", "skipped"] = "input" if named else "skipped"
            results.append(Result(str(folder), at, problem=f"{folder}: {error}", blame=blame))
        except Exception as error:
            problem = f"{folder}: {_fault(error)}"
            results.append(Result(str(folder), at, problem=problem, blame="fault"))
    return results


def _check_limits(package: Package) -> None:
    """Before cargo starts, since rustc would write out the modules too."""
    for root in map(package.original, package.copy()):
        with_modules(root, module_text(root, MOST_PACKAGE_BYTES) or "", MOST_PACKAGE_BYTES)


def _crate(
    asked: Asked, package: Package, call: Call, tested: CompilerUnderTest, at: int, folder: Path
) -> list[Result]:
    read = call.files()

    def load(path: Path) -> str | None:
        wanted = path.is_file() if read is None else path in read
        return read_text(path, MOST_PACKAGE_BYTES) if wanted else None

    crate = joined(call.root, read_text(call.root, MOST_PACKAGE_BYTES), load, MOST_PACKAGE_BYTES)
    names = {
        path: os.path.normpath(folder / os.path.relpath(package.original(path), folder.resolve()))
        for path in crate.files
    }
    program = read_crate(crate.text, names[call.root], Cfg(frozenset(package.cfg(call)), True))
    checked = check_crate(program, package, call, tested.book, asked.first_pass)
    checked = with_hovers(checked, crate.text, call.edition, tested, is_whole=False)
    sizes = sizes_of(program, checked.comparisons, package, call) if asked.sizes else []
    result = Result(names[call.root], at, crate=call.name, edition=call.edition)
    if sizes and all(each.in_2018 is None for each in sizes):
        result.notes = ["it does not build in edition 2018, so the table of sizes leaves it out"]
    whole = Text(as_written(crate.text, call.edition, (), names[call.root]))
    answer = answer_from(checked, whole, program)
    _label(asked, tested, answer, alone=False)
    if asked.has_baseline:
        built = package.compile(call, crate.text, call.edition, "--emit=metadata", capped=False)
        checked = _with_lints(checked, built, program, result)
    return by_file(checked, answer.failures, sizes, crate, result, names)
