"""What text, model and compiler answer to one claim, and where they part."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum
from typing import Any

import msgspec

from harness.checks.captures import Entry
from harness.spec.documents import Claim, Document


class Outcome(StrEnum):
    """The most pressing first."""

    CRASHED = "crashed"
    MISMATCHED = "mismatched"
    PARTS = "parts"
    UNCHECKED = "unchecked"
    HOLDS = "holds"


class Answer(msgspec.Struct, frozen=True):
    """Captures, a verdict, or neither; `words` say which, or why there is none."""

    words: tuple[str, ...]
    captures: tuple[Entry, ...] | None = None
    verdict: str | None = None

    @property
    def given(self) -> bool:
        return self.captures is not None or self.verdict is not None

    def contradicts(self, other: Answer) -> bool:
        """Order aside, since no text gives one."""
        ours = (self.verdict, set(self.captures or ()))
        return self.given and other.given and ours != (other.verdict, set(other.captures or ()))

    def json(self) -> list[dict[str, str]] | str | None:
        if self.captures is None:
            return self.verdict
        return [{"place": place, "mode": mode} for place, mode in self.captures]


class ClaimResult(msgspec.Struct, frozen=True):
    document: Document
    claim: Claim
    text: Answer
    model: Answer
    rustc: Answer
    crashed: bool = False
    erratum: str = ""
    """The claim's own, if it applies to this compiler."""

    @property
    def sides(self) -> dict[str, Answer]:
        return {"text": self.text, "model": self.model, "rustc": self.rustc}

    @property
    def compared(self) -> bool:
        return self.model.given and self.rustc.given

    @property
    def outcome(self) -> Outcome:
        if self.crashed:
            return Outcome.CRASHED
        if not self.rustc.given:
            return Outcome.UNCHECKED
        if self.compared and self.model.captures != self.rustc.captures:
            return Outcome.MISMATCHED
        return Outcome.PARTS if self.text.contradicts(self.rustc) else Outcome.HOLDS

    @property
    def remark(self) -> str:
        if self.outcome is Outcome.PARTS:
            return f"Known: {self.erratum}" if self.erratum else "Not a known difference."
        if self.outcome is Outcome.HOLDS and self.erratum:
            return "Listed as a difference, but this compiler does as the text says."
        return ""

    def json(self) -> dict[str, Any]:
        return {
            "format": 1,
            "id": self.claim.id,
            "document": {"title": self.document.title, "address": self.document.address},
            "rules": list(self.claim.rules),
            "claim": self.claim.says,
            "edition": self.claim.edition,
            "source": self.claim.source,
            "outcome": self.outcome.value,
            "erratum": self.erratum or None,
            **{name: side.json() for name, side in self.sides.items()},
            "reasons": {name: side.words[0] for name, side in self.sides.items() if not side.given},
        }


def exit_status(results: Sequence[ClaimResult]) -> int:
    """A wrong text is no failure: only model against compiler counts."""
    if any(each.outcome in (Outcome.CRASHED, Outcome.MISMATCHED) for each in results):
        return 1
    return 0 if any(each.compared for each in results) else 3
