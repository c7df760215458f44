"""A failure as it is stored, and as it is shown. docs/architecture.md defines the words."""

from __future__ import annotations

from typing import Literal

import msgspec

from generators.gates import gates_in
from harness.checks import Change, Failure, Kind, Row
from harness.checks.running import CaseResult
from harness.model.rulebook import Rulebook
from harness.sources.features import features_in
from harness.sources.generated import Trial

_RUNNING_PROGRAM = 2000


class Sighting(msgspec.Struct, frozen=True):
    """One case failing on one compiler, which `toolchain` numbers.

    `known` is the id of the known finding whose quirk accounts for it, if one does.
    """

    seed: str
    toolchain: int
    check: str
    kind: Kind
    symptom: str
    features: tuple[str, ...]
    size: int
    known: str = ""
    change: Change = ""

    @property
    def cause(self) -> str:
        """Sightings that differ in this are never one finding, unless it is a known one."""
        return f"{self.toolchain} {self.known or self.symptom} {self.change}".rstrip()

    @property
    def is_contrast(self) -> bool:
        """Whether it is part of the failure that the other compiler does not have it."""
        return self.change in ("introduced", "fixed")

    def seen_in(self, result: CaseResult) -> Failure | None:
        """The same failure, if this result has it."""
        same = (
            each
            for each in result.failures
            if each.known == self.known and (each.change == self.change or not self.is_contrast)
        )
        return next((each for each in same if self.known or each.symptom == self.symptom), None)


def sighting_of(
    seed: str, toolchain: int, trial: Trial, failure: Failure, book: Rulebook
) -> Sighting:
    features = () if failure.known else sorted(features_in(trial, book))
    # The smallest is shrunk first, and a program that has to run is never a small one.
    size = len(trial.unit.text) + _RUNNING_PROGRAM * (failure.check in ("runtime", "migration"))
    return Sighting(
        seed, toolchain, failure.check, failure.kind, failure.symptom, tuple(features), size,
        failure.known, failure.change,
    )  # fmt: skip


class Closure(msgspec.Struct, frozen=True):
    """What the dump or the lint should say of a closure and, if it is the one at fault, does."""

    line: int
    column: int
    expected: tuple[str, ...]
    observed: tuple[str, ...] | None = None


class Example(msgspec.Struct, frozen=True):
    """A program as a person would write it, with what it should print and what it printed.

    If it does not run, those are rustc's errors. For a migration, `expected` is what `source`
    prints in its own edition, and `observed` what `migrated` does in 2021.
    """

    source: str
    edition: int
    expected: str
    observed: str
    runs: bool = True
    migrated: str = ""


class Evidence(msgspec.Struct, frozen=True):
    """A program that shows a failure on its own, and what it shows.

    `flags` follow the file's name and edition on rustc's command line. A `foreign` program is
    first built as the crate `other`; one that `runs` shows the failure only when it is run.
    `reports.views.FindingView` describes the rest. Only older runs have `expected_notes`.
    """

    source: str
    edition: int
    flags: tuple[str, ...]
    foreign: bool
    runs: bool = False
    rows: tuple[Row, ...] = ()
    suspects: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()
    output: str = ""
    unsound: bool = False
    telltale: str = ""
    telltale_absent: bool = False
    expected_notes: dict[int, tuple[str, ...]] = {}
    test: str = ""
    closures: tuple[Closure, ...] = ()
    codes: tuple[str, ...] = ()
    error: str = ""
    version: str = ""
    backtrace: str = ""
    messages: tuple[str, ...] = ()
    twin: str = ""
    twin_output: str = ""
    example: Example | None = None
    # For a known finding's own reproducer: the regular expression that the telltale stands for.
    pattern: str = ""
    # For a change of captures: the rules that lead to the places that differ.
    trail: tuple[str, ...] = ()


# Whether a compiler shows a stored failure. It is `unsure` if it does something else again.
Showing = Literal["present", "absent", "unsure"]


class Finding(msgspec.Struct):
    """`toolchains` are the specs of the compilers that show it; the evidence is the first's."""

    id: str
    kind: Kind
    check: str
    symptom: str
    title: str
    features: tuple[str, ...]
    seed: str
    evidence: Evidence
    toolchains: list[str] = []
    count: int = 0
    first_seen: float = 0.0
    flaky: bool = False
    shrunk: bool = False
    shrink_seconds: float = 0.0
    known: str = ""
    verdict: str = ""
    upstream: str = ""
    # The features of each program that it stands for, shrunk as far as that one went.
    feature_sets: list[tuple[str, ...]] = msgspec.field(default_factory=list, name="variants")
    # It stands for each sighting of its cause that needs these features.
    covers: tuple[str, ...] = ()
    change: Change = ""
    # The symptom of a wrong capture in its smallest program, and the findings that follow from it.
    follows_from: str = ""
    consequences: list[Finding] = []
    # Beside an earlier night. It is `unsure` if tonight's compiler does something else again.
    night: Literal["", "new", "still", "gone", "unsure"] = ""
    since: str = ""
    origin: Literal["", "regression", "first sighting"] = ""
    # The dates of a nightly without it, and of one with it.
    bisect: tuple[str, ...] = ()
    # The versions of other compilers that it was tried on, oldest first.
    releases: dict[str, Showing] = {}

    @property
    def test(self) -> str:
        """How the failure shows: see `reports.views.FindingView`. Older runs did not store it."""
        return self.evidence.test or {"ice": "crash", "hang": "hang"}.get(self.kind, "text")

    @property
    def fails_the_run(self) -> bool:
        return self.change == "introduced" if self.change else not self.known

    @property
    def gates(self) -> tuple[str, ...]:
        return gates_in(self.evidence.source)
