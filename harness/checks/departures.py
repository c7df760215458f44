"""What a compiler says or does otherwise than its baseline, whether or not the model has a view."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from harness.checks import BESIDE, Answer, Failure, each_reply
from harness.checks.ice import Ice
from harness.checks.running import answers_to
from harness.checks.verdicts import Departs, Harm, Row
from harness.checks.warnings import WARNINGS, lints_of, warning_replies
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.sources.generated import Trial
from harness.sources.program import Program
from oracle.parsing.diagnostics import Diagnostic

# Figures. The first is followed by the two wordings.
REWORDED, ONLY_IN_A_BATCH = "reworded: ", "differences that showed only in a batch"
_UNCODED = "no code"
_QUOTED = re.compile(r"`[^`]*`")


class Pair(NamedTuple):
    ours: CompilerUnderTest
    baseline: CompilerUnderTest

    def alone(self) -> Pair:
        return Pair(*[each.asking(alone=True) for each in self])


def add_departures(answers: Sequence[Answer], pair: Pair, *, confirm: bool) -> None:
    """`answers` are of one check, and have the baseline's.

    One program's error can hide another's, and the two compilers may get different batches. So to
    `confirm` a difference is to see it alone, once for each symptom.
    """
    if not answers:
        return
    check, lints = answers[0].check, lints_of(pair.ours) & lints_of(pair.baseline)
    replies = {each.program: (_heard(each), _heard(each.before)) for each in answers}
    rounds = [(check, replies)]
    if check == Ice.name:
        trials = [a.program for a in answers if isinstance(a.program, Trial) and a.passes]
        rounds.append((WARNINGS, _asked(WARNINGS, trials, pair)))
    confirmed: set[str] = set()
    for name, sides in rounds:
        for answer in (each for each in answers if each.program in sides and not each.beside):
            verdict = _departure(*sides[answer.program], lints)
            if verdict and confirm and verdict.symptom not in confirmed:
                alone = _asked(name, [answer.program], pair.alone())[answer.program]
                if verdict := _departure(*alone, lints):
                    confirmed.add(verdict.symptom)
                else:
                    answer.figures[ONLY_IN_A_BATCH] = 1
            if verdict:
                failure = Failure(answer.program, BESIDE + name, verdict, change="introduced")
                answer.beside = [failure]
            else:
                answer.figures |= dict.fromkeys(_rewordings(*sides[answer.program], lints), 1)


def _heard(answer: Answer | None) -> object:
    return answer and (answer.replies, answer.unjudged)


def _asked(
    name: str, programs: Sequence[Program], pair: Pair
) -> dict[Program, tuple[object, object]]:
    def replies(tested: CompilerUnderTest) -> list[object]:
        if name == WARNINGS:
            return [*warning_replies(programs, tested)]
        return [*map(_heard, answers_to(name, programs, tested))]

    sides = zip(replies(pair.ours), replies(pair.baseline), strict=True)
    return dict(zip(programs, sides, strict=True))


def _matched(ours: object, theirs: object) -> Iterator[tuple[Reply, Reply]]:
    """The replies to the very same program. A check may derive its own for each compiler."""
    before = {(each.question, each.unit.text, each.edition): each for each in each_reply(theirs)}
    for new in each_reply(ours):
        if old := before.get((new.question, new.unit.text, new.edition)):
            yield new, old


def _said(reply: Reply, level: str, lints: frozenset[str]) -> list[Diagnostic]:
    own = (each for each in reply.diagnostics if each.level == level)
    return [
        each
        for each in own
        if level == "error" or not each.code or each.code in lints or each.code[1:].isdigit()
    ]


def _departure(ours: object, theirs: object, lints: frozenset[str]) -> Departs | None:
    for new, old in _matched(ours, theirs):
        if bool(new.crash or new.timed_out) != bool(old.crash or old.timed_out):
            return _of_stop(new, old)
        for level in ("error", "warning"):
            if verdict := _of_diagnostics(new, _said(new, level, lints), _said(old, level, lints)):
                return verdict
        if new.trace != old.trace:
            return _of_output(new, old)
    return None


def _of_stop(new: Reply, old: Reply) -> Departs | None:
    """Only the question about warnings gets here, since any check reports a crash by itself."""
    if old.crash or old.timed_out:
        return None
    words = new.crash.message.partition("\n")[0] if new.crash else ""
    rows = (Row("compiles", f"crashes: {words}" if new.crash else "hangs"),)
    symptom = "rustc crashes or hangs with its warnings on, and the baseline does not"
    return Departs(symptom, new, rows, own_harm="crash", telltale=words)


def _code(diagnostic: Diagnostic) -> str:
    return diagnostic.code or _UNCODED


def _of_diagnostics(reply: Reply, new: list[Diagnostic], old: list[Diagnostic]) -> Departs | None:
    """They count by their codes. Words and positions may change."""
    ours, theirs = Counter(map(_code, new)), Counter(map(_code, old))
    if ours == theirs:
        return None
    is_gained = bool(ours - theirs)
    more, fewer = (new, old) if is_gained else (old, new)
    code = min((ours - theirs) or (theirs - ours))
    having = [each for each in more if _code(each) == code]
    words = {each.message for each in fewer}
    told = next((each for each in having if each.message not in words), None)
    level, bracket = having[0].level, rf"\[{code}\]" * (code != _UNCODED)
    harm: Harm = "needless warning"
    if level == "error" and not fewer:
        harm = "rejects valid code" if is_gained else "accepts invalid code"
        what = "rejects what the baseline accepts"
        what = what if is_gained else "accepts what the baseline rejects"
    else:
        one = f"{'an' if level == 'error' else 'a'} {level}"
        what = f"gives {one} that the baseline does not"
        what = what if is_gained else f"lacks {one} that the baseline gives"
    sides = ([f"{level} ({_code(each)}): {each.message}" for each in side] for side in (old, new))
    return Departs(
        f"rustc {what} ({code})", reply, _rows(*sides), own_harm=harm, is_absent=not is_gained,
        telltale=told.message if told else f"{len(more)} {'previous ' * (level == 'error')}{level}",
        pattern=f"(?:: {level}{bracket}: .*?){{{len(having)}}}",
    )  # fmt: skip


def _of_output(new: Reply, old: Reply) -> Departs:
    before, after = ((each.trace or "").split("\n") for each in (old, new))
    gained = next((each for each in after if each not in (old.trace or "")), "")
    lost = next((each for each in before if each not in (new.trace or "")), "")
    rows = tuple(row for row in map(Row, before, after) if row.differs) or _rows(before, after)
    return Departs(
        "a program prints something else than with the baseline", new, rows,
        own_harm="wrong behaviour", telltale=gained or lost, is_absent=bool(lost and not gained),
        pattern="" if gained or lost else re.escape(new.trace or ""),
    )  # fmt: skip


def _rows(before: Sequence[str], after: Sequence[str]) -> tuple[Row, ...]:
    """What only one side has."""
    old, new = Counter(before), Counter(after)
    sides = (old - new).elements(), (new - old).elements()
    return tuple(Row(*pair) for pair in zip_longest(*sides, fillvalue=""))


def _rewordings(ours: object, theirs: object, lints: frozenset[str]) -> Iterator[str]:
    def wordings(reply: Reply) -> set[tuple[str, str]]:
        said = (*_said(reply, "error", lints), *_said(reply, "warning", lints))
        texts = ((each, text) for each in said for text in (each.message, *each.labels))
        return {(_code(each), _QUOTED.sub("`_`", text).replace("\n", " ")) for each, text in texts}

    for new, old in _matched(ours, theirs):
        if new.diagnostics and (after := wordings(new)) != (before := wordings(old)):
            if sorted(map(_code, new.errors)) != sorted(map(_code, old.errors)):
                continue
            for code in sorted({code for code, _ in after ^ before}):
                was = min((text for own, text in before - after if own == code), default="")
                now = min((text for own, text in after - before if own == code), default="")
                yield REWORDED + "\n".join((code, was, now))
