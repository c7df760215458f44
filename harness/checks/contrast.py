"""One compiler's failures, held against another's answers on the same programs."""

from __future__ import annotations

import re
from collections.abc import Sequence

from msgspec.structs import replace

from harness.checks import Answer, Change, Failure
from harness.checks.captures import Captures, difference, dump_notes, observed
from harness.checks.ice import Ice
from harness.checks.migration import observed_facts, warnings_at
from harness.checks.refusals import rejection
from harness.checks.regression import Conduct, Ending, is_regression
from harness.checks.verdicts import GRAVITY, Differs, DoesHarm, Harm, Misbehaves, Rejects, Shows
from harness.engine.questions import Reply
from harness.model.rulebook import Rulebook
from harness.model.syntax import steps_of

# With these a compiler says that it is too old for a program.
LACKS_A_FEATURE = ("E0635", "E0658")


def ending_of(reply: Reply) -> Ending:
    if reply.crash or reply.timed_out:
        return "stops"
    return "rejects" if reply.errors else "accepts"


def program_key(reply: Reply) -> object:
    """Equal for the very same program. A check may derive its own for each compiler."""
    return reply.question.style, reply.question.flags, reply.unit.text, reply.edition


def change_of(failure: Failure, reference: Sequence[Answer], has_changed: bool = False) -> Change:
    """`reference` has that compiler's answer to the same check, and perhaps to a plain compile.

    If an earlier check has shown that the case `has_changed`, other faults only follow from that.
    """
    wrongs = [each for answer in reference for each in answer.wrongs]
    key = program_key(failure.verdict.reply)
    alike = [each for each in wrongs if program_key(each.verdict.reply) == key]
    alike.sort(key=lambda each: each.verdict.closure != failure.verdict.closure)
    heard = [each.verdict.reply for each in alike] + [r for a in reference for r in a.heard]
    reply = next((each for each in heard if program_key(each) == key), None)
    worst = max(wrongs, key=lambda each: GRAVITY[_harm(each)], default=None)
    if any(ending_of(each.verdict.reply) == "stops" for each in wrongs):
        theirs = Conduct("stops")
    elif _is_too_old(reference):
        return "unjudged"
    elif reply is not None:
        theirs = _conduct(reply, failure, next(iter(alike), worst))
    elif worst is not None:
        # It went wrong before it got to this program, so only the harms can be compared.
        ending = ending_of(worst.verdict.reply)
        theirs = Conduct(ending, "another program", _harm(worst), _faults(failure))
    elif reference[0].replies is not None:
        theirs = Conduct("accepts", "another program")
    else:
        return "unjudged"
    ours = _conduct(failure.verdict.reply, failure, failure)
    if has_changed:
        ours = ours._replace(faults=frozenset())
    return "introduced" if is_regression(ours, theirs) else "shared"


def _is_too_old(reference: Sequence[Answer]) -> bool:
    errors = (e for answer in reference for f in answer.wrongs for e in f.verdict.reply.errors)
    return any(each.code in LACKS_A_FEATURE for each in errors)


def _conduct(reply: Reply, about: Failure, wrong: Failure | None) -> Conduct:
    """Of what the reply says, only what the failure is `about` counts."""
    verdict, said = about.verdict, reply.trace
    ending = ending_of(reply)
    if isinstance(verdict, Misbehaves) and verdict.behaviour == DoesHarm(miscompiled=False):
        said = None  # What freed memory holds is chance.
    if isinstance(verdict, Differs) and verdict.closure is not None:
        said = repr(_said_of_closure(reply, verdict.closure, verdict.about))
    if wrong is None:
        return Conduct(ending, said)
    return Conduct(ending, said, _harm(wrong), _faults(wrong))


def _said_of_closure(reply: Reply, closure: int, about: str) -> object:
    if about != "lint":
        return dump_notes(reply.dumps.get(closure))
    warnings = warnings_at(reply, closure)
    fix = "".join(edit.text for each in warnings for edit in each.suggestions)
    return observed_facts(warnings), re.findall(r"&(\w+)", fix)


def _harm(failure: Failure) -> Harm:
    """Whatever the lint does with a program, that is better than not compiling it."""
    return "needless warning" if failure.kind == "migration" else failure.verdict.harm


def _faults(failure: Failure) -> frozenset[object]:
    verdict = failure.verdict
    if not isinstance(verdict, Differs | Shows):
        return frozenset([(verdict.symptom, verdict.rows)])
    wrong = {*verdict.expected} ^ {*(verdict.observed or ())}
    return frozenset(wrong or ["the order"])


def hold_refusal_against(answer: Answer, others: Sequence[Answer]) -> None:
    """Where closures make no difference, compilers can still disagree with each other."""
    refusal = answer.refusal
    if refusal is None or not any(each.passes and each.check == refusal.check for each in others):
        return
    verdict = refusal.verdict
    assert isinstance(verdict, Rejects)
    if refusal.check == Ice.name:
        what = "rustc rejects what another toolchain accepts"
        refusal.verdict = rejection(what, verdict.reply, verdict.error)
        refusal.against = "toolchain"
    answer.failures, answer.refusal = [refusal], None


def changed_captures(tested: Answer, baseline: Answer, book: Rulebook) -> list[Failure]:
    """The first closure that captures something else. Its rows have the baseline first."""
    trial, new, old = tested.program, tested.replies, baseline.replies
    analysis = trial.analysis(book)
    if not (analysis and isinstance(new, Reply) and isinstance(old, Reply)):
        return []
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
            return [Failure(trial, Captures.name, verdict, against="captures", change="introduced")]
    return []
