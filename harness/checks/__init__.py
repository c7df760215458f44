"""One file a check. This one says what a check is, and what comes of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import ClassVar, Generic, Literal, TypeVar

import msgspec

from harness.checks.basis import Against, Basis
from harness.checks.verdicts import Crashes, Differs, Hangs, Harm, Misbehaves, Shows, Verdict
from harness.engine.questions import Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.facts import Prediction
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.generated import SPECIFIED, Trial
from harness.sources.program import Program

R = TypeVar("R")
Kind = Literal["capture", "ice", "hang", "borrowck", "runtime", "migration", "toolchains"]
# Beside a reference, which may have had no answer. It is empty without one.
Change = Literal["", "introduced", "shared", "unjudged", "fixed"]


class Failure(msgspec.Struct, eq=False):
    """A verdict on one program. The fields after `against` are filled in by `harness.judge`."""

    program: Program
    check: str
    verdict: Verdict
    # The verdict on the same replies under other rules, if the model has a say in it.
    under: Callable[[Rulebook], Verdict | None] | None = None
    # The closure that rust-analyzer shows wrongly.
    closure: tuple[Prediction, Analysis] | None = None
    against: Against = "opinion"
    toolchain: int = 0
    change: Change = ""
    # The id of the cause that accounts for it, or that would if no earlier compiler did better.
    known: str = ""
    fits: str = ""
    # The difference in captures that it follows from.
    follows: Verdict | None = None

    @property
    def basis(self) -> Basis:
        return Basis(self.check, self.against)

    @property
    def harm(self) -> Harm:
        """What follows from a known wrong capture is that bug, seen less directly."""
        return (self.follows if self.follows and self.known else self.verdict).harm

    @property
    def kind(self) -> Kind:
        verdict = self.verdict
        if isinstance(verdict, Crashes):
            return "hang" if isinstance(verdict, Hangs) else "ice"
        if self.against == "toolchain" or self.basis.is_departure:
            return "toolchains"
        if self.check == "migration" and not verdict.stops:
            return "migration"
        if isinstance(verdict, Misbehaves) or (self.check == "runtime" and not verdict.stops):
            return "runtime"
        return "capture" if isinstance(verdict, Differs | Shows) else "borrowck"


class Answer(msgspec.Struct, eq=False):
    """What one check made of one program on one compiler.

    `replies` is None if it did not apply, and `also_heard` are replies that no verdict needed.
    `refusal` is set if rustc rejects the program and its closures are not why.

    A reference adds its own answer, `before`; `remarks` on changes that fail nothing; and
    `beside`: failures that only it has, captures that changed, and departures from its answer.
    """

    program: Program
    check: str
    replies: object = None
    failures: list[Failure] = []
    refusal: Failure | None = None
    figures: dict[str, int] = {}
    beside: list[Failure] = []
    before: Answer | None = None
    remarks: list[str] = []
    also_heard: object = None
    # Under any rules: the verdict on the same replies, and the figures that they add to a run's.
    under: Callable[[Rulebook], Verdict | None] | None = None
    measure: Callable[[Rulebook], dict[str, int]] | None = None

    @property
    def wrongs(self) -> list[Failure]:
        return [*self.failures, *filter(None, [self.refusal])]

    @property
    def heard(self) -> list[Reply]:
        return [*each_reply((self.replies, self.also_heard))]

    @property
    def passes(self) -> bool:
        return self.replies is not None and not self.failures and not self.refusal


class Check(ABC, Generic[R]):
    """Asking and judging are apart, so that one answer can be held against many models.

    `R` is a reply, or a tuple that gives each of several replies a name.
    """

    name: ClassVar[str]
    needs_dump: ClassVar[bool] = False
    # The values of `Trial.specified` for which the model has a say that this check needs.
    applies_to: ClassVar[tuple[str, ...]] = SPECIFIED
    # Whether it makes sense only for a case that has passed the checks before it.
    builds_on_others: ClassVar[bool] = False

    @abstractmethod
    def ask(self, trials: Sequence[Trial], tested: CompilerUnderTest) -> dict[Trial, R]:
        """rustc's replies for each trial that the check applies to."""

    @abstractmethod
    def judge(self, replies: R, trial: Trial, analysis: Analysis) -> Verdict | None:
        """Compares replies, none of them a crash, a hang or a refusal, with the model."""

    def measure(self, replies: R, trial: Trial, analysis: Analysis) -> dict[str, int]:
        """Figures to add to the run's totals. A rule's id counts as that rule being applied."""
        return {}


def each_reply(replies: object) -> Iterator[Reply]:
    if isinstance(replies, Reply):
        yield replies
    elif isinstance(replies, tuple):
        yield from (reply for each in replies for reply in each_reply(each))
