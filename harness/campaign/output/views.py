"""A run, as the reports want it."""

from __future__ import annotations

import math

from msgspec.structs import astuple

from generators.program import ATTRIBUTE
from harness.campaign.output.verdict import verdict
from harness.campaign.storage.store import Run
from harness.comparing.checking import OUTCOMES
from harness.comparing.registry import CHECKS, DEFAULT_CHECKS, default_checks
from harness.model.catalogue import RULES
from harness.triage.findings import Evidence, Finding
from oracle.toolchain import Toolchain
from reports import views


def reproduce_words(finding: Finding, run: Run) -> tuple[str, ...]:
    """A difference between toolchains needs them all, and a hang the run's patience."""
    specs = finding.toolchains[:1]
    if finding.kind == "toolchains":
        specs += [each.spec for each in run.toolchains if each.spec not in finding.toolchains]
        specs += finding.toolchains[1:] if len(specs) == 1 else []
    words = ["harness", "reproduce", finding.seed]
    words += [word for spec in specs for word in ("--toolchain", spec)]
    # A default check that the run left out could fail first, and hide this one.
    usual = finding.check in DEFAULT_CHECKS and set(DEFAULT_CHECKS) <= set(run.plan.checks)
    words += ["--checks", finding.check] * (finding.check in CHECKS and not usual)
    words += ["--timeout", f"{run.plan.timeout:g}"] * (finding.kind == "hang")
    return (*words, *_flag_words(run))


def _flag_words(run: Run) -> list[str]:
    return [f"--rustc-flag={flag}" for flag in run.toolchains[0].flags]


def _compiler(toolchain: Toolchain) -> views.CompilerView:
    return views.CompilerView(
        toolchain.spec, toolchain.version, toolchain.runner, toolchain.shell_words, toolchain.date,
        toolchain.flags,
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


def finding_view(finding: Finding, run: Run) -> views.FindingView:
    evidence = finding.evidence
    by_spec = {toolchain.spec: toolchain for toolchain in run.toolchains}
    return views.FindingView(
        id=finding.id,
        kind=finding.kind,
        title=finding.title,
        known=bool(finding.known),
        count=finding.count,
        seed=finding.seed,
        gates=finding.gates,
        reproduce=reproduce_words(finding, run),
        compilers=tuple(_compiler(by_spec[spec]) for spec in finding.toolchains),
        source=evidence.source,
        edition=evidence.edition,
        flags=evidence.flags,
        foreign=evidence.foreign,
        runs=evidence.runs,
        rows=tuple(views.RowView(row.model, row.rustc) for row in evidence.rows),
        suspects=evidence.suspects,
        rules=tuple(map(_rule, evidence.rules)),
        output=evidence.output,
        telltale=evidence.telltale,
        telltale_absent=evidence.telltale_absent,
        test=evidence.test or {"ice": "crash", "hang": "hang"}.get(finding.kind, "text"),
        closures=_closures(evidence),
        codes=evidence.codes,
        messages=evidence.messages,
        twin=evidence.twin,
        twin_output=evidence.twin_output,
        error=evidence.error,
        user_flags=by_spec[finding.toolchains[0]].flags,
        time_limit=math.ceil(run.plan.timeout) if finding.kind == "hang" else 60,
        verbose_version=evidence.version,
        backtrace=evidence.backtrace,
        first_seen=finding.first_seen,
        unsound=evidence.unsound,
        flaky=finding.flaky,
        shrunk=finding.shrunk,
        verdict=finding.verdict,
        upstream=finding.upstream,
    )


def _command(run: Run) -> tuple[str, ...]:
    plan = run.plan
    words = ["harness", "fuzz", "--seed", plan.first_seed]
    words += ["--count", str(plan.count)] if plan.count else ["--time", f"{plan.seconds:g}s"]
    words += ["--profile", plan.profile] * (plan.profile != "default")
    words += [word for edition in plan.editions for word in ("--edition", str(edition))]
    words += ["--checks", ",".join(plan.checks)] * (plan.checks != default_checks(plan.profile))
    words += ["--shard", "/".join(map(str, plan.shard))] * (plan.shard[1] > 1)
    words += [word for each in run.toolchains for word in ("--toolchain", each.spec)]
    return (*words, *_flag_words(run))


def run_view(run: Run) -> views.RunView:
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
        notes=tuple(run.notes),
        cases=tally.cases,
        closures=tally.closures,
        outcomes={outcome: tally.outcomes.get(outcome, 0) for outcome in OUTCOMES},
        checks={check: tally.checked.get(check, 0) for check in run.plan.checks},
        rules=tuple(_rule(name, n) for name, n in (dict.fromkeys(RULES, 0) | tally.rules).items()),
        pairs=pairs,
        findings=tuple(finding_view(finding, run) for finding in run.findings),
        fixed=tuple(run.fixed),
        invalid=tuple((each.message, each.count, each.seed) for each in tally.refusals.values()),
        sizes=views.SizesView(*sizes) if sizes[0] else None,
    )
