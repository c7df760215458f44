"""The known-findings files: the one that ships, and those that users add."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, cast

import msgspec

from generators.gates import gates_in
from harness.causes.quirks import QUIRKS
from harness.checks.migration import LINT
from harness.engine.crashes import without_compared_types
from harness.errors import BadInput
from harness.triage.findings import Evidence, Finding

SHIPPED = [Path(__file__).with_name(f"known-{name}.yaml") for name in ("findings", "unstable")]
# As a match's only feature: the failure needs nothing unusual.
PLAIN = "plain"

# Gravest first.
Harm = Literal[
    "unsound", "wrong behaviour", "drop order", "rejects valid code", "crash", "needless warning"
]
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

    def has_symptom(self, symptom: str) -> bool:
        if self.error:
            return not symptom.startswith("rustc crashes") and symptom.endswith(f" ({self.error})")
        start = self.symptom.removesuffix("*")
        if start != self.symptom:
            return symptom.startswith(start)
        # Files and runs of earlier releases have what is left of those types.
        return without_compared_types(symptom) == without_compared_types(start)


class Reproducer(msgspec.Struct, frozen=True, omit_defaults=True):
    """While the finding is there, stderr matches `shows`, or does not match `lacks`."""

    source: str
    edition: Literal[2015, 2018, 2021, 2024] = 2021
    flags: tuple[str, ...] = ("--emit=metadata",)
    run: bool = False
    shows: str = ""
    lacks: str = ""

    def __post_init__(self) -> None:
        if bool(self.shows) == bool(self.lacks):
            raise ValueError("a reproducer needs either `shows` or `lacks`")
        try:
            re.compile(self.shows or self.lacks)
        except re.error as error:
            raise ValueError(
                f"{self.shows or self.lacks!r} is no regular expression: {error}"
            ) from None


class Known(msgspec.Struct, frozen=True, omit_defaults=True):
    """A `quirk` names rules that have the bug, and matches only what those rules predict."""

    id: str
    title: str
    verdict: Literal["compiler-bug", "language-change", "document-error", "accepted"]
    reproducer: Reproducer
    versions: Versions = Versions()
    upstream: str = ""
    evidence: str = ""
    seen: tuple[str, ...] = ()
    quirk: str = ""
    match: tuple[Matcher, ...] = ()
    when: Configuration = Configuration()
    # Entries that name the same cause count as one bug.
    cause: str = ""
    harm: Harm | None = None

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[A-Za-z0-9][\w.-]{0,79}", self.id, re.ASCII):
            raise ValueError(f"the id {self.id!r} may have only letters, digits, `.`, `_` and `-`")
        if self.quirk and self.quirk not in QUIRKS:
            raise ValueError(f"unknown quirk {self.quirk!r}; valid: {', '.join(QUIRKS)}")
        if not self.quirk and not self.match:
            raise ValueError(f"{self.id} needs a `match` or a `quirk`")


class _File(msgspec.Struct, frozen=True):
    format: Literal[1] = 1
    findings: tuple[Known, ...] = ()


def within_reach(entries: Sequence[Known], profile: str, lint: bool = True) -> tuple[Known, ...]:
    """Those that a run can show, since each reproducer costs a call of rustc.

    Only one profile uses unstable features. `lint` says whether the run switches the lint on.
    """
    if not lint:
        entries = [entry for entry in entries if LINT not in entry.reproducer.source]
    if profile == "unstable":
        return tuple(entries)
    return tuple(entry for entry in entries if not gates_in(entry.reproducer.source))


def load_known(extra: Sequence[str] = ()) -> tuple[Known, ...]:
    """An entry in a later file replaces one with the same id in an earlier one."""
    from harness import yamlfiles  # Not needed, and slow to import, when nothing fails.

    entries: dict[str, Known] = {}
    for path in (*SHIPPED, *map(Path, extra)):
        found = yamlfiles.load(path, _File).findings
        ids = [entry.id for entry in found]
        if twice := [name for name in ids if ids.count(name) > 1]:
            raise BadInput(f"{path}: the id {twice[0]!r} is given twice; keep one")
        entries |= {entry.id: entry for entry in found}
    return tuple(entries.values())


def reproducer_of(evidence: Evidence) -> Reproducer:
    pattern = evidence.pattern or re.escape(evidence.telltale)
    shows, lacks = ("", pattern) if evidence.telltale_absent else (pattern or "^", "")
    edition = cast("Literal[2015, 2018, 2021, 2024]", evidence.edition)
    return Reproducer(evidence.source, edition, evidence.flags, evidence.runs, shows, lacks)


def entry_for(finding: Finding) -> Known:
    match = tuple(
        Matcher(each.symptom, features or (PLAIN,))
        for each in (finding, *finding.consequences)
        for features in each.feature_sets or [each.features]
    )
    return Known(
        finding.id, finding.title, "accepted", reproducer_of(finding.evidence), match=match
    )
