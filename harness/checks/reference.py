"""Puts the programs of a check to an earlier compiler too, and notes what has changed."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence

from generators.variants.in_place import without_closures
from harness.checks import BESIDE, CHANGES, Answer, Failure
from harness.checks.captures import captures_differ
from harness.checks.contrast import change_of, changed_captures, hold_refusal_against
from harness.checks.departures import Replies
from harness.checks.ice import Ice
from harness.checks.migration import LINT
from harness.checks.registry import CHECKS
from harness.checks.running import answers_to
from harness.checks.verdicts import Crashes, Hangs, Verdict
from harness.checks.warnings import WARNINGS, lints_of, warning_replies
from harness.engine.tested import CompilerUnderTest
from harness.sources.program import Program

# Figures.
ON_BASELINE = "cases run on the baseline"
ONLY_IN_A_BATCH = "differences that showed only in a batch"


class Reference:
    """`theirs` is the earlier compiler. With `departures`, what no check judges is compared too."""

    def __init__(
        self, ours: CompilerUnderTest, theirs: CompilerUnderTest, *, departures: bool
    ) -> None:
        self._ours, self._theirs, self._departures = ours, theirs, departures

    def compare(self, answers: Sequence[Answer], changed: Container[Program] = ()) -> None:
        """Gives each failure its `change`, and each answer what is `beside` it.

        The answers are of one check. An earlier one has shown the programs that have `changed`,
        so there only a failure is news: the rest follows.
        """
        due = [each for each in answers if each.wrongs or each.program not in changed]
        if not due:
            return
        theirs = answers_to(due[0].check, [each.program for each in due], self._theirs)
        ours_plain, theirs_plain = self._compiled_plainly(due, theirs)
        for new, old in zip(due, theirs, strict=True):
            own = [new, *filter(None, [ours_plain.get(new.program)])]
            before = [old, *filter(None, [theirs_plain.get(new.program)])]
            self._compare_failures(own, before, new.program in changed)
        if self._departures:
            self._add_departures([each for each in due if each.program not in changed])

    def confirm(self, answers: Sequence[Answer]) -> None:
        """Sees one regression of each symptom alone on both compilers.

        In a batch one program's error can hide another's, and the two may get other batches.
        """
        if self._ours.batcher.alone:
            return
        confirmed: set[str] = set()
        for answer in answers:
            for failure in regressions_in(answer):
                verdict = failure.verdict
                # A hang would take its time again.
                is_due = not (verdict.reply.needs_batch or isinstance(verdict, Hangs))
                if is_due and verdict.symptom not in confirmed and self._holds(failure, answer):
                    confirmed.add(verdict.symptom)

    def _holds(self, failure: Failure, answer: Answer) -> bool:
        """If not, the answer is put right. A failure that needs its batch stays, as flaky."""
        ours, theirs = self._ours.asking(alone=True), self._theirs.asking(alone=True)
        [alone] = answers_to(answer.check, [answer.program], ours)
        Reference(ours, theirs, departures=self._departures).compare([alone])
        if any(each.verdict.name == failure.verdict.name for each in regressions_in(alone)):
            return True
        if failure in answer.beside:
            answer.beside.remove(failure)
            answer.figures[ONLY_IN_A_BATCH] = 1
        elif alone.wrongs and not regressions_in(alone):
            failure.change = alone.wrongs[0].change
        return False

    def _compiled_plainly(
        self, ours: Sequence[Answer], theirs: Sequence[Answer]
    ) -> tuple[dict[Program, Answer], dict[Program, Answer]]:
        """One compiler may meet in its dump what the other meets only later."""
        stopped = [
            new.program
            for new, old in zip(ours, theirs, strict=True)
            if new.check in CHECKS and any(e.verdict.stops for e in (*new.wrongs, *old.wrongs))
        ]

        def on(tested: CompilerUnderTest) -> dict[Program, Answer]:
            answers = answers_to(Ice.name, stopped, tested) if stopped else []
            return {each.program: each for each in answers}

        return on(self._ours), on(self._theirs)

    def _compare_failures(
        self, own: Sequence[Answer], before: Sequence[Answer], has_changed: bool
    ) -> None:
        new, old = own[0], before[0]
        new.before, new.figures[ON_BASELINE] = old, 1
        new.beside = changed_captures(new, old, self._ours.book)
        hold_refusal_against(new, before)
        hold_refusal_against(old, own)
        for failure in new.wrongs:
            failure.change = change_of(failure, before, has_changed)
        if all(each.passes for each in own):
            for failure in old.failures:
                if change_of(failure, own) == "introduced":
                    failure.change = "fixed"
                    new.beside.append(failure)

    def _add_departures(self, answers: Sequence[Answer]) -> None:
        compiled = []
        for answer in filter(self._should_be_alike, answers):
            assert answer.before is not None
            replies = Replies(answer.heard, answer.before.heard, [LINT])
            if verdict := replies.departure():
                _add(answer, answer.check, verdict)
                continue
            answer.remarks += replies.other_errors()
            answer.figures |= dict.fromkeys(replies.rewordings(), 1)
            if answer.check == Ice.name and answer.passes:
                compiled.append(answer)
        self._compare_warnings(compiled)

    def _should_be_alike(self, answer: Answer) -> bool:
        if answer.before is None or not answer.before.passes:
            return False
        return not (answer.beside or regressions_in(answer) or self._rules_differ(answer.program))

    def _rules_differ(self, program: Program) -> bool:
        """Whether the language has changed for it. Some checks compile it as 2021 too."""
        if self._ours.changes == self._theirs.changes:
            return False
        editions = {program.edition, max(program.edition, 2021)}
        return captures_differ(program, self._ours.book, self._theirs.book, editions)

    def _compare_warnings(self, answers: Sequence[Answer]) -> None:
        """A change counts only if the same code without closures is warned of as before."""
        analyses = {answer: answer.program.analysis(self._ours.book) for answer in answers}
        cases = {answer: analysis.case for answer, analysis in analyses.items() if analysis}
        if not cases:
            return
        pair = self._ours, self._theirs
        lints = {None, *lints_of(self._ours) & lints_of(self._theirs)}
        changed: dict[Answer, Verdict] = {}
        sides = (warning_replies([*cases.values()], each) for each in pair)
        for answer, new, old in zip(cases, *sides, strict=True):
            replies = Replies([new], [old], lints)
            if verdict := replies.departure():
                changed[answer] = verdict
            else:
                answer.figures |= dict.fromkeys(replies.rewordings(), 1)
        flat = [without_closures(cases[each]) for each in changed]
        sides = (warning_replies(flat, each) for each in pair)
        for (answer, verdict), new, old in zip(changed.items(), *sides, strict=True):
            is_gone = new.is_accepted and not Replies([new], [old], lints).departure()
            needs_closure = is_gone and _has_its_variables(new.unit.text, verdict)
            if needs_closure or isinstance(verdict, Crashes) or verdict.reply.errors:
                _add(answer, WARNINGS, verdict)
            else:
                answer.remarks.append(f"With or without closures, {verdict.symptom}")


def regressions_in(answer: Answer) -> list[Failure]:
    every = (*answer.wrongs, *answer.beside)
    return [each for each in every if each.change == "introduced" and each.check != CHANGES]


def _has_its_variables(flat: str, verdict: Verdict) -> bool:
    """A statement that matches on a closure, as on any value, is left out with the closure."""
    said = " ".join(side for row in verdict.rows for side in (row.model, row.rustc))
    return all(re.search(rf"\b{name}\b", flat) for name in re.findall(r"`([a-z]\w*)`", said))


def _add(answer: Answer, check: str, verdict: Verdict) -> None:
    answer.beside.append(Failure(answer.program, BESIDE + check, verdict, change="introduced"))
