"""The model and rustc on a program that a person wrote. It is compiled, and never run."""

from __future__ import annotations

import re

import msgspec

from generators.program import FOREIGN_CRATE, foreign_crate
from generators.reader import Program
from harness.checks.bench import Bench
from harness.checks.comparison import Comparison
from harness.checks.crashes import symptom_of
from harness.checks.ice import COMPILE
from harness.errors import BadInput
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from oracle.crashes import Crash
from oracle.diagnostics import Compilation, Diagnostic
from oracle.errors import OracleError

_AS_LIBRARY = ("--crate-type=lib", "--cap-lints=allow")
# Errors that come only after types are known: borrows, moves, unsafety, exhaustiveness.
_AFTER_TYPES = re.compile(
    r"E0(?:00[45]|133|161|373|38[1-4]|499|5[012]\d|59[467]|621|700|71[236]|793)"
)
_NOT_REACHED = "the code around it is not compiled, or could not be read"


class Checked(msgspec.Struct, frozen=True):
    """`errors` are from a plain compile: none means that rustc accepts the program."""

    comparisons: list[Comparison]
    errors: list[Diagnostic]
    crash: Crash | None
    timed_out: bool

    @property
    def accepted(self) -> bool:
        return not (self.errors or self.crash or self.timed_out)

    def findings(self) -> list[dict[str, str]]:
        if self.crash is not None:
            return [{"kind": "ice", "title": symptom_of(self.crash), "output": self.crash.text}]
        return [{"kind": "hang", "title": "rustc does not finish", "output": ""}] * self.timed_out


def explain_program(program: Program, edition: int, book: Rulebook) -> list[Comparison]:
    analysis = Analysis(program.case(edition), book)
    doubts, comparisons = analysis.doubts | program.doubts, []
    for closure, position in program.closures.items():
        prediction = None if closure in program.doubts else analysis.closures.get(closure)
        reason = "" if prediction is not None else doubts.get(closure, _NOT_REACHED)
        comparisons.append(Comparison(*position, analysis, prediction, None, reason))
    return comparisons


def check_program(
    program: Program, edition: int, bench: Bench, *, allow_errors: bool = False
) -> Checked:
    def compile_(text: str, *flags: str) -> Compilation:
        foreign = f"#[cfg(foreign)] use {FOREIGN_CRATE}::" in text
        externs = {FOREIGN_CRATE: foreign_crate()} if foreign else {}
        flags += ("--cfg=foreign",) * foreign
        return bench.compiler.compile(text, edition, (*_AS_LIBRARY, *flags), externs=externs)

    bench.require_a_voice()
    plain = compile_(program.compilable, *COMPILE.flags)
    errors = _errors(plain)
    annotated = program.annotated()
    features = [f"-Zcrate-attr=feature({name})" for name in annotated.missing_features]
    dumped = compile_(annotated.text, "--emit=metadata", *features)
    if errors and not (allow_errors or plain.crash):
        early = [each for each in errors if not _comes_after_types(each, bool(dumped.dumps))]
        # rustc goes on after some syntax errors, which have no code, and dumps wrong captures.
        early = early or _errors(compile_(program.compilable, "--emit=metadata", "-Zno-analysis"))
        for error in early[:1]:
            kind = "type error" if error.code else "rustc cannot compile it"
            raise BadInput(f"{program.name}:{error.line}: {kind}: {error.message}")
    crash, timed_out = plain.crash or dumped.crash, plain.timed_out or dumped.timed_out
    silent = not (dumped.dumps or errors or crash or timed_out)
    if silent and program.closures and not _has_cfg(program):
        raise OracleError(f"rustc printed no captures for {program.name}; run `harness doctor`")

    dumps = {annotated.closures.get((dump.line, dump.column)): dump for dump in dumped.dumps}
    comparisons = []
    for closure, each in zip(
        program.closures, explain_program(program, edition, bench.book), strict=True
    ):
        block = each.prediction is not None and each.prediction.closure.form == "async block"
        unseen = program.has_targeted_code or (block and not bench.dumps_async_blocks)
        excused = crash or timed_out or errors or unseen
        reason = each.reason or (
            "rustc gave no captures for it" if closure not in dumps and excused else ""
        )
        comparisons.append(msgspec.structs.replace(each, dump=dumps.get(closure), reason=reason))
    return Checked(comparisons, errors, crash, timed_out)


def _errors(compilation: Compilation) -> list[Diagnostic]:
    return [each for each in compilation.diagnostics if each.level == "error"]


def _has_cfg(program: Program) -> bool:
    return "#[cfg(" in program.text or "#[test]" in program.text


def _comes_after_types(error: Diagnostic, dumped: bool) -> bool:
    """A closure that lacks a trait is an error about its captures, which are known by then."""
    if error.code is None or (
        error.code == "E0277" and "closure" in " ".join((error.message, *error.children))
    ):
        return dumped
    return bool(_AFTER_TYPES.fullmatch(error.code))
