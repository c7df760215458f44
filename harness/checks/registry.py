"""Every check, in the order in which they run."""

from __future__ import annotations

from harness.checks.base import Check
from harness.checks.captures import Captures, Uses

CHECKS: dict[str, Check] = {check.name: check for check in (Captures(), Uses())}
DEFAULT_CHECKS = ("captures",)
