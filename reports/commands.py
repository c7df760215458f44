"""The commands that a report offers: harness's own, and those that need only a compiler."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from pathlib import Path

from generators.profiles import COMPOSED
from generators.seeds import BadSeed, OldSeed, parse_seed
from harness.campaign.storage.store import Run
from harness.checks.basis import REPRODUCER
from harness.checks.registry import CHECKS, every_check
from harness.judge.causes.reproducers import MIGRATED_EDITION
from harness.judge.triage.filenames import EXAMPLE, MIGRATED, file_name
from harness.judge.triage.findings import Finding, Step
from oracle.abilities import ABILITIES, OracleName
from oracle.toolchain import Toolchain

# Marks the lines of a foreign program that make up the crate `other`. Only they are built first:
# the whole file would dump, or crash, before the step that matters.
OTHER_CRATE_MARK = "#[cfg(not(foreign))]"
OTHER_CRATE_ARGUMENTS = ("other.rs", "--edition", "2021", "--crate-type", "rlib")
APPLY_FIX = "apply-fix.awk"
_WITH_OTHER_CRATE = ("--cfg", "foreign", "--extern", "other=libother.rlib")
_BOOTSTRAP = "RUSTC_BOOTSTRAP=1"


def fuzz_words(run: Run) -> tuple[str, ...]:
    plan = run.plan
    words = ["harness", "fuzz", "--seed", plan.first_seed]
    words += ["--count", str(plan.count)] if plan.count else ["--time", f"{plan.seconds:g}s"]
    if plan.profile != "default":
        words += ["--profile", plan.profile]
    words += [word for edition in plan.editions for word in ("--edition", str(edition))]
    checks = tuple(name for name in plan.checks if name in (*CHECKS, *COMPOSED))
    if run.corpus:
        words += ["--corpus", run.corpus]
        if plan.runs:
            words.append("--run")
    elif checks != every_check(plan.profile):
        words += ["--checks", ",".join(checks)]
    words += [word for each in plan.like for word in ("--like", each.path)]
    if plan.engine != "seeds":
        words += ["--engine", plan.engine]
    if plan.shard[1] > 1:
        words += ["--shard", "/".join(map(str, plan.shard))]
    words += [word for each in run.toolchains for word in ("--toolchain", each.spec)]
    return (*words, *_flag_words(run.toolchains[0], run.baseline))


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
    check, against = sighting.basis
    is_one_check = check in CHECKS and against not in ("toolchain", "captures")
    if is_one_check and not is_stored and not {*CHECKS} <= {*run.plan.checks}:
        words += ["--checks", check]
    if sighting.kind == "hang":
        words += ["--timeout", f"{run.plan.timeout:g}"]
    return (*words, *_flag_words(showing[0], reference))


def _needs_its_folder(finding: Finding, reference: Toolchain | None) -> bool:
    """Whether its seed would give a known cause, or nothing."""
    if _is_old(finding.sighting.seed):
        return True
    if finding.shrinking.flaky:
        return finding.evidence.own is not None
    if finding.sighting.check == REPRODUCER:
        return not finding.known or finding.change == "introduced"
    return reference is None and bool(finding.sighting.fits or finding.change == "introduced")


def _is_old(seed: str) -> bool:
    try:
        parse_seed(seed)
    except BadSeed as error:
        return isinstance(error, OldSeed)
    return False


def _flag_words(toolchain: Toolchain, baseline: Toolchain | None) -> list[str]:
    words = [f"--rustc-flag={flag}" for flag in toolchain.flags]
    if baseline is not None:
        words += ["--baseline", baseline.spec]
        words += [f"--baseline-flag={flag}" for flag in baseline.flags]
    return words


def oracle_of(finding: Finding, run: Run) -> OracleName:
    """Evidence that there was no time to gather does not say whose it is."""
    return run.showing(finding)[0].oracle if finding.counts.cases else finding.evidence.oracle


def is_built(finding: Finding, run: Run) -> bool:
    """Whether its oracle builds programs, so that a command or a script can show it."""
    return ABILITIES[oracle_of(finding, run)].build


def rustc_arguments(finding: Finding, toolchain: Toolchain, *, migrated: bool = False) -> list[str]:
    name, evidence = file_name(finding.id), finding.evidence
    file, edition = ("migrated", MIGRATED_EDITION) if migrated else (name, evidence.edition)
    arguments = [f"{file}.rs", "--edition", str(edition), *toolchain.flags, *evidence.flags]
    if evidence.foreign:
        arguments += _WITH_OTHER_CRATE
    if evidence.runs:
        arguments += ["-o", name]
    return arguments


def rustc_command(finding: Finding, toolchain: Toolchain) -> str:
    """One line to run in the finding's folder. A migration gets this compiler's own fix."""

    def rustc(arguments: Sequence[str]) -> str:
        return f"{_BOOTSTRAP} {shlex.join([*toolchain.shell_words, *arguments])}"

    name, evidence = file_name(finding.id), finding.evidence
    arguments = rustc_arguments(finding, toolchain)
    running = [f"./{name}"] if evidence.runs else []
    steps = []
    if evidence.foreign:
        steps += [_other_crate_from(name), rustc([*OTHER_CRATE_ARGUMENTS, *toolchain.flags])]
    steps += [rustc(arguments), *running]
    if evidence.migrates:
        asking = rustc([*arguments, "--error-format=json"])
        steps.append(f"{asking} 2>&1 | LC_ALL=C awk -f {APPLY_FIX} {name}.rs - > migrated.rs")
        steps += [rustc(rustc_arguments(finding, toolchain, migrated=True)), *running]
    return " && ".join(steps)


def step_command(step: Step, finding: Finding, toolchain: Toolchain) -> str:
    """A line that needs only the step's program, and the compiler that showed the finding."""
    name, words = step.file or file_name(finding.id), toolchain.shell_words
    if "#![feature" in step.source or any(flag.startswith("-Z") for flag in step.flags):
        rustc = f"{_BOOTSTRAP} {shlex.join(words)}"
    else:
        # Docker's command passes the variable on.
        rustc = shlex.join(w for at, w in enumerate(words) if _BOOTSTRAP not in words[at : at + 2])
    lines, arguments = [], [f"{name}.rs", "--edition", str(step.edition), *step.flags]
    if finding.evidence.foreign and step.file not in (EXAMPLE, MIGRATED):
        lines += [_other_crate_from(name), f"{rustc} {shlex.join(OTHER_CRATE_ARGUMENTS)}"]
        arguments += _WITH_OTHER_CRATE
    lines.append(f"{rustc} {shlex.join(arguments)}")
    if step.runs:
        lines.append(f"./{name}")
    return " && ".join(lines)


def _other_crate_from(name: str) -> str:
    return f"grep -F {shlex.quote(OTHER_CRATE_MARK)} {name}.rs > other.rs"


def other_crate_lines(source: str) -> list[str]:
    marked = [line for line in source.split("\n") if OTHER_CRATE_MARK in line]
    return [line.replace(OTHER_CRATE_MARK, "").strip() for line in marked]


def bisect_command(finding: Finding, run: Run) -> str:
    """For the finding's folder. Empty if no nightly is thought to lack the failure."""
    if len(finding.history.bisect) != 2 or not ABILITIES[oracle_of(finding, run)].be_bisected:
        return ""
    start, end = finding.history.bisect
    options = ["--without-cargo", "--script", "sh", "--start", start, "--end", end]
    return shlex.join(["cargo", "bisect-rustc", *options, "--", "bisect.sh"])


def in_folder(command: str, folder: Path) -> str:
    """A command for a finding's folder, made to run from where the report was written."""
    # With `./`, no name is an option, and CDPATH has no say.
    path = str(folder) if folder.is_absolute() else f"./{folder}"
    return f"(cd {shlex.quote(path)} && {command})"
