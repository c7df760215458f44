"""What goes in a finding's folder."""

from __future__ import annotations

import re
from collections.abc import Sequence

from harness.judge.triage.filenames import file_name
from harness.wording import printable
from reports.commands import (
    APPLY_FIX,
    MIGRATED_EDITION,
    OTHER_CRATE_MARK,
    other_crate_arguments,
    rustc_arguments,
)
from reports.formatting.templating import render
from reports.issue import analyzer_issue, issue
from reports.page import asset
from reports.ui_test import ui_tests
from reports.views import FindingView


def finding_files(finding: FindingView, harness_version: str) -> dict[str, str]:
    """Each file's text, by its path in the folder."""
    if not finding.is_built:
        return {
            f"{file_name(finding.id)}.rs": finding.source,
            "issue.md": analyzer_issue(finding, harness_version),
        }
    files = {
        f"{file_name(finding.id)}.rs": finding.in_folder.source,
        "issue.md": issue(finding, harness_version),
        "bisect.sh": _bisect_script(finding.in_folder),
    }
    files |= {f"{each.file}.rs": each.source for each in finding.filed.steps if each.file}
    if finding.migrates:
        files[APPLY_FIX] = asset(APPLY_FIX)
    # A reproducer says what is wrong, but not all that a test would have to expect.
    return files if finding.is_reproducer else files | ui_tests(finding)


def _bisect_script(finding: FindingView) -> str:
    closure = next((each for each in finding.closures if each.observed is not None), None)
    return render(
        "bisect.sh",
        finding=finding,
        name=file_name(finding.id),
        telltale=_longest_printable(finding.error or finding.telltale),
        messages=[each for each in map(_longest_printable, finding.messages) if each],
        closure=closure,
        expected=_facts(finding, closure.expected) if closure else "",
        observed=_facts(finding, closure.observed or ()) if closure else "",
        arguments=rustc_arguments(finding),
        migrated_arguments=rustc_arguments(finding, "migrated.rs", MIGRATED_EDITION),
        apply_fix=APPLY_FIX,
        other_mark=OTHER_CRATE_MARK,
        other_arguments=other_crate_arguments(finding),
    )


def _facts(finding: FindingView, notes: Sequence[str]) -> str:
    """As the script words them. Every spelling of a mode starts with the same three letters."""
    if finding.test == "lint" and finding.only_order:
        return "".join(f"&{name};" for name in re.findall(r"`(\w+)`", " ".join(notes)))
    if finding.test == "lint":
        return "".join(f"{fact};" for fact in sorted(notes))
    if "no dump" in notes:
        return "no dump"
    note = "Capturing" if finding.test == "uses" else "Min Capture"
    facts = re.findall(rf"^{note} (.* -> ...)", "\n".join(notes), re.MULTILINE)
    return "".join(f"{fact};" for fact in (sorted(set(facts)) if note == "Capturing" else facts))


def _longest_printable(text: str) -> str:
    """A script holds no control character, and its escape would match nothing."""
    blanked = "".join(each if printable(each) == each else "\0" for each in text)
    return max(re.split("[\0\n]+", blanked), key=len)
