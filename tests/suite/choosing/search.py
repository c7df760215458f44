"""Chooses the suite's tests: for each mutant, the plainest programs that it gets wrong."""

import re
from collections import Counter
from functools import cache, cached_property
from typing import NamedTuple

from generators.tree import nodes as n
from harness.judge.causes.entries import Versions
from harness.judge.known_files import shipped
from harness.model.catalogue import RULES
from harness.model.mutants import mutants
from harness.model.predict import Analysis
from harness.model.quirks import QUIRKS
from harness.model.rulebook import TODAY
from harness.model.versions import rulebook_with
from harness.suite.index import FORMAT, Index, Known, Mutant, Program, Rule, Runs, Suite
from tests.suite.choosing import marking
from tests.suite.choosing.basics import basics
from tests.suite.choosing.candidates import SUBJECTS, Writer
from tests.suite.choosing.computing import computed
from tests.suite.choosing.predicting import (
    MOMENTS,
    OK,
    REJECTED,
    NotingRulebook,
    arguments_of,
    cases_of,
    mutated,
    results,
    tells,
    unspecified,
)

_BEFORE_CHANGES = rulebook_with([])


@cache
def quirks():
    """Each cause that has one, its reproducer, and the rules with it."""
    found = {
        form.quirk: (entry, form, TODAY.with_quirks([QUIRKS[form.quirk]]))
        for entry in shipped()
        for form in entry.forms
        if form.quirk in QUIRKS and not form.quirk.startswith("lint-")
    }
    return [found[name] for name in sorted(found)]


def began_in(form):
    return "" if form.versions.since == Versions().since else form.versions.since


def ended_in(form):
    return "" if form.versions.before == Versions().before else form.versions.before


class Finished(NamedTuple):
    """A test in its final text, with what the model says that it does."""

    source: str
    case: n.Case
    arguments: tuple[n.Expr, ...] | None
    edition: int
    observes: str

    def under(self, book):
        return results(self.case, self.edition, self.observes, book)

    def expected(self, book=TODAY):
        [result] = self.under(book)
        if result == REJECTED:
            return marking.blamed(self.source.splitlines(), self.observes)
        if self.observes.startswith("drops"):
            return Runs(0, result)
        if self.observes.startswith("size"):
            return Runs(int(result))
        if self.arguments is None:
            return Runs(int(re.search(r"exit\((\d+)\)", self.source)[1]))
        analysis = Analysis(self.case, book, self.edition)
        return Runs(computed(self.case.functions[0], self.arguments, analysis))

    def known(self):
        """The known causes under which it does something else, and what."""
        [result] = self.under(TODAY)
        return tuple(
            Known(entry.id, form.title, self.expected(book), ended_in(form), began_in(form))
            for entry, form, book in quirks()
            if tells(result, allowed := self.under(book)) and len(allowed) == 1
        )


def finished(sources, tests):
    """Each of `tests` has an `edition`, and says what it `observes`."""
    read = zip(sources, cases_of(sources), arguments_of(sources), tests, strict=True)
    return [Finished(*parts, test.edition, test.observes) for *parts, test in read]


class Option:
    """A candidate, with what the model says of it."""

    def __init__(self, candidate, case, edition, siblings):
        self.candidate, self.case, self.edition, self.siblings = candidate, case, edition, siblings
        self.observes, self._today = candidate.observes, NotingRulebook()

    def under(self, book):
        return results(self.case, self.edition, self.observes, book)

    @cached_property
    def expected(self):
        """None unless there is one result, which no change to the language has touched."""
        allowed = self.under(self._today)
        is_settled = allowed and len(allowed) == 1 and allowed == self.under(_BEFORE_CHANGES)
        return min(allowed) if is_settled else None

    @cached_property
    def unspecified(self):
        return unspecified(self.case, self.edition, self.observes, TODAY)

    @cached_property
    def may_be_excused(self):
        return any(self.shows(book) for _, form, book in quirks() if not ended_in(form))

    @property
    def is_idle(self):
        """Whether it only gives a number that is written in it."""
        return bool(re.search(r"; +\d+ \} fn main", self.candidate.source))

    @property
    def sort(self):
        return self.expected if self.expected in (OK, REJECTED) else "runs"

    def _fails(self, book, changed):
        """A rule that is never asked for cannot change the result, and most are not."""
        if self.expected is None or (not book.walker and self._today.asked.isdisjoint(changed)):
            return False
        return tells(self.expected, self.under(book))

    def shows(self, quirky):
        return self._fails(quirky, quirky.quirks[0].rules)

    def kills(self, mutant):
        return self._fails(mutated(TODAY, mutant.rule, mutant.change), [mutant.rule.id])

    def twin(self):
        """The program that compiles and differs least."""

        def distance(other):
            if self.observes in MOMENTS:
                is_probe = other.observes in MOMENTS
                same_use = other.candidate.use == self.candidate.use
                return not is_probe, other.observes != "nothing" and not is_probe, not same_use
            return other.observes != self.observes, other.observes != "nothing"

        nearest = sorted(self.siblings, key=lambda other: (other.is_idle, distance(other)))
        compiling = (other for other in nearest if other.expected == OK)
        # No release of rustc may fail it, or this test would fail with it and have no excuse.
        return next(e for e in compiling if not any(e.shows(book) for _, _, book in quirks()))

    def references(self, rule):
        """For a rule that the Reference does not state, those of the rules that it rests on."""
        rules = [rule, *[RULES[name] for name in self.rules]]
        return next(filter(None, map(references_of, rules)), ("type.closure.intro",))

    @cached_property
    def rules(self):
        """Those with a mutant that it kills, the rules of capture first."""
        names = dict.fromkeys(each.rule.id for each in mutants() if self.kills(each))
        return sorted(names, key=lambda name: not RULES[name].references)


