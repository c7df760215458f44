"""Every check, in the order in which they run."""

from __future__ import annotations

from harness.checks import Check
from harness.checks.borrowck import Borrowck
from harness.checks.captures import Captures
from harness.checks.escape import Escape
from harness.checks.ice import Ice
from harness.checks.invalid import Invalid
from harness.checks.lifetimes import Lifetimes
from harness.checks.migration import MigrationLint
from harness.checks.runtime import Runtime
from harness.checks.uses import Uses

CHECKS: dict[str, Check] = {
    check.name: check
    for check in (
        Captures(),
        Uses(),
        Ice(),
        Borrowck(),
        Lifetimes(),
        Escape(),
        Runtime(),
        MigrationLint(),
        Invalid(),
    )
}
DEFAULT_CHECKS = ("captures", "ice")


def default_checks(profile: str) -> tuple[str, ...]:
    return (*DEFAULT_CHECKS, Invalid.name) if profile == "invalid" else DEFAULT_CHECKS
