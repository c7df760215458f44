"""A failure as it is stored, and as it is shown. docs/commands.md defines the words."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

import msgspec
from msgspec.structs import replace

from generators.corpus.wrapping import is_corpus_seed
from generators.gates import gates_in, turned_on
from generators.program import DUMP_FEATURES, standalone
from harness.checks import Change, Failure, Kind
from harness.checks.basis import Basis
from harness.checks.captures import side_by_side
from harness.checks.regression import Ending
from harness.checks.verdicts import GRAVITY, Crashes, Harm, Row, VerdictName
from harness.engine.crashes import site_of
from harness.engine.looking import LOOK
from harness.judge.causes.reproducers import WAYS, Closure, Reproducer, Showing
from harness.model.rulebook import Rulebook
from harness.sources.program import Program
from harness.sources.stored import program_of
from oracle.abilities import ABILITIES, Abilities, OracleName

_RUNNING_PROGRAM, _LESSER_HARM = 2000, 1_000_000


class Record(NamedTuple):
    """What a failure needs to be read and tried again, whatever becomes of its seed."""

    source: str
    edition: int
    flags: tuple[str, ...]
    # What was expected, beside what happened.
    rows: tuple[Row, ...]


class Sighting(msgspec.Struct, frozen=True):
    """One program failing on one compiler, which `toolchain` numbers.

    The program is the seed's, unless it was shrunk and is then `packed`. `known` is the id of the
    cause that accounts for it, and `fits` of one that would if no earlier compiler did better.
    A crash has a `site`. What goes wrong among other programs may need the `batch` that it was in.
    """

    seed: str
    toolchain: int
    check: str
    kind: Kind
    symptom: str
    verdict: VerdictName
    harm: Harm
    features: tuple[str, ...] = ()
    size: int = 0
    known: str = ""
    fits: str = ""
    change: Change = ""
    packed: str = ""
    batch: Reproducer | None = None
    site: str = ""
    record: Record | None = None

    def program(self) -> Program:
        return program_of(self.packed or self.seed)

    @property
    def basis(self) -> Basis:
        """`check` is only the word for it."""
        return Basis.of_word(self.check)

    @property
    def sort(self) -> str:
        """A crash goes by its site, since one bug can have any number of messages."""
        return self.site or self.symptom

    @property
    def bucket(self) -> str:
        """Sightings that differ in this are never one finding, unless it is a known one."""
        return f"{self.toolchain} {self.known or self.sort} {self.change}".rstrip()

    @property
    def rank(self) -> int:
        """The first of a bucket is shrunk: the gravest, and of those the smallest."""
        return self.size + _LESSER_HARM * (max(GRAVITY.values()) - GRAVITY[self.harm])

    @property
    def is_contrast(self) -> bool:
        """Whether it is part of the failure that the other compiler does not have it."""
        return self.change in ("introduced", "fixed")

    @property
    def held_to(self) -> str:
        """The heading of the first side of its evidence's rows."""
        return "Baseline" if self.basis.is_departure else "Model"

    def is_like(self, failure: Failure) -> bool:
        verdict = failure.verdict
        sort = site_of(verdict.reply.crash) if self.site else verdict.symptom
        return (verdict.name, sort) == (self.verdict, self.sort)

    def is_still(self, failure: Failure) -> bool:
        """Whether a smaller program's failure can stand for it."""
        if failure.verdict.reply.needs_batch:
            return False
        if self.is_contrast:
            return failure.change == self.change and self.is_like(failure)
        return failure.known == self.known and self.is_like(failure)


def sighting_of(
    seed: str, failure: Failure, book: Rulebook, own: Program | None = None
) -> Sighting:
    """`own` is the seed's program, which need not be stored."""
    program, verdict = failure.program, failure.verdict
    size = len(program.unit.text) if program.unit else program.size(book)
    # A program that has to run is never a small one.
    size += _RUNNING_PROGRAM * (failure.check in ("runtime", "migration"))
    return Sighting(
        seed, failure.toolchain, failure.basis.word, failure.kind, verdict.symptom, verdict.name,
        failure.harm, tuple(sorted(program.features(book))), size, failure.known, failure.fits,
        failure.change, "" if program is own else program.packed(), _batch_of(failure),
        site_of(verdict.reply.crash), _record_of(failure),
    )  # fmt: skip


def _record_of(failure: Failure) -> Record:
    """Of the very program that failed, which a check may have derived from the case."""
    program, reply = failure.program, failure.verdict.reply
    if len(reply.source.starts) == 1 and not program.unit:
        source = reply.source.text
    elif program.unit and reply.question != LOOK:
        source = standalone(reply.unit, reply.edition, reply.question.style).text
    else:
        source = program.source
    return Record(source, reply.edition, reply.question.flags, failure.verdict.rows)


