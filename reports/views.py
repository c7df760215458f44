"""What a report is made from. Every string may hold any character, and is shown as text.

Titles, rows and rule summaries mark code with backticks, as Markdown does.
"""

from __future__ import annotations

import difflib
from itertools import groupby

import msgspec


class CompilerView(msgspec.Struct, frozen=True):
    """`words` start this rustc from a shell, unquoted; `spec` is what `--toolchain` takes."""

    spec: str
    version: str
    runner: str
    words: tuple[str, ...]
    date: str | None = None
    flags: tuple[str, ...] = ()
    # For rust-analyzer: the version of the rustc behind it.
    confirmed_by: str = ""


class RowView(msgspec.Struct, frozen=True):
    """One line of model and rustc side by side. A side with nothing to say is empty."""

    model: str
    rustc: str


class RuleView(msgspec.Struct, frozen=True):
    """`link` is to the Reference, and empty if it has no such rule. Ids are `group.name`."""

    id: str
    summary: str
    link: str
    applied: int = 0


class ClosureView(msgspec.Struct, frozen=True):
    """The dump's notes for a closure, or the lint's reasons and quoted variables.

    Only the closure at fault has `observed`.
    """

    line: int
    column: int
    expected: tuple[str, ...]
    observed: tuple[str, ...] | None = None


class ExampleView(msgspec.Struct, frozen=True):
    """A short program that shows a finding, with what it should print and what it prints.

    If it does not run, those are rustc's errors. With `migrated`, the second is of that program.
    """

    source: str
    edition: int
    expected: str
    observed: str
    runs: bool
    migrated: str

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


class StepView(msgspec.Struct, frozen=True):
    """A command of an issue. It builds `file`, or else the finding's own, and `runs` the result."""

    file: str
    source: str
    edition: int
    flags: tuple[str, ...]
    runs: bool
    printed: str


class FiledView(msgspec.Struct, frozen=True):
    """What a finding's folder has: its program as rustfmt writes it, and the issue's commands."""

    source: str
    closures: tuple[ClosureView, ...]
    steps: tuple[StepView, ...]
    backtrace: str = ""
    is_formatted: bool = False
    has_next_solver: bool = False


class HarmView(msgspec.Struct, frozen=True):
    """A run that did harm, `seen_by` `valgrind`, the program's own `record` or a `signal`."""

    seen_by: tuple[str, ...]
    output: str
    had_valgrind: bool

    @property
    def sentence(self) -> str:
        names = {"record": "the program's own record", "signal": "the program's death by a signal"}
        seen = " and by ".join(names.get(each, each) for each in self.seen_by)
        other = "valgrind saw none" if self.had_valgrind else "there was no valgrind"
        return f"The harm was seen by {seen}{f'; {other}' * ('valgrind' not in self.seen_by)}."


