"""Compilers held against each other."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from harness.checks import Failure, Row
from harness.checks.refusals import error_name
from harness.checks.running import CaseResult

TOOLCHAINS: Final = "toolchains"


def compare_toolchains(results: Sequence[CaseResult]) -> None:
    """Where closures make no difference, compilers can still disagree with each other."""
    plain = [reply for each in results for reply in each.replies.get("ice", ())]
    if all(reply.errors or reply.crash or reply.timed_out for reply in plain):
        return
    for each in results:
        if each.refused is not None:
            each.replies[TOOLCHAINS] = (each.refused,)
            error = each.refused.errors[0]
            symptom = f"rustc rejects what another toolchain accepts ({error_name(error)})"
            rows = (Row("accepts", f"rejects: {error.message}"),)
            each.failures.append(
                Failure(
                    TOOLCHAINS, TOOLCHAINS, symptom, rows, telltale=error.message,
                    error=error_name(error),
                )
            )  # fmt: skip
