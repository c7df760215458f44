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

from generators.corpus.wrapping import as_written
from harness.checking.builds import merged
from harness.checking.results import Result
from harness.checks import Failure
from harness.checks.departures import codes_of
from harness.checks.text.closures import Checked
from harness.checks.text.crates import check_crate
from harness.checks.text.handwritten import Build, Unparsed, check_program, compiled_uncapped
from harness.checks.text.hovered import with_hovers
from harness.checks.text.sizes import Size, sizes_of
from harness.checks.text.written import answer_from
from harness.checks.warnings import LINTS, may_need_a_closure
from harness.engine.tested import CompilerUnderTest
from harness.errors import BadInput, as_a_bug
from harness.judge.causes.entries import Entry
from harness.judge.pipeline import Setup, pipeline_for
from harness.judge.triage.replay import causes_of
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

_LINE = re.compile(r"\bline (\d+)")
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
                problem = _in_user_lines(str(error), crate)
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
    failures = answer_from(checked, text, text.read).failures
    known = _causes(asked, tested, failures, alone=True)
    if asked.has_baseline:
        build = Build(directives.flags, text.libraries)
        built = compiled_uncapped(text.read, text.edition, tested, build)
        checked = _with_lints(checked, built, text.read, result)
    return _by_file(checked, known, [], crate, result, {path: str(path) for path in crate.files})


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


def _causes(
    asked: Asked, tested: CompilerUnderTest, failures: list[Failure], *, alone: bool
) -> dict[Failure, str]:
    """A crate does not compile `alone`, so there only quirks can tell."""
    if not failures:
        return {}
    stable = stable_for(tested.toolchain) if alone and not asked.has_baseline else None
    setup = Setup((tested.toolchain,), asked.setup.timeout, stable=stable)
    return dict(zip(failures, causes_of(failures, setup, asked.known, alone), strict=True))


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
    known = _causes(asked, tested, answer_from(checked, whole, program).failures, alone=False)
    if asked.has_baseline:
        built = package.compile(call, crate.text, call.edition, "--emit=metadata", capped=False)
        checked = _with_lints(checked, built, program, result)
    return _by_file(checked, known, sizes, crate, result, names)


def _by_file(
    checked: Checked,
    known: dict[Failure, str],
    sizes: list[Size],
    crate: Joined,
    whole: Result,
    names: dict[Path, str],
) -> list[Result]:
    """The crate's root, which has what concerns all of it, and each file that has a closure."""
    root = crate.stretches[0].path
    whole.accepted = checked.accepted
    stopped = [
        _finding(each, cause) for each, cause in known.items() if each.verdict.closure is None
    ]
    results = {root: replace(whole, findings=stopped, source=crate.files[root])}
    results[root].rejection = next((each.message for each in checked.errors), "")
    results[root].codes = [*codes_of(checked.errors).elements()]
    by_closure = {f.verdict.closure: cause for f, cause in known.items()}

    def of(line: int) -> tuple[Result, int]:
        path, own = crate.origin(line)
        fresh = replace(whole, path=names[path], source=crate.files[path], notes=[], warnings=[])
        return results.setdefault(path, fresh), own

    for at, comparison in enumerate(checked.comparisons):
        result, line = of(comparison.line)
        reason = _LINE.sub(partial(_line_in, crate, result, names), comparison.reason)
        result.closures = [
            *result.closures,
            replace(comparison, line=line, reason=reason).compared(by_closure.get(at, "")),
        ]
    for error in checked.errors:
        result, line = of(error.line)
        result.errors = [*result.errors, (line, error.message)]
    for size in sizes:
        result, line = of(size.line)
        result.sizes = [*result.sizes, replace(size, line=line)]
    return list(results.values())


def _finding(failure: Failure, cause: str) -> dict[str, str]:
    verdict, kind = failure.verdict, failure.kind.replace("borrowck", "rejection")
    crash, errors = (
        verdict.reply.crash,
        [row.rustc for row in verdict.rows if not row.model or not verdict.stops],
    )
    output = crash.text if crash else "\n".join(errors)
    found = {"kind": kind, "title": verdict.symptom, "output": output, "harm": verdict.harm}
    return found | ({"known": cause} if cause else {})


def _line_in(crate: Joined, result: Result, names: dict[Path, str], line: re.Match[str]) -> str:
    path, own = crate.origin(int(line[1]))
    return f"line {own}" if names[path] == result.path else f"line {own} of {names[path]}"


def _in_user_lines(message: str, crate: Joined) -> str:
    """A message about the crate as one text starts with its root's name and a line."""
    root = re.escape(str(crate.stretches[0].path))
    return re.sub(
        rf"^{root}:(\d+)", lambda found: "{}:{}".format(*crate.origin(int(found[1]))), message
    )
