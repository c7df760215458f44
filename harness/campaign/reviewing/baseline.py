"""A run beside a baseline: which cases it gets, and what known bugs add to the result."""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from harness.campaign.storage.store import Run
from harness.causes.entries import Known
from harness.causes.holding import Setup, still_fails
from harness.checks import Change
from harness.checks.contrast import CHANGES
from harness.triage.findings import Finding
from harness.triage.grouping import merged
from harness.triage.reproducers import finding_of
from oracle.compiler import Compiler


def known_changes(setup: Setup) -> list[Finding]:
    """The known findings whose reproducer fails on only one of the two, whatever the cases do."""
    found, behind = [], _fixed_since(setup)
    changes: tuple[Change, ...] = ("introduced", "fixed")
    with (
        Compiler(setup.toolchains[0], setup.timeout) as tested,
        Compiler(setup.toolchains[1], setup.timeout) as baseline,
    ):
        for change, own, other, entries, others in zip(
            changes, (tested, baseline), (baseline, tested), setup.known, setup.known[::-1],
            strict=True,
        ):  # fmt: skip
            found += [
                replace(finding_of(entry, own), change=change)
                for entry in entries
                if entry not in (*others, *behind) and not still_fails(entry.reproducer, other)
            ]
    return found


def notes_on_age(setup: Setup) -> list[str]:
    names = ", ".join(entry.id for entry in _fixed_since(setup)) if setup.has_baseline else ""
    return [f"Your compiler is older than the baseline, and lacks the fix for: {names}."] * bool(
        names
    )


def _fixed_since(setup: Setup) -> list[Known]:
    """A branch that is behind its baseline has not brought these back, so only cases count."""
    tested, baseline = (each.release for each in setup.toolchains)
    return [e for e in setup.known[0] if tested in e.versions and e.versions.ended_by(baseline)]


def set_findings(run: Run, found: Sequence[Finding], known: Sequence[Finding]) -> None:
    """`known` is what `known_changes` gave. A case shows a finding better than its reproducer."""
    if run.baseline is None:
        run.findings = list(found)
        return
    run.changes = [each for each in found if each.check == CHANGES and not each.flaky]
    kept = [
        # Without the baseline's answer, nothing says that it has the bug too.
        replace(each, change=each.change or "introduced")
        for each in found
        if each.check != CHANGES and not (each.change == "fixed" and each.flaky)
    ]
    shown = {(each.id, each.change) for each in kept}
    run.findings = merged([*kept, *[e for e in known if (e.id, e.change) not in shown]])
