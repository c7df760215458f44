"""Shell lines that show a finding without the harness."""

from __future__ import annotations

import shlex
from collections.abc import Sequence

from harness.judge.triage.filenames import EXAMPLE, MIGRATED, file_name
from reports.views import FindingView, StepView

# Marks the lines of a foreign program that make up the crate `other`. Only they are built first:
# the whole file would dump, or crash, before the step that matters.
OTHER_CRATE_MARK = "#[cfg(not(foreign))]"
APPLY_FIX = "apply-fix.awk"
MIGRATED_EDITION = 2021
_BOOTSTRAP = "RUSTC_BOOTSTRAP=1"


def other_crate_arguments(finding: FindingView) -> list[str]:
    return ["other.rs", "--edition", "2021", "--crate-type", "rlib", *finding.user_flags]


def rustc_arguments(finding: FindingView, file: str = "", edition: int = 0) -> list[str]:
    """For the finding's own file and edition, unless others are given."""
    name = file_name(finding.id)
    arguments = [file or f"{name}.rs", "--edition", str(edition or finding.edition)]
    arguments += [*finding.user_flags, *finding.flags]
    if finding.foreign:
        arguments += ["--cfg", "foreign", "--extern", "other=libother.rlib"]
    if finding.runs:
        arguments += ["-o", name]
    return arguments


def rustc_command(finding: FindingView) -> str:
    """One line to run in the finding's folder. A migration gets this compiler's own fix."""
    if not finding.is_built:
        return ""
    words = finding.compilers[0].words if finding.compilers else ("rustc",)
    steps, run = _steps(finding, words), _run(finding)
    if finding.migrates:
        name = file_name(finding.id)
        asking = _rustc(words, [*rustc_arguments(finding), "--error-format=json"])
        steps.append(f"{asking} 2>&1 | LC_ALL=C awk -f {APPLY_FIX} {name}.rs - > migrated.rs")
        steps += [_rustc(words, rustc_arguments(finding, "migrated.rs", MIGRATED_EDITION)), *run]
    return " && ".join(steps)


def step_name(step: StepView, finding: FindingView) -> str:
    return step.file or file_name(finding.id)


def step_command(step: StepView, finding: FindingView) -> str:
    """A line that needs only the step's program, and the compiler that showed the finding."""
    name, words = step_name(step, finding), finding.compilers[0].words if finding.compilers else ()
    is_unstable = "#![feature" in step.source or any(e.startswith("-Z") for e in step.flags)
    if not is_unstable and _BOOTSTRAP in words:
        words = tuple(w for at, w in enumerate(words) if _BOOTSTRAP not in words[at : at + 2])
    rustc = f"{_BOOTSTRAP} " * is_unstable + shlex.join(words or ["rustc"])
    lines, arguments = [], [f"{name}.rs", "--edition", str(step.edition), *step.flags]
    if finding.foreign and step.file not in (EXAMPLE, MIGRATED):
        lines.append(f"grep -F {shlex.quote(OTHER_CRATE_MARK)} {name}.rs > other.rs")
        lines.append(f"{rustc} other.rs --edition 2021 --crate-type rlib")
        arguments += ["--cfg", "foreign", "--extern", "other=libother.rlib"]
    return " && ".join([*lines, f"{rustc} {shlex.join(arguments)}", *[f"./{name}"] * step.runs])


def bisect_command(finding: FindingView) -> str:
    """For the finding's folder. Empty if no nightly is thought to lack the failure."""
    if len(finding.bisect) != 2:
        return ""
    start, end = finding.bisect
    options = ["--without-cargo", "--script", "sh", "--start", start, "--end", end]
    return shlex.join(["cargo", "bisect-rustc", *options, "--", "bisect.sh"])


def in_folder(command: str, finding: FindingView) -> str:
    """A command for the finding's folder, made to run from where the report was written."""
    if finding.folder == ".":
        return command
    # With `./`, no name is an option, and CDPATH has no say.
    folder = finding.folder if finding.folder.startswith("/") else f"./{finding.folder}"
    return f"(cd {shlex.quote(folder)} && {command})"


def _steps(finding: FindingView, words: Sequence[str]) -> list[str]:
    steps = []
    if finding.foreign:
        mark = shlex.quote(OTHER_CRATE_MARK)
        steps.append(f"grep -F {mark} {file_name(finding.id)}.rs > other.rs")
        steps.append(_rustc(words, other_crate_arguments(finding)))
    return [*steps, _rustc(words, rustc_arguments(finding)), *_run(finding)]


def _rustc(words: Sequence[str], arguments: Sequence[str]) -> str:
    return f"{_BOOTSTRAP} {shlex.join([*words, *arguments])}"


def _run(finding: FindingView) -> list[str]:
    return [f"./{file_name(finding.id)}"] * finding.runs
