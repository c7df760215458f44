"""A known cause: a title, features and reproducers."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Literal, NamedTuple

import msgspec
from msgspec.structs import replace

from generators.gates import gates_in
from generators.soundness.recipes import RECIPES
from harness.checks.migration import LINT
from harness.checks.verdicts import GRAVITY, Harm, VerdictName
from harness.judge.causes.reproducers import WAYS, Reproducer
from harness.model.quirks import QUIRKS

Ruling = Literal["compiler-bug", "language-change", "document-error", "accepted"]
# Why a bug is left out of the count of closure bugs.
Apart = Literal["incomplete-feature", "no-closure", "will-not-be-fixed", "fixed-since"]
Release = tuple[int, int, int]


def _release(text: str) -> tuple[int, ...]:
    if not re.fullmatch(r"1\.\d{1,4}(\.\d{1,4})?", text, re.ASCII):
        raise ValueError(f"{text!r} is not a Rust version; write it like 1.95")
    return tuple(map(int, text.split(".")))


class Versions(msgspec.Struct, frozen=True):
    """From `since`, up to but not including `before`. An end that is left out is open."""

    since: str = "1.0"
    before: str = "1.9999"

    def __post_init__(self) -> None:
        if _release(self.since) >= _release(self.before):
            raise ValueError(f"no version is since {self.since} and before {self.before}")

    def __contains__(self, release: Release) -> bool:
        return _release(self.since) <= release < _release(self.before)

    def ended_by(self, release: Release) -> bool:
        return _release(self.before) <= release


class Configuration(msgspec.Struct, frozen=True, omit_defaults=True):
    """How a compiler is set up. What an entry leaves out does not matter to it."""

    solver: Literal["old", "next"] | None = None
    borrowck: Literal["nll", "polonius"] | None = None

    def allows(self, actual: Configuration) -> bool:
        return self.solver in (None, actual.solver) and self.borrowck in (None, actual.borrowck)


class Form(Reproducer, frozen=True, omit_defaults=True):
    """One reproducer of a cause. What it leaves out, it has from its entry."""

    id: str = ""
    title: str = ""
    verdict: Ruling | None = None
    upstream: str = ""
    evidence: str = ""
    versions: Versions | None = None
    when: Configuration | None = None
    quirk: str = ""
    features: tuple[str, ...] = ()
    symptom: str = ""

    def is_for(self, release: Release) -> bool:
        return release in (self.versions or Versions())

    def has_ended_by(self, release: Release) -> bool:
        return (self.versions or Versions()).ended_by(release)


class Description(NamedTuple):
    """Failures of programs with all these features and, if there is one, with this symptom."""

    features: tuple[str, ...]
    symptom: str


def _described(features: tuple[str, ...], symptom: str) -> Description:
    """Words that are pasted from a page may have no-break spaces."""
    *plain, words = (each.replace("\N{NO-BREAK SPACE}", " ") for each in (*features, symptom))
    return Description(tuple(plain), words)


class Entry(msgspec.Struct, frozen=True, omit_defaults=True):
    """A known cause. docs/formats.md describes the keys."""

    id: str
    title: str
    verdict: Ruling
    reproducer: Form | None = None
    reproducers: tuple[Form, ...] = ()
    features: tuple[str, ...] = ()
    symptom: str = ""
    also: tuple[VerdictName, ...] = ()
    harm: Harm | None = None
    quirk: str = ""
    versions: Versions = Versions()
    when: Configuration = Configuration()
    upstream: str = ""
    evidence: str = ""
    seen: tuple[str, ...] = ()
    cause: str = ""
    apart: Apart | None = None

    def __post_init__(self) -> None:
        if not self.forms:
            raise ValueError(f"{self.id} lacks the key 'reproducer'")
        for form in self.forms:
            if not re.fullmatch(r"[A-Za-z0-9][\w.-]{0,79}", form.id, re.ASCII):
                raise ValueError(
                    f"the id {form.id!r} may have only letters, digits, `.`, `_` and `-`"
                )
            if form.quirk and form.quirk not in QUIRKS:
                raise ValueError(f"unknown quirk {form.quirk!r}; valid: {', '.join(QUIRKS)}")
            has_features = any(not each.symptom for each in self.descriptions([form]))
            if has_features and form.own_harm is None:
                raise ValueError(f"{self.id} has `features`, so it needs a `harm`")
        if not any(self.is_described(f) or f.fails == "crash" for f in self.forms):
            raise ValueError(f"{self.id} needs `features`, a `symptom` or a `quirk`")

    def is_described(self, form: Form) -> bool:
        """If not, a reproducer that crashes stands for the crashes at its site."""
        return bool(form.quirk or self.descriptions([form]))

    def descriptions(self, forms: Iterable[Form]) -> list[Description]:
        """Its own, and those of these reproducers. A failure need fit only one."""
        own = _described(self.features, self.symptom)
        every = [own, *[_described(each.features, each.symptom) for each in forms]]
        return [each for each in dict.fromkeys(every) if each.features or each.symptom]

    @property
    def forms(self) -> list[Form]:
        return [
            replace(
                each, id=each.id or self.id, title=each.title or self.title,
                verdict=each.verdict or self.verdict, upstream=each.upstream or self.upstream,
                versions=each.versions or self.versions, when=each.when or self.when,
                quirk=each.quirk or self.quirk, harm=each.harm or self.harm,
            )
            for each in (*filter(None, [self.reproducer]), *self.reproducers)
        ]  # fmt: skip

    @property
    def aliases(self) -> list[str]:
        """The ids that were entries of their own before this one took them over."""
        return [*dict.fromkeys(each.id for each in self.forms if each.id != self.id)]

    @property
    def gravest_harm(self) -> Harm | None:
        return gravest(each.own_harm for each in self.forms)

    def with_forms(self, forms: Sequence[Form]) -> Entry:
        return replace(self, reproducer=None, reproducers=tuple(forms))


def gravest(harms: Iterable[Harm | None]) -> Harm | None:
    return max(filter(None, harms), key=GRAVITY.__getitem__, default=None)


def entry_named(entries: Iterable[Entry], name: str) -> Entry | None:
    return next((each for each in entries if name in (each.id, *each.aliases)), None)


def within_reach(
    entries: Sequence[Entry],
    gates: Collection[str] | None,
    lint: bool = True,
    soundness: bool = True,
) -> list[Entry]:
    """With the reproducers that programs can come near, since each costs a call of rustc.

    The programs turn on these feature `gates`, or with None any.
    """

    def is_near(entry: Entry, form: Form) -> bool:
        if not entry.features and any(
            each.partition(":")[0] in RECIPES.parts for each in form.features
        ):
            return soundness
        is_gated = gates is not None and not {*gates_in(form.source)} <= {*gates}
        return not is_gated and (lint or LINT not in form.source)

    near = ((entry, [each for each in entry.forms if is_near(entry, each)]) for entry in entries)
    return [entry.with_forms(forms) for entry, forms in near if forms]


def with_own(entries: Sequence[Entry], own: Sequence[Entry]) -> tuple[Entry, ...]:
    """A user's entry replaces the one with its id or, with an alias, that reproducer."""
    taken, kept = {each.id for each in own}, []
    for entry in (each for each in entries if each.id not in taken):
        forms = [each for each in entry.forms if each.id not in taken]
        if len(forms) == len(entry.forms):
            kept.append(entry)
        elif forms:
            gone = {WAYS[each.fails][0] for each in entry.forms if each.fails and each not in forms}
            also = tuple(each for each in entry.also if each not in gone)
            kept.append(replace(entry.with_forms(forms), also=also))
    return (*kept, *own)
