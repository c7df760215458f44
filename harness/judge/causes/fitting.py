"""Which known causes a failure looks like. A cause only labels: it never decides a regression."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

import msgspec

from harness.checks import Failure
from harness.checks.captures import captures_differ
from harness.checks.migration import LINT, MigrationLint
from harness.checks.signatures import Signatures
from harness.checks.verdicts import GRAVITY, Harm, VerdictName
from harness.engine.crashes import site_of, without_compared_types
from harness.judge.causes.entries import Description, Entry, Form, gravest
from harness.judge.causes.reproducers import WAYS
from harness.model.quirks import QUIRKS
from harness.model.rulebook import Rulebook
from harness.sources.features import SIGNATURE, constructs_of_closure

# The only feature of a failure that no one program has.
FLAKY = "flaky"


class Held(msgspec.Struct, frozen=True):
    """A cause as one compiler has it. `forms` are the reproducers that still fail there.

    `sites` are where those crash, and `wordings` how the symptoms of the others end.
    """

    entry: Entry
    forms: tuple[Form, ...]
    sites: tuple[tuple[Form, str], ...] = ()
    wordings: tuple[str, ...] = ()


class Signs(NamedTuple):
    """All that a cause is told of a failure."""

    verdict: VerdictName
    harm: Harm
    symptom: str
    site: str
    features: Collection[str]


def fits(cause: Held, signs: Signs) -> bool:
    if is_at_its_site(cause, signs.site):
        return True
    return any(_part_fits(each, cause, signs) for each in cause.entry.descriptions(cause.forms))


def is_at_its_site(cause: Held, site: str) -> bool:
    """That is enough for a cause that has nothing but a crash to go by."""
    return any(own == site and not cause.entry.is_described(form) for form, own in cause.sites)


def _part_fits(part: Description, cause: Held, signs: Signs) -> bool:
    if not all(each in signs.features for each in part.features):
        return False
    if not part.symptom:
        return can_do(cause, signs.verdict, signs.harm)
    if is_graver(signs.harm, cause):
        return False
    pattern = ".*".join(map(re.escape, without_compared_types(part.symptom).split("*")))
    return bool(re.fullmatch(pattern, without_compared_types(signs.symptom), re.DOTALL))


def is_graver(harm: Harm, cause: Held) -> bool:
    """Than the harm that the cause names, if it names any."""
    named = gravest(each.harm for each in cause.forms)
    return named is not None and GRAVITY[harm] > GRAVITY[named]


def can_do(cause: Held, verdict: VerdictName, harm: Harm) -> bool:
    """Whether the failure is of a sort that the cause gives, and no graver."""
    worst = gravest(each.own_harm for each in cause.forms)
    sorts = {_sort(WAYS[each.fails][0], each.own_harm) for each in cause.forms if each.fails}
    # A reproducer that goes by a message does not say its sort.
    is_its_sort = not sorts or _sort(verdict, harm) in {*sorts, *cause.entry.also}
    return is_its_sort and worst is not None and GRAVITY[worst] >= GRAVITY[harm]


def _sort(verdict: VerdictName, harm: Harm | None) -> VerdictName:
    """A program that runs may show what rustc accepts or rejects: by harm, or by a trait."""
    if harm in ("unsound", "accepts invalid code"):
        return "accepts"
    return "rejects" if (verdict, harm) == ("misbehaves", "rejects valid code") else verdict


class Causes:
    """Those that one compiler has."""

    def __init__(self, held: Sequence[Held]) -> None:
        self.held = held
        self.quirks = {f.quirk: each.entry.id for each in held for f in each.forms if f.quirk}
        self._books: dict[tuple[Rulebook, frozenset[str]], Rulebook] = {}

    def predicting(self, failure: Failure, book: Rulebook, quirky: Rulebook) -> str:
        """The quirk that is needed, if with all of them the model says just what rustc did."""
        under = failure.under
        if under is None or not self.quirks or under(quirky):
            return ""

        def changes(name: str) -> bool:
            other = under(self._under(book, frozenset([name])))
            return other is None or other.rows != failure.verdict.rows

        names = [*filter(changes, self.quirks)] or [*self.quirks]
        every = frozenset(self.quirks)
        needed = (each for each in names if under(self._under(book, every - {each})))
        return names[0] if len(names) == 1 else next(needed, names[0])

    def fitting(self, failure: Failure, book: Rulebook) -> list[Held]:
        """The likeliest first. What follows from a wrong capture also fits as that does."""
        if not self.held:
            return []
        features = _features_of(failure, book)
        signs = [
            Signs(each.name, each.harm, each.symptom, site_of(each.reply.crash), features)
            for each in filter(None, (failure.verdict, failure.follows))
        ]
        found = [
            cause
            for cause in self.held
            if any(fits(cause, each) for each in signs) or self._has_quirk(cause, failure, book)
        ]
        return sorted(found, key=lambda cause: _unlikeness(cause, signs[0]))

    def _has_quirk(self, cause: Held, failure: Failure, book: Rulebook) -> bool:
        """The model predicts no error or crash, but can say where a quirk changes a capture."""
        verdict = failure.verdict
        names = frozenset(each.quirk for each in cause.forms if each.quirk)
        if not names or verdict.reply.needs_batch or not can_do(cause, verdict.name, verdict.harm):
            return False
        editions = {failure.program.edition, verdict.reply.edition}
        return captures_differ(failure.program, book, self._under(book, names), editions)

    def _under(self, book: Rulebook, names: frozenset[str]) -> Rulebook:
        if (book, names) not in self._books:
            quirks = [QUIRKS[name] for name in self.quirks if name in names]
            self._books[book, names] = book.with_quirks(quirks)
        return self._books[book, names]


def _features_of(failure: Failure, book: Rulebook) -> set[str]:
    reply = failure.verdict.reply
    if reply.needs_batch:
        return {FLAKY}
    found = {*failure.program.constructs(book)}
    if failure.check == Signatures.name:
        # That check's program has nothing else of the case.
        found = {each for each in found if each.startswith(SIGNATURE)}
    found.add(f"check {failure.basis.word}")
    if failure.check == MigrationLint.name or LINT in reply.source.text:
        found.add("migration lint")
    if failure.closure is not None:
        found.update(f"closure with {each}" for each in constructs_of_closure(*failure.closure))
    return found


def _unlikeness(cause: Held, signs: Signs) -> tuple[bool, bool, int]:
    """Where several causes fit, their reproducers' sites and errors choose, and then features."""
    needed = (each.features for each in cause.entry.descriptions(cause.forms))
    met = [len(each) for each in needed if all(one in signs.features for one in each)]
    is_there = any(site == signs.site for _, site in cause.sites)
    return not is_there, not signs.symptom.endswith(cause.wordings), -max(met, default=0)
