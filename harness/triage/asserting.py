"""One case held against a compiler, for a test that Hypothesis drives."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from generators.tree.nodes import Case
from harness.causes.entries import load_known, within_reach
from harness.causes.holding import Setup, find_holding
from harness.causes.pipeline import checker_for
from harness.sources.generated import Trial
from harness.triage.findings import Finding
from harness.triage.replay import finding_of
from oracle.toolchain import find_toolchain


def new_findings(
    case: Case, spec: str | None, checks: Sequence[str], known: tuple[str, ...], timeout: float
) -> tuple[list[Finding], str]:
    """With rustc's words, if it refuses the case and no check holds that against it."""
    profile = "unstable" if case.unstable else "default" if case.planted is None else "invalid"
    checker = checker_for(_setup(spec, known, profile, timeout))
    [[result]] = checker.check([Trial(case)], checks)
    findings = [finding_of(None, result, failure, checker) for failure in result.failures]
    return [each for each in findings if not each.known], "" if findings else result.refusal or ""


@cache
def _setup(spec: str | None, known: tuple[str, ...], profile: str, timeout: float) -> Setup:
    entries = load_known(known) if known else within_reach(load_known(), profile)
    return find_holding([find_toolchain(spec)], timeout, entries).setup
