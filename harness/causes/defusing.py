"""The ways to take a known cause's trigger out of a program."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from generators.reductions.removal import without_statements
from generators.reductions.variables import without_recursion
from generators.soundness.fitting import without
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.walk import find, rewrite
from harness.causes.entries import Entry
from harness.causes.quirks import QUIRKS
from harness.causes.setup import Held
from harness.causes.triggers import TRIGGERS
from harness.checks import Failure
from harness.checks.captures import predicted
from harness.checks.verdicts import Harm, Shows
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.composed import Composed
from harness.sources.features import INITIALISER, PLANTED, SIGNATURE, everyday_constructs
from harness.sources.generated import Trial
from harness.sources.program import Program
from harness.sources.text import Text


class Defusing(NamedTuple):
    """The failure is that cause's if it is gone from all of `programs`.

    For a `match` it is also gone from one that is no longer valid, as it has always been.
    """

    cause: str
    programs: Sequence[Program]
    is_match: bool = False


class Causes:
    """Those that one compiler has."""

    def __init__(self, held: Sequence[Held]) -> None:
        self.held = held
        self.quirks = {name: each.entry.id for each in held for name in each.quirks}
        self._books: dict[tuple[Rulebook, frozenset[str]], Rulebook] = {}

    def _under(self, book: Rulebook, names: frozenset[str]) -> Rulebook:
        if (book, names) not in self._books:
            quirks = [QUIRKS[name] for name in self.quirks if name in names]
            self._books[book, names] = book.with_quirks(quirks)
        return self._books[book, names]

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

    def triggers_in(self, program: Program, book: Rulebook) -> set[tuple[str, ...]]:
        triggers = {trigger for each in self.held for trigger in each.triggers}
        return {each for each in triggers if _has(program, each, book)}

    def may_stop(self, trial: Trial, book: Rulebook) -> bool:
        """Whether a crash or an error is likely enough to keep the case apart from others."""
        named = (TRIGGERS.get(trigger[0]) for each in self.held for trigger in each.triggers)
        return any(each and not each.checks and each.is_in(trial, book) for each in named)

    def defusings(self, failure: Failure, harm: Harm, book: Rulebook) -> Iterator[Defusing]:
        """Those of the causes that are as grave as `harm`, the likeliest first."""
        program, verdict = failure.program, failure.verdict
        for each in self.held:
            for matcher in (
                m for m in each.entry.match if m.has_symptom(verdict.symptom, verdict.name)
            ):
                if not matcher.features or (programs := less(program, matcher.features, book)):
                    yield Defusing(each.entry.id, programs if matcher.features else (), True)
        held = [each for each in self.held if each.is_as_grave_as(harm, verdict.name)]
        held.sort(key=lambda each: not verdict.symptom.endswith((*filter(None, each.symptoms),)))
        for each in held:
            for trigger in each.triggers:
                if defused := _defused(failure, trigger, book):
                    yield Defusing(each.entry.id, defused)
        for each in held:
            if any(_is_in_closure(failure, trigger) for trigger in each.triggers):
                yield Defusing(each.entry.id, ())
        for each in (each for each in held if each.quirks):
            quirky = self._under(book, frozenset(each.quirks))
            for trial in _in_each_edition(failure):
                differs = partial(_is_changed, book, quirky)
                if differs(trial.case) and (case := without_statements(trial.case, differs)):
                    yield Defusing(each.entry.id, [_in_place_of(trial, case, program.edition)])
                    break


def cause_of_hover(held: Sequence[Held], failure: Failure, book: Rulebook) -> Entry | None:
    """For a shrunk case, which has only what the wrong hover needs."""
    trial, verdict = failure.program, failure.verdict
    if not isinstance(trial, Trial) or not isinstance(verdict, Shows):
        return None
    for each in held:
        named = filter(None, (TRIGGERS.get(trigger[0]) for trigger in each.triggers))
        if any(trigger.is_in_closure and trigger.is_in(trial, book) for trigger in named):
            return each.entry
    return None


def _is_in_closure(failure: Failure, trigger: tuple[str, ...]) -> bool:
    """The last resort: text cannot be defused, and a defused case may be unchecked.

    The trigger must be in that closure, or in one that it holds or uses.
    """
    named = TRIGGERS.get(trigger[0])
    if failure.closure is None or named is None or named.is_in_closure is None:
        return False
    own, analysis = failure.closure
    ids = {each.id for each in find(own.closure.body, n.Closure)}
    ids |= {each.id for use in own.uses for each in find(use.place.ty, t.ClosureTy)}
    related = [own, *(each for at, each in analysis.closures.items() if at in ids)]
    return any(named.is_in_closure(each, analysis) for each in related)


def _in_each_edition(failure: Failure) -> list[Trial]:
    """A check may have put the case to rustc in another edition than its own."""
    trial, edition = failure.program, failure.verdict.reply.edition
    if not isinstance(trial, Trial):
        return []
    others = [] if edition == trial.edition else [_in_place_of(trial, trial.case, edition)]
    return [trial, *others]


def _in_place_of(trial: Trial, case: n.Case, edition: int) -> Trial:
    return Trial(replace(case, edition=edition), trial.specified)


def _has(program: Program, trigger: tuple[str, ...], book: Rulebook) -> bool:
    if (named := TRIGGERS.get(trigger[0])) is None:
        return _has_features(program, trigger, book)
    if isinstance(program, Text):
        return named.is_in_text(program.wrapped.source)
    return isinstance(program, Trial) and named.is_in(program, book)


def _defused(failure: Failure, trigger: tuple[str, ...], book: Rulebook) -> Sequence[Program]:
    program = failure.program
    if (named := TRIGGERS.get(trigger[0])) is None:
        return less(program, trigger, book)
    if isinstance(program, Text):
        edit = named.defused_text if named.is_in_text(program.wrapped.source) else None
        wrapped = edit(program.wrapped) if edit else None
        return [Text(wrapped, program.libraries)] if wrapped and wrapped != program.wrapped else []
    for trial in (
        _in_each_edition(failure) if failure.check in (named.checks or [failure.check]) else ()
    ):
        if named.is_in(trial, book) and (case := named.defused(trial, book)) and case != trial.case:
            edition = program.edition if case.edition == trial.edition else case.edition
            return [_in_place_of(trial, case, edition)]
    return []


def _has_features(program: Program, features: Sequence[str], book: Rulebook) -> bool:
    lacking = {*features} - program.features(book)
    return not lacking or (
        isinstance(program, Trial) and lacking <= everyday_constructs(program.case)
    )


def less(program: Program, features: Sequence[str], book: Rulebook) -> list[Program]:
    """If it has all the features, the program without each one that can be taken out."""
    if isinstance(program, Composed) and _has_features(program, features, book):
        recipes = (without(program.recipe, each) for each in features)
        return [Composed(each) for each in recipes if each is not None]
    if not isinstance(program, Trial) or not _has_features(program, features, book):
        return []
    cases = (_without(program.case, each, book) for each in features)
    return [_in_place_of(program, case, case.edition) for case in cases if case is not None]


def _without(case: n.Case, feature: str, book: Rulebook) -> n.Case | None:
    def has_feature(candidate: n.Case) -> bool:
        return _has_features(Trial(candidate), [feature], book)

    if feature.startswith(PLANTED):
        return replace(case, planted=None, flaw=None)
    if feature.startswith(SIGNATURE):
        return replace(case, signature=n.Signature())
    if feature.endswith(INITIALISER):
        return replace(case, initialiser=None)
    if feature == "defining scope":
        return without_recursion(case)
    respelled = rewrite(case, lambda node: _respelled(node, feature))
    return without_statements(case, has_feature) if has_feature(respelled) else respelled


def _respelled(node: t.Node, feature: str) -> t.Node:
    """Where a feature is a word or an attribute, no statement has to go with it."""
    match node:
        case t.FieldDef() | n.Param() if feature == f"{node.spelling} type":
            return replace(node, spelling="plain")
        case t.TypeDef() if feature == "packed":
            return replace(node, packed=0)
        case n.Closure() if feature == "move":
            return replace(node, move=False, by_use=False)
        case n.Case() if feature == f"in {node.item}":
            return replace(node, item="")
        case n.Case() if feature.startswith("macro "):
            return replace(node, macros=tuple(m for m in node.macros if feature != f"macro {m[1]}"))
        case _:
            return node


def _is_changed(book: Rulebook, quirky: Rulebook, case: n.Case) -> bool:
    return captures_under(Analysis(case, book)) != captures_under(Analysis(case, quirky))


def captures_under(analysis: Analysis) -> list[object]:
    """All that the model says of how each closure takes its variables."""
    return [
        (each.kind, predicted(each.captures), {*predicted(each.uses)}, [*map(str, each.inspected)])
        for closure in analysis.closures.values()
        for each in filter(None, (closure, closure.future))
    ]
