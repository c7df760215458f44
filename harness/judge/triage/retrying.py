"""Stored findings and known causes' reproducers, tried on other compilers."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import asdict, replace

from harness.checks import Kind
from harness.checks.basis import REPRODUCER
from harness.checks.verdicts import Harm, VerdictName
from harness.engine.flags import odd_flags
from harness.judge.causes.entries import Entry, Form
from harness.judge.causes.reproducers import (
    WAYS,
    Attempt,
    Showing,
    attempt,
    confirmed,
    has_regressed,
)
from harness.judge.holding import held_on
from harness.judge.triage.accepting import accepted
from harness.judge.triage.evidence.gathering import LONGEST_OUTPUT, of_reproducer
from harness.judge.triage.findings import Counts, Finding, Known, Shrinking, Sighting
from harness.judge.triage.naming import new_finding
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain

_INSTEAD: dict[str | None, str] = {
    "accepted": "rustc accepts a wrong program",
    "rejected": "rustc rejects a valid program",
    "silent": "the migration lint is silent where it must warn",
}
_ENDINGS = {
    "accepts": "It compiles.",
    "rejects": "It is rejected.",
    "stops": "The compiler crashes or hangs.",
    None: "",
}
_KINDS: dict[Harm | None, Kind] = {
    "crash": "ice",
    "unsound": "borrowck",
    "accepts invalid code": "borrowck",
    "rejects valid code": "borrowck",
    "wrong behaviour": "runtime",
    "drop order": "migration",
    "needless warning": "migration",
}


def retry(finding: Finding, compiler: Compiler) -> Attempt:
    """A stored flag that no run could have made is passed on only if the user gave it too."""
    reproducer = finding.evidence.reproducer()
    if odd := odd_flags(reproducer.flags, compiler.toolchain.flags):
        return Attempt("unsure", output=f"It was not tried, as it has the flag {odd[0]}.")
    return (confirmed if finding.sighting.check == REPRODUCER else attempt)(reproducer, compiler)


def try_stored(
    finding: Finding, compiler: Compiler, own: Sequence[Entry]
) -> tuple[Finding, Showing]:
    """`own` are the user's causes, which may accept it."""
    now = retry(finding, compiler)
    sighting = replace(finding.sighting, site=now.site or finding.sighting.site)
    held = held_on(compiler.toolchain, compiler.timeout, own)
    [judged, *_] = accepted(
        [replace(finding, sighting=sighting, consequences=[])], held, [each.id for each in own]
    )
    return replace(judged, consequences=finding.consequences), now.showing


def held_against(finding: Finding, compiler: Compiler, reference: Compiler) -> Finding:
    """As a regression if the reference does better on its program, and else as shared."""
    now, before = retry(finding, compiler), retry(finding, reference)
    if has_regressed(finding.evidence.reproducer(), now, before):
        return with_before(finding.with_change("introduced"), reference)
    return finding.with_change(
        "shared" if before.harm or before.showing == "present" else "unjudged"
    )


def with_before(finding: Finding, reference: Compiler) -> Finding:
    """With what the compiler that does better makes of its program."""
    before = retry(finding, reference)
    said = "\n".join(filter(None, [_ENDINGS[before.ending], before.output.strip()]))
    history = replace(
        finding.history,
        worked_on=reference.toolchain.version,
        before=said[:LONGEST_OUTPUT],
        ended_before=before.ending,
    )
    return replace(finding, history=history)


def try_on_releases(
    findings: Sequence[Finding], toolchains: Sequence[Toolchain], timeout: float
) -> None:
    """Notes in each finding which of these compilers show it."""
    for finding in findings:
        finding.history.releases = {}
    for toolchain in sorted(toolchains, key=lambda each: (each.release, each.date or "~")):
        with Compiler(toolchain, timeout) as compiler:
            for finding in findings:
                finding.history.releases[toolchain.version] = retry(finding, compiler).showing


def finding_from(entry: Entry, form: Form, now: Attempt, compiler: Compiler) -> Finding:
    """Shown by a reproducer and by no case. Its seed is that one's id, which `reproduce` takes.

    One that now fails in another way is a new finding.
    """
    if now.instead is not None:
        other, then = now.instead
        title = _INSTEAD.get(other.fails, "a program that now compiles does not run cleanly")
        shown = _shown_by(Form(**asdict(other), id=form.id, title=title), then, compiler)
        return _as_new(shown, f"seeming fix of {form.id}")
    shown = _shown_by(form, now, compiler)
    if _fails_otherwise(now):
        return _as_new(shown, f"reproducer of {form.id}", fits=entry.id)
    return replace(shown, known=Known(entry.id, form.verdict or entry.verdict, form.upstream))


def _fails_otherwise(now: Attempt) -> bool:
    return now.showing == "unsure" and now.harm is not None


def _shown_by(form: Form, now: Attempt, compiler: Compiler) -> Finding:
    verdict: VerdictName
    if now.harm and _fails_otherwise(now):
        harm, kind = now.harm, _KINDS[now.harm]
        verdict, symptom = "rejects", form.title
        if harm == "crash":
            verdict, symptom = "crashes", now.symptom or form.title
    else:
        harm = form.own_harm or "rejects valid code"
        kind = "capture" if form.fails in ("captures", "uses", "hover") else _KINDS[harm]
        verdict, symptom = WAYS[form.fails][0] if form.fails else "differs", form.title
    sighting = Sighting(form.id, 0, REPRODUCER, kind, symptom, verdict, harm, site=now.site)
    evidence, counts = of_reproducer(form, now, compiler), Counts([compiler.toolchain.spec])
    return Finding(form.id, form.title, sighting, evidence, counts, Shrinking(done=True))


def _as_new(shown: Finding, feature: str, fits: str = "") -> Finding:
    new = new_finding(replace(shown.sighting, fits=fits), [feature], shown.evidence)
    return replace(new, counts=shown.counts, shrinking=shown.shrinking)


def forms_named(entry: Entry, name: str) -> list[Form]:
    """An alias names its own reproducers, and the cause's id all of them."""
    return [each for each in entry.forms if name in (each.id, entry.id)]


def try_cause(entry: Entry, name: str, compiler: Compiler) -> tuple[Finding, Showing]:
    """By its first reproducer that fails, of those for this release if there are any."""
    forms = [each for each in forms_named(entry, name) if each.oracle == compiler.toolchain.oracle]
    tried = []
    for form in [each for each in forms if each.is_for(compiler.toolchain.release)] or forms[:1]:
        tried.append((form, confirmed(form, compiler)))
        if tried[-1][1].showing == "present":
            break
    form, now = min(tried, key=lambda pair: ("present", "unsure", "absent").index(pair[1].showing))
    shown = finding_from(entry, form, now._replace(harm=None), compiler)
    is_wrong_instead = now.instead is not None and now.instead[1].harm is not None
    return replace(shown, id=name), "present" if is_wrong_instead else now.showing
