"""What a compiler says or does otherwise than its reference, where no check has a view of it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import zip_longest

from harness.checks.contrast import LACKS_A_FEATURE, ending_of, program_key
from harness.checks.crashes import crash_or_hang
from harness.checks.regression import Conduct, is_regression
from harness.checks.verdicts import Departs, Harm, Row, Verdict
from harness.checks.warnings import may_need_a_closure
from harness.engine.questions import Reply
from oracle.parsing.diagnostics import Diagnostic

# A figure, followed by the code and the two wordings.
REWORDED = "reworded: "
_UNCODED = "no code"
# A label may have a closure's type, with its position, outside any quotes.
_QUOTED = re.compile(r"`[^`]*`|[{\[][a-z ]+@[^}\]]*[}\]]")


class Replies:
    """Two compilers' replies to the same programs. Only warnings of these `lints` count."""

    def __init__(
        self, ours: Sequence[Reply], theirs: Sequence[Reply], lints: Container[str | None]
    ) -> None:
        before = {program_key(each): each for each in theirs}
        self._pairs = [(new, old) for new in ours if (old := before.get(program_key(new)))]
        self._lints = lints

    def departure(self) -> Verdict | None:
        for new, old in self._pairs:
            # To accept what the reference did not yet have is no mistake.
            if new.is_accepted and any(error.code in LACKS_A_FEATURE for error in old.errors):
                continue
            if is_regression(self._conduct(new), self._conduct(old)):
                return (
                    crash_or_hang(new)
                    or _of_diagnostics(new, new.errors, old.errors)
                    or _of_diagnostics(new, self._warnings(new), self._warnings(old))
                    or _of_output(new, old)
                )
        return None

    def other_errors(self) -> Iterator[str]:
        for new, old in self._pairs:
            if ending_of(new) == ending_of(old) == "rejects":
                yield from change_of_errors(codes_of(new.errors), codes_of(old.errors))

    def rewordings(self) -> Iterator[str]:
        for new, old in self._pairs:
            if not new.diagnostics or codes_of(new.errors) != codes_of(old.errors):
                continue
            after, before = self._wordings(new), self._wordings(old)
            for code in sorted({code for code, _ in after ^ before}):
                was = min((text for own, text in before - after if own == code), default="")
                now = min((text for own, text in after - before if own == code), default="")
                yield REWORDED + "\n".join((code, was, now))

    def _conduct(self, reply: Reply) -> Conduct:
        ending, said = ending_of(reply), (codes_of(self._warnings(reply)), reply.trace)
        return Conduct(ending, said, is_right=reply.question.must_fail and ending == "rejects")

    def _warnings(self, reply: Reply) -> list[Diagnostic]:
        warnings = (each for each in reply.diagnostics if each.level == "warning")
        return [each for each in warnings if each.code in self._lints and may_need_a_closure(each)]

    def _wordings(self, reply: Reply) -> set[tuple[str, str]]:
        said = (*reply.errors, *self._warnings(reply))
        texts = ((each, text) for each in said for text in (each.message, *each.labels))
        return {(_code(each), _QUOTED.sub("`_`", text).replace("\n", " ")) for each, text in texts}


def _code(diagnostic: Diagnostic) -> str:
    return diagnostic.code or _UNCODED


def codes_of(diagnostics: Sequence[Diagnostic]) -> Counter[str]:
    """Words and positions may change, so diagnostics count by their codes."""
    return Counter(map(_code, diagnostics))


def change_of_errors(ours: Counter[str], theirs: Counter[str]) -> list[str]:
    """For a program that both compilers reject: a remark, if its errors are not the same."""
    gained, lost = (", ".join(sorted(each)) for each in (ours - theirs, theirs - ours))
    parts = [
        f"{how} errors ({codes})" for how, codes in (("more", gained), ("fewer", lost)) if codes
    ]
    return [f"Both reject a program, and yours gives {' and '.join(parts)}"] if parts else []


def _of_diagnostics(reply: Reply, new: list[Diagnostic], old: list[Diagnostic]) -> Departs | None:
    ours, theirs = codes_of(new), codes_of(old)
    if ours == theirs:
        return None
    is_gained = bool(ours - theirs)
    more, fewer = (new, old) if is_gained else (old, new)
    code = min((ours - theirs) or (theirs - ours))
    having = [each for each in more if _code(each) == code]
    words = {each.message for each in fewer}
    told = next((each for each in having if each.message not in words), None)
    level, bracket = having[0].level, "" if code == _UNCODED else rf"\[{code}\]"
    harm: Harm
    if level == "error" and is_gained:
        harm, what = "rejects valid code", "rejects what the baseline accepts"
    elif level == "error":
        harm, what = "accepts invalid code", "accepts what the baseline rejects"
    elif is_gained:
        harm, what = "needless warning", "gives a warning that the baseline does not"
    else:
        harm, what = "needless warning", "lacks a warning that the baseline gives"
    sides = ([f"{level} ({_code(each)}): {each.message}" for each in side] for side in (old, new))
    return Departs(
        f"rustc {what} ({code})", reply, _rows(*sides), own_harm=harm, is_absent=not is_gained,
        telltale=told.message if told else f"{len(more)} {level}",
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
