"""Crashes and hangs, which any check can meet."""

from __future__ import annotations

from harness.checks import Failure, Row
from harness.checks.invalid import Invalid
from harness.compiling.crashes import stable_message, symptom_of
from harness.compiling.questions import Reply


def crash_or_hang(check: str, replies: tuple[Reply, ...]) -> Failure | None:
    for reply in replies:
        expected = "rejects" if check == Invalid.name else "compiles"
        if (crash := reply.crash) is not None:
            facts = (crash.message.partition("\n")[0], crash.location, *crash.queries)
            rows = [Row("", fact) for fact in facts if fact]
            rows.insert(0, Row(expected, "crashes"))
            telltale = max(stable_message(crash.message).split("…"), key=len).strip()
            return Failure(check, "ice", symptom_of(crash), tuple(rows), telltale=telltale)
        if reply.timed_out:
            return Failure(check, "hang", "rustc does not finish", (Row(expected, "hangs"),))
    return None
