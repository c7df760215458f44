"""The model and rustc on a program that a person wrote. It is compiled, and never run."""

from __future__ import annotations

import contextlib
import re
from bisect import bisect_left
from collections.abc import Sequence

import msgspec
from msgspec.structs import replace

from generators.program import FOREIGN_CRATE, foreign_crate, uses_foreign_crate
from generators.tree.nodes import Case, Function
from harness.checks.text.closures import Checked, Comparison
from harness.checks.text.first_pass import from_first_pass
from harness.checks.text.hovered import with_hovers
from harness.engine.questions import Reply, reply_to
from harness.engine.tested import CompilerUnderTest
from harness.engine.validating import to_mir
from harness.errors import BadInput
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.reader import Program, internal_error, read_partly
from harness.reader.expansion import expanded
from oracle.compiler import Externs, Library
from oracle.errors import OracleError
from oracle.parsing.diagnostics import Compilation, Diagnostic
from oracle.parsing.dumps import Dump

_NO_LINTS = "--cap-lints=allow"
# Errors that come only after types are known: borrows, moves, unsafety, exhaustiveness.
_AFTER_TYPES = re.compile(
    r"E0(?:00[45]|133|161|373|38[1-4]|499|5[012]\d|59[467]|621|700|71[236]|793)"
)
_OTHER_FILE = re.compile("^couldn't read|(?:unlinked|undeclared) crate")
_CONDITIONAL = re.compile(r"#\s*!?\s*\[[\s\w:]*?\b(?:cfg|cfg_attr|test|bench|test_case)\b")
_ONE_FILE = "if this file is part of a Cargo package, give the package's folder"
_NOT_REACHED = "the code around it is not compiled, or could not be read"


class Unparsed(BadInput):
    """rustc does not parse the file."""


class Build(msgspec.Struct, frozen=True):
    """What a file needs from rustc's command line."""

    flags: tuple[str, ...] = ()
    libraries: tuple[tuple[str, Library], ...] = ()


_ALONE = Build()


def explain_program(program: Program, edition: int, book: Rulebook) -> list[Comparison]:
    comparisons = as_written(program, edition, book)
    copies = _copies(program, edition, book) if any(each.reason for each in comparisons) else {}
    for at, closure in enumerate(program.closures):
        if comparisons[at].reason and len(own := copies.get(closure, [])) == 1:
            line, column = program.closures[closure]
            if not own[0].reason:
                comparisons[at] = replace(own[0], line=line, column=column)
    return comparisons


def _copies(program: Program, edition: int, book: Rulebook) -> dict[int, list[Comparison]]:
    """What becomes of each closure once the file's own macros are written out."""
    if (whole := expanded(program)) is None:
        return {}
    found = dict(zip(whole.program.closures, as_written(whole.program, edition, book), strict=True))
    return {closure: [found[each] for each in ids] for closure, ids in whole.copies.items()}


def as_written(program: Program, edition: int, book: Rulebook) -> list[Comparison]:
    analysis, fault = _analyse(program, edition, book)
    doubts, comparisons = analysis.doubts | program.doubts, []
    for closure, position in program.closures.items():
        prediction = None if closure in program.doubts else analysis.closures.get(closure)
        reason = "" if prediction is not None else doubts.get(closure, fault or _NOT_REACHED)
        comparisons.append(Comparison(*position, analysis, prediction, None, reason))
    return comparisons


def _analyse(program: Program, edition: int, book: Rulebook) -> tuple[Analysis, str]:
    """A bug in the reader or the model costs only the functions that meet it."""
    case = Case(edition, (), ())
    try:
        case = program.case(edition)
        return Analysis(case, book), ""
    except Exception as error:
        fault = internal_error(error)
    analysis = Analysis(Case(edition, (), ()), book)
    kept: tuple[Function, ...] = ()
    for function in case.functions:
        with contextlib.suppress(Exception):
            analysis = Analysis(replace(case, functions=(*kept, function)), book)
            kept += (function,)
    return analysis, fault


