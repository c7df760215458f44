"""Model and rustc on each closure of one program, for a person or as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import msgspec

from harness.checks import Row
from harness.checks.captures import Entry, describe, observed, predicted, side_by_side
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from harness.model.syntax import MODE_WORDS
from oracle.parsing.dumps import Dump


class Comparison(msgspec.Struct, frozen=True):
    """A side is None if it has no answer, and then `reason` says why."""

    line: int
    column: int
    analysis: Analysis
    prediction: Prediction | None
    dump: Dump | None
    reason: str = ""

    @property
    def model(self) -> list[Entry]:
        return predicted(self.prediction.captures) if self.prediction else []

    @property
    def rustc(self) -> list[Entry]:
        return observed(self.dump.minimum) if self.dump else []

    @property
    def outcome(self) -> str:
        if self.reason:
            return "unsupported"
        return "agreed" if self.dump and self.model == self.rustc else "mismatched"

    def words(self, entries: Sequence[Entry]) -> list[str]:
        variables = self.prediction.mentions if self.prediction else ()
        return [
            describe(entry, variables, self.analysis)
            if entry[1] in MODE_WORDS
            else f"`{entry[0]}` {entry[1]}"
            for entry in entries
        ]

    def rows(self) -> tuple[Row, ...]:
        return side_by_side(
            self.words(self.model) if self.prediction else ["?"],
            self.words(self.rustc) if self.dump else ["no dump"],
        )

    def json(self) -> dict[str, Any]:
        return {
            "line": self.line,
            "column": self.column,
            "outcome": self.outcome,
            "model": [{"place": place, "mode": mode} for place, mode in self.model],
            "rustc": [{"place": place, "mode": mode} for place, mode in self.rustc],
            "rules": list(self.prediction.rules if self.prediction else ()),
        } | ({"reason": self.reason} if self.reason else {})
