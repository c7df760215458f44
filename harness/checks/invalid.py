"""`invalid`: a case with an error planted in it, and each of its flaws, gets an ordinary error."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from generators.tree.nodes import Case, Closure
from generators.tree.walk import find
from generators.variants.planted import planted
from generators.variants.planted.programs import KIND_NAMES, wrong_programs
from harness.checks import Check
from harness.checks.verdicts import Accepts, Row, Verdict
from harness.engine.questions import UNVALIDATED, Reply
from harness.engine.tested import CompilerUnderTest
from harness.model.predict import Analysis
from harness.sources.generated import Trial

# No error is listed as an answer, so the programs that got none are compiled again without the
# others. One counts as accepted only in a file that has no error, which hides no delayed bug.
REJECT = replace(UNVALIDATED, any_error_answers=True, must_fail=True)
# The figure that counts each kind of error.
FIGURES = {name: f"planted: {name}" for name in KIND_NAMES}
_ALONE_ONE_IN, _ASIDE_ALONE_ONE_IN = 16, 200
_FLAWS = "flaws"


class Invalid(Check[tuple[Reply, ...]]):
    """It has a reply for each of the case's wrong programs."""

    name = "invalid"

    def ask(
        self, trials: Sequence[Trial], tested: CompilerUnderTest
    ) -> dict[Trial, tuple[Reply, ...]]:
        groups: dict[str | Case, list[tuple[Trial, int]]] = defaultdict(list)
        for trial in trials:
            for at in range(len(wrong_programs(trial.case))):
                groups[_FLAWS if at else _group(trial.case)].append((trial, at))
        replies: dict[Trial, dict[int, Reply]] = defaultdict(dict)
        for due in groups.values():
            programs = [(wrong_programs(each.case)[at].unit, each.edition) for each, at in due]
            for (trial, at), reply in zip(due, tested.batcher.ask(REJECT, programs), strict=True):
                replies[trial][at] = reply
        return {trial: tuple(own[at] for at in sorted(own)) for trial, own in replies.items()}

    def judge(self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis) -> Verdict | None:
        for wrong, reply in zip(wrong_programs(trial.case), replies, strict=True):
            if not reply.errors:
                return Accepts(
                    f"rustc accepts a program with an error ({wrong.kind})",
                    reply,
                    (Row(f"rejects: {wrong.kind}", "accepts"),),
                    may_be_unsound=wrong.of_borrows,
                )
        return None

    def measure(
        self, replies: tuple[Reply, ...], trial: Trial, analysis: Analysis
    ) -> dict[str, int]:
        every = wrong_programs(trial.case)
        counts = Counter(key for each in every for key in (FIGURES[each.kind], *each.rules))
        return {"planted errors rejected": len(every), **counts}


def _group(case: Case) -> str | Case:
    """The file for the case's first wrong program.

    rustc overlooks broken MIR once it has printed an error, even another program's. A call for
    each program costs ten times as much, so it is kept for a sample and, in the profile `invalid`,
    for async closures, whose MIR is transformed before the borrow checker has seen it.
    """
    if (wrong := planted(case)) is None:
        return _FLAWS
    if (case.planted or 0) % (_ASIDE_ALONE_ONE_IN if case.plants_aside else _ALONE_ONE_IN) == 0:
        return case
    closures = find(case, Closure) if wrong.kind.phase == "borrows" else ()
    if not case.plants_aside and any(each.form == "async closure" for each in closures):
        return case
    # Where one phase keeps the next from running, the rest are compiled again anyway.
    return "any phase" if case.flaw_level else wrong.kind.phase
