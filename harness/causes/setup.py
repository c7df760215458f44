"""What a worker needs to judge programs: the compilers, and the causes that they have."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

import msgspec

from harness.causes.entries import PLAIN, Entry, Form, gravest
from harness.causes.quirks import QUIRKS
from harness.causes.triggers import RETIRED_QUIRKS, TRIGGERS
from harness.checks.verdicts import GRAVITY, Harm, VerdictName
from oracle.toolchain import Toolchain


class Held(msgspec.Struct, frozen=True):
    """A cause as one compiler has it: what its reproducers that still fail there come to.

    A trigger is a name in `TRIGGERS`, or features. `symptoms` are those of the reproducers, and
    only choose between causes that would each account for a failure.
    """

    entry: Entry
    harm: Harm | None
    quirks: tuple[str, ...]
    triggers: tuple[tuple[str, ...], ...]
    symptoms: tuple[str, ...] = ()

    def is_as_grave_as(self, harm: Harm, verdict: VerdictName) -> bool:
        own = GRAVITY[self.harm] if self.harm else -1
        return own >= GRAVITY[harm] and verdict not in self.entry.unless


def held_as(entry: Entry, forms: Sequence[Form], symptoms: tuple[str, ...] = ()) -> Held:
    quirks = [*dict.fromkeys(each.quirk for each in forms)]
    retired = [(RETIRED_QUIRKS[each],) for each in quirks if each in RETIRED_QUIRKS]
    triggers = [entry.trigger, *[each.trigger for each in forms], *retired]
    # A quirk's captures could always get valid code rejected.
    harm = gravest([*[each.own_harm for each in forms], "rejects valid code" if retired else None])
    harm = harm or ("rejects valid code" if any(quirks) else None)
    own = tuple(each for each in quirks if each in QUIRKS)
    return Held(entry, harm, own, tuple(dict.fromkeys(filter(None, triggers))), symptoms)


def held_by_version(entries: Iterable[Entry], toolchains: Sequence[Toolchain]) -> list[Held]:
    """For when there is no compiler to try the reproducers on."""
    return [
        held_as(entry, forms)
        for entry in entries
        if (
            forms := [
                f
                for f in entry.forms
                if any(f.oracle == t.oracle and f.is_for(t.release) for t in toolchains)
            ]
        )
    ]


def needing(
    held: Iterable[Held],
    symptom: str,
    verdict: VerdictName,
    features: Collection[str],
    harm: Harm | None = None,
    source: str = "",
) -> tuple[Entry, frozenset[str]] | None:
    """The cause of a failure that needs `features`, and those of them that make it that cause's.

    Shrinking has tried to take everything out of a program, so it stands in for defusing. Triggers
    therefore count only if `harm` is given, for a shrunk program. Named ones need its `source`.
    """
    for each in held:
        wanted = [m.features for m in each.entry.match if m.has_symptom(symptom, verdict)]
        for trigger in each.triggers if harm and each.is_as_grave_as(harm, verdict) else ():
            if trigger[0] not in TRIGGERS:
                wanted.append(trigger)
            elif source and TRIGGERS[trigger[0]].is_in_text(source):
                return each.entry, frozenset(features)
        for needed in map(frozenset, wanted):
            if needed.issubset(features or [PLAIN]):
                return each.entry, needed - {PLAIN}
    return None


class Setup(msgspec.Struct, frozen=True):
    """`held` has the causes of each toolchain.

    With `has_baseline`, there are two toolchains, and the second is the baseline.
    """

    toolchains: tuple[Toolchain, ...]
    timeout: float
    held: tuple[tuple[Held, ...], ...] = ()
    has_baseline: bool = False
    # Those of a run. They decide which calls of rustc are shared, and never a verdict.
    checks: tuple[str, ...] = ()
