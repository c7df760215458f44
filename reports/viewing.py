"""A run, as the reports want it."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

from msgspec.structs import astuple, replace

from generators.profiles import SOUNDNESS
from generators.program import ATTRIBUTE
from harness.campaign.aiming.choosing import likeness_notes
from harness.campaign.storage.store import Run
from harness.campaign.storage.tally import TOO_SLOW
from harness.campaign.verdict import night_of, verdict
from harness.checks import BESIDE
from harness.checks.analyzer.cases import UNCHECKED
from harness.checks.captures import side_by_side
from harness.checks.ice import Ice
from harness.checks.reference import ON_BASELINE
from harness.checks.registry import CHECKS, every_check
from harness.checks.running import OUTCOMES
from harness.checks.text.wrapped import NOT_COMPILING, NOT_READ, RUN, WITH_A_REASON
from harness.checks.verdicts import Row
from harness.checks.warnings import WARNINGS
from harness.judge.triage.evidence.filing import as_stored
from harness.judge.triage.filenames import finding_folder
from harness.judge.triage.findings import Evidence, Finding, apart
from harness.judge.triage.retrying import REPRODUCER
from harness.model.catalogue import RULES
from harness.wording import counted
from oracle.abilities import ABILITIES
from oracle.toolchain import Toolchain, oracles_of
from reports import views
from reports.patch import notes_on_patch, other_changes
from reports.soundness import soundness_view
from reports.unreached import unreached


def reproduce_words(finding: Finding, run: Run, folder: Path) -> tuple[str, ...]:
    """A difference between toolchains needs them all, and a hang the run's patience."""
    sighting, showing = finding.sighting, run.showing(finding)
    reference = run.baseline if finding.change == "introduced" else None
    # A regression that last night's compiler has too is not one beside that.
    if reference and (
        finding.history.night == "still" or finding.history.worked_on not in ("", reference.version)
    ):
        reference = None
    specs = [showing[0].spec]
    if sighting.kind == "toolchains" and not finding.change:
        specs += [each.spec for each in run.compilers if each not in showing]
        specs += [each.spec for each in showing[1:]] if len(specs) == 1 else []
    is_stored = _needs_its_folder(finding, reference)
    words = ["harness", "reproduce", str(folder) if is_stored else sighting.seed]
    words += [word for spec in specs for word in ("--toolchain", spec)]
    # A check that the run left out could fail first, and hide this one.
    check = sighting.check.removeprefix(BESIDE).replace(WARNINGS, Ice.name)
    if check in CHECKS and not is_stored and not {*CHECKS} <= {*run.plan.checks}:
        words += ["--checks", check]
    words += ["--timeout", f"{run.plan.timeout:g}"] * (sighting.kind == "hang")
    words += _flag_words(showing[0])
    if reference is not None:
        words += ["--baseline", reference.spec, *_flag_words(reference, "--baseline-flag")]
    return tuple(words)


def _needs_its_folder(finding: Finding, reference: Toolchain | None) -> bool:
    """Whether its seed would give a known cause, or nothing."""
    if finding.shrinking.flaky:
        return finding.evidence.own is not None
    if finding.sighting.check == REPRODUCER:
        return not finding.known or finding.change == "introduced"
    return reference is None and bool(finding.sighting.fits or finding.change == "introduced")


def _flag_words(toolchain: Toolchain, option: str = "--rustc-flag") -> list[str]:
    return [f"{option}={flag}" for flag in toolchain.flags]


def _compiler(toolchain: Toolchain) -> views.CompilerView:
    return views.CompilerView(
        toolchain.spec, toolchain.version, toolchain.runner, toolchain.shell_words, toolchain.date,
        toolchain.flags, toolchain.rustc.version if toolchain.rustc else "",
    )  # fmt: skip


def _closures(evidence: Evidence) -> tuple[views.ClosureView, ...]:
    """An older run has only the notes, by line."""
    lines = evidence.source.split("\n")
    older = [
        views.ClosureView(line, lines[line - 1].rfind(ATTRIBUTE) + len(ATTRIBUTE) + 1, notes)
        for line, notes in evidence.expected_notes.items()
    ]
    return (*older, *[views.ClosureView(*astuple(each)) for each in evidence.closures])


def _rule(name: str, applied: int = 0) -> views.RuleView:
    """A stored run may name a rule that this release no longer has."""
    rule = RULES.get(name)
    return views.RuleView(name, rule.summary if rule else "", rule.link if rule else "", applied)


