"""`signatures`: a closure is accepted just when a `fn` item with its signature and body is."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from generators.grammar.additions import EDITION
from generators.grammar.additions.signatures import as_closure, as_item
from harness.checks import Check
from harness.checks.refusals import error_name
from harness.checks.verdicts import Accepts, Rejects, Row, Verdict
from harness.engine.questions import COMPILE, Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.engine.validating import all_to_mir
from harness.model.predict import Analysis
from harness.sources.generated import Trial

# As one error can hide another, a program counts as accepted only in a file that has none.
_EITHER = replace(COMPILE, any_error_answers=True)


class Pair(NamedTuple):
    closure: Reply
    item: Reply


class Signatures(Check[Pair]):
    name = "signatures"

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Pair]:
        due = {each: each.case.signature for each in trials if each.case.signature}
        if due:
            tested.require_diagnostics()
        units = {trial: as_closure(each) for trial, each in due.items()}

        def ask(question: Question, some: Sequence[Trial]) -> dict[Trial, Reply]:
            either = replace(question, any_error_answers=True)
            return tested.ask(either, {trial: units[trial] for trial in some}, EDITION)

        closures = all_to_mir([*due], ask)
        items = tested.ask(_EITHER, {trial: as_item(each) for trial, each in due.items()}, EDITION)
        return {trial: Pair(closures[trial], items[trial]) for trial in due}

    def judge(self, replies: Pair, trial: Trial, analysis: Analysis) -> Verdict | None:
        closure, item = replies
        if bool(closure.errors) == bool(item.errors):
            return None
        error = (closure.errors or item.errors)[0]
        if closure.errors:
            return Rejects(
                f"rustc rejects a closure that it accepts as a `fn` item ({error_name(error)})",
                closure,
                (Row("accepts", f"rejects: {error.message}"),),
                error=error,
            )
        # A compiler that has been mended gives the closure the item's errors.
        expecting = replace(_EITHER, answers=frozenset([each.code for each in item.errors]))
        return Accepts(
            f"rustc accepts a closure that it rejects as a `fn` item ({error_name(error)})",
            replace(closure, question=expecting),
            (Row(f"rejects: {error.message}", "accepts"),),
            may_be_unsound=False,
            twin=item,
        )

    def measure(self, replies: Pair, trial: Trial, analysis: Analysis) -> dict[str, int]:
        return {"signatures rejected" if replies.closure.errors else "signatures accepted": 1}
