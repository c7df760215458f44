"""What goes in a finding's folder."""

from __future__ import annotations

import re

from reports.commands import OTHER_CRATE_ARGUMENTS, OTHER_CRATE_MARK, rustc_arguments
from reports.limits import abridged_finding
from reports.names import file_name
from reports.templating import render
from reports.text import printable
from reports.ui_test import other_crate, ui_test
from reports.views import FindingView


def finding_files(finding: FindingView, harness_version: str) -> dict[str, str]:
    """Each file's text, by its path in the folder."""
    name = file_name(finding.id)
    files = {
        f"{name}.rs": finding.source,
        "issue.md": render(
            "issue.md",
            finding=abridged_finding(finding),
            source=finding.source,
            harness=harness_version,
        ),
        "ui-test.rs": ui_test(finding),
        "bisect.sh": render(
            "bisect.sh",
            finding=finding,
            name=name,
            telltale=_longest_printable(finding.telltale),
            capture_orders=_capture_orders(finding),
            arguments=rustc_arguments(finding),
            other_mark=OTHER_CRATE_MARK,
            other_arguments=OTHER_CRATE_ARGUMENTS,
        ),
    }
    if finding.foreign:
        files["auxiliary/other.rs"] = other_crate(finding)
    return files


def _capture_orders(finding: FindingView) -> list[str]:
    """Each closure's places in the model's order. Modes are left out: their spelling varies."""
    places = (
        re.findall(r"^Min Capture (.*) -> ", "\n".join(notes), re.MULTILINE)
        for notes in finding.expected_notes.values()
    )
    return [" ".join(each) for each in places if each]


def _longest_printable(text: str) -> str:
    """A script holds no control character, and its escape would match nothing."""
    blanked = "".join(each if printable(each) == each else "\0" for each in text)
    return max(re.split("\0+", blanked), key=len)