def finding_view(finding: Finding, run: Run, folder: Path) -> views.FindingView:
    """`folder` is the finding's own."""
    evidence = finding.evidence
    showing = run.showing(finding)
    # Evidence that there was no time to gather does not say whose it is.
    oracle = showing[0].oracle if finding.counts.cases else evidence.oracle
    return views.FindingView(
        id=finding.id,
        kind=finding.sighting.kind,
        title=finding.title,
        known=bool(finding.known),
        count=finding.counts.cases,
        seed=finding.sighting.seed,
        gates=finding.gates,
        reproduce=reproduce_words(finding, run, folder),
        folder=str(folder),
        is_accepted=finding.is_accepted,
        before=finding.history.before,
        compilers=tuple(map(_compiler, showing)),
        source=evidence.source,
        edition=evidence.edition,
        flags=evidence.flags,
        foreign=evidence.foreign,
        runs=evidence.runs,
        rows=tuple(views.RowView(row.model, row.rustc) for row in rows_of(evidence)),
        suspects=evidence.suspects,
        rules=tuple(map(_rule, evidence.rules)),
        output=evidence.output,
        telltale=evidence.telltale,
        telltale_absent=evidence.telltale_absent,
        test=finding.evidence.test,
        closures=_closures(evidence),
        codes=evidence.codes,
        messages=evidence.messages,
        twin=evidence.twin,
        twin_output=evidence.twin_output,
        error=evidence.error,
        user_flags=showing[0].flags,
        time_limit=math.ceil(run.plan.timeout) if finding.sighting.kind == "hang" else 60,
        verbose_version=evidence.version,
        backtrace=evidence.backtrace,
        first_seen=finding.counts.first_seen,
        unsound=evidence.unsound,
        flaky=finding.shrinking.flaky,
        shrunk=finding.shrinking.done,
        verdict=finding.known.verdict if finding.known else "",
        upstream=finding.known.upstream if finding.known else "",
        harm=finding.sighting.harm,
        wordings=tuple(finding.counts.wordings),
        fits=finding.sighting.fits,
        example=views.ExampleView(*astuple(evidence.example)) if evidence.example else None,
        consequences=tuple(
            (each.title, each.counts.cases, each.sighting.seed) for each in finding.consequences
        ),
        change=finding.change,
        night=finding.history.night,
        since=finding.history.since,
        origin=finding.history.origin,
        bisect=finding.history.bisect if ABILITIES[oracle].be_bisected else (),
        releases=tuple(finding.history.releases.items()),
        filed=_filed(finding, showing[0]),
        worked_on=_worked_on(finding, run),
        harm_run=views.HarmView(*astuple(evidence.harm)) if evidence.harm else None,
        needs_no_closure=finding.needs_no_closure,
        held_to=finding.sighting.held_to,
        oracle=oracle,
        is_built=ABILITIES[oracle].build,
        position=position_of(evidence),
        is_confirmed=evidence.test in ("hover", "rejected") and evidence.own is None,
    )


def position_of(evidence: Evidence) -> tuple[int, int] | None:
    """The line and column at which rust-analyzer is wrong, if it has answered."""
    if not evidence.can.hover:
        return None
    if evidence.closures:
        return evidence.closures[0].line, evidence.closures[0].column
    error = re.match(r"Line (\d+), column (\d+):", evidence.output)
    return (int(error[1]), int(error[2])) if error else None


def rows_of(evidence: Evidence) -> tuple[Row, ...]:
    """A known cause's reproducer has its two answers only with its closure."""
    if evidence.rows or evidence.test != "hover":
        return evidence.rows
    [closure] = evidence.closures
    return side_by_side([*closure.expected], [*(closure.observed or ())])


def _filed(finding: Finding, toolchain: Toolchain) -> views.FiledView:
    filed = finding.evidence.filed or as_stored(finding, toolchain.flags)
    closures = _closures(replace(finding.evidence, closures=filed.closures))
    steps = tuple(views.StepView(*astuple(each)) for each in filed.steps)
    return views.FiledView(
        filed.source, closures, steps, filed.backtrace, filed.is_formatted, filed.has_next_solver
    )


def _worked_on(finding: Finding, run: Run) -> str:
    if finding.history.worked_on:
        return finding.history.worked_on
    if finding.change == "introduced" and run.baseline:
        return run.baseline.version
    if finding.history.origin == "regression" and finding.history.night == "new":
        return run.held_against or ""
    tried = finding.history.releases.items()
    good = (old for (old, was), (_, now) in pairwise(tried) if (was, now) == ("absent", "present"))
    return next(good, "")