def _batch_of(failure: Failure) -> Reproducer | None:
    """The file in which a new crash, hang or death was seen, should it not repeat alone."""
    reply = failure.verdict.reply
    is_due = isinstance(failure.verdict, Crashes) or reply.needs_batch
    if failure.known or not is_due or len(reply.source.starts) == 1:
        return None
    fails = "crash" if reply.crash else "hang" if reply.timed_out else "run"
    given = {"source": reply.source.text, "edition": reply.edition, "flags": reply.question.flags}
    return msgspec.convert(given | {"fails": fails}, Reproducer)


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

    @property
    def headings(self) -> tuple[str, str]:
        verb = "it prints" if self.runs else "rustc says"
        if self.migrated:
            return f"In {self.edition} {verb}", f"Migrated to 2021, {verb}"
        return ("It should print", "It prints") if self.runs else ("rustc should say", verb)

    @property
    def fix(self) -> str:
        """What the migration does to the program, as the lines of a diff."""
        lines = difflib.ndiff(self.source.splitlines(), self.migrated.splitlines())
        return "\n".join(line for line in lines if line[0] in "+-") if self.migrated else ""


class Step(msgspec.Struct, frozen=True):
    """A command of an issue, with all its flags. It builds `file`, or else the finding's own."""

    file: str
    source: str
    edition: int
    flags: tuple[str, ...]
    runs: bool
    printed: str


class Filed(msgspec.Struct, frozen=True):
    """The evidence as a person files it. `source` and `closures` are the evidence's, formatted."""

    source: str
    closures: tuple[Closure, ...]
    steps: tuple[Step, ...]
    is_formatted: bool = False
    has_next_solver: bool = False


class HarmRun(msgspec.Struct, frozen=True):
    """A run of a safe program that did harm, `seen_by` `valgrind`, its `record` or a `signal`."""

    seen_by: tuple[str, ...]
    output: str
    had_valgrind: bool

    @property
    def sentence(self) -> str:
        names = {"record": "the program's own record", "signal": "the program's death by a signal"}
        seen = " and by ".join(names.get(witness, witness) for witness in self.seen_by)
        if "valgrind" not in self.seen_by:
            seen += "; valgrind saw none" if self.had_valgrind else "; there was no valgrind"
        return f"The harm was seen by {seen}."


class Evidence(msgspec.Struct, frozen=True):
    """A program that shows a failure on its own, and what it shows.

    `flags` follow the file's name and edition on rustc's command line. A `foreign` program is
    first built as the crate `other`; one that `runs` shows the failure only when it is run.
    `suspects` are snippets of `source`: the uses that differ. `unsound` says that it may be, and
    `harm` shows that it is. `test` says how the failure shows:

    - `crash`, `hang`. A right compiler accepts the program, or rejects it with one of `codes`.
      The `telltale` is from the crash's message.
    - `captures`, `uses`, `lint`: in what is said of one of `closures`. The telltale is the
      lint's advice.
    - `rejected`: by an error with one of `codes`. The telltale is its message.
    - `accepted`: by the lack of one, and of any with one of `messages`. A `twin` is the program
      with its closures written in place, which the compiler rejects with `twin_output`.
    - `run`: the program checks itself, and fails.
    - `migrated rejected`, `migrated run`: likewise, once the lint's fix is applied.
    - `output`: by what it prints, which its example has.
    - `text`: stderr has the telltale or, with `telltale_absent`, lacks it.
    - `hover`: in what rust-analyzer shows at the `position`.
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
    test: str = ""
    closures: tuple[Closure, ...] = ()
    codes: tuple[str, ...] = ()
    version: str = ""
    backtrace: str = ""
    messages: tuple[str, ...] = ()
    twin: str = ""
    twin_output: str = ""
    example: Example | None = None
    # For a reproducer that goes by a message: the regular expression for the telltale.
    pattern: str = ""
    # For a change of captures: the rules that lead to the places that differ.
    trail: tuple[str, ...] = ()
    # For a cause's own reproducer: how it fails, in more detail than `test` can say.
    own: Reproducer | None = None
    filed: Filed | None = None
    harm: HarmRun | None = None
    oracle: OracleName = "rustc"

    @property
    def can(self) -> Abilities:
        return ABILITIES[self.oracle]

    @property
    def lead(self) -> str:
        """The program to show first."""
        return (self.example or self).source

    @property
    def migrates(self) -> bool:
        return self.test.startswith("migrated")

    @property
    def at_fault(self) -> Closure | None:
        return next((closure for closure in self.closures if closure.observed is not None), None)

    @property
    def only_order(self) -> bool:
        """Whether all that should be said of the closure at fault is, but in another order."""
        closure = self.at_fault
        return bool(closure and closure.observed and {*closure.observed} == {*closure.expected})

    @property
    def comparison(self) -> tuple[Row, ...]:
        """A known cause's reproducer has its two answers only with its closure."""
        if self.rows or self.test != "hover":
            return self.rows
        [closure] = self.closures
        return side_by_side([*closure.expected], [*(closure.observed or ())])

    @property
    def position(self) -> tuple[int, int] | None:
        """The line and column at which rust-analyzer is wrong, if it has answered."""
        if not self.can.hover:
            return None
        if self.closures:
            return self.closures[0].line, self.closures[0].column
        error = re.match(r"Line (\d+), column (\d+):", self.output)
        return (int(error[1]), int(error[2])) if error else None

    def reproducer(self) -> Reproducer:
        if self.own is not None:
            return self.own
        given: dict[str, Any] = {
            "source": self.source,
            "edition": self.edition,
            "flags": self.flags,
            "oracle": self.oracle,
        }
        if self.test in WAYS and not self.pattern:
            prints = self.example.expected if self.example and self.test == "output" else ""
            closures = self.closures if self.test in ("captures", "uses", "lint", "hover") else ()
            given |= {"fails": self.test, "codes": self.codes, "prints": prints}
            given |= {"closures": msgspec.to_builtins(closures)}
        else:
            pattern = self.pattern or re.escape(self.telltale)
            given |= {"lacks": pattern} if self.telltale_absent else {"shows": pattern or "^"}
            given |= {"run": self.runs}
        return msgspec.convert(given, Reproducer)


