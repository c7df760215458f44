"""The one path from a program to its failures, each with its cause or with none.

After each check: a baseline that does better makes a failure a regression; else a quirk that
predicts it makes it known; else it is known if defusing a cause makes it go. The defused program
then goes on to the next check, so that a known bug hides no other.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace
from functools import partial

import msgspec

from harness.causes.defusing import Causes, Defusing, captures_under
from harness.checks import BESIDE, CHANGES, TOOLCHAINS, Answer, Failure
from harness.checks.captures import Captures
from harness.checks.contrast import change_of, changed_captures, hold_refusal_against, wrongs
from harness.checks.departures import Pair, add_departures
from harness.checks.ice import Ice
from harness.checks.registry import CHECKS
from harness.checks.running import Result, answers_to, run_checks
from harness.checks.verdicts import GRAVITY, Crashes, Differs, Harm
from harness.checks.warnings import WARNINGS
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from harness.sources.program import Program

# No program has had more triggers than this. It only keeps two edits from undoing each other.
_MOST_DEFUSINGS = 8
_BASELINE = 1
ON_BASELINE = "cases run on the baseline"


@dataclass(frozen=True)
class Pipeline:
    """Without `contrasts` the baseline is not asked, and without `defuses` only quirks count."""

    compilers: Sequence[CompilerUnderTest]
    causes: Sequence[Causes]
    has_baseline: bool
    contrasts: bool = True
    defuses: bool = True

    def asking(
        self, *, alone: bool = False, on_crash: Callable[[Reply], None] | None = None
    ) -> Pipeline:
        compilers = [each.asking(alone=alone, on_crash=on_crash) for each in self.compilers]
        return replace(self, compilers=compilers)

    def close(self) -> None:
        for tested in self.compilers:
            tested.compiler.close()

    def check(
        self, programs: Sequence[Program], checks: Sequence[str], *, departures: bool = False
    ) -> list[Sequence[Result]]:
        """For each program, its result on each compiler but the baseline.

        With `departures`, any difference from the baseline is a failure.
        """
        tested = range(len(self.compilers) - self.has_baseline)
        by_compiler = [self._results(programs, checks, at, departures) for at in tested]
        by_program: list[Sequence[Result]] = [*zip(*by_compiler, strict=True)]
        for results in by_program if len(tested) > 1 else ():
            answers = [answer for each in results for answer in each.answers.values()]
            for answer in answers:
                hold_refusal_against(answer, answers)
        return by_program

    def failures(self, programs: Sequence[Program], check: str, at: int) -> list[list[Failure]]:
        """What one check gives on one compiler. The others are asked only if it is about them."""
        is_departure, own = check.startswith(BESIDE), check.removeprefix(BESIDE)
        name = {TOOLCHAINS: Ice.name, CHANGES: Captures.name, WARNINGS: Ice.name}.get(own, own)
        if self.has_baseline or check == TOOLCHAINS:
            by_program = self.check(programs, [name], departures=is_departure)
        else:
            by_program = [[each] for each in self._results(programs, [name], at, False)]
        return [
            [
                failure
                for each in results
                for failure in (*each.failures, *each.beside)
                if failure.toolchain == at and (failure.check == CHANGES) == (check == CHANGES)
            ]
            for results in by_program
        ]

    def explain(self, failures: Sequence[Failure], *, defusing: bool) -> None:
        """Finds the causes of failures that a check has already given on the first compiler."""
        for failure in failures:
            self._predict(failure, 0)
        if defusing:
            self._attribute(
                [Answer(each.program, each.check, failures=[each]) for each in failures], 0, 0
            )

    def _results(
        self, programs: Sequence[Program], checks: Sequence[str], at: int, departures: bool
    ) -> list[Result]:
        def ask(name: str, due: Sequence[Result]) -> list[Answer]:
            spared = {
                each.program_for(name)
                for each in due
                if any(f.change == "fixed" and not f.known for f in each.beside)
            }
            answers = self._settled(name, [each.program_for(name) for each in due], at, spared)
            if departures and self.has_baseline and self.contrasts:
                pairs = zip(due, answers, strict=True)
                add_departures(
                    [answer for result, answer in pairs if self._should_be_alike(result, answer)],
                    Pair(*self.compilers),
                    confirm=self.defuses and not self.compilers[0].batcher.alone,
                )
            return answers

        return run_checks(programs, checks, self.compilers[at], ask)

    def _should_be_alike(self, earlier: Result, answer: Answer) -> bool:
        """What follows from a fix, or from a regression that is already reported, is no other."""
        if answer.before is None or wrongs(answer) or wrongs(answer.before) or earlier.beside:
            return False
        is_reported = any(each.change == "introduced" for each in earlier.failures)
        return not is_reported and not self._differs(answer.program)

    def _differs(self, program: Program) -> bool:
        """Whether the rules and quirks of the two compilers give it other captures."""
        ours, theirs = self.compilers
        alike = (ours.changes, self.causes[0].quirks) == (theirs.changes, self.causes[1].quirks)
        if alike or not isinstance(program, Trial):
            return False
        return captures_under(program.analysis(ours.quirky)) != captures_under(
            program.analysis(theirs.quirky)
        )

    def _settled(
        self,
        name: str,
        programs: Sequence[Program],
        at: int,
        spared: Container[Program] = (),
        depth: int = 0,
    ) -> list[Answer]:
        """The baseline does not get those that are `spared`, unless they fail."""
        answers = self._answers(name, programs, at)
        if self.has_baseline and self.contrasts and not at:
            self._contrast(name, [a for a in answers if wrongs(a) or a.program not in spared])
        self._attribute(answers, at, depth)
        return answers

    def _answers(self, name: str, programs: Sequence[Program], at: int) -> list[Answer]:
        answers = answers_to(name, programs, self.compilers[at]) if programs else []
        for failure in (failure for each in answers for failure in wrongs(each)):
            self._predict(failure, at)
        return answers

    def _predict(self, failure: Failure, at: int) -> None:
        tested, causes = self.compilers[at], self.causes[at]
        quirk = causes.predicting(failure, tested.book, tested.quirky)
        failure.toolchain, failure.known = at, causes.quirks.get(quirk, "")
        # A check gives its first verdict. If quirks predict that, the next one is the failure.
        left = failure.under(tested.quirky) if failure.under and not quirk else None
        if left and left.name not in (failure.verdict.name, Differs.name):
            failure.verdict = left

    def _contrast(self, name: str, answers: Sequence[Answer]) -> None:
        theirs = self._answers(name, [each.program for each in answers], _BASELINE)
        # One compiler may meet in its dump what the other meets only later.
        stopped = [
            each.program
            for pair in zip(answers, theirs, strict=True)
            for each in pair
            if name in CHECKS and any(failure.verdict.stops for failure in wrongs(each))
        ]
        ours_whole, theirs_whole = (
            {each.program: each for each in self._answers(Ice.name, [*dict.fromkeys(stopped)], at)}
            for at in (0, _BASELINE)
        )
        mended = []
        for ours, other in zip(answers, theirs, strict=True):
            own = [ours, *filter(None, [ours_whole.get(ours.program)])]
            before = [other, *filter(None, [theirs_whole.get(ours.program)])]
            ours.beside = changed_captures(ours, other, self.compilers[0].book)
            ours.before, ours.figures[ON_BASELINE] = other, 1
            hold_refusal_against(ours, before)
            hold_refusal_against(other, own)
            for failure in wrongs(ours):
                failure.change = change_of(failure, before)
            if other.failures and all(each.passes for each in own):
                mended.append((ours, other))
        self._confirm_crashes(answers)
        self._attribute([other for _, other in mended], _BASELINE, 0)
        for ours, other in mended:
            for failure in (each for each in other.failures if each.program is ours.program):
                failure.change = "fixed"
                ours.beside.append(failure)

    def _confirm_crashes(self, answers: Sequence[Answer]) -> None:
        """A known crash can depend on its batch, so the baseline also gets the case alone."""
        book = self.compilers[0].book
        for failure in (failure for each in answers for failure in each.failures):
            if (
                isinstance(failure.verdict, Crashes)
                and failure.change == "introduced"
                and not self.compilers[0].batcher.alone
                and self.causes[0].triggers_in(failure.program, book)
            ):
                alone = answers_to(
                    failure.check, [failure.program], self.compilers[1].asking(alone=True)
                )
                failure.change = change_of(failure, alone) or failure.change

    def _attribute(self, answers: Sequence[Answer], at: int, depth: int) -> None:
        open_ = [(a, f) for a in answers for f in wrongs(a) if self.defuses and _is_open(f)]
        self._trace_to_captures([failure for _, failure in open_], at)
        book, causes = self.compilers[at].book, self.causes[at]
        waiting = [
            (answer, failure, causes.defusings(failure, _least_harm(failure), book))
            for answer, failure in (open_ if depth < _MOST_DEFUSINGS else ())
        ]
        while tries := [(*each, way) for each in waiting if (way := next(each[2], None))]:
            outcomes = self._defused(
                [(failure.check, way) for _, failure, _, way in tries], at, depth
            )
            waiting = [
                (answer, failure, ways)
                for (answer, failure, ways, way), after in zip(tries, outcomes, strict=True)
                if not _conclude(answer, failure, way, after)
            ]
        for answer in answers:
            if answer.refusal and answer.refusal.known and answer.refusal.change != "introduced":
                answer.failures, answer.refusal = [answer.refusal], None
            for failure in (
                answer.failures if self.has_baseline and self.contrasts and not at else ()
            ):
                self._settle_change(failure)

    def _settle_change(self, failure: Failure) -> None:
        """A regression is never absorbed. It has a cause's name only if the baseline lacks it."""
        if not failure.change and (self.defuses or failure.known):
            failure.change = "shared" if failure.known else "introduced"
        before = {each.entry.id for each in self.causes[_BASELINE].held}
        if failure.change == "introduced" and failure.known in before:
            failure.known, failure.fits = "", failure.known

    def _trace_to_captures(self, failures: Sequence[Failure], at: int) -> None:
        """A wrong capture also changes sizes, drops and borrow errors, which only follow."""
        trials = {
            each: Trial(case, each.program.at_most)
            for each in failures
            if each.under
            and not isinstance(each.verdict, Differs)
            and isinstance(each.program, Trial)
            for case in [
                msgspec.structs.replace(each.program.case, edition=each.verdict.reply.edition)
            ]
        }
        answers = answers_to(Captures.name, [*trials.values()], self.compilers[at])
        for failure, answer in zip(trials, answers, strict=True):
            wrong = (each.verdict for each in answer.failures if isinstance(each.verdict, Differs))
            failure.follows = next(wrong, None)

    def _defused(
        self, tries: Sequence[tuple[str, Defusing]], at: int, depth: int
    ) -> list[list[Answer]]:
        """What each check makes of the defused programs. Those that are not valid get no answer."""
        distinct: dict[tuple[str, object], Program] = {}
        for check, way in tries:
            for each in way.programs:
                distinct.setdefault((check, each.key), each)
        settle = partial(self._settled, at=at, depth=depth + 1)
        answers: dict[tuple[str, object], Answer] = {}
        for check in dict.fromkeys(check for check, _ in tries):
            programs = [each for (name, _), each in distinct.items() if name == check]
            name = Ice.name if check == TOOLCHAINS else check
            own = settle(name, programs, spared={*programs})
            # A dump ends before rustc has judged the program.
            dumped = [a for a in own if name in CHECKS and CHECKS[name].needs_dump and a.passes]
            whole = settle(Ice.name, [each.program for each in dumped], spared={*programs})
            for answer in (a for a, b in zip(dumped, whole, strict=True) if b.refusal):
                answer.replies = None
            answers |= {(check, each.program.key): each for each in own}
        return [[answers[check, each.key] for each in way.programs] for check, way in tries]


