"""`lifetimes`: what rustc rejects in place, it must not accept in a closure."""

from __future__ import annotations

from collections.abc import Sequence

from generators.program import PLAIN, unit_of
from generators.tree.nodes import Case
from generators.variants.in_place import without_closures
from generators.variants.weakened import Weakened, weakened
from harness.checks import Check, Failure, Row
from harness.compiling.questions import Question, Reply
from harness.compiling.tested import CompilerUnderTest
from harness.compiling.trials import Trial
from harness.model.lifetimes import WRITES_OWN_COPY, may_be_laxer
from harness.model.predict import Analysis

# What the borrow checker can say of a program that is one step from valid. Some have no code.
_TOO_SHORT = frozenset(
    [
        None,
        *[
            f"E0{n}"
            for n in (
                309,
                310,
                311,
                373,
                381,
                382,
                477,
                478,
                491,
                *range(499, 507),
                521,
                597,
                621,
                713,
                716,
            )
        ],
    ]
)
WEAKENED = Question(
    PLAIN,
    ("--emit=metadata",),
    canary="fn canary<'a>(x: &'a u8) -> &'static u8 { x }",
    answers=_TOO_SHORT,
)
_MOST_STEPS = 4


class Lifetimes(Check):
    """The replies come in pairs: a weakened program, and if that is accepted, the same in place."""

    name = "lifetimes"
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        steps = [(trial, each.case) for trial in trials for each in _steps(trial.case)]
        closed = tested.batcher.ask(WEAKENED, [(unit_of(case), case.edition) for _, case in steps])
        accepted = [at for at, reply in enumerate(closed) if _is_accepted(reply)]
        flat = [(unit_of(without_closures(steps[at][1])), steps[at][1].edition) for at in accepted]
        in_place = dict(zip(accepted, tested.batcher.ask(WEAKENED, flat), strict=True))
        replies: dict[Trial, tuple[Reply, ...]] = dict.fromkeys(trials, ())
        for at, (trial, _) in enumerate(steps):
            replies[trial] += (closed[at], in_place.get(at, closed[at]))
        return [*replies.values()]

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        for at in range(0, len(replies), 2):
            closed, in_place = replies[at : at + 2]
            if closed.errors or not in_place.errors:
                continue
            step, error = _steps(trial.case)[at // 2], in_place.errors[0]
            if step.unset is None and may_be_laxer(analysis):
                continue
            name = error.code or error.message
            return Failure(
                self.name,
                "borrowck",
                f"rustc accepts in a closure what it rejects in place ({name})",
                (Row(f"rejects, as {step.step}: {error.message}", "accepts"),),
                unsound=True,
                reply=at,
                telltale="error",
                telltale_absent=True,
            )
        return None

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        rejected = sum(bool(reply.errors) for reply in replies[::2])
        laxer = sum(bool(reply.errors) for reply in replies[1::2]) - rejected
        return {
            "weakened rejected": rejected,
            "weakened accepted": len(replies) // 2 - rejected,
            WRITES_OWN_COPY.id: laxer,
        }


def _is_accepted(reply: Reply) -> bool:
    return not (reply.errors or reply.crash or reply.timed_out)


def _steps(case: Case) -> list[Weakened]:
    """A few of them, spread over the kinds."""
    every = weakened(case) if case.functions[0].lifetimes else []
    stride = -(-len(every) // _MOST_STEPS) or 1
    return every[case.salt % stride :: stride]
