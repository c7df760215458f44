"""Model and rustc on each closure of one program, for a person or as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import msgspec

from harness.checks.captures import Entry, describe, observed, predicted, side_by_side
from harness.checks.verdicts import Row, Shows, Verdict
from harness.engine.questions import Reply
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from harness.model.syntax import MODE_WORDS
from oracle.parsing.crashes import Crash
from oracle.parsing.diagnostics import Diagnostic
from oracle.parsing.dumps import Dump

FULL, FIRST_PASS = "full", "first-pass"


class Compared(msgspec.Struct, frozen=True):
    """A comparison without the model's workings, to send between processes and to print.

    `why` has the rules behind each capture, and under "" those that found nothing to capture.
    """

    line: int
    column: int
    outcome: str
    level: str
    reason: str
    rows: tuple[Row, ...]
    why: dict[str, tuple[str, ...]]
    json: dict[str, Any]
    excerpt: str = ""
    # rustc's captures, or None if it gave none.
    rustc: list[Entry] | None = None
    # The id of the cause that accounts for a mismatch.
    known: str = ""


class Hovered(msgspec.Struct, frozen=True):
    """What rust-analyzer shows of a closure on which rustc and the model agree."""

    captures: list[Entry]
    rows: tuple[Row, ...]
    verdict: Shows | None = None


class Comparison(msgspec.Struct, frozen=True):
    """A side is None if it has no answer, and then `reason` says why.

    With `from_first_pass`, the model was given rustc's uses, and `reason` says why it needed them.
    """

    line: int
    column: int
    analysis: Analysis
    prediction: Prediction | None
    dump: Dump | None
    reason: str = ""
    from_first_pass: bool = False
    excerpt: str = ""
    hovered: Hovered | None = None

    @property
    def level(self) -> str:
        return FIRST_PASS if self.from_first_pass else "" if self.reason else FULL

    @property
    def model(self) -> list[Entry]:
        return predicted(self.prediction.captures) if self.prediction else []

    @property
    def rustc(self) -> list[Entry]:
        if self.hovered:
            return self.hovered.captures
        return observed(self.dump.minimum) if self.dump else []

    @property
    def outcome(self) -> str:
        if not self.level:
            return "unsupported"
        if self.hovered:
            return "mismatched" if self.hovered.verdict else "agreed"
        return "agreed" if self.dump and self.model == self.rustc else "mismatched"

    def words(self, entries: Sequence[Entry]) -> list[str]:
        variables = self.prediction.mentions if self.prediction and not self.from_first_pass else ()
        return [
            describe(entry, variables, self.analysis)
            if entry[1] in MODE_WORDS
            else f"`{entry[0]}` {entry[1]}"
            for entry in entries
        ]

    def rows(self) -> tuple[Row, ...]:
        if self.hovered:
            return self.hovered.rows
        return side_by_side(
            self.words(self.model) if self.prediction else ["?"],
            self.words(self.rustc) if self.dump else ["no dump"],
        )

    def json(self) -> dict[str, Any]:
        return {
            "line": self.line,
            "column": self.column,
            "outcome": self.outcome,
            "comparison": self.level or None,
            "model": [{"place": place, "mode": mode} for place, mode in self.model],
            "rustc": [{"place": place, "mode": mode} for place, mode in self.rustc],
            "rules": list(self.prediction.rules if self.prediction else ()),
        } | ({"reason": self.reason} if self.reason else {})

    def compared(self, known: str = "") -> Compared:
        why: dict[str, tuple[str, ...]] = {}
        if (prediction := self.prediction) is not None:
            trails = [each.trail for each in prediction.captures]
            why = dict(zip(self.words(self.model), trails, strict=True))
            explained = {rule for trail in trails for rule in trail}
            why[""] = tuple(rule for rule in prediction.rules if rule not in explained)
        return Compared(
            self.line, self.column, self.outcome, self.level, self.reason, self.rows(), why,
            self.json() | ({"known": known} if known else {}), self.excerpt,
            self.rustc if self.dump else None, known,
        )  # fmt: skip


class Checked(msgspec.Struct, frozen=True):
    """`errors` are from a plain compile: none means that rustc accepts the program.

    `replies` are to each form of the file that was compiled: as it is, then with the attribute.
    """

    comparisons: list[Comparison]
    errors: list[Diagnostic]
    replies: tuple[Reply, ...]
    impossible: tuple[Diagnostic, ...] = ()
    """Those of `errors` that cannot be true of the program."""
    analyzer_verdict: Verdict | None = None
    """What rust-analyzer gets wrong of the file as a whole."""

    @property
    def crash(self) -> Crash | None:
        return next((each.crash for each in self.replies if each.crash), None)

    @property
    def accepted(self) -> bool:
        return not (self.errors or any(each.crash or each.timed_out for each in self.replies))
