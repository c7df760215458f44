"""What known causes' reproducers show of a compiler beside its baseline, whatever the cases do."""

from __future__ import annotations

from collections.abc import Sequence

from harness.causes.entries import Entry, Form
from harness.causes.holding import Holding, attempts_on
from harness.causes.reproducers import Attempt
from harness.checks import Change
from harness.checks.verdicts import GRAVITY
from harness.tasks import RunAll
from harness.triage.evidence.filing import with_filed
from harness.triage.findings import Finding
from harness.triage.joining import merged
from harness.triage.retrying import finding_of
from oracle.compiler import Compiler


def reproducer_changes(
    holding: Holding, entries: Sequence[Entry], run_all: RunAll
) -> list[Finding]:
    """Introduced is what the baseline gets right or less wrong; fixed, what is now right."""
    setup, behind, found = holding.setup, _fixed_since(holding), []
    change: Change
    owners = {form: entry for entry in entries for form in entry.forms}
    for at, other in ((0, 1), (1, 0)):
        wrong = {f: now for f, now in holding.attempts[at].items() if _gravity(now) >= 0}
        known = holding.attempts[other]
        untried = [form for form in wrong if form not in known]
        theirs = known | dict(
            zip(untried, attempts_on(setup, other, untried, run_all), strict=True)
        )
        with Compiler(setup.toolchains[at], setup.timeout) as compiler:
            for form, now in wrong.items():
                if at == 0 and form not in behind and is_regression(form, now, theirs[form]):
                    change = "introduced"
                elif at == 1 and (now.showing, theirs[form].showing) == ("present", "absent"):
                    change = "fixed"
                else:
                    continue
                finding = finding_of(owners[form], form, now, compiler).with_change(change)
                found.append(with_filed(finding, compiler, thorough=False))
    return found


def is_regression(form: Form, now: Attempt, before: Attempt) -> bool:
    """A compiler may refuse a reproducer for want of its feature, so that says nothing."""
    if "#![feature" in form.source and any(
        (each.showing, each.harm) == ("unsure", "rejects valid code") for each in (now, before)
    ):
        return False
    is_told = before.showing != "unsure" or before.harm is not None
    return is_told and _gravity(now) > _gravity(before)


def _gravity(now: Attempt) -> int:
    """Below zero if it is not known to be wrong."""
    return GRAVITY[now.harm] if now.harm else 0 if now.showing == "present" else -1


def with_reproducers(
    found: Sequence[Finding], from_reproducers: Sequence[Finding]
) -> list[Finding]:
    """A case shows a finding better than a reproducer does."""

    def what(each: Finding) -> tuple[str, str]:
        return each.known.id if each.known else each.sighting.symptom, each.change

    shown = {(words, e.change) for e in found for words in (what(e)[0], *e.counts.wordings)}
    return merged([*found, *[each for each in from_reproducers if what(each) not in shown]])


def notes_on_age(holding: Holding) -> list[str]:
    names = ", ".join(dict.fromkeys(form.id for form in _fixed_since(holding)))
    note = f"Your compiler is older than the baseline, and lacks the fix for: {names}."
    return [note] if names else []


def _fixed_since(holding: Holding) -> list[Form]:
    """A branch that is behind its baseline has not brought these back, so only cases count."""
    if not holding.setup.has_baseline:
        return []
    tested, baseline = (each.release for each in holding.setup.toolchains)
    return [
        form
        for form, now in holding.attempts[0].items()
        if now.showing == "present" and form.is_for(tested) and form.has_ended_by(baseline)
    ]
