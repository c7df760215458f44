"""The folder of a finding that belongs to no run, for `reproduce --out`."""

from __future__ import annotations

from pathlib import Path

from msgspec.structs import replace

from harness import __version__
from harness.campaign.plan import Plan
from harness.campaign.storage.store import Run
from harness.judge.triage.evidence.filing import with_filed
from harness.judge.triage.findings import Finding
from oracle.compiler import Compiler
from oracle.toolchain import Toolchain
from reports.publishing import publish_finding


def write_folder(finding: Finding, toolchain: Toolchain, timeout: float, folder: Path) -> Path:
    """Its output and its version are this compiler's, whichever showed it first."""
    with Compiler(toolchain, timeout) as compiler:
        evidence = replace(finding.evidence, version=compiler.verbose_version(), backtrace="")
        counts = replace(finding.counts, toolchains=[toolchain.spec])
        alone = replace(
            finding.with_change(""), evidence=evidence, counts=counts, is_accepted=False
        )
        alone = with_filed(alone, compiler, thorough=True)
    plan = Plan(0, 1, None, "default", (), (alone.sighting.check,), timeout, (1, 1), None, 1)
    return publish_finding(alone, Run(plan, (toolchain,), __version__, ""), folder)
