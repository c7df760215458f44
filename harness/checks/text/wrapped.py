"""A program with a closure put in, held against the program as it was."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Final, NamedTuple

from msgspec.structs import replace

from generators.corpus.wrapping import Wrapped
from harness.checks import Failure, Row
from harness.checks.captures import difference
from harness.checks.crashes import crash_failure, hang_failure
from harness.checks.refusals import REJECTS_CLOSURES, error_name
from harness.checks.text.handwritten import Build, check_program, explain_program
from harness.engine.questions import COMPILE
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import BUILD_FLAGS
from harness.errors import BadInput
from harness.model.rulebook import Rulebook
from harness.reader import Program, read_partly
from harness.reader.conditions import PLAIN
from harness.reader.source import CALL_LIKE
from oracle.parsing.diagnostics import Compilation, Diagnostic

CORPUS: Final = "corpus"
_RUN_SECONDS = 20.0


def _codes(*numbers: int) -> frozenset[str]:
    return frozenset(f"E{number:04}" for number in numbers)


# Within a closure's body these mean what they meant in its place.
_BORROWS = _codes(382, 499, 502, 503, 505, 506, 507, 594, 596)
_MOVES = _codes(382, 505, 507, 508, 509)
_CAPTURES = _BORROWS | _codes(381, 383, 384, 500, 501, 508, 509, 510, 524, 525, 713, 793, 161)
_LIFETIMES = _codes(309, 310, 311, 373, 478, 491, 515, 521, 597, 621, 700, 712, 716)
_UNCODED = re.compile(
    r"lifetime|captured variable|higher-ranked|not general enough|future cannot|live long"
)
_TYPES = _codes(
    34, 57, 61, 69, 271, 275, 277, 282, 283, 284, 308, 317, 369, 391, 599, 600, *range(604, 611),
    614, 618, 620, 631, 641, 644, 689, 720, 733, 746, 782, 790,
)  # fmt: skip
_PLACE = re.compile(r"[*(]*\w+(?:\)|\s*\.\s*\w+|\[.*\])*")
_MACRO = re.compile(r"(\w+)!\s*[(\[{]")


class Judged(NamedTuple):
    """With no failure, `reasons` are why the language refuses the program, if it does."""

    failure: Failure | None
    built: Compilation
    reasons: tuple[str, ...] = ()
    ran: bool = False


def flags_of(wrapped: Wrapped) -> tuple[str, ...]:
    library = ("--crate-type=lib",) * ("--test" not in wrapped.flags)
    return (*wrapped.flags, *library, "--cap-lints=warn", *COMPILE.flags)


def compiled(text: str, wrapped: Wrapped, tested: CompilerUnderTest) -> Compilation:
    return tested.compiler.compile(text, wrapped.edition, flags_of(wrapped), lenient=True)


def output_of(text: str, wrapped: Wrapped, tested: CompilerUnderTest) -> str | None:
    """What it prints, and how it ends. None if it does not build, or does not end."""
    if tested.toolchain.runner != "docker":
        raise BadInput(
            "other people's programs are run only in a container; give --toolchain docker:IMAGE"
        )
    flags = (*wrapped.flags, "--cap-lints=allow", *BUILD_FLAGS[:1])
    _, ran = tested.compiler.run(text, wrapped.edition, flags, timeout=_RUN_SECONDS)
    return None if ran is None or ran.timed_out else ended(ran.stdout, ran.status)


def ended(stdout: str, status: int) -> str:
    return f"{stdout}(exit status {status})"


def judge(
    wrapped: Wrapped, tested: CompilerUnderTest, quirks: Mapping[str, Rulebook], before: str | None
) -> Judged:
    """The original compiles. If it was run, `before` is its output."""
    built = compiled(wrapped.source, wrapped, tested)
    if built.crash is not None:
        return Judged(crash_failure(CORPUS, built.crash, "compiles"), built)
    if built.timed_out:
        return Judged(hang_failure(CORPUS, "compiles"), built)
    if errors := [each for each in built.diagnostics if each.level == "error"]:
        return _of_refusal(wrapped, errors, built, tested, quirks)
    if before is not None and (after := output_of(wrapped.source, wrapped, tested)) != before:
        rows = (Row(before, after or "(it does not build, or does not end)"),)
        symptom = "calling a closure does not do what its body does in place"
        return Judged(Failure(CORPUS, "runtime", symptom, rows), built)
    return Judged(None, built, ran=before is not None)


def has_own_macro(text: str) -> bool:
    return bool(set(_MACRO.findall(text)) - CALL_LIKE - {"matches"})


def program_of(wrapped: Wrapped) -> Program:
    names = [each.removeprefix("--cfg=") for each in wrapped.flags if each.startswith("--cfg=")]
    cfg = PLAIN.plus(names + ["test"] * ("--test" in wrapped.flags))
    return read_partly(wrapped.source, wrapped.origin, cfg=cfg)


def _of_refusal(
    wrapped: Wrapped,
    errors: list[Diagnostic],
    built: Compilation,
    tested: CompilerUnderTest,
    quirks: Mapping[str, Rulebook],
) -> Judged:
    program = program_of(wrapped)
    about_captures = any(each.code in _CAPTURES for each in errors)
    if about_captures and (failure := _wrong_capture(wrapped, program, tested, quirks)):
        first = errors[0]
        return Judged(replace(failure, telltale=first.message, error=error_name(first)), built)
    reasons = {error: _reason(error, wrapped, program) for error in errors}
    # One error can be the cause of the next, and a reason for it then covers both.
    if any(reasons.values()):
        return Judged(None, built, tuple(filter(None, dict.fromkeys(reasons.values()))))
    name, rows = error_name(errors[0]), (Row("accepts", f"rejects: {errors[0].message}"),)
    symptom = f"{REJECTS_CLOSURES} ({name})"
    return Judged(
        Failure(CORPUS, "borrowck", symptom, rows, telltale=errors[0].message, error=name), built
    )


def _reason(error: Diagnostic, wrapped: Wrapped, program: Program) -> str:
    """Empty if the language has none."""
    inside = wrapped.is_in_body(error.line, error.column)
    if error.code in _LIFETIMES or (error.code is None and _UNCODED.search(error.message)):
        return "a borrow cannot leave a closure"
    if error.code in _CAPTURES:
        named = re.search(r"`[*(]*(?:r#)?(\w+)", error.message)
        if error.code in ("E0381", "E0384", "E0594") and program.may_lack_a_value(
            named[1] if named else ""
        ):
            return "a closure cannot give a variable its first value"
        if wrapped.kind == "expression" and _PLACE.fullmatch(wrapped.body) and error.code in _MOVES:
            return "a closure gives a value, where the place was matched or reborrowed"
        unchanged = inside and error.code in _BORROWS and wrapped.form in ("plain", "nested")
        if not unchanged and error.code != "E0381":
            return "a closure takes its captures before it runs, and for all of its body"
    if error.code in _TYPES | _codes(381) and wrapped.may_diverge:
        return "the call of a closure is not known never to return"
    if error.code in _TYPES and (wrapped.kind != "statements" or "async" in wrapped.form):
        return "a closure's result is inferred, and not coerced, as a type of its own"
    if has_own_macro(wrapped.body):
        return "a macro may hide a jump or a declaration"
    return ""


def _wrong_capture(
    wrapped: Wrapped, program: Program, tested: CompilerUnderTest, quirks: Mapping[str, Rulebook]
) -> Failure | None:
    """Captures are a reason for an error only if they are those that the language prescribes."""
    try:
        checked = check_program(program, wrapped.edition, tested, Build(wrapped.flags))
    except BadInput:
        return None
    for each in checked.comparisons:
        if each.outcome == "mismatched" and each.dump and each.line in wrapped.lines():
            known = (
                name
                for name, book in quirks.items()
                for other in explain_program(program, wrapped.edition, book)
                if (other.line, other.column, other.model) == (each.line, each.column, each.rustc)
            )
            symptom = (
                f"rustc captures {difference(each.model, each.rustc)}, and rejects the program"
            )
            return Failure(CORPUS, "borrowck", symptom, each.rows(), known=next(known, ""))
    return None
