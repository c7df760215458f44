"""`report.html`: one file that needs nothing else."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from harness.campaign.storage.store import Run
from harness.campaign.verdict import night_of
from harness.judge.triage.filenames import finding_folder
from harness.judge.triage.findings import Finding
from harness.wording import counted, enumerated
from reports import charts
from reports.coverage import check_counts
from reports.formatting.highlight import highlighted
from reports.limits import LONGEST_TEXT, MOST_ITEMS, abridged, listed_rules, within
from reports.templating import asset, render, render_page

# With what `limits` leaves of everything else, these keep the page under 5 MB.
_MOST_IN_FULL = 150
_BYTES_IN_FULL = 2_000_000
_BYTES_IN_BRIEF = 400_000


def report_page(run: Run, findings: Sequence[Finding], report: Path) -> str:
    entries = (_in_full(finding, run, report) for finding in findings[:_MOST_IN_FULL])
    full = within(entries, _BYTES_IN_FULL)
    brief = within(
        (render("brief.html", finding=each) for each in findings[len(full) :]), _BYTES_IN_BRIEF
    )
    shown = findings[: len(full) + len(brief)]
    rules = listed_rules(run)
    groups = charts.rule_groups(rules)
    return render_page(
        "report.html",
        script=asset("report.js"),
        run=run,
        tested=_tested(run),
        entries=[*zip(shown, [*full, *brief], strict=True)],
        full=full,
        brief=brief,
        shown=shown,
        statuses=Counter(finding.status for finding in shown).items(),
        nights=charts.night_bars([*run.nights, night_of(run)]),
        kinds=Counter(finding.sighting.kind for finding in shown).most_common(12),
        gates=Counter(gate for finding in shown for gate in finding.gates).most_common(24),
        longest_text=LONGEST_TEXT,
        rules=rules,
        groups=groups,
        log_share=charts.log_share,
        heat_labels=charts.heat_labels,
        heat=charts.heat_map(groups, run.tally.pairs),
        timeline=charts.timeline(run, [finding for finding in shown if finding.counts.cases]),
        sizes=charts.size_comparisons(run.tally.figures),
    )


def _tested(run: Run) -> str:
    """What a green page leads with. The line for each compiler has the rest of its version."""
    compilers = enumerated([toolchain.version.partition(" (")[0] for toolchain in run.toolchains])
    checks = [f"`{name}`" for name, cases in check_counts(run).items() if cases]
    noun = "checks" if len(checks) > 1 else "check"
    how = f", with the {noun} {enumerated(checks)}," if checks else ""
    found = "nothing worse than on the baseline" if run.baseline else "nothing new"
    return (
        f"Tested {compilers} on {counted(run.tally.closures, 'closure')} in "
        f"{counted(run.tally.cases, 'case')}{how} and found {found}."
    )


def _in_full(finding: Finding, run: Run, report: Path) -> str:
    evidence = finding.evidence
    showing = {(compiler.spec, compiler.flags) for compiler in run.showing(finding)}
    suspects = [use for use in evidence.suspects[:MOST_ITEMS] if len(use) < LONGEST_TEXT]
    return render(
        "finding.html",
        finding=finding,
        run=run,
        folder=finding_folder(report, finding.id),
        lines=highlighted(abridged(evidence.lead), suspects),
        other_compilers=[one for one in run.compilers if (one.spec, one.flags) not in showing],
    )
