"""Which known finding accounts for a failure: by its quirk, or by its symptom and features."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from generators.reductions.removal import without_statements
from generators.tree.nodes import Case
from harness.causes.entries import PLAIN, Known
from harness.causes.quirks import QUIRKS
from harness.checks import Failure
from harness.checks.captures import Captures, Entry, predicted
from harness.checks.crashes import crash_or_hang
from harness.checks.refusals import error_name
from harness.checks.registry import CHECKS
from harness.checks.running import CaseResult, run_checks
from harness.engine.tested import CompilerUnderTest
from harness.model.rulebook import Rulebook
from harness.sources.features import features_in, has_one_of
from harness.sources.generated import Trial
from harness.triage.findings import Sighting

_JUDGED_BY_MODEL = ("capture", "borrowck", "runtime", "migration")
# What rustc says of a closure that takes too much or too little.
_FROM_WRONG_CAPTURES = frozenset(
    f"E0{number}" for number in (277, 381, 382, *range(499, 511), 524, 525, 594, 596, 713)
) | {
    "lifetime may not live long enough",
    "captured variable cannot escape `FnMut` closure body",
    "async closure does not implement `Fn` because it captures state from its environment",
    "async closure does not implement `FnMut` because it captures state from its environment",
}


class Match(NamedTuple):
    """An entry, and the features that a failure must need in order to belong to it."""

    entry: Known
    features: frozenset[str]


def candidates(entries: Iterable[Known], sighting: Sighting) -> list[Match]:
    """The entries that have the sighting's quirk or, if it has none, its symptom."""
    if sighting.known:
        return [Match(entry, frozenset()) for entry in entries if entry.id == sighting.known]
    return [
        Match(entry, frozenset(matcher.features))
        for entry in entries
        for matcher in entry.match
        if matcher.has_symptom(sighting.symptom)
    ]


def match_for(
    entries: Iterable[Known], sighting: Sighting, features: Collection[str]
) -> Match | None:
    """The first entry that a failure belongs to, if it needs these features."""
    for entry, needed in candidates(entries, sighting):
        if needed.issubset(features or [PLAIN]):
            return Match(entry, needed - {PLAIN})
    return None


