"""`borrowck`: a use beside a closure is accepted exactly if it is disjoint from the captures."""

from __future__ import annotations

from collections.abc import Sequence

from generators.program import PLAIN, unit_of
from generators.render import render
from generators.variants.subject import subject_of, with_probe
from harness.checks import Check, Failure, Row
from harness.engine.questions import COMPILE, Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.borrows import Ruling, rule_on
from harness.model.predict import Analysis
from harness.sources.generated import Trial

_CONFLICTS = frozenset(
    (
        "E0381",
        "E0382",
        "E0499",
        "E0500",
        "E0501",
        "E0502",
        "E0503",
        "E0505",
        "E0506",
        "E0524",
        "E0713",
    )
)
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


class Borrowck(Check):
    name = "borrowck"
    applies_to = ("all",)
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        replies: dict[Trial, Reply] = {}
        probed = {}
        for trial, plain in zip(trials, tested.ask_once(COMPILE, trials), strict=True):
            if plain.crash or plain.timed_out or plain.errors:
                replies[trial] = plain
            elif (subject := subject_of(trial.case)) and (probe := trial.case.probe):
                probed[trial] = unit_of(with_probe(subject, probe))
        replies |= tested.ask(PROBE, probed)
        return [(replies[trial],) if trial in replies else () for trial in trials]

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        [reply] = replies
        error = reply.errors[0] if reply.errors else None
        said = f"rejects: {error.message}" if error else "accepts"
        probe, ruling = trial.case.probe, _ruling(trial, analysis)
        if probe is None or ruling.accepted == (error is None):
            return None
        wrong = "rejects a harmless" if error else "accepts a conflicting"
        return Failure(
            self.name,
            "borrowck",
            f"rustc {wrong} use {_MOMENTS[probe.when]}",
            (Row("accepts" if ruling.accepted else "rejects", said),),
            trial.case.subject,
            (render(probe.statement),),
            unsound=error is None,
            rules=ruling.rules,
            telltale=error.message if error else "error",
            telltale_absent=error is None,
        )

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        ruling = _ruling(trial, analysis)
        verdict = "borrowck accepted" if ruling.accepted else "borrowck rejected"
        return dict.fromkeys((verdict, *ruling.rules), 1)


def _ruling(trial: Trial, analysis: Analysis) -> Ruling:
    probe, subject = trial.case.probe, trial.case.subject
    assert probe is not None and subject is not None
    return rule_on(probe, analysis.closures[subject], analysis)