class FindingView(msgspec.Struct, frozen=True):
    """One finding.

    `source` starts with a `//@ edition:` line and compiles as `FILE --edition E *flags`, with
    RUSTC_BOOTSTRAP=1. If it is `foreign`, its `#[cfg(not(foreign))]` lines are first built as
    the crate `other`, and it is compiled with `--cfg foreign --extern other=...`.
    `user_flags` go on every compile. If it `runs`, the failure shows when the binary is run.
    `suspects` are snippets of `source`: the uses that differ. `telltale` is text that the
    compiler's or program's stderr contains while the failure is there, or with `telltale_absent`
    lacks. `verdict` and `upstream` are set for known findings. `test` says how the failure shows:

    - `crash`, `hang`. A right compiler accepts the program, or rejects it with one of `codes`.
    - `captures`, `uses`, `lint`: in what is said of one of `closures`.
    - `rejected`: by an error with one of `codes`.
    - `accepted`: by the lack of one, and of any with one of `messages`. A `twin` is the program
      with its closures written in place, which the compiler rejects with `twin_output`.
    - `run`: the program checks itself, and fails.
    - `migrated rejected`, `migrated run`: likewise, once the lint's fix is applied. The telltale
      is the lint's advice, and `error` the rejection's message.
    - `output`: by what it prints, which its example has.
    - `text`: nothing is known but the telltale.
    - `hover`: in what rust-analyzer shows at the `position`.

    `wordings` are the symptoms that it was seen with. It has the features of the cause that
    `fits`, but an earlier compiler does better.
    `consequences` have a title, a count and a seed each. `change` is set beside a baseline, and
    `night`, `since`, `origin` and the two dates of `bisect` beside an earlier night. `releases` say
    of each compiler tried, oldest first, whether the failure is `present`, `absent` or `unsure`.
    A regression `worked_on` an earlier version, which said what `before` has.

    `unsound` says that it may be, and `harm` whether it is: then `harm_run` shows it. A hole that
    `needs_no_closure` is there with a `fn` item, or the body in place, too.
    """

    id: str
    kind: str
    title: str
    known: bool
    count: int
    seed: str
    reproduce: tuple[str, ...]
    compilers: tuple[CompilerView, ...]
    source: str
    edition: int
    flags: tuple[str, ...]
    foreign: bool
    runs: bool
    rows: tuple[RowView, ...]
    suspects: tuple[str, ...]
    rules: tuple[RuleView, ...]
    output: str
    telltale: str
    filed: FiledView
    telltale_absent: bool = False
    test: str = "text"
    closures: tuple[ClosureView, ...] = ()
    codes: tuple[str, ...] = ()
    error: str = ""
    user_flags: tuple[str, ...] = ()
    time_limit: int = 60
    verbose_version: str = ""
    backtrace: str = ""
    first_seen: float = 0.0
    unsound: bool = False
    flaky: bool = False
    shrunk: bool = True
    verdict: str = ""
    upstream: str = ""
    messages: tuple[str, ...] = ()
    twin: str = ""
    twin_output: str = ""
    gates: tuple[str, ...] = ()
    example: ExampleView | None = None
    consequences: tuple[tuple[str, int, str], ...] = ()
    change: str = ""
    night: str = ""
    since: str = ""
    origin: str = ""
    bisect: tuple[str, ...] = ()
    releases: tuple[tuple[str, str], ...] = ()
    harm: str = ""
    wordings: tuple[str, ...] = ()
    fits: str = ""
    worked_on: str = ""
    harm_run: HarmView | None = None
    needs_no_closure: bool = False
    # The heading of the first side of `rows`.
    held_to: str = "Model"
    # What it is a finding about, and the heading of the second side.
    oracle: str = "rustc"
    position: tuple[int, int] | None = None
    # Whether the oracle builds programs, so that a command or a script can show it.
    is_built: bool = True
    # Whether the rustc behind rust-analyzer has accepted the program.
    is_confirmed: bool = False
    # Its own, as the commands name it.
    folder: str = "."
    before: str = ""
    is_accepted: bool = False

    @property
    def stands_apart(self) -> bool:
        return self.needs_no_closure and not (self.change == "introduced" and self.fails)

    @property
    def alarm(self) -> str:
        return "unsound" if self.harm == "unsound" else "may be unsound" * self.unsound

    @property
    def in_folder(self) -> FindingView:
        """With the program that its folder has."""
        filed = self.filed
        return msgspec.structs.replace(self, source=filed.source, closures=filed.closures)

    @property
    def fails(self) -> bool:
        """Whether it fails the run."""
        if self.change:
            return self.change == "introduced" and not self.is_accepted
        return not self.known

    @property
    def status(self) -> str:
        if self.change == "introduced":
            return "accepted" if self.is_accepted else self.change
        if self.change and (self.change != "shared" or not self.night):
            return self.change
        return "known" if self.known else "still" if self.night == "still" else "new"

    @property
    def lead(self) -> str:
        """The program to show first."""
        return (self.example or self).source

    @property
    def is_reproducer(self) -> bool:
        """Whether the program is a known finding's own, and no case showed it."""
        return self.known and self.seed == self.id

    @property
    def only_order(self) -> bool:
        """Whether all that should be said of the closure at fault is, but in another order."""
        return any(each.observed and {*each.observed} == {*each.expected} for each in self.closures)

    @property
    def migrates(self) -> bool:
        return self.test.startswith("migrated")


class ChangeView(msgspec.Struct, frozen=True):
    """In `count` cases captures differ from the baseline's as they do in `source`."""

    rules: tuple[RuleView, ...]
    count: int
    before: tuple[str, ...]
    after: tuple[str, ...]
    source: str
    edition: int


