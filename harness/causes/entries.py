"""The known-findings files: the one that ships, and those that users add."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Literal

import msgspec
from msgspec.structs import replace

from generators.gates import gates_in
from generators.soundness.recipes import PARTS
from harness.causes.quirks import QUIRKS
from harness.causes.reproducers import WAYS, Reproducer
from harness.causes.triggers import RETIRED_QUIRKS
from harness.checks.migration import LINT
from harness.checks.verdicts import GRAVITY, Harm, VerdictName
from harness.engine.crashes import without_compared_types
from harness.errors import BadInput

SHIPPED = [
    Path(__file__).with_name(f"known-{name}.yaml") for name in ("findings", "unstable", "analyzer")
]
# As a match's only feature: the failure needs nothing unusual.
PLAIN = "plain"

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


class Matcher(msgspec.Struct, frozen=True, omit_defaults=True):
    """Matches a failure that has this symptom, or this error, and needs all these features."""

    symptom: str = ""
    features: tuple[str, ...] = ()
    error: str = ""

    def __post_init__(self) -> None:
        if bool(self.symptom) == bool(self.error):
            raise ValueError("a match needs either `symptom` or `error`")
        if self.symptom.endswith("*") and len(set(self.features)) < 2:
            raise ValueError("a symptom that ends in `*` needs two features, or it hides too much")

    def has_symptom(self, symptom: str, verdict: VerdictName) -> bool:
        if self.error:
            return verdict == "rejects" and symptom.endswith(f" ({self.error})")
        start = self.symptom.removesuffix("*")
        if start != self.symptom:
            return symptom.startswith(start)
        # Files and runs of earlier releases have what is left of those types.
        return without_compared_types(symptom) == without_compared_types(start)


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
    trigger: tuple[str, ...] = ()

    def is_for(self, release: Release) -> bool:
        return release in (self.versions or Versions())

    def has_ended_by(self, release: Release) -> bool:
        return (self.versions or Versions()).ended_by(release)


class Entry(msgspec.Struct, frozen=True, omit_defaults=True):
    """A known cause. docs/known-findings.md describes the keys."""

    id: str
    title: str
    verdict: Ruling
    reproducer: Form | None = None
    reproducers: tuple[Form, ...] = ()
    trigger: tuple[str, ...] = ()
    harm: Harm | None = None
    quirk: str = ""
    match: tuple[Matcher, ...] = ()
    versions: Versions = Versions()
    when: Configuration = Configuration()
    upstream: str = ""
    evidence: str = ""
    seen: tuple[str, ...] = ()
    cause: str = ""
    unless: tuple[VerdictName, ...] = ()
    apart: Apart | None = None

    def __post_init__(self) -> None:
        if not self.forms:
            raise ValueError(f"{self.id} lacks the key 'reproducer'")
        for form in self.forms:
            if not re.fullmatch(r"[A-Za-z0-9][\w.-]{0,79}", form.id, re.ASCII):
                raise ValueError(
                    f"the id {form.id!r} may have only letters, digits, `.`, `_` and `-`"
                )
            if form.quirk and form.quirk not in QUIRKS | RETIRED_QUIRKS:
                raise ValueError(f"unknown quirk {form.quirk!r}; valid: {', '.join(QUIRKS)}")
            if (self.trigger or form.trigger) and form.own_harm is None:
                raise ValueError(f"{self.id} has a `trigger`, so it needs a `harm`")
        if not (self.match or self.trigger or any(f.quirk or f.trigger for f in self.forms)):
            raise ValueError(f"{self.id} needs a `trigger`, a `match` or a `quirk`")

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


class _File(msgspec.Struct, frozen=True):
    format: Literal[1] = 1
    findings: tuple[Entry, ...] = ()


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
        if not entry.trigger and any(each.partition(":")[0] in PARTS for each in form.trigger):
            return soundness
        is_gated = gates is not None and not {*gates_in(form.source)} <= {*gates}
        return not is_gated and (lint or LINT not in form.source)

    near = ((entry, [each for each in entry.forms if is_near(entry, each)]) for entry in entries)
    return [entry.with_forms(forms) for entry, forms in near if forms]


def read_entries(paths: Iterable[str | Path]) -> tuple[Entry, ...]:
    from harness import yamlfiles  # Not needed, and slow to import, when nothing fails.

    entries: dict[str, Entry] = {}
    for path in paths:
        found = yamlfiles.load(Path(path), _File).findings
        ids = [name for entry in found for name in (entry.id, *entry.aliases)]
        if twice := [name for name in ids if ids.count(name) > 1]:
            raise BadInput(f"{path}: the id {twice[0]!r} is given twice; keep one")
        entries |= {entry.id: entry for entry in found}
    return tuple(entries.values())


@cache
def shipped() -> tuple[Entry, ...]:
    return read_entries(SHIPPED)


def with_own(entries: Sequence[Entry], own: Sequence[Entry]) -> tuple[Entry, ...]:
    """A user's entry replaces the one with its id. With an alias, it replaces that reproducer, and
    what is left of the cause accounts for no failure of that reproducer's kind.
    """
    taken, kept = {each.id for each in own}, []
    for entry in (each for each in entries if each.id not in taken):
        gone = [WAYS[each.fails][0] for each in entry.forms if each.id in taken and each.fails]
        if forms := [each for each in entry.forms if each.id not in taken]:
            kept.append(replace(entry.with_forms(forms), unless=(*gone,)) if gone else entry)
    return (*kept, *own)


def load_known(paths: Sequence[str] = ()) -> tuple[Entry, ...]:
    return with_own(shipped(), read_entries(paths))
