"""Crashes and hangs, which any check can meet."""

from __future__ import annotations

from harness.checks import each_reply
from harness.checks.verdicts import Crashes, Hangs, Row
from harness.engine.crashes import symptom_of


def crash_or_hang(replies: object) -> Crashes | None:
    for reply in each_reply(replies):
        expected = "rejects" if reply.question.must_fail else "compiles"
        if (crash := reply.crash) is not None:
            facts = (crash.message.partition("\n")[0], crash.location, *crash.queries)
            rows = (Row(expected, "crashes"), *[Row("", fact) for fact in facts if fact])
            return Crashes(symptom_of(crash), reply, rows)
        if reply.timed_out:
            return Hangs("rustc does not finish", reply, (Row(expected, "hangs"),))
    return None
