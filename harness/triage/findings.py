"""A failure as it is stored, and as it is shown. docs/architecture.md defines the words."""

from __future__ import annotations

import msgspec

from generators.gates import gates_in
from harness.checks import Failure, Kind, Row
from harness.comparing.checking import CaseResult
from harness.compiling.trials import Trial
from harness.model.rulebook import Rulebook
from harness.triage.features import features_of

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

    @property
    def cause(self) -> str:
        """Sightings that differ in this are never one finding, unless it is a known one."""
        return f"{self.toolchain} {self.known or self.symptom}"

    def seen_in(self, result: CaseResult) -> Failure | None:
        """The same failure, if this result has it."""
        same = (each for each in result.failures if each.known == self.known)
        return next((each for each in same if self.known or each.symptom == self.symptom), None)


def sighting_of(
    seed: str, toolchain: int, trial: Trial, failure: Failure, book: Rulebook
) -> Sighting:
    features = () if failure.known else sorted(features_of(trial.case, trial.analysis(book)))
    # The smallest is shrunk first, and a program that has to run is never a small one.
    size = len(trial.unit.text) + _RUNNING_PROGRAM * (failure.check in ("runtime", "migration"))
    return Sighting(
        seed, toolchain, failure.check, failure.kind, failure.symptom, tuple(features), size,
        failure.known,
    )  # fmt: skip


class Closure(msgspec.Struct, frozen=True):
    """What the dump or the lint should say of a closure and, if it is the one at fault, does."""

    line: int
    column: int
    expected: tuple[str, ...]
    observed: tuple[str, ...] | None = None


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

    @property
    def gates(self) -> tuple[str, ...]:
        return gates_in(self.evidence.source)
