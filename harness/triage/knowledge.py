"""Which known findings one compiler still has, and which failures they account for."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from harness.checks.base import Failure
from harness.checks.bench import Bench
from harness.checks.examine import Examination
from harness.model.quirks import QUIRKS
from harness.model.rulebook import Rulebook
from harness.triage.known import Known, Matcher, Reproducer
from oracle.compiler import Compiler
from oracle.diagnostics import lines_between
from oracle.errors import UnreadableOutput

_JUDGED_BY_MODEL = ("capture", "borrowck", "runtime", "migration")


def still_fails(reproducer: Reproducer, compiler: Compiler) -> bool:
    program = reproducer.source, reproducer.edition, reproducer.flags
    try:
        built, ran = (
            compiler.run(*program) if reproducer.run else (compiler.compile(*program), None)
        )
    except UnreadableOutput:
        return True  # Whatever that was, it is no sign of a fix.
    if built.timed_out:
        return True
    said = [
        lines_between(built.stderr, 1, reproducer.source.count("\n") + 1),
        built.crash.text if built.crash else "",
        ran.stderr if ran else "",
    ]
    found = re.search(reproducer.shows or reproducer.lacks, "\n".join(said), re.DOTALL)
    return bool(found) == bool(reproducer.shows)


class Knowledge:
    """`entries` are those that hold for this compiler."""

    def __init__(self, entries: Sequence[Known], bench: Bench) -> None:
        self.entries = {entry.id: entry for entry in entries}
        self._bench = bench
        self._quirky = [entry for entry in entries if entry.quirk]
        self._all = self._book(self._quirky)
        self._without = {
            e.id: self._book([o for o in self._quirky if o is not e]) for e in self._quirky
        }
        self._only = {entry.id: self._book([entry]) for entry in self._quirky}

    def _book(self, entries: Sequence[Known]) -> Rulebook:
        bodies = {rule: body for entry in entries for rule, body in QUIRKS[entry.quirk].items()}
        return self._bench.book.replacing(bodies)

    def explain(self, examination: Examination, failure: Failure) -> tuple[Failure, str]:
        """The failure and the quirk's id if the quirks account for it; else what they leave."""
        if not self._quirky or failure.kind not in _JUDGED_BY_MODEL:
            return failure, ""
        left = examination.judge(failure.check, self._all)
        if left == failure:
            return failure, ""
        blamed = self._blame(examination, failure, left)
        consequences = [matcher.symptom for matcher in self.entries[blamed].match]
        return (failure, blamed) if left is None or left.symptom in consequences else (left, "")

    def _blame(self, examination: Examination, failure: Failure, left: Failure | None) -> str:
        """The first quirk that is needed or, failing that, the first that makes a difference."""
        for books, baseline in ((self._without, left), (self._only, failure)):
            for name, book in books.items():
                if examination.judge(failure.check, book) != baseline:
                    return name
        return self._quirky[0].id

    def recognise(self, symptom: str, features: Collection[str]) -> tuple[Known, Matcher] | None:
        for entry in self.entries.values():
            for matcher in () if entry.quirk else entry.match:
                if matcher.fits(symptom, features):
                    return entry, matcher
        return None
