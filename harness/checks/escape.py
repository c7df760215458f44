"""`escape`: a closure may leave its function, or meet a bound, exactly if its captures allow."""

from __future__ import annotations

from collections.abc import Sequence

from generators.render import render
from harness.checks import Check
from harness.checks.verdicts import (
    Accepts,
    Rejects,
    Row,
    Verdict,
)
from harness.engine.escapes import ask_escapes, escape_programs
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.escape import ASKED_TRAIT, Ruling, rule_on_escape
from harness.model.predict import Analysis
from harness.sources.generated import Trial


class Escape(Check[Reply]):
    name = "escape"
    applies_to = ("all",)
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Reply]:
        return ask_escapes(escape_programs(trials, tested), tested)

    def judge(self, replies: Reply, trial: Trial, analysis: Analysis) -> Verdict | None:
        ruling, error = _ruling(analysis), next(iter(replies.errors), None)
        if ruling.allowed == (error is None):
            return None
        if trait := ASKED_TRAIT.body(trial.case.escape):
            wrong = "rejects a closure that is" if error else "accepts a closure that is not"
            symptom = f"rustc {wrong} `{trait}`"
        elif error:
            symptom = "rustc rejects an escaping closure that borrows nothing from its frame"
        else:
            symptom = "rustc accepts an escaping closure that borrows from its frame"
        row = Row(_wording(ruling), f"rejects: {error.message}" if error else "accepts")
        suspects = tuple(render(origin) for borrow in ruling.borrows for origin in borrow.origins)
        facts = symptom, replies, (row,), trial.case.subject, suspects, ruling.rules
        return Rejects(*facts, error=error) if error else Accepts(*facts)

    def measure(self, replies: Reply, trial: Trial, analysis: Analysis) -> dict[str, int]:
        ruling = _ruling(analysis)
        verdict = "escapes accepted" if ruling.allowed else "escapes rejected"
        return dict.fromkeys((verdict, *ruling.rules), 1)


def _ruling(analysis: Analysis) -> Ruling:
    case = analysis.case
    assert case.subject is not None
    return rule_on_escape(case.escape, analysis.closures[case.subject], analysis)


def _wording(ruling: Ruling) -> str:
    if ruling.lacks:
        return f"rejects: the closure is not `{ruling.lacks}`"
    names = ", ".join(dict.fromkeys(f"`{each.place.root.name}`" for each in ruling.borrows))
    return f"rejects: the closure borrows from {names}" if names else "accepts"