class NightView(msgspec.Struct, frozen=True):
    """One run of a series: its exit code, and how many findings it had of each kind."""

    started: str
    version: str
    status: int
    cases: int
    new: int
    still: int
    known: int
    gone: int


class SizesView(msgspec.Struct, frozen=True):
    """The total size of the same closures in two editions."""

    closures: int
    bytes_2018: int
    bytes_2021: int


class PartsView(msgspec.Struct, frozen=True):
    """Two parts of a soundness case. Pairs of their values have `met`, or could but `never` did."""

    parts: tuple[str, str]
    met: int
    never: tuple[tuple[str, str], ...]

    @property
    def possible(self) -> int:
        return self.met + len(self.never)

    @property
    def missed(self) -> list[tuple[str, str]]:
        """Each value of the first part, with a list of those of the second that it never met."""
        groups = groupby(self.never, key=lambda pair: pair[0])
        return [(one, ", ".join(other for _, other in pairs)) for one, pairs in groups]


class SoundnessView(msgspec.Struct, frozen=True):
    twins: int
    twins_compiling: int
    twins_run: int
    pairs: tuple[PartsView, ...]

    @property
    def sentence(self) -> str:
        met, possible = sum(e.met for e in self.pairs), sum(e.possible for e in self.pairs)
        # Rounded down, so that 100% means all.
        share = 1000 * self.twins_compiling // self.twins / 10
        return (
            f"{share:.1f}% of {self.twins:,} twins compile, and {self.twins_run:,} were run with "
            f"and without -O. {met:,} of {possible:,} possible pairs of parts met."
        )


class UnreachedView(msgspec.Struct, frozen=True):
    """What was within the run's reach, and never came up. `ways` are those of using a closure."""

    rules: tuple[str, ...] = ()
    planted_errors: tuple[str, ...] = ()
    ways: tuple[str, ...] = ()

    @property
    def lists(self) -> dict[str, tuple[str, ...]]:
        """Those that are not empty, each under the word for one of its items."""
        every = {"rule": self.rules, "planted error": self.planted_errors, "way": self.ways}
        return {word: names for word, names in every.items() if names}


class RunView(msgspec.Struct, frozen=True):
    """`findings` are in order of importance. `status` is the exit code.

    `outcomes` count cases and add up to `cases`; `checks` say how many cases each check saw.
    `pairs` count closures to which both rules were applied. `fixed` are the known findings that
    no longer fail, each with its compiler's version in brackets. `invalid` has, for each error
    with which rustc refused cases, its text, how many, and a seed. `gone` are the previous night's
    findings that are not there any more. `nights` end with this run.
    """

    verdict: str
    status: int
    harness: str
    compilers: tuple[CompilerView, ...]
    started: str
    seconds: float
    command: tuple[str, ...]
    notes: tuple[str, ...]
    cases: int
    closures: int
    outcomes: dict[str, int]
    checks: dict[str, int]
    rules: tuple[RuleView, ...]
    pairs: dict[tuple[str, str], int]
    findings: tuple[FindingView, ...]
    fixed: tuple[str, ...] = ()
    invalid: tuple[tuple[str, int, str], ...] = ()
    sizes: SizesView | None = None
    baseline: CompilerView | None = None
    changes: tuple[ChangeView, ...] = ()
    gone: tuple[FindingView, ...] = ()
    nights: tuple[NightView, ...] = ()
    soundness: SoundnessView | None = None
    unreached: UnreachedView = UnreachedView()
    oracle: str = "rustc"
    # Whether any oracle builds programs. The causes of the others have no versions.
    builds: bool = True
    # Beside the baseline, those that fail nothing.
    other_changes: tuple[str, ...] = ()
    # Whether the baseline is the compiler of the night before.
    is_night: bool = False

    @property
    def advice(self) -> str:
        """How to get from red to green."""
        if not any(each.fails for each in self.findings):
            return ""
        return (
            "To accept a finding, pass its `findings/ID/known.yaml` to `--known`. If it is a cause "
            "that `harness known` lists, add `cause: THAT-ID` to the entry in that file."
        )
