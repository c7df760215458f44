"""What known causes' reproducers show of a compiler beside its baseline, whatever the cases do."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from generators.corpus.wrapping import as_written
from harness.checks.basis import Basis
from harness.checks.captures import Captures, difference, side_by_side
from harness.checks.text.closures import Checked
from harness.checks.text.written import check_written
from harness.checks.verdicts import Differs
from harness.judge.causes.entries import Entry, Form
from harness.judge.causes.reproducers import Attempt, attempt, confirmed, has_regressed
from harness.judge.holding import Holding, attempts_on
from harness.judge.pipeline import Setup, pipeline_for
from harness.judge.triage.evidence.filing import with_filed
from harness.judge.triage.findings import Counts, Evidence, Finding, Shrinking, Sighting, apart
from harness.judge.triage.joining import merged
from harness.judge.triage.naming import new_finding
from harness.judge.triage.retrying import finding_from, with_before
from harness.sources.text import Text
from harness.tasks import RunAll
from oracle.compiler import Compiler
from oracle.errors import UnreadableOutput


def reproducer_changes(
    holding: Holding, entries: Sequence[Entry], run_all: RunAll
) -> list[Finding]:
    """Introduced is what the baseline gets right or less wrong; fixed, what is now right."""
    setup, owners = holding.setup, {form: entry for entry in entries for form in entry.forms}
    assert setup.baseline is not None
    ours, theirs = holding.attempts[0], holding.attempts[-1]
    found = []
    with (
        Compiler(setup.toolchains[0], setup.timeout) as tested,
        Compiler(setup.baseline, setup.timeout) as earlier,
    ):
        _confirm_fixes(ours, theirs, tested)
        for form in _without_copies([*_regressed(holding, earlier, run_all)], owners):
            shown = finding_from(owners[form], form, ours[form], tested).with_change("introduced")
            found.append(with_before(with_filed(shown, tested, thorough=False), earlier))
        fixed = [
            form
            for form, before in theirs.items()
            if before.showing == "present" and form in ours and ours[form].showing == "absent"
        ]
        for form in _without_copies(fixed, owners):
            shown = finding_from(owners[form], form, theirs[form], earlier).with_change("fixed")
            found.append(with_filed(shown, earlier, thorough=False))
    return found


def _without_copies(forms: Sequence[Form], owners: dict[Form, Entry]) -> list[Form]:
    """The entry that accepts a cause's reproducer has that program too, and is no second bug."""
    shown = {(owners[f].id, f.source, f.fails) for f in forms if not owners[f].cause}
    return [f for f in forms if (owners[f].cause, f.source, f.fails) not in shown]


def _confirm_fixes(
    ours: dict[Form, Attempt], theirs: dict[Form, Attempt], tested: Compiler
) -> None:
    """Completes our attempts, for each bug that only the baseline shows."""
    for form in (form for form, before in theirs.items() if before.showing == "present"):
        is_confirmed = form in ours and form.is_for(tested.toolchain.release)
        if not is_confirmed and (form not in ours or ours[form].showing == "absent"):
            now = confirmed(form, tested)
            # One that is not for this compiler and fails on it is no news.
            if now.instead or now.showing == "absent":
                ours[form] = now


def _regressed(holding: Holding, earlier: Compiler, run_all: RunAll) -> Iterator[Form]:
    ours, theirs, behind = holding.attempts[0], holding.attempts[-1], _fixed_since(holding)
    wrong = (form for form, now in ours.items() if now.harm or now.showing == "present")
    theirs = theirs | attempts_on(holding.setup, -1, [f for f in wrong if f not in theirs], run_all)
    for form, now in ours.items():
        if now.instead:
            # It goes wrong in place of the known bug.
            other, then = now.instead
            if has_regressed(other, then, attempt(other, earlier)):
                yield form
        elif form in theirs and form not in behind and has_regressed(form, now, theirs[form]):
            yield form


def changed_captures_in(finding: Finding, setup: Setup) -> Finding | None:
    """For the first closure of its program that the baseline captures otherwise."""
    if not finding.evidence.can.build:
        return None
    source, edition = finding.evidence.source, finding.evidence.edition
    text = Text(as_written(source, edition, (), finding.id))
    tested, *_, earlier = pipeline_for(setup).compilers
    try:
        new, old = check_written(text, tested).replies, check_written(text, earlier).replies
    except UnreadableOutput:
        return None
    if not (isinstance(new, Checked) and isinstance(old, Checked)):
        return None
    for after, before in zip(new.comparisons, old.comparisons, strict=False):
        if after.dump and before.dump and after.rustc != before.rustc:
            symptom = f"beside the baseline: {difference(before.rustc, after.rustc)}"
            seed, word = finding.sighting.seed, Basis(Captures.name, "captures").word
            sighting = Sighting(seed, 0, word, "capture", symptom, "differs", Differs.usual_harm)
            rules = sorted(feature for feature in text.features(tested.book) if "." in feature)
            rows = side_by_side(before.words(before.rustc), after.words(after.rustc))
            change = new_finding(sighting, rules, Evidence(source, edition, (), False, rows=rows))
            change.counts, change.shrinking = Counts([*finding.counts.toolchains]), Shrinking(True)
            return change.with_change("introduced")
    return None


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
    return kept, lines, [note] if len(kept) < len(found) else []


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
    if holding.setup.baseline is None:
        return []
    tested, baseline = holding.setup.toolchains[0].release, holding.setup.baseline.release
    return [
        form
        for form, now in holding.attempts[0].items()
        if now.showing == "present" and form.is_for(tested) and form.has_ended_by(baseline)
    ]
