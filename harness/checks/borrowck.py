"""`borrowck`: a use beside a closure is accepted exactly if it is disjoint from the captures."""

from __future__ import annotations

from collections.abc import Sequence

from generators.program import PLAIN
from generators.render import render
from generators.tree.nodes import Case
from generators.variants.subject import subject_of, with_probe
from harness.checks import Check
from harness.checks.sharing import ask_with_later_checks
from harness.checks.verdicts import (
    Accepts,
    Rejects,
    Row,
    Verdict,
)
from harness.engine.questions import COMPILE, Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.borrows import Ruling, rule_on
from harness.model.predict import Analysis
from harness.sources.generated import Trial

_CONFLICTS = frozenset(f"E0{n}" for n in (381, 382, 499, 500, 501, 502, 503, 505, 506, 524, 713))
PROBE = Question(
    PLAIN,
    ("--emit=metadata",),
    canary="fn canary(x: Box<u8>) { drop(x); drop(x); }",
    answers=_CONFLICTS,
)
_MOMENTS = {
    "before": "before a closure",
    "alive": "beside a live closure",
    "after": "after a closure",
}


class Borrowck(Check[Reply]):
    name = "borrowck"
    applies_to = ("all",)
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, Reply]:
        plain = dict(zip(trials, tested.ask_once(COMPILE, trials), strict=True))
        valid = [trial for trial, reply in plain.items() if reply.is_accepted]
        probed = {trial: unit for trial in valid if (unit := trial.variant(_probed))}
        ask_with_later_checks(PROBE, probed, valid, tested)
        replies = {trial: reply for trial, reply in plain.items() if not reply.is_accepted}
        return replies | tested.ask(PROBE, probed)

    def judge(self, replies: Reply, trial: Trial, analysis: Analysis) -> Verdict | None:
        error = replies.errors[0] if replies.errors else None
        probe, ruling = trial.case.probe, _ruling(trial, analysis)
        if probe is None or ruling.accepted == (error is None):
            return None
        row = Row("accepts", f"rejects: {error.message}") if error else Row("rejects", "accepts")
        facts = replies, (row,), trial.case.subject, (render(probe.statement),), ruling.rules
        if error:
            return Rejects(
                f"rustc rejects a harmless use {_MOMENTS[probe.when]}", *facts, error=error
            )
        return Accepts(f"rustc accepts a conflicting use {_MOMENTS[probe.when]}", *facts)

    def measure(self, replies: Reply, trial: Trial, analysis: Analysis) -> dict[str, int]:
        ruling = _ruling(trial, analysis)
        verdict = "borrowck accepted" if ruling.accepted else "borrowck rejected"
        return dict.fromkeys((verdict, *ruling.rules), 1)


def _probed(case: Case) -> Case | None:
    subject = subject_of(case)
    return with_probe(subject, case.probe) if subject and case.probe else None


def _ruling(trial: Trial, analysis: Analysis) -> Ruling:
    probe, subject = trial.case.probe, trial.case.subject
    assert probe is not None and subject is not None
    return rule_on(probe, analysis.closures[subject], analysis)
