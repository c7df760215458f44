"""One seed, put through the checks again."""

from __future__ import annotations

from collections.abc import Sequence

import msgspec

from generators.program import standalone
from harness.checks.base import Trial
from harness.checks.bench import Bench
from harness.checks.comparison import Comparison
from harness.checks.examine import Examination, examine


class Replay(msgspec.Struct, frozen=True):
    source: str
    examination: Examination
    comparisons: list[Comparison]


def replay(trial: Trial, checks: Sequence[str], bench: Bench) -> Replay:
    """Positions are those of the program as `reproduce --source` prints it."""
    examination = examine([trial], checks, bench)[0]
    source = standalone(trial.unit, trial.case.edition)
    analysis = trial.analysis(bench.book)
    reply = next(iter(examination.replies.get("captures", ())), None)
    comparisons = []
    for closure, (line, column) in source.closures[0].items():
        dump = reply.dumps.get(closure) if reply else None
        silent = reply is None or closure in reply.exempt or examination.outcome != "mismatched"
        reason = "rustc gave no captures for it" if dump is None and silent else ""
        comparisons.append(
            Comparison(line, column, analysis, analysis.closures[closure], dump, reason)
        )
    return Replay(source.text, examination, comparisons)
