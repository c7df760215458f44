"""What goes in a finding's folder."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from msgspec.structs import replace

from harness.campaign.storage.store import Run
from harness.judge.triage.evidence.filing import as_stored
from harness.judge.triage.filenames import TWIN, file_name
from harness.judge.triage.findings import Evidence, Filed, Finding
from harness.wording import printable
from reports.commands import (
    APPLY_FIX,
    OTHER_CRATE_ARGUMENTS,
    OTHER_CRATE_MARK,
    is_built,
    other_crate_lines,
    rustc_arguments,
    step_command,
)
from reports.formatting.text import clipped
from reports.limits import LONGEST_TEXT, ends
from reports.templating import asset, render
from reports.ui_test import ui_tests

_SECONDS_TO_BUILD = 60


def finding_files(finding: Finding, run: Run) -> dict[str, str]:
    """Each file's text, by its path in the folder."""
    program, user_flags = f"{file_name(finding.id)}.rs", run.showing(finding)[0].flags
    if not is_built(finding, run):
        return {program: finding.evidence.source, "issue.md": _analyzer_issue(finding, run)}
    filed = finding.evidence.filed or as_stored(finding, user_flags)
    files = {
        program: filed.source,
        "issue.md": _issue(finding, filed, run),
        "bisect.sh": _bisect_script(finding, filed, run),
    }
    files |= {f"{step.file}.rs": step.source for step in filed.steps if step.file}
    if finding.evidence.migrates:
        files[APPLY_FIX] = asset(APPLY_FIX)
    # A reproducer says what is wrong, but not all that a test would have to expect.
    return files if finding.is_reproducer else files | ui_tests(finding, user_flags)


def time_limit(finding: Finding, run: Run) -> int:
    return math.ceil(run.plan.timeout) if finding.sighting.kind == "hang" else _SECONDS_TO_BUILD


def _issue(finding: Finding, filed: Filed, run: Run) -> str:
    """The facts of a finding, under the headings of rust-lang/rust's templates."""
    steps = []
    for step in filed.steps:
        name = step.file or file_name(finding.id)
        steps.append(
            {
                "file": f"{name}.rs",
                "source": step.source,
                "command": step_command(step, finding, run.showing(finding)[0]),
                "printed": _named(clipped(step.printed, LONGEST_TEXT), name) or "(nothing)",
            }
        )
    twin = steps.pop() if filed.steps[-1].file == TWIN else None
    return render(
        "issue.md",
        finding=finding,
        run=run,
        steps=steps,
        twin=twin,
        backtrace=ends(finding.evidence.backtrace),
        is_formatted=filed.is_formatted,
        time_limit=time_limit(finding, run),
    )


def _named(printed: str, name: str) -> str:
    """harness compiles every program as `case.rs`."""
    printed = re.sub(r"\bcase(?=\[\w+\]::)", name.replace("-", "_"), printed)
    return printed.replace("case.rs", f"{name}.rs")


def _analyzer_issue(finding: Finding, run: Run) -> str:
    source = finding.evidence.source
    return render(
        "analyzer-issue.md",
        finding=finding,
        run=run,
        other="\n".join(other_crate_lines(source)) if "#[cfg(foreign)]" in source else None,
        time_limit=time_limit(finding, run),
    )


def _bisect_script(finding: Finding, filed: Filed, run: Run) -> str:
    evidence = replace(finding.evidence, closures=filed.closures)
    toolchain, closure = run.showing(finding)[0], evidence.at_fault
    return render(
        "bisect.sh",
        title=finding.title,
        evidence=evidence,
        name=file_name(finding.id),
        time_limit=time_limit(finding, run),
        telltale=_longest_printable(evidence.telltale),
        messages=[words for words in map(_longest_printable, evidence.messages) if words],
        closure=closure,
        expected=_facts(evidence, closure.expected) if closure else "",
        observed=_facts(evidence, closure.observed or ()) if closure else "",
        arguments=rustc_arguments(finding, toolchain),
        migrated_arguments=rustc_arguments(finding, toolchain, migrated=True),
        apply_fix=APPLY_FIX,
        other_mark=OTHER_CRATE_MARK,
        other_arguments=[*OTHER_CRATE_ARGUMENTS, *toolchain.flags],
    )


def _facts(evidence: Evidence, notes: Sequence[str]) -> str:
    """As the script words them. Every spelling of a mode starts with the same three letters."""
    if evidence.test == "lint" and evidence.only_order:
        return "".join(f"&{name};" for name in re.findall(r"`(\w+)`", " ".join(notes)))
    if evidence.test == "lint":
        return "".join(f"{fact};" for fact in sorted(notes))
    if "no dump" in notes:
        return "no dump"
    note = "Capturing" if evidence.test == "uses" else "Min Capture"
    facts = re.findall(rf"^{note} (.* -> ...)", "\n".join(notes), re.MULTILINE)
    return "".join(f"{fact};" for fact in (sorted(set(facts)) if note == "Capturing" else facts))


def _longest_printable(text: str) -> str:
    """A script holds no control character, and its escape would match nothing."""
    blanked = "".join(each if printable(each) == each else "\0" for each in text)
    return max(re.split("[\0\n]+", blanked), key=len)
