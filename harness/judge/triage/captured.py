"""The captures that changed in a finding's own program, where no case showed a change."""

from __future__ import annotations

from generators.corpus.wrapping import as_written
from harness.checks import CHANGES
from harness.checks.captures import difference, side_by_side
from harness.checks.text.closures import Checked
from harness.checks.text.written import check_written
from harness.judge.pipeline import Pipeline
from harness.judge.triage.findings import Counts, Evidence, Finding, Shrinking, Sighting
from harness.judge.triage.naming import new_finding
from harness.sources.text import Text
from oracle.errors import UnreadableOutput


def changed_captures_in(finding: Finding, pipeline: Pipeline) -> list[Finding]:
    """One for the first closure that the reference captures otherwise, if there is any."""
    source, edition = finding.evidence.source, finding.evidence.edition
    text = Text(as_written(source, edition, (), finding.id))
    try:
        new, old = (check_written(text, pipeline.compilers[at]).replies for at in (0, -1))
    except UnreadableOutput:
        return []
    if not (isinstance(new, Checked) and isinstance(old, Checked)):
        return []
    for after, before in zip(new.comparisons, old.comparisons, strict=False):
        if after.dump and before.dump and after.rustc != before.rustc:
            symptom = f"beside the baseline: {difference(before.rustc, after.rustc)}"
            sighting = Sighting(
                finding.sighting.seed, 0, CHANGES, "capture", symptom, "differs",
                "rejects valid code", change="introduced",
            )  # fmt: skip
            rules = sorted(
                each for each in text.features(pipeline.compilers[0].book) if "." in each
            )
            rows = side_by_side(before.words(before.rustc), after.words(after.rustc))
            change = new_finding(sighting, rules, Evidence(source, edition, (), False, rows=rows))
            change.counts, change.shrinking = Counts([*finding.counts.toolchains]), Shrinking(True)
            return [change]
    return []
