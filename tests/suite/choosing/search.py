"""Chooses the suite's tests: for each mutant, the plainest programs that it gets wrong."""

from collections import Counter
from functools import cache, cached_property

from harness.causes.entries import Versions
from harness.causes.files import shipped
from harness.causes.quirks import QUIRKS
from harness.model.catalogue import RULES
from harness.model.mutants import mutants
from harness.model.rulebook import TODAY
from harness.model.versions import rulebook_with
from harness.suite.index import FORMAT, Index, Known, Mutant, Prints, Program, Rule, Suite
from tests.suite.choosing import marking
from tests.suite.choosing.candidates import SUBJECTS, Writer
from tests.suite.choosing.predicting import (
    MOMENTS,
    OK,
    REJECTED,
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


def ended_in(form):
    return "" if form.versions.before == Versions().before else form.versions.before


def known_of(results_under, expected, source, observes):
    """The known causes under which a test does something else, and what."""
    known = []
    for entry, form, book in quirks():
        if tells(expected, allowed := results_under(book)) and len(allowed) == 1:
            instead = expectation(*allowed, source, observes)
            known.append(Known(entry.id, form.title, instead, ended_in(form)))
    return tuple(known)


def expectation(result, source, observes):
    return marking.blamed(source.splitlines(), observes) if result == REJECTED else Prints(result)


class Option:
    """A candidate, with what the model says of it."""

    def __init__(self, candidate, case, edition, siblings):
        self.candidate, self.case, self.edition, self.siblings = candidate, case, edition, siblings
        self.observes = candidate.observes

    def under(self, book):
        return results(self.case, self.edition, self.observes, book)

    @cached_property
    def expected(self):
        """None unless there is one result, which no change to the language has touched."""
        allowed = self.under(TODAY)
        is_settled = allowed and len(allowed) == 1 and allowed == self.under(_BEFORE_CHANGES)
        return min(allowed) if is_settled else None

    @cached_property
    def unspecified(self):
        return unspecified(self.case, self.edition, self.observes, TODAY)

    @cached_property
    def may_be_excused(self):
        return any(self.fails(book) for _, form, book in quirks() if not ended_in(form))

    @property
    def sort(self):
        return self.expected if self.expected in (OK, REJECTED) else "runs"

    def fails(self, book):
        return self.expected is not None and tells(self.expected, self.under(book))

    def kills(self, mutant):
        return self.fails(mutated(TODAY, mutant.rule, mutant.change))

    def twin(self):
        """The program that compiles and differs least."""

        def distance(other):
            if self.observes in MOMENTS:
                is_probe = other.observes in MOMENTS
                same_use = other.candidate.use == self.candidate.use
                return not is_probe, other.observes != "nothing" and not is_probe, not same_use
            return other.observes != self.observes, other.observes != "nothing"

        nearest = sorted(self.siblings, key=distance)
        return next(each for each in nearest if each.expected == OK and not each.may_be_excused)

    def text(self, rule):
        rejected = self.expected == REJECTED
        references = self.references(rule)
        return marking.finished(self.candidate, self.edition, references, rule.summary, rejected)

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


def _best(options, rule, taken):
    """One that is taken keeps its name, so another is better."""
    ranked = sorted(options, key=lambda each: (bool(each.unspecified), each in taken))
    return next((each for each in ranked if each.text(rule)), None)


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
                if not {*due} & {*own} and (best := _best(due, rule, chosen)):
                    own.append(best)
                    chosen.setdefault(best, rule)
    for _, _, book in quirks():
        if not any(each.fails(book) for each in chosen):
            for rule in map(RULES.get, SUBJECTS.rules):
                if best := _best([e for e in _options(rule) if e.fails(book)], rule, chosen):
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
    named, tests, sources = _named(_choose()), [], {}
    for name, option, rule, twin in named:
        source = sources[name] = option.text(rule)
        assert source, f"{name} is too long:\n{option.candidate.source}"
        tests.append(
            Program(
                name,
                f"tests/{name}.rs",
                option.edition,
                tuple(dict.fromkeys([rule.id, *sorted(option.rules)])),
                option.references(rule),
                option.observes,
                expectation(option.expected, source, option.observes),
                twin,
                option.unspecified,
                known_of(option.under, option.expected, source, option.observes),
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
    return Suite(Index(FORMAT, tuple(tests), rules, tuple(listed)), sources)
