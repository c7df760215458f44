"""Gives each failure of a compiler the known cause that accounts for it, if one does."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from harness.checks import Answer, Failure
from harness.checks.captures import Captures
from harness.checks.reference import compare_failures, confirm
from harness.checks.running import answers_to
from harness.checks.verdicts import Differs
from harness.engine.crashes import site_of
from harness.engine.tested import CompilerUnderTest
from harness.judge.causes.fitting import Causes, Held, is_at_its_site
from harness.judge.causes.reproducers import attempt
from harness.sources.generated import Trial
from oracle.compiler import Compiler
from oracle.errors import OracleError


@dataclass(frozen=True)
class Side:
    """One compiler of a run, by the `number` that its failures have, with its known causes."""

    number: int
    tested: CompilerUnderTest
    causes: Causes
    stable: Stable | None = None

    def close(self) -> None:
        self.tested.compiler.close()
        if self.stable is not None:
            self.stable.tested.compiler.close()

    def predict(self, failures: Sequence[Failure]) -> None:
        """Labels those that its quirks predict."""
        for failure in failures:
            quirk = self.causes.predicting(failure, self.tested.book, self.tested.quirky)
            failure.toolchain, failure.known = self.number, self.causes.quirks.get(quirk, "")

    def label(self, answers: Sequence[Answer]) -> None:
        """Gives each failure of one check the cause that predicts it, or else one that fits."""
        self.predict([failure for answer in answers for failure in answer.wrongs])
        unknown = {f: answer for answer in answers for f in answer.wrongs if not f.known}
        for failure in unknown:
            self._look_behind(failure)
        self._trace_to_captures([*unknown])
        fitting = {failure: self.causes.fitting(failure, self.tested.book) for failure in unknown}
        refuted = self.stable.refuted(unknown, fitting, self.tested) if self.stable else {}
        for failure, causes in fitting.items():
            if left := [cause for cause in causes if cause not in refuted.get(failure, ())]:
                failure.known = left[0].entry.id
            elif causes:
                failure.fits = causes[0].entry.id

    def label_changes(self, answers: Sequence[Answer], reference: Side) -> None:
        """A fix has the reference's cause. A regression cannot be a bug that the reference has."""
        mended = [a for a in answers if any(failure.change == "fixed" for failure in a.beside)]
        reference.label([answer.before for answer in mended if answer.before])
        theirs = {cause.entry.id for cause in reference.causes.held}
        ours = {cause.entry.id: cause for cause in self.causes.held}
        for failure in (failure for answer in answers for failure in answer.failures):
            is_doubted = failure.change == "introduced" and failure.known in theirs
            if is_doubted and not _is_where_it_crashes(ours[failure.known], failure):
                failure.known, failure.fits = "", failure.known

    def _look_behind(self, failure: Failure) -> None:
        """A check gives its first verdict. If quirks predict that, the next one is the failure."""
        left = failure.under(self.tested.quirky) if failure.under else None
        if left and left.name not in (failure.verdict.name, Differs.name):
            failure.verdict = left

    def _trace_to_captures(self, failures: Sequence[Failure]) -> None:
        """A wrong capture also changes sizes, drops and borrow errors, which only follow."""
        trials = {
            failure: Trial(replace(analysis.case, edition=failure.verdict.reply.edition))
            for failure in failures
            if failure.under and not isinstance(failure.verdict, Differs)
            if (analysis := failure.program.analysis(self.tested.book))
        }
        answers = answers_to(Captures.name, [*trials.values()], self.tested)
        for failure, answer in zip(trials, answers, strict=True):
            wrong = (each.verdict for each in answer.failures if isinstance(each.verdict, Differs))
            failure.follows = next(wrong, None)


class Stable:
    """Tests a fit on an earlier release, since a new bug may need a known cause's features.

    It is no part of the run, so where it does not work it says nothing.
    """

    def __init__(self, compiler: Compiler) -> None:
        self.tested = CompilerUnderTest(compiler)
        self._has_cause: dict[str, bool] = {}

    def refuted(
        self,
        answers: dict[Failure, Answer],
        fitting: dict[Failure, list[Held]],
        ours: CompilerUnderTest,
    ) -> dict[Failure, list[Held]]:
        """The fitting causes that it has too, for each failure that it does not have."""
        shared = {
            failure: [c for c in causes if not _is_where_it_crashes(c, failure) and self._has(c)]
            for failure, causes in fitting.items()
            if failure.change != "introduced"
        }
        due = {failure: answer for failure, answer in answers.items() if shared.get(failure)}
        return {failure: shared[failure] for failure in self._gets_right(due, ours)}

    def _has(self, cause: Held) -> bool:
        """Whether it fails every reproducer that our compiler fails."""
        name = cause.entry.id
        if name not in self._has_cause:
            try:
                attempts = (attempt(form, self.tested.compiler) for form in cause.forms)
                self._has_cause[name] = all(now.showing == "present" for now in attempts)
            except OracleError:
                self._has_cause[name] = False
        return self._has_cause[name]

    def _gets_right(self, answers: dict[Failure, Answer], ours: CompilerUnderTest) -> list[Failure]:
        if not answers:
            return []
        copies = {
            failure: Answer(answer.program, answer.check, answer.replies, [replace(failure)])
            for failure, answer in answers.items()
        }
        theirs = self.tested.asking(alone=True) if ours.batcher.alone else self.tested
        try:
            compare_failures([*copies.values()], ours, theirs)
            confirm([*filter(_is_right_there, copies.values())], ours, theirs, compare_failures)
        except OracleError:
            return []
        return [failure for failure, copy in copies.items() if _is_right_there(copy)]


def _is_right_there(answer: Answer) -> bool:
    is_worse = answer.failures[0].change == "introduced"
    return is_worse and answer.before is not None and answer.before.passes


def _is_where_it_crashes(cause: Held, failure: Failure) -> bool:
    return is_at_its_site(cause, site_of(failure.verdict.reply.crash))
