"""Puts the programs of a check to an earlier compiler too, and notes what has changed."""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Sequence

from generators.profiles import SURROUNDINGS
from harness.checks import Answer, Failure
from harness.checks.basis import Against
from harness.checks.captures import captures_differ
from harness.checks.contrast import change_of, changed_captures, hold_refusal_against
from harness.checks.departures import Replies
from harness.checks.ice import Ice
from harness.checks.migration import LINT
from harness.checks.registry import CHECKS
from harness.checks.running import answers_to
from harness.checks.verdicts import Crashes, Hangs, Verdict
from harness.checks.warnings import lints_of, warning_replies
from harness.engine.tested import CompilerUnderTest
from harness.sources.program import Program

# Figures.
ON_BASELINE = "cases run on the baseline"
ONLY_IN_A_BATCH = "differences that showed only in a batch"


Compare = Callable[[Sequence[Answer], CompilerUnderTest, CompilerUnderTest], None]


def compare_failures(
    answers: Sequence[Answer],
    ours: CompilerUnderTest,
    theirs: CompilerUnderTest,
    changed: Container[Program] = (),
) -> None:
    """Gives each failure its `change`, and each answer the fixes and captures `beside` it.

    The answers are of one check, and `theirs` is the earlier compiler. An earlier check has shown
    the programs that have `changed`, so there only a failure is news: the rest follows.
    """
    due = [answer for answer in answers if answer.wrongs or answer.program not in changed]
    if not due:
        return
    earlier = answers_to(due[0].check, [answer.program for answer in due], theirs)
    # One compiler may meet in its dump what the other meets only in a plain compile.
    stopped = [
        new.program
        for new, old in zip(due, earlier, strict=True)
        if new.check in CHECKS and any(each.verdict.stops for each in (*new.wrongs, *old.wrongs))
    ]
    ours_plain, theirs_plain = (
        dict(zip(stopped, answers_to(Ice.name, stopped, tested), strict=True))
        for tested in (ours, theirs)
    )
    for new, old in zip(due, earlier, strict=True):
        new.before, new.figures[ON_BASELINE] = old, 1
        new.beside = changed_captures(new, old, ours.book)
        own = [new, *filter(None, [ours_plain.get(new.program)])]
        before = [old, *filter(None, [theirs_plain.get(new.program)])]
        _note_changes(own, before, new.program in changed)


def _note_changes(own: Sequence[Answer], before: Sequence[Answer], has_changed: bool) -> None:
    new, old = own[0], before[0]
    hold_refusal_against(new, before)
    hold_refusal_against(old, own)
    for failure in new.wrongs:
        failure.change = change_of(failure, before, has_changed)
    if all(answer.passes for answer in own):
        for failure in old.failures:
            if change_of(failure, own) == "introduced":
                failure.change = "fixed"
                new.beside.append(failure)


def compare_all(
    answers: Sequence[Answer],
    ours: CompilerUnderTest,
    theirs: CompilerUnderTest,
    changed: Container[Program] = (),
) -> None:
    """The failures, and then what no check judges: other errors, warnings and output."""
    compare_failures(answers, ours, theirs, changed)
    compiled = []
    for answer in answers:
        if answer.program in changed or not _should_be_alike(answer, ours, theirs):
            continue
        assert answer.before is not None
        replies = Replies(answer.heard, answer.before.heard, [LINT])
        if verdict := replies.departure():
            _add(answer, "replies", verdict)
            continue
        answer.remarks += replies.other_errors()
        answer.figures |= dict.fromkeys(replies.rewordings(), 1)
        is_compiled = answer.passes and all(reply.is_accepted for reply in answer.heard)
        if is_compiled and answer.check in (Ice.name, SURROUNDINGS):
            compiled.append(answer)
    due = [answer for answer in compiled if answer.program.has_warnings_of_closures]
    _compare_warnings(due, ours, theirs)