class _Rustc:
    """Compiles forms of one file."""

    def __init__(self, tested: CompilerUnderTest, edition: int, build: Build) -> None:
        self._compiler, self._edition, self._build = tested.compiler, edition, build
        self._replies: dict[Compilation, Reply] = {}

    def compile(self, text: str, *flags: str) -> Compilation:
        externs: Externs = dict(self._build.libraries)
        flags += self._build.flags
        if uses_foreign_crate(text):
            externs, flags = {FOREIGN_CRATE: foreign_crate()}, (*flags, "--cfg=foreign")
        if "--test" not in flags:
            flags += ("--crate-type=lib",)
        built = self._compiler.compile(text, self._edition, flags, externs=externs, lenient=True)
        self._replies[built] = reply_to(text, self._edition, flags, built)
        return built

    def reply_of(self, built: Compilation) -> Reply:
        return self._replies[built]

    def plain(self, program: Program) -> Compilation:
        """Lints run, since they can crash, but none is an error."""
        return to_mir(
            program.compilable,
            lambda question, text: self.compile(text, "--cap-lints=warn", *question.flags),
        )

    def dump(self, text: str, features: Sequence[str]) -> Compilation:
        attributes = [f"-Zcrate-attr=feature({name})" for name in features]
        return self.compile(text, _NO_LINTS, "--emit=metadata", *attributes)

    def syntax_error(self, program: Program, plain: Compilation) -> Diagnostic | None:
        if plain.crash or plain.timed_out or not plain.errors:
            return None
        parsed = self.compile(program.compilable, _NO_LINTS, "-Zunpretty=normal")
        return next(iter(parsed.errors), None)

    def early_errors(self, program: Program, plain: Compilation, dumped: bool) -> list[Diagnostic]:
        """Those after which rustc may go on, and dump wrong captures."""
        if not (errors := plain.errors):
            return []
        expanded = self.compile(program.compilable, _NO_LINTS, "--emit=metadata", "-Zno-analysis")
        return expanded.errors + [each for each in errors if not _comes_after_types(each, dumped)]


def check_program(
    program: Program,
    edition: int,
    tested: CompilerUnderTest,
    build: Build = _ALONE,
    *,
    allow_errors: bool = False,
    first_pass: bool = False,
) -> Checked:
    """Only a file that rustc cannot parse is bad input. `allow_errors` trusts every dump.

    With `first_pass`, what cannot be compared in full is compared from rustc's first pass.
    """
    tested.require_diagnostics()
    rustc = _Rustc(tested, edition, build)
    program, plain = (program, rustc.plain(program)) if allow_errors else _parsed(program, rustc)
    errors = [_with_hint(each) for each in plain.errors]
    annotated = program.annotated()
    dumped = rustc.dump(annotated.text, annotated.missing_features)
    explained = explain_program(program, edition, tested.book)
    unread, guessed = _unread(program, edition, rustc, annotated.missing_features)
    unread = _with_predictions(unread, program, edition, tested.book, trusted=not errors)
    compilations = (plain, dumped, *guessed)
    crash = next((each.crash for each in compilations if each.crash), None)
    timed_out = any(each.timed_out for each in compilations)
    silent = not (dumped.dumps or errors or crash or timed_out)
    if silent and program.closures and not _CONDITIONAL.search(program.text):
        raise OracleError(f"rustc printed no captures for {program.name}; run `harness doctor`")

    early = [] if allow_errors else rustc.early_errors(program, plain, bool(dumped.dumps))
    spoiled = [(_with_hint(each), program.function_at(each.line, each.column)) for each in early]
    dumps = {annotated.closures.get((dump.line, dump.column)): dump for dump in dumped.dumps}
    comparisons = []
    for closure, each in zip(program.closures, explained, strict=True):
        dump = dumps.get(closure)
        block = each.prediction is not None and each.prediction.closure.form == "async block"
        unseen = program.has_targeted_code or (block and not tested.dumps_async_blocks)
        excused = crash or timed_out or errors or unseen or silent
        # After such an error a difference proves nothing, as rustc may have lost a type.
        agrees = dump is not None and replace(each, dump=dump).outcome == "agreed"
        reasons = [
            f"rustc rejects line {error.line}: {error.message}"
            for error, function in spoiled
            if (function is None or closure in function)
            and not (agrees and not program.is_inside(closure, error.line, error.column))
        ]
        if dump is not None and dump.unknown:
            reasons.append(f"the model does not know {dump.unknown}")
        if each.reason:
            reasons.append(each.reason)
        if dump is None and excused:
            reasons.append("rustc gave no captures for it")
        comparisons.append(replace(each, dump=dump, reason=next(iter(reasons), "")))
    comparisons = finished(comparisons + unread, program, edition, tested.book, first_pass)
    impossible = () if early else tuple(each for each in errors if _is_impossible(each, program))
    replies = tuple(map(rustc.reply_of, compilations))
    checked = Checked(comparisons, errors, replies, impossible)
    return with_hovers(checked, program.compilable, edition, tested, is_whole=build == _ALONE)


