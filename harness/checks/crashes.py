"""Crashes and hangs, which any check can meet."""

from __future__ import annotations

from harness.checks import Failure, Row
from harness.checks.invalid import Invalid
from harness.engine.crashes import stable_message, symptom_of
from harness.engine.questions import Reply
from oracle.parsing.crashes import Crash


def crash_or_hang(check: str, replies: tuple[Reply, ...]) -> Failure | None:
    for reply in replies:
        expected = "rejects" if check == Invalid.name else "compiles"
        if reply.crash is not None:
            return crash_failure(check, reply.crash, expected)
        if reply.timed_out:
            return hang_failure(check, expected)
    return None


def crash_failure(check: str, crash: Crash, expected: str) -> Failure:
    facts = (crash.message.partition("\n")[0], crash.location, *crash.queries)
    rows = (Row(expected, "crashes"), *[Row("", fact) for fact in facts if fact])
    telltale = max(stable_message(crash.message).split("…"), key=len).strip()
    return Failure(check, "ice", symptom_of(crash), rows, telltale=telltale)


def hang_failure(check: str, expected: str) -> Failure:
    return Failure(check, "hang", "rustc does not finish", (Row(expected, "hangs"),))
