"""What known causes' reproducers show of a compiler beside its baseline, whatever the cases do."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from harness.causes.entries import Entry, Form
from harness.causes.holding import Holding, attempts_on
from harness.causes.reproducers import Attempt, attempt, confirmed
from harness.causes.setup import Setup
from harness.checks import Change
from harness.checks.verdicts import GRAVITY
from harness.tasks import RunAll
from harness.triage.evidence.filing import with_filed
from harness.triage.findings import Finding, apart
from harness.triage.joining import merged
from harness.triage.retrying import finding_of
from oracle.compiler import Compiler


def reproducer_changes(
    holding: Holding, entries: Sequence[Entry], run_all: RunAll
) -> list[Finding]:
    """Introduced is what the baseline gets right or less wrong; fixed, what is now right."""
    setup, behind = holding.setup, _fixed_since(holding)
    _confirm_fixes(holding)
    found = seeming_fixes(setup, holding.attempts[0], entries)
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


def _confirm_fixes(holding: Holding) -> None:
    """Completes the first compiler's attempts, for each bug that only the baseline shows."""
    setup, (ours, theirs) = holding.setup, holding.attempts
    with Compiler(setup.toolchains[0], setup.timeout) as compiler:
        for form in (form for form, before in theirs.items() if before.showing == "present"):
            is_due = form in ours and form.is_for(compiler.toolchain.release)
            if not is_due and (form not in ours or ours[form].showing == "absent"):
                now = confirmed(form, compiler)
                # One that is not for this compiler and fails on it is no news.
                ours |= {form: now} if now.instead or now.showing == "absent" else {}


def seeming_fixes(
    setup: Setup, attempts: Mapping[Form, Attempt], entries: Sequence[Entry]
) -> list[Finding]:
    """What goes wrong on the first compiler in place of a known bug, and less so on the second."""
    found = []
    tested, earlier = (Compiler(each, setup.timeout) for each in setup.toolchains)
    with tested, earlier:
        for form, entry in {form: each for each in entries for form in each.forms}.items():
            if (now := attempts.get(form)) and now.instead:
                other, then = now.instead
                if _gravity(then) > _gravity(attempt(other, earlier)):
                    finding = finding_of(entry, form, now, tested).with_change("introduced")
                    found.append(with_filed(finding, tested, thorough=False))
    return found


def without_unfixed(
    found: Sequence[Finding], holding: Holding | None, entries: Sequence[Entry]
) -> list[Finding]:
    """No case shows a cause fixed while one of its reproducers is not."""
    if holding is None:
        return [*found]
    (ours, theirs), release = holding.attempts, holding.setup.toolchains[0].release

    def is_left(form: Form) -> bool:
        was_there = form in theirs and theirs[form].showing == "present"
        if form not in ours:
            return was_there
        return ours[form].showing != "absent" and (was_there or form.is_for(release))

    left = {entry.id for entry in entries if any(map(is_left, entry.forms))}
    return [e for e in found if not (e.change == "fixed" and e.known and e.known.id in left)]


def without_lax_fixes(
    found: Sequence[Finding], fixed: Sequence[str], entries: Sequence[Entry]
) -> tuple[list[Finding], list[str], list[str]]:
    """A compiler that has come to accept wrong code gets no credit for accepting valid code.

    Gives what is left of the findings and of `Holding.fixed`, and a note if anything went.
    """
    introduced = {each.sighting.harm for each in apart(found) if each.change == "introduced"}
    if introduced.isdisjoint(("accepts invalid code", "unsound")):
        return [*found], [*fixed], []
    lax = "rejects valid code"
    causes = {entry.id for entry in entries if any(f.own_harm == lax for f in entry.forms)}
    kept = [each for each in found if (each.change, each.sighting.harm) != ("fixed", lax)]
    lines = [line for line in fixed if line.partition(": ")[0] not in causes]
    note = (
        "Your compiler accepts some valid programs that the baseline rejects. That is not counted "
        "as a fix, since it also accepts wrong ones."
    )
    return kept, lines, [note] * (len(kept) < len(found))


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
