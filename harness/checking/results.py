"""What comes of checking one file on one compiler, and what all of it comes to."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

import msgspec

from harness.checks.text.closures import FIRST_PASS, FULL, Compared
from harness.checks.text.sizes import Size
from harness.errors import BAD_INPUT, CLEAN, FAULT, FINDINGS
from harness.wording import counted


class Result(msgspec.Struct):
    """`toolchain` numbers the compiler. If there is a `problem`, the file could not be checked.

    `blame` is `input` for a file that the user named, and `skipped` for one that was only found.
    `rejection` is rustc's first error, on the result for a crate's root, and `codes` are those of
    them all. `warnings` are the code and the words of each that is about a closure.
    """

    path: str
    toolchain: int
    revision: str = ""
    crate: str = ""
    edition: int = 0
    source: str = ""
    closures: list[Compared] = []
    errors: list[tuple[int, str]] = []
    findings: list[dict[str, str]] = []
    accepted: bool = False
    rejection: str = ""
    notes: list[str] = []
    sizes: list[Size] = []
    problem: str = ""
    blame: Literal["", "input", "fault", "skipped"] = ""
    codes: list[str] = []
    warnings: list[tuple[str, str]] = []
    is_regression: bool = False

    @property
    def name(self) -> str:
        return f"{self.path}#{self.revision}" if self.revision else self.path


class Difference(NamedTuple):
    """One closure that two compilers capture differently. `expected` if the model has both."""

    name: str
    other: int
    ours: Compared
    theirs: Compared
    expected: bool


def differences_in(results: Sequence[Result]) -> list[Difference]:
    """Between the first compiler and each other one, on the files of one task."""

    def by_place(result: Result) -> dict[tuple[object, ...], Compared]:
        """A closure in a macro can be there more than once."""
        times: Counter[tuple[int, int]] = Counter()
        found: dict[tuple[object, ...], Compared] = {}
        for each in result.closures:
            times[at := (each.line, each.column)] += 1
            found[result.name, result.crate, at, times[at]] = each
        return {key: each for key, each in found.items() if each.rustc is not None}

    first = {key: each for r in results if not r.toolchain for key, each in by_place(r).items()}
    return [
        Difference(
            result.name,
            result.toolchain,
            ours,
            theirs,
            agrees_in_full(ours) and agrees_in_full(theirs),
        )
        for result in results
        for key, theirs in by_place(result).items()
        if (ours := first.get(key)) is not None and ours.rustc != theirs.rustc
    ]


def agrees_in_full(closure: Compared) -> bool:
    return (closure.outcome, closure.level) == ("agreed", FULL)


class Totals:
    """With `has_baseline`, the second compiler is the baseline. Then only a regression fails.

    With `accepts_known`, what a known cause accounts for fails nothing.
    """

    def __init__(self, specs: Sequence[str], has_baseline: bool, accepts_known: bool) -> None:
        self.specs, self.has_baseline, self._accepts_known = specs, has_baseline, accepts_known
        self.results: list[Result] = []
        self.differences: list[Difference] = []

    def add(self, results: Sequence[Result], differences: Sequence[Difference]) -> None:
        self.results += [msgspec.structs.replace(each, source="") for each in results]
        self.differences += differences

    def counts(self, toolchain: int, crate: str | None = None) -> Counter[str]:
        counts: Counter[str] = Counter()
        for result in self.results:
            if result.toolchain == toolchain and crate in (None, result.crate):
                kinds = [(each.outcome, each.known) for each in result.closures]
                kinds += [(each["kind"], each.get("known", "")) for each in result.findings]
                counts.update("known" if cause and self._accepts_known else k for k, cause in kinds)
                counts.update("wrong size" for each in result.sizes if each.differs)
        return counts

    def levels(self, toolchain: int, crate: str | None = None) -> tuple[int, int, int]:
        """How many closures were compared in full, how many from the first pass, and all."""
        own = [r for r in self.results if r.toolchain == toolchain and crate in (None, r.crate)]
        levels = Counter(each.level for result in own for each in result.closures)
        return levels[FULL], levels[FIRST_PASS], levels.total()

    def lines(self) -> list[str]:
        lines = []
        for at, spec in enumerate(self.specs):
            on = f" on {spec}" if len(self.specs) > 1 else ""
            if counts := self.counts(at):
                listed = ", ".join(f"{count} {name}" for name, count in sorted(counts.items()))
                lines.append(f"{listed}{on}.")
            full, partial, every = self.levels(at)
            if partial:
                lines.append(
                    f"Of {counted(every, 'closure')}, {full:,} ({full / every:.1%}) were compared "
                    f"in full and {partial:,} ({partial / every:.1%}) from rustc's first pass."
                )
        if unchecked := len({each.name for each in self.results if each.problem}):
            lines.append(f"{counted(unchecked, 'path')} could not be checked.")
        if len(self.specs) > 1:
            number = len(self.differences)
            between = "from the baseline's" if self.has_baseline else "between the compilers"
            lines.append(f"The captures of {counted(number, 'closure')} differ {between}.")
        return lines

    def idle(self) -> list[str]:
        """The compilers on which nothing could be compared."""
        if not self.has_baseline:
            compared = {
                at for at in range(len(self.specs)) if self.counts(at).keys() & {"agreed", "known"}
            }
        elif any(each.closures for each in self.results):
            compared = {
                r.toolchain for r in self.results if any(c.rustc is not None for c in r.closures)
            }
        else:
            # There is still whether each compiles.
            compared = {each.toolchain for each in self.results if each.accepted or each.rejection}
        return [spec for at, spec in enumerate(self.specs) if at not in compared]

    def status(self) -> int:
        blames = {each.blame for each in self.results}
        if "input" in blames:
            return BAD_INPUT
        if self._fails():
            return FINDINGS
        return FAULT if self.idle() or "fault" in blames else CLEAN

    def _fails(self) -> bool:
        if not self.has_baseline:
            kinds = {kind for at in range(len(self.specs)) for kind in self.counts(at)}
            unexpected = any(not each.expected for each in self.differences)
            return unexpected or bool(kinds - {"agreed", "unsupported", "known"})
        return any(each.is_regression for each in self.results)
