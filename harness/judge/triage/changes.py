"""What known causes' reproducers show of a compiler beside its baseline, whatever the cases do."""

from __future__ import annotations

from collections.abc import Sequence

from harness.checks import Change
from harness.judge.causes.entries import Entry, Form
from harness.judge.causes.reproducers import Attempt, attempt, confirmed, has_regressed
from harness.judge.holding import Holding, attempts_on
from harness.judge.triage.evidence.filing import with_filed
from harness.judge.triage.findings import Finding, apart
from harness.judge.triage.joining import merged
from harness.judge.triage.retrying import finding_of, with_before
from harness.tasks import RunAll
from oracle.compiler import Compiler


def reproducer_changes(
    holding: Holding, entries: Sequence[Entry], run_all: RunAll
) -> list[Finding]:
    """Introduced is what the baseline gets right or less wrong; fixed, what is now right."""
    setup, behind = holding.setup, _fixed_since(holding)
    _confirm_fixes(holding)
    owners = {form: entry for entry in entries for form in entry.forms}
    ours, theirs = (_with_untried(holding, at, run_all) for at in (0, -1))
    tested, earlier = (Compiler(setup.compilers[at], setup.timeout) for at in (0, -1))

    def finding(form: Form, now: Attempt, compiler: Compiler, change: Change) -> Finding:
        shown = finding_of(owners[form], form, now, compiler).with_change(change)
        shown = with_filed(shown, compiler, thorough=False)
        return with_before(shown, earlier) if change == "introduced" else shown

    found = []
    with tested, earlier:
        for form, now in holding.attempts[0].items():
            if now.instead:
                # It goes wrong in place of the known bug.
                other, then = now.instead
                is_worse = has_regressed(other, then, attempt(other, earlier))
            else:
                is_due = form in theirs and form not in behind
                is_worse = is_due and has_regressed(form, now, theirs[form])
            if is_worse:
                found.append(finding(form, now, tested, "introduced"))
        for form, before in holding.attempts[-1].items():
            if before.showing == "present" and ours[form].showing == "absent":
                found.append(finding(form, before, earlier, "fixed"))
    return found


def _with_untried(holding: Holding, at: int, run_all: RunAll) -> dict[Form, Attempt]:
    """One compiler's attempts, with those at what only the other has failed."""
    own, others = holding.attempts[at], holding.attempts[-1 - at]
    wrong = (form for form, now in others.items() if now.harm or now.showing == "present")
    untried = [form for form in wrong if form not in own]
    return own | dict(zip(untried, attempts_on(holding.setup, at, untried, run_all), strict=True))


def _confirm_fixes(holding: Holding) -> None:
    """Completes the first compiler's attempts, for each bug that only the baseline shows."""
    setup, ours, theirs = holding.setup, holding.attempts[0], holding.attempts[-1]
    with Compiler(setup.toolchains[0], setup.timeout) as compiler:
        for form in (form for form, before in theirs.items() if before.showing == "present"):
            is_due = form in ours and form.is_for(compiler.toolchain.release)
            if not is_due and (form not in ours or ours[form].showing == "absent"):
                now = confirmed(form, compiler)
                # One that is not for this compiler and fails on it is no news.
                ours |= {form: now} if now.instead or now.showing == "absent" else {}


def without_unfixed(
    found: Sequence[Finding], holding: Holding | None, entries: Sequence[Entry]
) -> list[Finding]:
    """No case shows a cause fixed while one of its reproducers is not."""
    if holding is None:
        return [*found]
    ours, theirs = holding.attempts[0], holding.attempts[-1]
    release = holding.setup.toolchains[0].release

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


def with_reproducers(
    found: Sequence[Finding], from_reproducers: Sequence[Finding]
) -> list[Finding]:
    """A case shows a finding better than a reproducer does."""

    def what(each: Finding) -> tuple[str, str]:
        return each.known.id if each.known else each.sighting.sort, each.change

    shown = {(words, e.change) for e in found for words in (what(e)[0], *e.counts.wordings)}
    return merged([*found, *[each for each in from_reproducers if what(each) not in shown]])


def notes_on_age(holding: Holding) -> list[str]:
    names = ", ".join(dict.fromkeys(form.id for form in _fixed_since(holding)))
    note = f"Your compiler is older than the baseline, and lacks the fix for: {names}."
    return [note] if names else []


def _fixed_since(holding: Holding) -> list[Form]:
    """A branch that is behind its baseline has not brought these back, so only cases count."""
    if not holding.setup.baseline:
        return []
    tested, baseline = (holding.setup.compilers[at].release for at in (0, -1))
    return [
        form
        for form, now in holding.attempts[0].items()
        if now.showing == "present" and form.is_for(tested) and form.has_ended_by(baseline)
    ]