def _is_open(failure: Failure) -> bool:
    return not failure.known and not failure.verdict.reply.needs_batch


def _least_harm(failure: Failure) -> Harm:
    harms = (each.harm for each in (failure.verdict, failure.follows) if each)
    return min(harms, key=GRAVITY.__getitem__)


def _conclude(answer: Answer, failure: Failure, way: Defusing, after: Sequence[Answer]) -> bool:
    """False if the defused programs prove nothing."""
    valid = [each for each in after if each.replies is not None or each.failures]
    if len(valid) < len(after) and not way.is_match:
        return False
    new = next((each for each in valid if any(not f.known for f in each.failures)), None)
    if (
        new
        and failure.change == "introduced"
        and "introduced" not in (f.change for f in new.failures)
    ):
        return False
    if new is not None:
        # That program is the sighting.
        rest = [each for each in answer.failures if each is not failure]
        answer.failures = rest + [each for each in new.failures if each not in rest]
        answer.refusal, answer.onward = None, new.onward or new.program
        return True
    # What is left when one cause is defused may be another's, and then that one was needed.
    left = [f for each in valid for f in each.failures if f.verdict.name == failure.verdict.name]
    same = (each.known for each in left if each.verdict.symptom == failure.verdict.symptom)
    failure.known = next(same, way.cause)
    if valid:
        answer.onward = valid[0].onward or valid[0].program
    return True
