"""What a reader must know of a run, beside its verdict and its findings."""

from __future__ import annotations

from collections import Counter

from harness.campaign.aiming.choosing import likeness_notes
from harness.campaign.storage.store import Run
from harness.campaign.storage.tally import TOO_SLOW
from harness.campaign.verdict import SAME_COMPILER, differing
from harness.checks.analyzer.cases import UNCHECKED
from harness.checks.reference import ON_BASELINE, ONLY_IN_A_BATCH
from harness.checks.text.wrapped import NOT_COMPILING, NOT_READ, RUN, WITH_A_REASON
from harness.judge.triage.findings import apart
from harness.wording import counted
from oracle.toolchain import is_same_compiler
from reports.soundness import soundness_of


def notes_on(run: Run) -> tuple[str, ...]:
    figures, cases, notes = run.tally.figures, run.tally.cases, [*run.notes]
    counts = {key: figures.get(key) for key in (NOT_COMPILING, NOT_READ, WITH_A_REASON, RUN)}
    notes += [f"{key.capitalize()}: {n:,}." for key, n in counts.items() if n]
    if soundness := soundness_of(figures):
        notes.append(soundness.sentence)
    # Earlier releases gave the baseline only a sample.
    if run.baseline and not run.previous and (asked := figures.get(ON_BASELINE, 0)) < cases:
        notes.append(
            f"The baseline ran {asked:,} of {cases:,} cases: all that failed, and a sample. A rare "
            "fix that is not a known finding can be missed; swap the compilers to see them all."
        )
    return (*notes, *cautions(run))


def cautions(run: Run) -> list[str]:
    """What limits the verdict."""
    notes = [f"A known cause has changed, and fails in another way: {e}." for e in run.changed]
    notes += likeness_notes(run.plan, run.tally)
    if run.held_against == "":
        notes.append(
            "There was no baseline and no previous night's compiler, so a regression that has "
            "a known cause's features may count as that cause."
        )
    notes += _notes_on_patch(run)
    if slow := run.tally.figures.get(TOO_SLOW):
        notes.append(f"{TOO_SLOW.capitalize()}: {slow:,}. If the machine is slow, raise --timeout.")
    reasons = {
        k.removeprefix(UNCHECKED): n
        for k, n in run.tally.figures.items()
        if k.startswith(UNCHECKED)
    }
    if listed := "; ".join(f"{why} ({n:,})" for why, n in Counter(reasons).most_common()):
        notes.append(f"Cases that rust-analyzer was not held to: {listed}.")
    every = (*apart(run.findings), *run.changes)
    if errors := sum((Counter(each.shrinking.errors) for each in every), Counter()):
        listed = ", ".join(f"{name} ({times:,})" for name, times in sorted(errors.items()))
        notes.append(
            f"Shrinking met {counted(errors.total(), 'error')} of harness's own, so a program may "
            f"be larger than it needs to be: {listed}."
        )
    return notes


def _notes_on_patch(run: Run) -> list[str]:
    if run.baseline is None:
        return []
    notes = []
    if unconfirmed := run.tally.figures.get(ONLY_IN_A_BATCH):
        notes.append(f"Cases that differed in a batch, but not alone: {unconfirmed:,}.")
    if run.previous:
        return notes
    if is_same_compiler(run.toolchains[0], run.baseline):
        notes.append(SAME_COMPILER)
    elif differing(run) == 0 and not any(e.change in ("introduced", "fixed") for e in run.findings):
        notes.append(
            "Warning: no case shows that the patch was reached. The two may be the same compiler; "
            "if not, aim at the patch with --like and your own test."
        )
    return notes


def advice(run: Run) -> str:
    """How to get from red to green."""
    failing = [finding for finding in run.findings if finding.fails_the_run]
    if not failing:
        return ""
    accept = "To accept a finding, pass its `findings/ID/known.yaml` to `--known`."
    if all(finding.known for finding in failing):  # Their entries name their causes already.
        return accept
    return (
        f"{accept} If it is a cause that `harness known` lists, add `cause: THAT-ID` to the entry "
        "in that file."
    )