def compiled_uncapped(
    program: Program, edition: int, tested: CompilerUnderTest, build: Build
) -> Compilation:
    return _Rustc(tested, edition, build).compile(program.compilable, "--emit=metadata")


def finished(
    comparisons: list[Comparison], program: Program, edition: int, book: Rulebook, first_pass: bool
) -> list[Comparison]:
    """In source order, and with their text."""
    starts = {position: start for start, position in (program.closures | program.unread).items()}
    done = []
    for each in sorted(comparisons, key=lambda each: (each.line, each.column)):
        start, dump = starts[each.line, each.column], each.dump
        if first_pass and each.reason and dump is not None and not dump.unknown:
            how = program.capture_keyword(start), program.is_near_unsafe(start)
            if found := from_first_pass(dump, *how, edition, book):
                each = replace(each, analysis=found[0], prediction=found[1], from_first_pass=True)
        done.append(replace(each, excerpt=program.excerpt(start)))
    return done


def _is_impossible(error: Diagnostic, program: Program) -> bool:
    """E0381 needs a `let` with no value; a variable that was moved from gets E0382."""
    named = re.search(r"`(?:r#)?(\w+)`", error.message) if error.code == "E0381" else None
    return named is not None and not program.may_lack_a_value(named[1])


def _parsed(program: Program, rustc: _Rustc) -> tuple[Program, Compilation]:
    """The form of the file that rustc parses or crashes on, and its plain compile."""
    plain = rustc.plain(program)
    if (error := rustc.syntax_error(program, plain)) is None:
        return program, plain
    if program.problem:
        program = read_partly(program.text, program.name, statements=True, cfg=program.cfg)
        plain = rustc.plain(program)
        if (inside_main := rustc.syntax_error(program, plain)) is None:
            return program, plain
        error = inside_main if error.message.startswith("expected item") else error
    kind = f":{error.line}: syntax error" if error.line else ": rustc cannot compile it"
    raise Unparsed(f"{program.name}{kind}: {error.message}")


def _unread(
    program: Program, edition: int, rustc: _Rustc, features: Sequence[str]
) -> tuple[list[Comparison], list[Compilation]]:
    """A compile of their own, since the attribute on a wrong guess can spoil it."""
    if not program.unread:
        return [], []
    text, offsets = program.with_unread_annotated()
    built, nothing = rustc.dump(text, features), Analysis(Case(edition, (), ()))
    dumps: dict[int, list[Dump | None]] = {}
    for dump in built.dumps:
        dumps.setdefault(bisect_left(offsets, dump.byte_start), []).append(dump)
    return [
        Comparison(*position, nothing, None, each, program.doubts[closure])
        for at, (closure, position) in enumerate(program.unread.items())
        for each in dumps.get(at, [None])
    ], [built]


def _with_predictions(
    unread: list[Comparison], program: Program, edition: int, book: Rulebook, *, trusted: bool
) -> list[Comparison]:
    """A closure in a macro is compared if each of its copies has a dump at a call of its own."""
    copies = _copies(program, edition, book) if unread and trusted else {}
    compared = []
    for closure, position in program.unread.items():
        shown = [each for each in unread if (each.line, each.column) == position]
        dumps = {(each.dump.line, each.dump.column): each.dump for each in shown if each.dump}
        own = copies.get(closure, [])
        if len(own) == len(dumps) == len(shown):
            shown = [
                replace(copy, line=position[0], column=position[1], dump=dump)
                if not (copy.reason or dump.unknown)
                else replace(shown[0], dump=dump)
                for copy, (_, dump) in zip(own, sorted(dumps.items()), strict=True)
            ]
        compared += shown
    return compared


def _with_hint(error: Diagnostic) -> Diagnostic:
    """A module's file cannot be compiled without the rest of its crate."""
    if error.code in ("E0432", "E0463", "E0583") or _OTHER_FILE.search(error.message):
        return replace(error, message=f"{error.message}; {_ONE_FILE}")
    return error


def _comes_after_types(error: Diagnostic, dumped: bool) -> bool:
    """A closure that lacks a trait is an error about its captures, which are known by then."""
    if error.code is None or (
        error.code == "E0277" and "closure" in " ".join((error.message, *error.children))
    ):
        return dumped
    return bool(_AFTER_TYPES.fullmatch(error.code))
