"""One file a check. This one says what a check is, and what it gives back."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, Literal

import msgspec

from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.sources.generated import Trial

Kind = Literal["capture", "ice", "hang", "borrowck", "runtime", "migration", "toolchains"]
# Against a baseline. It is empty without one, and while the other compiler's answer is unknown.
Change = Literal["", "introduced", "shared", "fixed"]


class Row(msgspec.Struct, frozen=True):
    """One line of a comparison. A side that has nothing to say is empty."""

    model: str
    rustc: str

    @property
    def differs(self) -> bool:
        return self.model != self.rustc


class Failure(msgspec.Struct, frozen=True):
    """What a check saw. `symptom` says it in words that no detail of the case changes."""

    check: str
    kind: Kind
    symptom: str
    rows: tuple[Row, ...] = ()
    closure: int | None = None
    # The source text of the uses that the difference comes from.
    suspects: tuple[str, ...] = ()
    # The compiler accepts what it must reject.
    unsound: bool = False
    # Which of the check's replies shows it.
    reply: int = 0
    # Rules that took part, beyond those that made the closure's captures.
    rules: tuple[str, ...] = ()
    # Text that stderr has, or with `telltale_absent` lacks, for as long as the failure is there.
    telltale: str = ""
    telltale_absent: bool = False
    # If rustc rejects a program that it should accept: the error's code, or else its message.
    error: str = ""
    # The id of the known finding whose quirk accounts for it, once triage has found one.
    known: str = ""
    change: Change = ""


class Check(ABC):
    """Asking and judging are apart, so that one answer can be held against many models."""

    name: ClassVar[str]
    needs_dump: ClassVar[bool] = False
    # The values of `Trial.specified` for which the model has a say that this check needs.
    applies_to: ClassVar[tuple[str, ...]] = ("nothing", "captures", "all")
    # Whether it makes sense only for a case that has passed the checks before it.
    builds_on_others: ClassVar[bool] = False

    @abstractmethod
    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> list[tuple[Reply, ...]]:
        """rustc's replies for each trial; none for one that the check does not apply to."""

    @abstractmethod
    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        """Compares replies, none of them a crash, a hang or a refusal, with the model."""

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        """Figures to add to the run's totals. A rule's id counts as that rule being applied."""
        return {}
