"""`lifetimes`: what rustc rejects in place, it must not accept in a closure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from generators.program import PLAIN, unit_of
from generators.reductions.removal import without_statements
from generators.tree.nodes import Case
from generators.variants.in_place import without_closures
from generators.variants.weakened import Weakened, weakened
from harness.checks import Check
from harness.checks.verdicts import (
    Accepts,
    Row,
    Verdict,
)
from harness.engine.batching import Asked
from harness.engine.questions import Question, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.lifetimes import reasons_to_be_laxer
from harness.model.predict import Analysis
from harness.sources.generated import Trial

# What the borrow checker can say of a program that is one step from valid. Some have no code.
_NUMBERS = (309, 310, 311, 373, 381, 382, 477, 478, 491, *range(499, 507), 521, 597, 621, 713, 716)
_TOO_SHORT = frozenset([None, *[f"E0{number}" for number in _NUMBERS]])
WEAKENED = Question(
    PLAIN,
    ("--emit=metadata",),
    canary="fn canary<'a>(x: &'a u8) -> &'static u8 { x }",
    answers=_TOO_SHORT,
)
_FIRST_STEPS = 3


class Step(NamedTuple):
    """The reply to a weakened program; if that is accepted, to the same in place; and if that is
    rejected, to the same without the statements that may rightly differ.
    """

    change: str
    closed: Reply
    flat: Reply | None
    rest: Reply | None


class Lifetimes(Check[tuple[Step, ...]]):
    name = "lifetimes"
    builds_on_others = True

    def ask(
        self, trials: Sequence[Trial], tested: CompilerUnderTest
    ) -> dict[Trial, tuple[Step, ...]]:
        steps = [(trial, each) for trial in trials for each in _steps(trial.case)]

        def replies_to(cases: Mapping[int, Case]) -> dict[int, Reply]:
            programs = [(unit_of(case), case.edition) for case in cases.values()]
            return dict(zip(cases, tested.batcher.ask(WEAKENED, programs), strict=True))

        def may_differ(case: Case) -> bool:
            """A known bug may make a closure take by value what it should borrow."""
            books = {tested.book, tested.quirky}
            return any(reasons_to_be_laxer(Analysis(case, book)) for book in books)

        closed = replies_to({at: each.case for at, (_, each) in enumerate(steps)})
        accepted = {at: steps[at][1].case for at, reply in closed.items() if reply.is_accepted}
        flat = replies_to({at: without_closures(case) for at, case in accepted.items()})
        doubtful = {at: c for at, c in accepted.items() if flat[at].errors and may_differ(c)}
        plain = {
            at: less for at, c in doubtful.items() if (less := without_statements(c, may_differ))
        }
        # Taking a statement out can change what is captured, so the closures are tried again too.
        again = replies_to(plain)
        still = {at: plain[at] for at, reply in again.items() if reply.is_accepted}
        rest = {
            at: reply if reply.crash or reply.timed_out else closed[at]
            for at, reply in again.items()
        }
        rest |= replies_to({at: without_closures(case) for at, case in still.items()})
        replies: dict[Trial, tuple[Step, ...]] = {}
        for at, (trial, each) in enumerate(steps):
            step = Step(each.step, closed[at], flat.get(at), rest.get(at))
            replies[trial] = (*replies.get(trial, ()), step)
        return replies

    def judge(self, replies: tuple[Step, ...], trial: Trial, analysis: Analysis) -> Verdict | None:
        for change, closed, flat, rest in replies:
            if flat is None or not flat.errors:
                continue
            if rest and not rest.errors and reasons_to_be_laxer(analysis):
                continue
            error = ((rest and rest.errors) or flat.errors)[0]
            name = error.code or error.message
            return Accepts(
                f"rustc accepts in a closure what it rejects in place ({name})",
                closed,
                (Row(f"rejects, as {change}: {error.message}", "accepts"),),
                twin=flat,
            )
        return None

    def measure(
        self, replies: tuple[Step, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        rejected = sum(bool(each.closed.errors) for each in replies)
        is_laxer = any(each.flat and each.flat.errors for each in replies)
        figures = {"weakened rejected": rejected, "weakened accepted": len(replies) - rejected}
        return figures | dict.fromkeys(reasons_to_be_laxer(analysis) if is_laxer else (), 1)


def weakened_questions(trials: Sequence[Trial]) -> list[Asked]:
    cases = (step.case for trial in trials for step in _steps(trial.case))
    return [(WEAKENED, unit_of(case), case.edition) for case in cases]


def _steps(case: Case) -> list[Weakened]:
    """The first few, and one of the rest."""
    every = weakened(case) if case.functions[0].lifetimes else []
    rest = every[_FIRST_STEPS:]
    return every[:_FIRST_STEPS] + ([rest[case.salt % len(rest)]] if rest else [])
