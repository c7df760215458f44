"""Which known findings one compiler still has, and which failures they account for."""

from __future__ import annotations

import re
from collections.abc import Sequence

from msgspec.structs import replace

from generators.reductions.removal import without_statements
from generators.tree.nodes import Case
from harness.checks.base import Failure, Trial
from harness.checks.bench import Bench
from harness.checks.captures import Captures, Entry, predicted
from harness.checks.examine import Examination, examine
from harness.checks.refusals import error_name
from harness.checks.registry import CHECKS
from harness.model.quirks import QUIRKS
from harness.model.rulebook import Rulebook
from harness.triage.features import features_of
from harness.triage.known import Known, Matcher, Reproducer, matchers_for
from oracle.compiler import Compiler
from oracle.diagnostics import lines_between
from oracle.errors import UnreadableOutput

_JUDGED_BY_MODEL = ("capture", "borrowck", "runtime", "migration")
# What the borrow checker says of a closure that takes too much or too little.
_FROM_WRONG_CAPTURES = frozenset(
    f"E0{number}" for number in (381, 382, *range(499, 511), 524, 525, 594, 596, 713)
)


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
        quirks = {entry.id: QUIRKS[entry.quirk] for entry in entries if entry.quirk}
        self._only = {name: bench.book.with_quirks([quirk]) for name, quirk in quirks.items()}
        self._without = {
            name: bench.book.with_quirks([quirks[other] for other in quirks if other != name])
            for name in quirks
        }
        if quirks:
            bench.quirky = bench.book.with_quirks([*quirks.values()])

    def explain(self, examinations: Sequence[Examination]) -> list[list[tuple[Failure, str]]]:
        """Each failure with the id of the quirk that accounts for it, or what the quirks leave."""
        consequences = self._consequences(examinations)
        return [
            [
                (failure, consequences.get((each.trial, failure), ""))
                if failure.error or failure.kind not in _JUDGED_BY_MODEL
                else self._predicted(each, failure)
                for failure in each.failures
            ]
            for each in examinations
        ]

    def _predicted(self, examination: Examination, failure: Failure) -> tuple[Failure, str]:
        if (left := examination.judge(failure.check, self._bench.quirky)) is not None:
            return left, ""
        # The quirk that alone changes this very failure or, failing that, one that is needed.
        changes = [
            n for n, b in self._only.items() if examination.judge(failure.check, b) != failure
        ]
        needed = [n for n, b in self._without.items() if examination.judge(failure.check, b)]
        return failure, next(iter([n for n in needed if n in changes] or changes or needed))

    def _consequences(
        self, examinations: Sequence[Examination]
    ) -> dict[tuple[Trial, Failure], str]:
        """A wrong capture can get valid code rejected. Such an error is put down to a quirk if
        rustc captures just what the quirks predict, and the error goes with the wrong capture.
        """
        suspects = [
            (each.trial, failure, Trial(replace(each.trial.case, edition=edition)))
            for each in examinations
            for failure in each.failures
            if failure.error in _FROM_WRONG_CAPTURES
            for edition in [each.replies[failure.check][failure.reply].edition]
        ]
        blamed = {twin: name for *_, twin in suspects if (name := self._changing_captures(twin))}
        exact = {
            each.trial
            for each in examine([*blamed], [Captures.name], self._bench)
            if Captures.name in each.replies and not each.judge(Captures.name, self._bench.quirky)
        }
        found = {}
        for check in {failure.check for _, failure, _ in suspects} & CHECKS.keys():
            due = [each for each in suspects if each[2] in exact and each[1].check == check]
            cleared = [self._cleared(trial, twin.case.edition) for trial, _, twin in due]
            for (trial, failure, twin), again in zip(
                due, examine(cleared, [check], self._bench), strict=True
            ):
                if all(other.error != failure.error for other in again.failures):
                    found[trial, failure] = blamed[twin]
        return found

    def _changing_captures(self, trial: Trial) -> str:
        """The first quirk under which some closure captures something else, if there is one."""
        right = _captures(trial, self._bench.book)
        if _captures(trial, self._bench.quirky) == right:
            return ""
        return next((n for n, book in self._only.items() if _captures(trial, book) != right), "")

    def _cleared(self, trial: Trial, edition: int) -> Trial:
        def has_trigger(case: Case) -> bool:
            return bool(self._changing_captures(Trial(replace(case, edition=edition))))

        return Trial(without_statements(trial.case, has_trigger) or trial.case)

    def expects(self, examination: Examination) -> bool:
        """Whether a known bug has each error for which rustc refuses the case, if it does."""
        trial, errors = examination.trial, examination.refused.errors if examination.refused else ()
        features = features_of(trial.case, trial.analysis(self._bench.book))
        matchers = [matcher for entry in self.entries.values() for matcher in entry.match]
        return all(
            any(m.error == error_name(error) and features >= {*m.features} for m in matchers)
            for error in errors
        )

    def matchers(self, symptom: str) -> list[tuple[Known, Matcher]]:
        return matchers_for(symptom, self.entries.values())


def _captures(trial: Trial, book: Rulebook) -> list[tuple[str, list[Entry]]]:
    return [
        (each.kind, predicted(each.captures)) for each in trial.analysis(book).closures.values()
    ]
