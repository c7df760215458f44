"""The one path from a program to its failures, each with its change and its cause.

After each check, the reference says which failures are regressions. Only then are they labelled.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import msgspec

from harness.checks import BESIDE, CHANGES, TOOLCHAINS, Answer, Failure
from harness.checks.captures import Captures
from harness.checks.contrast import hold_refusal_against
from harness.checks.ice import Ice
from harness.checks.reference import Reference
from harness.checks.running import Result, answers_to, run_checks
from harness.checks.verdicts import Differs
from harness.checks.warnings import WARNINGS
from harness.engine.crashes import site_of
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.fitting import Causes, is_at_its_site
from harness.judge.causes.setup import Held
from harness.judge.causes.stable import Stable
from harness.sources.generated import Trial
from harness.sources.program import Program


@dataclass(frozen=True)
class Pipeline:
    """`compilers` end with the reference, if there is one, and each has its `causes`."""

    compilers: Sequence[CompilerUnderTest]
    causes: Sequence[Causes]
    has_baseline: bool
    stable: Stable | None = None
    # Whether the reference is compared where no check has a view, and a regression is seen alone.
    departures: bool = True
    confirms: bool = True

    def asking(
        self, *, alone: bool = False, on_crash: Callable[[Reply], None] | None = None
    ) -> Pipeline:
        compilers = [each.asking(alone=alone, on_crash=on_crash) for each in self.compilers]
        return replace(self, compilers=compilers)

    def without_reference(self) -> Pipeline:
        if not self.has_baseline:
            return self
        return Pipeline(self.compilers[:-1], self.causes[:-1], False, self.stable)

    def close(self) -> None:
        for tested in self.compilers:
            tested.compiler.close()
        if self.stable is not None:
            self.stable.tested.compiler.close()

    def check(self, programs: Sequence[Program], checks: Sequence[str]) -> list[Sequence[Result]]:
        """For each program, its result on each compiler but the reference."""
        tested = range(len(self.compilers) - self.has_baseline)
        by_compiler = [self._results(programs, checks, at) for at in tested]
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
            # Its callers try what they keep alone.
            by_program = replace(self, departures=is_departure, confirms=False).check(
                programs, [name]
            )
        else:
            by_program = [[each] for each in self._results(programs, [name], at)]
        return [
            [
                failure
                for each in results
                for failure in (*each.failures, *each.beside)
                if failure.toolchain == at and (failure.check == CHANGES) == (check == CHANGES)
            ]
            for results in by_program
        ]

    def predict(self, failures: Sequence[Failure], at: int) -> None:
        """Labels those that the quirks of their compiler predict."""
        tested, causes = self.compilers[at], self.causes[at]
        for failure in failures:
            quirk = causes.predicting(failure, tested.book, tested.quirky)
            failure.toolchain, failure.known = at, causes.quirks.get(quirk, "")

    def label(self, answers: Sequence[Answer], at: int) -> None:
        """Gives each failure of one check the cause that predicts it, or else one that fits."""
        tested, causes = self.compilers[at], self.causes[at]
        self.predict([failure for each in answers for failure in each.wrongs], at)
        unknown = [(a, failure) for a in answers for failure in a.wrongs if not failure.known]
        if not unknown:
            return
        for _, failure in unknown:
            self._look_behind(failure, tested)
        self._trace_to_captures([failure for _, failure in unknown], tested)
        fitting = {failure: causes.fitting(failure, tested.book) for _, failure in unknown}
        refuted = self._refuted(unknown, fitting) if at == 0 else {}
        for failure, fit in fitting.items():
            if left := [each for each in fit if each not in refuted.get(failure, ())]:
                failure.known = left[0].entry.id
            elif fit:
                failure.fits = fit[0].entry.id

    def _results(self, programs: Sequence[Program], checks: Sequence[str], at: int) -> list[Result]:
        tested = self.compilers[at]

        def ask(name: str, due: Sequence[Result]) -> list[Answer]:
            answers = answers_to(name, [each.program for each in due], tested) if due else []
            if self.has_baseline and at == 0:
                reference = Reference(tested, self.compilers[-1], departures=self.departures)
                reference.compare(answers, {each.program for each in due if each.has_changed})
                reference.confirm(answers if self.confirms else ())
            self.label(answers, at)
            if self.has_baseline and at == 0:
                self._label_changes(answers)
            for answer in answers:
                if answer.refusal and answer.refusal.known:
                    answer.failures, answer.refusal = [answer.refusal], None
            return answers

        return run_checks(programs, checks, tested, ask)

    def _label_changes(self, answers: Sequence[Answer]) -> None:
        """A fix has the reference's cause. A regression cannot be a bug that the reference has."""
        mended = [a.before for a in answers if any(e.change == "fixed" for e in a.beside)]
        self.label([each for each in mended if each], len(self.compilers) - 1)
        theirs = {each.entry.id: each for each in self.causes[-1].held}
        ours = {each.entry.id: each for each in self.causes[0].held}
        for failure in (each for answer in answers for each in answer.failures):
            if failure.change == "introduced" and failure.known in theirs:
                site = site_of(failure.verdict.reply.crash)
                if not is_at_its_site(ours[failure.known], site):
                    failure.known, failure.fits = "", failure.known

    def _refuted(
        self, unknown: Sequence[tuple[Answer, Failure]], fitting: dict[Failure, list[Held]]
    ) -> dict[Failure, list[Held]]:
        """The causes that the stable release has too, for each failure that it does not have."""
        if (stable := self.stable) is None:
            return {}
        shared = {
            failure: [
                each
                for each in fitting[failure]
                if not is_at_its_site(each, site_of(failure.verdict.reply.crash))
                and stable.has(each)
            ]
            for _, failure in unknown
            if failure.change != "introduced"
        }
        due = [(answer, failure) for answer, failure in unknown if shared.get(failure)]
        return {each: shared[each] for each in stable.gets_right(due, self.compilers[0])}

    @staticmethod
    def _look_behind(failure: Failure, tested: CompilerUnderTest) -> None:
        """A check gives its first verdict. If quirks predict that, the next one is the failure."""
        left = failure.under(tested.quirky) if failure.under else None
        if left and left.name not in (failure.verdict.name, Differs.name):
            failure.verdict = left

    @staticmethod
    def _trace_to_captures(failures: Sequence[Failure], tested: CompilerUnderTest) -> None:
        """A wrong capture also changes sizes, drops and borrow errors, which only follow."""
        trials = {
            each: Trial(msgspec.structs.replace(analysis.case, edition=each.verdict.reply.edition))
            for each in failures
            if each.under and not isinstance(each.verdict, Differs)
            if (analysis := each.program.analysis(tested.book))
        }
        answers = answers_to(Captures.name, [*trials.values()], tested) if trials else []
        for failure, answer in zip(trials, answers, strict=True):
            wrong = (each.verdict for each in answer.failures if isinstance(each.verdict, Differs))
            failure.follows = next(wrong, None)
