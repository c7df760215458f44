"""Which of the causes that hold count as closure bugs, and which stand apart."""

from collections.abc import Sequence
from typing import NamedTuple

from harness.judge.causes.entries import Entry, Form, Versions

COUNTED = {"stable": "in stable Rust", "unstable": "behind an unstable feature or flag"}
APART = {
    "incomplete-feature": "in a feature marked incomplete",
    "no-closure": "needing no closure",
    "will-not-be-fixed": "will not be fixed",
    "fixed-since": "fixed since",
    "harmless": "harmless",
    "not-a-bug": "not ruled a compiler bug",
}
GROUPS = COUNTED | APART


class Standing(NamedTuple):
    group: str
    reports: tuple[str, ...]


def standing_of(entry: Entry, forms: Sequence[Form]) -> Standing:
    """By those of its reproducers that fail on one compiler."""
    reports = tuple(dict.fromkeys(form.upstream for form in forms if form.upstream))
    return Standing(entry.apart or _group(forms), reports)


def _group(forms: Sequence[Form]) -> str:
    if not (harmful := [form for form in forms if form.own_harm != "needless warning"]):
        return "harmless"
    if not (bugs := [form for form in harmful if form.verdict == "compiler-bug"]):
        return "not-a-bug"
    endless = Versions().before
    if not (left := [form for form in bugs if (form.versions or Versions()).before == endless]):
        return "fixed-since"
    return "unstable" if all(map(_is_unstable, left)) else "stable"


def _is_unstable(form: Form) -> bool:
    is_configured = form.when and (form.when.solver == "next" or form.when.borrowck == "polonius")
    has_flag = any(flag.startswith("-Z") for flag in form.flags)
    return bool(is_configured) or has_flag or "#![feature" in form.source


def count_lines(standings: Sequence[Standing]) -> list[str]:
    lines = []
    for heading, groups in (("Closure bugs", COUNTED), ("Standing apart", APART)):
        lines.append(f"{heading}: {_count([s for s in standings if s.group in groups])}")
        for group, words in groups.items():
            if members := [each for each in standings if each.group == group]:
                lines.append(f"  {words}: {_count(members)}")
    return lines


def _count(standings: Sequence[Standing]) -> str:
    unreported = sum(not each.reports for each in standings)
    if not unreported:
        return str(len(standings))
    return f"{len(standings)} ({unreported} with no upstream report found)"
