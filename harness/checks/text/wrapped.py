"""`corpus`: a program with a closure put in, held against the program as it was."""

from __future__ import annotations

import re
from functools import lru_cache, partial
from typing import Final

from generators.corpus.wrapping import AS_WRITTEN, Wrapped, as_written
from harness.checks import Answer, Failure
from harness.checks.captures import difference
from harness.checks.crashes import crash_or_hang
from harness.checks.refusals import REJECTS_CLOSURES, rejection
from harness.checks.text.closures import Checked
from harness.checks.text.written import check_written, unless_predicted
from harness.checks.verdicts import Misbehaves, Rejects, Row, WrongOutput
from harness.engine.questions import Question, Reply, reply_to
from harness.engine.tested import CompilerUnderTest
from harness.engine.traces import BUILD_FLAGS
from harness.engine.validating import to_mir
from harness.errors import BadInput
from harness.reader import Program
from harness.sources.corpus import has_own_macro
from harness.sources.text import Text
from oracle.errors import Flood, UnreadableOutput
from oracle.parsing.diagnostics import Diagnostic

CORPUS: Final = "corpus"
NOT_COMPILING = "cases left out, as their program does not compile"
NOT_READ = "cases left out, as their program makes rustc print what harness cannot read"
WITH_A_REASON = "refused for a reason in the language"
RUN = "programs run"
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


def check_wrapped(text: Text, tested: CompilerUnderTest) -> Answer:
    """A crash or a hang on the program as it was is a failure of that program."""
    wrapped = text.wrapped
    original = as_written(wrapped.original, wrapped.edition, wrapped.flags, wrapped.origin)
    tested.require_diagnostics()
    try:
        before = _compiled_once(original, tested)
        if crash := crash_or_hang(before):
            itself = text if wrapped.form == AS_WRITTEN else Text(original)
            return Answer(text, CORPUS, before, [Failure(itself, CORPUS, crash)])
        if before.errors:
            return Answer(text, CORPUS, figures={NOT_COMPILING: 1})
        if wrapped.form == AS_WRITTEN:
            return Answer(text, CORPUS)
        return _judged(text, tested, _output(original, tested) if wrapped.runs else None)
    except (UnreadableOutput, Flood):
        # A flag or an attribute of the program can make rustc print anything.
        return Answer(text, CORPUS, figures={NOT_READ: 1})


def _compiled(wrapped: Wrapped, tested: CompilerUnderTest) -> Reply:
    library = () if "--test" in wrapped.flags else ("--crate-type=lib",)

    def ask(question: Question, source: str) -> Reply:
        flags = (*wrapped.flags, *library, "--cap-lints=warn", *question.flags)
        built = tested.compiler.compile(source, wrapped.edition, flags, lenient=True)
        return reply_to(source, wrapped.edition, flags, built)

    return to_mir(wrapped.source, ask)


_compiled_once = lru_cache(maxsize=16)(_compiled)


@lru_cache(maxsize=16)
def _output(original: Wrapped, tested: CompilerUnderTest) -> str | None:
    """None unless it ends, and in the same way twice."""
    first, second = (_output_of(original, tested) for _ in range(2))
    return first if first == second else None


def _output_of(wrapped: Wrapped, tested: CompilerUnderTest) -> str | None:
    """What it prints, and how it ends. None if it does not build, or does not end."""
    if tested.toolchain.runner != "docker":
        raise BadInput(
            "other people's programs are run only in a container; give --toolchain docker:IMAGE"
        )
    flags = (*wrapped.flags, "--cap-lints=allow", *BUILD_FLAGS[:1])
    _, ran = tested.compiler.run(wrapped.source, wrapped.edition, flags, timeout=_RUN_SECONDS)
    return None if ran is None or ran.timed_out else ended(ran.stdout, ran.status)


def ended(stdout: str, status: int) -> str:
    return f"{stdout}(exit status {status})"


def _judged(text: Text, tested: CompilerUnderTest, before: str | None) -> Answer:
    """The original compiles. If it was run, `before` is its output."""
    reply = _compiled(text.wrapped, tested)
    answer = Answer(text, CORPUS, reply)
    if crash := crash_or_hang(reply):
        answer.failures = [Failure(text, CORPUS, crash)]
    elif reply.errors:
        _judge_refusal(answer, text, reply, tested)
    elif before is not None and (after := _output_of(text.wrapped, tested)) != before:
        output = WrongOutput(before, after or "(it does not build, or does not end)")
        symptom = "calling a closure does not do what its body does in place"
        verdict = Misbehaves(symptom, reply, (Row(before, output.observed),), behaviour=output)
        answer.failures = [Failure(text, CORPUS, verdict)]
    elif before is not None:
        answer.figures = {RUN: 1}
    return answer


def _judge_refusal(answer: Answer, text: Text, reply: Reply, tested: CompilerUnderTest) -> None:
    errors = reply.errors
    about_captures = any(each.code in _CAPTURES for each in errors)
    if about_captures and (failure := _wrong_capture(text, reply, tested)):
        answer.failures = [failure]
    elif reasons := [*filter(None, (_reason(each, text.wrapped, text.read) for each in errors))]:
        # One error can be the cause of the next, and a reason for it then covers both.
        counted = [WITH_A_REASON, *[f"refused, as {each}" for each in reasons]]
        answer.figures = dict.fromkeys(counted, 1)
    else:
        answer.failures = [Failure(text, CORPUS, rejection(REJECTS_CLOSURES, reply, errors[0]))]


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


def _wrong_capture(text: Text, reply: Reply, tested: CompilerUnderTest) -> Failure | None:
    """Captures are a reason for an error only if they are those that the language prescribes."""
    checked = check_written(text, tested).replies
    for each in checked.comparisons if isinstance(checked, Checked) else ():
        if each.outcome == "mismatched" and each.dump and each.line in text.wrapped.lines():
            how = difference(each.model, each.rustc)
            symptom = f"rustc captures {how}, and rejects the program"
            verdict = Rejects(symptom, reply, each.rows(), error=reply.errors[0], unasked=True)
            under = partial(unless_predicted, verdict, each, text.read, text.edition)
            return Failure(text, CORPUS, verdict, under)
    return None
