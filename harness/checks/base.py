"""What every check is given, and what it gives back."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, Literal

import msgspec

from generators.experiments.live import Live
from generators.program import Style, Unit, unit_of
from generators.tree.nodes import Case
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook

if TYPE_CHECKING:
    from harness.checks.batching import Reply
    from harness.checks.bench import Bench

Kind = Literal["capture", "ice", "hang", "borrowck", "runtime", "migration", "toolchains"]


class Trial:
    """A case under test. Its text and its predictions are each worked out once."""

    def __init__(self, case: Case) -> None:
        self.case = case
        # The case as a program that runs, once a check has needed it.
        self.live: Live | None = None
        self.live_under: Rulebook | None = None
        self._analyses: dict[Rulebook, Analysis] = {}

    @cached_property
    def unit(self) -> Unit:
        return unit_of(self.case)

    def analysis(self, book: Rulebook) -> Analysis:
        if book not in self._analyses:
            self._analyses[book] = Analysis(self.case, book)
        return self._analyses[book]


class Row(msgspec.Struct, frozen=True):
    """One line of a comparison. A side that has nothing to say is empty."""

    model: str
    rustc: str

    @property
    def differs(self) -> bool:
        return self.model != self.rustc


class Failure(msgspec.Struct, frozen=True):
    """`symptom` says what went wrong in words that no detail of the case changes."""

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


class Question(msgspec.Struct, frozen=True):
    """How a kind of program is put to rustc. With `run`, the result is built and run.

    A `canary` joins every batch, and must be dumped or, without `style.dump`, rejected.
    `answers` are the error codes that are expected, and that hide no other case's.
    """

    style: Style
    flags: tuple[str, ...]
    run: bool = False
    canary: str = ""
    answers: frozenset[str | None] = frozenset()
    # Any error is the check's to judge, though it may hide another case's.
    any_error_answers: bool = False


class Check(ABC):
    """Asking and judging are apart, so that one answer can be held against many models."""

    name: ClassVar[str]
    needs_dump: ClassVar[bool] = False
    # Whether it makes sense only for a case that has passed the checks before it.
    builds_on_others: ClassVar[bool] = False

    @abstractmethod
    def ask(self, trials: Sequence[Trial], bench: Bench) -> list[tuple[Reply, ...]]:
        """rustc's replies for each trial; none for one that the check does not apply to."""

    @abstractmethod
    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Failure | None:
        """Compares replies, none of them a crash, a hang or a refusal, with the model."""

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        """Figures to add to the run's totals. A rule's id counts as that rule being applied."""
        return {}
