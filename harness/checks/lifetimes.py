"""`lifetimes`: what rustc rejects in place, it must not accept in a closure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from generators.program import PLAIN, unit_of
from generators.reductions.removal import without_statements
from generators.tree.nodes import Case
from generators.variants.in_place import without_closures
from generators.variants.weakened import Weakened, weakened
from harness.checks import Check, Failure, Row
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


class Lifetimes(Check):
    """Each step has three replies: to the weakened program; if that is accepted, to the same in
    place; and if that is rejected, to the same without the statements that may rightly differ.
    A reply that was not needed repeats the one before it.
    """

    name = "lifetimes"
    builds_on_others = True

    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        steps = [(trial, each.case) for trial in trials for each in _steps(trial.case)]

        def replies_to(cases: Mapping[int, Case]) -> dict[int, Reply]:
            programs = [(unit_of(case), case.edition) for case in cases.values()]
            return dict(zip(cases, tested.batcher.ask(WEAKENED, programs), strict=True))

        def may_differ(case: Case) -> bool:
            """A known bug may make a closure take by value what it should borrow."""
            books = {tested.book, tested.quirky}
            return any(reasons_to_be_laxer(Analysis(case, book)) for book in books)

        closed = replies_to({at: case for at, (_, case) in enumerate(steps)})
        accepted = {at: steps[at][1] for at, reply in closed.items() if _is_accepted(reply)}
        flat = replies_to({at: without_closures(case) for at, case in accepted.items()})
        doubtful = {at: c for at, c in accepted.items() if flat[at].errors and may_differ(c)}
        plain = {
            at: less for at, c in doubtful.items() if (less := without_statements(c, may_differ))
        }
        # Taking a statement out can change what is captured, so the closures are tried again too.
        again = replies_to(plain)
        still = {at: plain[at] for at, reply in again.items() if _is_accepted(reply)}
        rest = {at: reply if _failed(reply) else closed[at] for at, reply in again.items()}
        rest |= replies_to({at: without_closures(case) for at, case in still.items()})
        replies: dict[Trial, tuple[Reply, ...]] = dict.fromkeys(trials, ())
        for at, (trial, _) in enumerate(steps):
            second = flat.get(at, closed[at])
            replies[trial] += (closed[at], second, rest.get(at, second))
        return [*replies.values()]

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        for at in range(0, len(replies), 3):
            closed, flat, rest = replies[at : at + 3]
            if closed.errors or not flat.errors:
                continue
            if not rest.errors and reasons_to_be_laxer(analysis):
                continue
            step, error = _steps(trial.case)[at // 3].step, (rest.errors or flat.errors)[0]
            name = error.code or error.message
            return Failure(
                self.name,
                "borrowck",
                f"rustc accepts in a closure what it rejects in place ({name})",
                (Row(f"rejects, as {step}: {error.message}", "accepts"),),
                unsound=True,
                reply=at,
                telltale="error",
                telltale_absent=True,
            )
        return None

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        rejected, in_place = (sum(bool(each.errors) for each in replies[at::3]) for at in (0, 1))
        figures = {"weakened rejected": rejected, "weakened accepted": len(replies) // 3 - rejected}
        return figures | dict.fromkeys(
            reasons_to_be_laxer(analysis) if in_place > rejected else (), 1
        )


def _is_accepted(reply: Reply) -> bool:
    return not (reply.errors or _failed(reply))


def _failed(reply: Reply) -> bool:
    return bool(reply.crash or reply.timed_out)


def _steps(case: Case) -> list[Weakened]:
    """The first few, and one of the rest."""
    every = weakened(case) if case.functions[0].lifetimes else []
    rest = every[_FIRST_STEPS:]
    return every[:_FIRST_STEPS] + ([rest[case.salt % len(rest)]] if rest else [])