class KnownFindings:
    """`entries` are those that hold for this compiler. `only` has the rules under each quirk."""

    def __init__(self, entries: Sequence[Known], tested: CompilerUnderTest) -> None:
        self.entries = entries
        self._tested = tested
        quirks = {entry.id: QUIRKS[entry.quirk] for entry in entries if entry.quirk}
        self.only = {name: tested.book.with_quirks([quirk]) for name, quirk in quirks.items()}
        groups = [frozenset([name]) for name in quirks] + [
            frozenset(each.id for each in entries if each.cause == entry.cause and each.quirk)
            for entry in entries
            if entry.cause and entry.quirk
        ]
        self._without = {
            names: tested.book.with_quirks([quirks[each] for each in quirks if each not in names])
            for names in groups
        }
        if quirks:
            tested.quirky = tested.book.with_quirks([*quirks.values()])
        stopping = [m for e in entries for m in e.match if m.error or "crashes" in m.symptom]
        triggers = {frozenset(each.features) for each in stopping if each.features}
        tested.may_stop = lambda trial: has_one_of(trial, tested.book, triggers)

    def mark(self, results: Sequence[CaseResult]) -> None:
        """Marks each failure that a quirk accounts for. Any other becomes what the quirks leave."""
        consequences = self._consequences(results)
        for result in results:
            result.failures = [
                replace(failure, known=consequences.get((result.trial, failure), ""))
                if failure.error or failure.kind not in _JUDGED_BY_MODEL
                else self._under_quirks(result, failure)
                for failure in result.failures
            ]

    def _under_quirks(self, result: CaseResult, failure: Failure) -> Failure:
        if (left := result.judge(failure.check, self._tested.quirky)) is None:
            return replace(failure, known=self._to_blame(result, failure))
        # rustc may be right where one bug's quirks say that it is wrong, and have the others.
        for spared, book in self._without.items():
            if not result.judge(failure.check, book):
                others = [name for name in self._changing(result, failure) if name not in spared]
                return replace(failure, known=others[0]) if others else left
        return left

    def _to_blame(self, result: CaseResult, failure: Failure) -> str:
        """The quirk that alone changes this very failure or, failing that, one that is needed."""
        changes = self._changing(result, failure)
        if len(changes) == 1:
            return changes[0]
        books = {name: self._without[frozenset([name])] for name in changes or self.only}
        needed = [name for name, book in books.items() if result.judge(failure.check, book)]
        return (needed or changes)[0]

    def _changing(self, result: CaseResult, failure: Failure) -> list[str]:
        return [n for n, book in self.only.items() if result.judge(failure.check, book) != failure]

    def _consequences(self, results: Sequence[CaseResult]) -> dict[tuple[Trial, Failure], str]:
        """A wrong capture can get valid code rejected. Such an error is put down to a quirk if
        rustc captures just what the quirks predict, and the error goes with the wrong capture.
        Where no document settles the captures, the second test is the only one.
        """
        rejected = [
            (each.trial, failure, Trial(replace(each.trial.case, edition=edition)))
            for each in results
            for failure in each.failures
            if failure.error in _FROM_WRONG_CAPTURES
            for edition in [each.replies[failure.check][failure.reply].edition]
        ]
        quirks = {copy: name for *_, copy in rejected if (name := self._changing_captures(copy))}
        exact = self._captured_as_predicted([*quirks])
        found = {}
        for check in {failure.check for _, failure, _ in rejected} & CHECKS.keys():
            due = [each for each in rejected if each[2] in exact and each[1].check == check]
            cleared = [self._cleared(trial, copy.case.edition) for trial, _, copy in due]
            for (trial, failure, copy), again in zip(
                due, run_checks(cleared, [check], self._tested), strict=True
            ):
                if all(other.error != failure.error for other in again.failures):
                    found[trial, failure] = quirks[copy]
        return found

    def _captured_as_predicted(self, trials: Sequence[Trial]) -> set[Trial]:
        """The dump is read even beside an error: a closure's kind is refused after it."""
        tested, check = self._tested, CHECKS[Captures.name]
        exact = {trial for trial in trials if trial.specified == "nothing"}
        due = [trial for trial in trials if trial not in exact and tested.has_attribute]
        for trial, replies in zip(due, check.ask(due, tested), strict=True):
            stopped = crash_or_hang(check.name, replies)
            if not stopped and not check.judge(replies, trial, trial.analysis(tested.quirky)):
                exact.add(trial)
        tested.forget()
        return exact

    def _changing_captures(self, trial: Trial) -> str:
        """The first quirk under which some closure uses or captures something else, if any does."""

        def seen(book: Rulebook) -> list[object]:
            closures = trial.analysis(book).closures.values()
            uses = [set(predicted(each.uses)) for each in closures]
            futures = [predicted(each.future.captures) for each in closures if each.future]
            return [*predicted_captures(trial, book), *uses, *futures]

        right = seen(self._tested.book)
        if seen(self._tested.quirky) == right:
            return ""
        return next((name for name, book in self.only.items() if seen(book) != right), "")

    def _cleared(self, trial: Trial, edition: int) -> Trial:
        def has_trigger(case: Case) -> bool:
            return bool(self._changing_captures(Trial(replace(case, edition=edition))))

        return Trial(without_statements(trial.case, has_trigger) or trial.case)

    def expects(self, result: CaseResult) -> bool:
        """Whether a known bug has each error for which rustc refuses the case, if it does."""
        errors = result.refused.errors if result.refused else ()
        features = features_in(result.trial, self._tested.book)
        matchers = [matcher for entry in self.entries for matcher in entry.match]
        return all(
            any(m.error == error_name(error) and features >= {*m.features} for m in matchers)
            for error in errors
        )


def predicted_captures(trial: Trial, book: Rulebook) -> list[tuple[str, list[Entry]]]:
    return [
        (each.kind, predicted(each.captures)) for each in trial.analysis(book).closures.values()
    ]
