"""Shell lines that show a finding without the harness."""

from __future__ import annotations

import shlex
from collections.abc import Sequence

from reports.names import file_name
from reports.views import FindingView

# Marks the lines of a foreign program that make up the crate `other`. Only they are built first:
# the whole file would dump, or crash, before the step that matters.
OTHER_CRATE_MARK = "#[cfg(not(foreign))]"
OTHER_CRATE_ARGUMENTS = ("other.rs", "--edition", "2021", "--crate-type", "rlib")


def rustc_arguments(finding: FindingView) -> list[str]:
    name = file_name(finding.id)
    arguments = [f"{name}.rs", "--edition", str(finding.edition), *finding.flags]
    if finding.foreign:
        arguments += ["--cfg", "foreign", "--extern", "other=libother.rlib"]
    if finding.runs:
        arguments += ["-o", name]
    return arguments


def rustc_command(finding: FindingView, words: Sequence[str] = ()) -> str:
    """One line to run in the finding's folder, with `words` or else its first compiler."""
    words = words or (finding.compilers[0].words if finding.compilers else ("rustc",))
    rustc, name = f"RUSTC_BOOTSTRAP=1 {shlex.join(words)}", file_name(finding.id)
    steps = []
    if finding.foreign:
        steps.append(f"grep -F {shlex.quote(OTHER_CRATE_MARK)} {name}.rs > other.rs")
        steps.append(f"{rustc} {shlex.join(OTHER_CRATE_ARGUMENTS)}")
    steps.append(f"{rustc} {shlex.join(rustc_arguments(finding))}")
    if finding.runs:
        steps.append(f"./{name}")
    return " && ".join(steps)