def references_of(rule):
    return tuple(
        each.part for each in rule.sources if "/reference/" in each.link and "#r-" in each.link
    )


@cache
def _options_of(subject):
    candidates, options = list(Writer(subject).candidates()), []
    for candidate, case in zip(candidates, cases_of([c.source for c in candidates]), strict=True):
        options.append(Option(candidate, case, subject.edition, options))
    return options


def _options(rule):
    every = (each for subject in SUBJECTS.rules[rule.id] for each in _options_of(subject))
    return [each for each in every if not each.candidate.is_twin]


def _best(options, taken):
    """One that is taken keeps its name, so another is better."""
    return min(options, key=lambda e: (bool(e.unspecified), e.is_idle, e in taken), default=None)


def _choose():
    """For each mutant one program of each sort that can tell: accepted, rejected, and run."""
    chosen = {}
    for rule in map(RULES.get, SUBJECTS.rules):
        own = []
        for mutant in rule.mutants:
            killers = [e for e in _options(rule) if e.kills(mutant) and not e.may_be_excused]
            if any(not each.unspecified for each in killers):
                killers = [each for each in killers if not each.unspecified]
            for sort in (OK, REJECTED, "runs"):
                due = [each for each in killers if each.sort == sort]
                if not {*due} & {*own} and (best := _best(due, chosen)):
                    own.append(best)
                    chosen.setdefault(best, rule)
    for _, _, book in quirks():
        if not any(each.shows(book) for each in chosen):
            for rule in map(RULES.get, SUBJECTS.rules):
                if best := _best([e for e in _options(rule) if e.shows(book)], chosen):
                    chosen[best] = rule
                    break
    return dict(sorted(chosen.items(), key=lambda pair: pair[1].id))


def _named(chosen):
    """Each test's name, option, rule and twin. Programs that would be the same share a twin."""
    counts, names, tests = Counter(), {}, []
    for option, rule in chosen.items():
        counts[rule.id] += 1
        names[option] = f"{rule.id.replace('.', '_').replace('-', '_')}_{counts[rule.id]}"
    for option, rule in chosen.items():
        twin = option.twin() if option.expected == REJECTED else None
        is_new = twin is not None and twin not in names
        if is_new:
            names[twin] = f"{names[option]}_twin"
        tests.append((names[option], option, rule, names.get(twin, "")))
        tests += [(names[twin], twin, rule, "")] if is_new else []
    return tests


def reason_for(mutant):
    if mutant.check == "migration":
        return "Only the migration lint shows it, and a compiler need not have that."
    if mutant.rule.is_unstable:
        return "Only an unstable feature shows it."
    name = f"{mutant.rule.id}: {mutant.change}"
    return next((why for why, names in SUBJECTS.unobserved.items() if name in names), "")


def search():
    named, tests = _named(_choose()), []
    texts = marking.formatted([option.candidate.source for _, option, _, _ in named])
    sources = {
        name: marking.marked(text, option, option.references(rule), rule.summary)
        for (name, option, rule, _), text in zip(named, texts, strict=True)
    }
    finals = finished(list(sources.values()), [option for _, option, _, _ in named])
    for (name, option, rule, twin), final in zip(named, finals, strict=True):
        tests.append(
            Program(
                name,
                f"tests/{name}.rs",
                option.edition,
                tuple(dict.fromkeys([rule.id, *sorted(option.rules)])),
                option.references(rule),
                option.observes,
                final.expected(),
                twin,
                option.unspecified,
                final.known(),
            )
        )
    listed = []
    for mutant in mutants():
        ranked = sorted(named, key=lambda t: (bool(t[1].unspecified), t[2] is not mutant.rule))
        killers = (
            name
            for name, option, _, _ in ranked
            if mutant.rule.id in option.rules and option.kills(mutant) and not option.may_be_excused
        )
        fails = next(killers, "")
        listed.append(
            Mutant(mutant.rule.id, mutant.change, fails, reason_for(mutant) * (not fails))
        )
    rules = {id: Rule(rule.summary, references_of(rule)) for id, rule in RULES.items()}
    first, their_sources = basics()
    return Suite(Index(FORMAT, tuple(tests), rules, tuple(listed), first), sources | their_sources)
