"""`written`: a file as somebody wrote it does not crash rustc, and has the model's captures."""

from __future__ import annotations

from functools import partial
from typing import Final

from msgspec.structs import replace

from harness import reader
from harness.checks import Answer, Failure
from harness.checks.captures import difference, dump_notes, expected_notes
from harness.checks.crashes import crash_or_hang
from harness.checks.text.closures import Checked, Comparison
from harness.checks.text.handwritten import Build, check_program, explain_program
from harness.checks.verdicts import Differs, Rejects, Row, Verdict
from harness.engine.tested import CompilerUnderTest
from harness.errors import BadInput
from harness.model.rulebook import Rulebook
from harness.sources.text import Text

WRITTEN: Final = "written"
_UNINITIALIZED = "rustc calls a variable uninitialized that is declared with a value"


def check_written(text: Text, tested: CompilerUnderTest) -> Answer:
    """What rustc cannot parse has no answer."""
    build = Build(text.wrapped.flags, text.libraries)
    try:
        checked = check_program(text.read, text.edition, tested, build)
    except (BadInput, reader.Unreadable):
        return Answer(text, WRITTEN)
    return answer_from(checked, text, text.read)


def answer_from(checked: Checked, text: Text, program: reader.Program) -> Answer:
    failures = []
    if whole := crash_or_hang(checked.replies) or checked.analyzer_verdict:
        failures.append(Failure(text, WRITTEN, whole))
    elif checked.impossible:
        rows = tuple(Row("", f"line {each.line}: {each.message}") for each in checked.impossible)
        error, plain = checked.impossible[0], checked.replies[0]
        verdict = Rejects(_UNINITIALIZED, plain, rows, error=error, unasked=True)
        failures.append(Failure(text, WRITTEN, verdict))
    for at, each in enumerate(checked.comparisons):
        if each.hovered and each.hovered.verdict:
            shown = (each.prediction, each.analysis) if each.prediction else None
            failures.append(Failure(text, WRITTEN, each.hovered.verdict, closure=shown))
        elif each.outcome == "mismatched" and each.prediction is not None:
            dumped = replace(checked.replies[1], dumps={at: each.dump} if each.dump else {})
            differs = Differs(
                f"rustc captures {difference(each.model, each.rustc)}", dumped,
                each.rows(), at, about="captures", expected=expected_notes(each.prediction),
                observed=dump_notes(each.dump),
            )  # fmt: skip
            under = partial(unless_predicted, differs, each, program, text.edition)
            failures.append(Failure(text, WRITTEN, differs, under))
    return Answer(text, WRITTEN, checked, failures, also_heard=checked.replies)


def unless_predicted(
    verdict: Verdict, closure: Comparison, program: reader.Program, edition: int, book: Rulebook
) -> Verdict | None:
    """None if these rules give just what rustc captures."""
    if closure.rustc is None:
        return verdict
    got = (closure.line, closure.column, closure.rustc, "")
    others = explain_program(program, edition, book)
    return None if any((e.line, e.column, e.model, e.reason) == got for e in others) else verdict
