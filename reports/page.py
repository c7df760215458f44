"""`report.html`: one file that needs nothing else."""

from __future__ import annotations

import base64
import hashlib
from collections import Counter
from collections.abc import Sequence
from importlib.resources import files

from harness.wording import counted
from reports import charts
from reports.formatting.highlight import highlighted
from reports.formatting.templating import render
from reports.limits import LONGEST_TEXT, abridged_finding, abridged_run, within
from reports.views import FindingView, RunView

# With what `limits` leaves of everything else, these keep the page under 5 MB.
_MOST_IN_FULL = 150
_BYTES_IN_FULL = 2_000_000
_BYTES_IN_BRIEF = 400_000


def report_page(run: RunView, findings: Sequence[FindingView]) -> str:
    run = abridged_run(run)
    findings = [abridged_finding(finding) for finding in findings]
    full = within((_in_full(each, run) for each in findings[:_MOST_IN_FULL]), _BYTES_IN_FULL)
    brief = within(
        (render("brief.html", finding=each) for each in findings[len(full) :]), _BYTES_IN_BRIEF
    )
    shown = findings[: len(full) + len(brief)]
    groups = charts.rule_groups(run.rules)
    style, script = asset("report.css"), asset("report.js")
    return render(
        "report.html",
        run=run,
        tested=_tested(run),
        entries=[*zip(shown, [*full, *brief], strict=True)],
        full=full,
        brief=brief,
        shown=shown,
        statuses=Counter(finding.status for finding in shown).items(),
        nights=charts.night_bars(run.nights),
        kinds=Counter(finding.kind for finding in shown).most_common(12),
        gates=Counter(gate for finding in shown for gate in finding.gates).most_common(24),
        longest_text=LONGEST_TEXT,
        groups=groups,
        log_share=charts.log_share,
        heat_labels=charts.heat_labels,
        heat=charts.heat_map(groups, run.pairs),
        timeline=charts.timeline(run, [finding for finding in shown if finding.count]),
        sizes=charts.size_comparisons(run.sizes),
        style=style,
        script=script,
        policy=(
            f"default-src 'none'; style-src {hash_source(style)}; "
            f"script-src {hash_source(script)}; img-src data:; base-uri 'none'; form-action 'none'"
        ),
    )


def _tested(run: RunView) -> str:
    """What a green page leads with. The line for each compiler has the rest of its version."""
    compilers = _listed([each.version.partition(" (")[0] for each in run.compilers])
    checks = [f"`{name}`" for name, cases in run.checks.items() if cases]
    how = f", with the check{'s' * (len(checks) > 1)} {_listed(checks)}," if checks else ""
    found = "nothing worse than on the baseline" if run.baseline else "nothing new"
    return (
        f"Tested {compilers} on {counted(run.closures, 'closure')} in "
        f"{counted(run.cases, 'case')}{how} and found {found}."
    )


def _listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def _in_full(finding: FindingView, run: RunView) -> str:
    every = (*run.compilers, *filter(None, [run.baseline]))
    showing = {(compiler.spec, compiler.flags) for compiler in finding.compilers}
    return render(
        "finding.html",
        finding=finding,
        lines=highlighted(finding.lead, finding.suspects),
        other_compilers=[each for each in every if (each.spec, each.flags) not in showing],
    )


def asset(name: str) -> str:
    return files("reports").joinpath("assets", name).read_text(encoding="utf-8")


def hash_source(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
