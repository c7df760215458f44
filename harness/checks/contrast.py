"""One compiler's answers, held against another's on the same programs."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from harness.checks import CHANGES, TOOLCHAINS, Answer, Change, Failure
from harness.checks.captures import Captures, difference, observed
from harness.checks.ice import Ice
from harness.checks.refusals import error_name, rejection
from harness.checks.verdicts import GRAVITY, Accepts, Crashes, Rejects
from harness.engine.questions import Reply
from harness.model.rulebook import Rulebook
from harness.model.syntax import steps_of
from harness.sources.generated import Trial


def wrongs(answer: Answer) -> list[Failure]:
    return [*answer.failures, *filter(None, [answer.refusal])]


def change_of(failure: Failure, baseline: Sequence[Answer]) -> Change:
    """A regression is what the baseline gets right, or less wrong.

    It is empty if the baseline gives no answer, or is as wrong or worse in another way.
    """
    theirs = [each for answer in baseline for each in wrongs(answer)]
    if any(_same(failure, each) for each in theirs):
        return "shared"
    worst = max((GRAVITY[each.verdict.harm] for each in theirs), default=-1)
    answered = theirs or baseline[0].replies is not None
    return "introduced" if answered and worst < GRAVITY[failure.verdict.harm] else ""


def _same(one: Failure, other: Failure) -> bool:
    """Releases word a crash or an error differently, so their words are not compared."""
    ours, theirs = one.verdict, other.verdict
    if ours.name != theirs.name or isinstance(ours, Crashes):
        return ours.name == theirs.name
    if isinstance(ours, Rejects) and isinstance(theirs, Rejects):
        return error_name(ours.error) == error_name(theirs.error)
    alike = isinstance(ours, Accepts) or ours.rows == theirs.rows
    return (one.check, ours.symptom) == (other.check, theirs.symptom) and alike


def hold_refusal_against(answer: Answer, others: Sequence[Answer]) -> None:
    """Where closures make no difference, compilers can still disagree with each other."""
    refusal = answer.refusal
    if refusal and any(each.passes and each.check == Ice.name for each in others):
        verdict = refusal.verdict
        assert isinstance(verdict, Rejects)
        what = "rustc rejects what another toolchain accepts"
        refusal.check, refusal.verdict = TOOLCHAINS, rejection(what, verdict.reply, verdict.error)
        answer.failures, answer.refusal = [refusal], None


def changed_captures(tested: Answer, baseline: Answer, book: Rulebook) -> list[Failure]:
    """The first closure that captures something else. Its rows have the baseline first."""
    trial, new, old = tested.program, tested.replies, baseline.replies
    if not (isinstance(trial, Trial) and isinstance(new, Reply) and isinstance(old, Reply)):
        return []
    analysis = trial.analysis(book)
    for number, prediction in analysis.closures.items():
        if number not in new.dumps or number not in old.dumps:
            continue
        before, after = observed(old.dumps[number].minimum), observed(new.dumps[number].minimum)
        if before != after:
            roots = {steps_of(place)[0] for place, _ in set(before) ^ set(after) or after}
            trails = [use.trail for use in prediction.captures if use.place.root.name in roots]
            verdict = replace(
                Captures().differing(before, after, new, prediction, analysis),
                symptom=f"beside the baseline: {difference(before, after)}",
                rules=tuple(dict.fromkeys(rule for trail in trails for rule in trail)),
            )
            return [Failure(trial, CHANGES, verdict, change="introduced")]
    return []
