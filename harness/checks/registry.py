"""Every check, in the order in which they run."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from generators.profiles import COMPOSED, MIX, MIXED
from harness.checks import Answer, Check
from harness.checks.borrowck import Borrowck
from harness.checks.captures import Captures
from harness.checks.escape import Escape
from harness.checks.ice import Ice
from harness.checks.invalid import Invalid
from harness.checks.lifetimes import Lifetimes
from harness.checks.migration import MigrationLint
from harness.checks.runtime import Runtime
from harness.checks.signatures import Signatures
from harness.checks.text.wrapped import CORPUS, check_wrapped
from harness.checks.text.written import WRITTEN, check_written
from harness.checks.uses import Uses
from harness.engine.tested import CompilerUnderTest
from harness.sources.text import Text

CHECKS: dict[str, Check[Any]] = {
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
        Signatures(),
    )
}
# Text has no tree to derive programs from, so each of its two sources has one check.
TEXT_CHECKS: dict[str, Callable[[Text, CompilerUnderTest], Answer]] = {
    CORPUS: check_wrapped,
    WRITTEN: check_written,
}


def composed_checks(profile: str) -> tuple[str, ...]:
    """Those of the profile's cases that are no trees, to which no other check applies."""
    drawn = MIX if profile == MIXED else (profile,)
    return tuple(name for name in COMPOSED if name in drawn)


def every_check(profile: str) -> tuple[str, ...]:
    return (profile,) if profile in COMPOSED else (*CHECKS, *composed_checks(profile))