def _command(run: Run) -> tuple[str, ...]:
    plan = run.plan
    words = ["harness", "fuzz", "--seed", plan.first_seed]
    words += ["--count", str(plan.count)] if plan.count else ["--time", f"{plan.seconds:g}s"]
    words += ["--profile", plan.profile] * (plan.profile != "default")
    words += [word for edition in plan.editions for word in ("--edition", str(edition))]
    if run.corpus:
        words += ["--corpus", run.corpus, *["--run"] * plan.runs]
    elif (checks := tuple(c for c in plan.checks if c in (*CHECKS, SOUNDNESS))) != every_check(
        plan.profile
    ):
        words += ["--checks", ",".join(checks)]
    words += [word for each in plan.like for word in ("--like", each.path)]
    words += ["--engine", plan.engine] * (plan.engine != "seeds")
    words += ["--shard", "/".join(map(str, plan.shard))] * (plan.shard[1] > 1)
    words += [word for each in run.toolchains for word in ("--toolchain", each.spec)]
    words += _flag_words(run.toolchains[0])
    if run.baseline is not None:
        words += ["--baseline", run.baseline.spec, *_flag_words(run.baseline, "--baseline-flag")]
    return tuple(words)


def _changes(run: Run) -> tuple[views.ChangeView, ...]:
    """One row for each rule and kind of difference, the commonest rule first."""
    rows: dict[tuple[str, ...], list[Finding]] = defaultdict(list)
    for change in run.changes:
        needed = [name for name in change.sighting.features if name in RULES]
        rows[change.sighting.symptom, *(needed or change.evidence.trail)].append(change)
    changes = []
    for (_, *rules), same in rows.items():
        smallest = min(same, key=lambda each: (not each.shrinking.done, len(each.evidence.source)))
        evidence = smallest.evidence
        changes.append(
            views.ChangeView(
                tuple(map(_rule, rules)),
                sum(each.counts.cases for each in same),
                tuple(row.model for row in evidence.rows if row.model),
                tuple(row.rustc for row in evidence.rows if row.rustc),
                (evidence.example or evidence).source,
                evidence.edition,
            )
        )
    totals: Counter[tuple[views.RuleView, ...]] = Counter()
    for each in changes:
        totals[each.rules] += each.count
    return tuple(sorted(changes, key=lambda c: (-totals[c.rules], str(c.rules), -c.count)))


def _notes(run: Run) -> tuple[str, ...]:
    figures, cases, notes = run.tally.figures, run.tally.cases, [*run.notes]
    counts = {key: figures.get(key) for key in (NOT_COMPILING, NOT_READ, WITH_A_REASON, RUN)}
    notes += [f"{key.capitalize()}: {n:,}." for key, n in counts.items() if n]
    if soundness := soundness_view(figures):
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
    notes += notes_on_patch(run)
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


def run_view(run: Run, folder: Path) -> views.RunView:
    """`folder` is where the report goes, as the user named it."""
    tally = run.tally
    status, sentence = verdict(run)
    sizes = [
        tally.figures.get(key, 0) for key in ("sized closures", "bytes in 2018", "bytes in 2021")
    ]
    pairs = {(key.partition(" ")[0], key.partition(" ")[2]): n for key, n in tally.pairs.items()}
    return views.RunView(
        verdict=sentence,
        status=status,
        harness=run.harness,
        compilers=tuple(map(_compiler, run.toolchains)),
        started=run.started,
        seconds=run.seconds,
        command=_command(run),
        notes=_notes(run),
        cases=tally.cases,
        closures=tally.closures,
        outcomes={outcome: tally.outcomes.get(outcome, 0) for outcome in OUTCOMES},
        checks={check: tally.checked.get(check, 0) for check in run.plan.checks},
        rules=tuple(_rule(name, n) for name, n in (dict.fromkeys(RULES, 0) | tally.rules).items()),
        pairs=pairs,
        findings=tuple(
            finding_view(each, run, finding_folder(folder, each.id)) for each in run.findings
        ),
        fixed=tuple(run.fixed),
        invalid=tuple((each.message, each.count, each.seed) for each in tally.refusals.values()),
        sizes=views.SizesView(*sizes) if sizes[0] else None,
        baseline=_compiler(run.baseline) if run.baseline else None,
        changes=_changes(run),
        gone=tuple(finding_view(each, run, finding_folder(folder, each.id)) for each in run.gone),
        nights=tuple(views.NightView(*astuple(each)) for each in (*run.nights, night_of(run))),
        soundness=soundness_view(tally.figures),
        unreached=unreached(run),
        other_changes=tuple(other_changes(run)),
        is_night=bool(run.previous),
        builds=any(each.can.build for each in run.toolchains),
        oracle=oracles_of(run.toolchains),
    )