class Counts(msgspec.Struct):
    """`toolchains` are the specs of the compilers that show it; the evidence is the first's.

    `wordings` are the symptoms that it was seen with.
    """

    toolchains: list[str] = []
    cases: int = 0
    first_seen: float = 0.0
    wordings: list[str] = []


class Shrinking(msgspec.Struct):
    """`flaky` means that its program does not fail alone."""

    done: bool = False
    flaky: bool = False
    seconds: float = 0.0
    # The features of each program that it stands for, shrunk as far as that one went.
    feature_sets: list[tuple[str, ...]] = []
    # The symptom of a wrong capture in its smallest program.
    follows_from: str = ""
    # How often each error of harness's own ended a pass, or spoilt a candidate.
    errors: dict[str, int] = {}


class Known(msgspec.Struct, frozen=True):
    """The cause that a finding is listed under."""

    id: str
    verdict: str
    upstream: str


class History(msgspec.Struct):
    """Beside an earlier night, and beside other releases."""

    night: Literal["", "new", "still", "gone", "unsure"] = ""
    since: str = ""
    origin: Literal["", "regression", "first sighting"] = ""
    # The dates of a nightly without it, and of one with it.
    bisect: tuple[str, ...] = ()
    # The versions of other compilers that it was tried on, oldest first.
    releases: dict[str, Showing] = {}
    # For a regression: the version that does better, and what that makes of the program.
    worked_on: str = ""
    before: str = ""
    ended_before: Ending | None = None


class Finding(msgspec.Struct):
    """`sighting` is of the program that `evidence` shows. `consequences` follow from it."""

    id: str
    title: str
    sighting: Sighting
    evidence: Evidence
    counts: Counts = msgspec.field(default_factory=Counts)
    shrinking: Shrinking = msgspec.field(default_factory=Shrinking)
    known: Known | None = None
    history: History = msgspec.field(default_factory=History)
    consequences: list[Finding] = []
    # Whether an entry of the user's accepts it as a regression.
    is_accepted: bool = False

    @property
    def change(self) -> Change:
        return self.sighting.change

    @property
    def is_regression(self) -> bool:
        """A night of format 2 may say so only in its history."""
        return self.change == "introduced" or self.history.origin == "regression"

    @property
    def fails_the_run(self) -> bool:
        if self.change:
            return self.change == "introduced" and not self.is_accepted
        return not self.known

    @property
    def status(self) -> str:
        """The word that a report lists it under."""
        if self.change == "introduced":
            return "accepted" if self.is_accepted else self.change
        if self.change and (self.change != "shared" or not self.history.night):
            return self.change
        if self.known:
            return "known"
        return "still" if self.history.night == "still" else "new"

    @property
    def alarm(self) -> str:
        if self.sighting.harm == "unsound":
            return "unsound"
        return "may be unsound" if self.evidence.unsound else ""

    @property
    def upstream(self) -> str:
        return self.known.upstream if self.known else ""

    @property
    def is_reproducer(self) -> bool:
        """Whether the program is a known cause's own, and no case showed it."""
        return bool(self.known) and self.sighting.seed == self.id

    @property
    def stands_apart(self) -> bool:
        """Whether it is listed below the findings that are about closures."""
        return self.needs_no_closure and self.status != "introduced"

    @property
    def needs_no_closure(self) -> bool:
        """The symptom is all that a stored sighting has of this."""
        return self.sighting.harm == "unsound" and "with no closure too" in self.sighting.symptom

    @property
    def gates(self) -> tuple[str, ...]:
        """Less those that harness turns on to watch a program."""
        if not is_corpus_seed(self.sighting.seed):
            return gates_in(self.evidence.source)
        return tuple(gate for gate in turned_on(self.evidence.source) if gate not in DUMP_FEATURES)

    def with_change(self, change: Change) -> Finding:
        return replace(self, sighting=replace(self.sighting, change=change))


def apart(findings: Iterable[Finding]) -> list[Finding]:
    """With each consequence as a finding of its own."""
    return [replace(each, consequences=[]) for f in findings for each in (f, *f.consequences)]
