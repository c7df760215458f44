"""`issue.md`: the facts of a finding, under the headings of its project's templates."""

from __future__ import annotations

import re

from harness.judge.triage.filenames import TWIN, file_name
from reports.commands import OTHER_CRATE_MARK, step_command, step_name
from reports.formatting.templating import render
from reports.formatting.text import clipped
from reports.limits import LONGEST_TEXT, abridged_finding, ends
from reports.views import FindingView


def issue(finding: FindingView, harness_version: str) -> str:
    filed = finding.filed
    steps = [
        {
            "file": f"{name}.rs",
            "source": step.source,
            "command": step_command(step, finding),
            "printed": _named(clipped(step.printed, LONGEST_TEXT), name) or "(nothing)",
        }
        for step in filed.steps
        for name in [step_name(step, finding)]
    ]
    twin = steps.pop() if filed.steps[-1].file == TWIN else None
    layout = "ice" if finding.kind == "ice" else "regression" if finding.worked_on else "bug"
    return render(
        "issue.md", finding=abridged_finding(finding), layout=layout, steps=steps, twin=twin,
        backtrace=ends(filed.backtrace), is_formatted=filed.is_formatted, harness=harness_version,
    )  # fmt: skip


def analyzer_issue(finding: FindingView, harness_version: str) -> str:
    lines = finding.source.split("\n")
    other = [e.replace(OTHER_CRATE_MARK, "").strip() for e in lines if OTHER_CRATE_MARK in e]
    return render(
        "analyzer-issue.md", finding=abridged_finding(finding), source=finding.source,
        file=f"{file_name(finding.id)}.rs", harness=harness_version,
        other="\n".join(other) if "#[cfg(foreign)]" in finding.source else None,
    )  # fmt: skip


def _named(printed: str, name: str) -> str:
    """harness compiles every program as `case.rs`."""
    return re.sub(r"\bcase(?=\[\w+\]::)", name.replace("-", "_"), printed).replace(
        "case.rs", f"{name}.rs"
    )