def _should_be_alike(answer: Answer, ours: CompilerUnderTest, theirs: CompilerUnderTest) -> bool:
    if answer.before is None or not answer.before.passes or answer.beside or regressions_in(answer):
        return False
    if ours.changes == theirs.changes:
        return True
    # The language may have changed for it. Some checks compile it as 2021 too.
    editions = {answer.program.edition, max(answer.program.edition, 2021)}
    return not captures_differ(answer.program, ours.book, theirs.book, editions)


def _compare_warnings(
    answers: Sequence[Answer], ours: CompilerUnderTest, theirs: CompilerUnderTest
) -> None:
    """A change counts only if the same code without closures is warned of as before."""
    if not answers:
        return
    lints = {None, *lints_of(ours) & lints_of(theirs)}
    changed: dict[Answer, Verdict] = {}
    sides = (
        warning_replies([answer.program for answer in answers], tested) for tested in (ours, theirs)
    )
    for answer, new, old in zip(answers, *sides, strict=True):
        replies = Replies([new], [old], lints)
        if verdict := replies.departure():
            changed[answer] = verdict
        else:
            answer.figures |= dict.fromkeys(replies.rewordings(), 1)
    flat = [answer.program for answer in changed]
    sides = (warning_replies(flat, tested, plain=True) for tested in (ours, theirs))
    for (answer, verdict), new, old in zip(changed.items(), *sides, strict=True):
        is_gone = new.is_accepted and not Replies([new], [old], lints).departure()
        needs_closure = is_gone and _has_its_variables(new.unit.text, verdict)
        if needs_closure or isinstance(verdict, Crashes) or verdict.reply.errors:
            _add(answer, "warnings", verdict)
        else:
            answer.remarks.append(f"With or without closures, {verdict.symptom}")


def confirm(
    answers: Sequence[Answer], ours: CompilerUnderTest, theirs: CompilerUnderTest, compare: Compare
) -> None:
    """Sees one regression of each symptom alone on both compilers, as `compare` saw it in a batch.

    In a batch one program's error can hide another's, and the two may get other batches.
    """
    if ours.batcher.alone:
        return
    confirmed: set[str] = set()
    for answer in answers:
        for failure in regressions_in(answer):
            verdict = failure.verdict
            # A hang would take its time again.
            if verdict.reply.needs_batch or isinstance(verdict, Hangs):
                continue
            if verdict.symptom not in confirmed:
                new, old = ours.asking(alone=True), theirs.asking(alone=True)
                [alone] = answers_to(answer.check, [answer.program], new)
                compare([alone], new, old)
                if _holds(failure, answer, alone):
                    confirmed.add(verdict.symptom)


def _holds(failure: Failure, answer: Answer, alone: Answer) -> bool:
    """If not, the answer is put right. A failure that needs its batch stays, as flaky."""
    if any(each.verdict.name == failure.verdict.name for each in regressions_in(alone)):
        return True
    if failure in answer.beside:
        answer.beside.remove(failure)
        answer.figures[ONLY_IN_A_BATCH] = 1
    elif alone.wrongs and not regressions_in(alone):
        failure.change = alone.wrongs[0].change
    return False


def regressions_in(answer: Answer) -> list[Failure]:
    every = (*answer.wrongs, *answer.beside)
    return [each for each in every if each.change == "introduced" and each.against != "captures"]


def _has_its_variables(flat: str, verdict: Verdict) -> bool:
    """A statement that matches on a closure, as on any value, is left out with the closure."""
    said = " ".join(side for row in verdict.rows for side in (row.model, row.rustc))
    return all(re.search(rf"\b{name}\b", flat) for name in re.findall(r"`([a-z]\w*)`", said))


def _add(answer: Answer, against: Against, verdict: Verdict) -> None:
    departure = Failure(answer.program, answer.check, verdict, against=against, change="introduced")
    answer.beside.append(departure)
