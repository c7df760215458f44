"""The cases of a run that has targets: each is the best of a few seeds, by the model alone."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from generators.seeds import Seed
from harness.campaign.aiming.likeness import ALIKE_SHARE, ERROR, of_program
from harness.campaign.plan import Aim, Plan
from harness.campaign.storage.tally import Tally, add_counts
from harness.sources.program import Program
from harness.sources.stored import program_for

ALIKE, ALIKE_UNAIMED = "cases like a given test", "cases like a given test, without aiming"
# It shares no factor with the number of editions, or with the length of the mix of profiles.
UNAIMED_EVERY = 5
_CANDIDATES = 32
# Each case has this many numbers of its own to choose from, above those that a run counts through.
_SPAN, _FIRST_NUMBER, _NUMBERS = 1000, 10**15, 10**30


class _Candidate(NamedTuple):
    seed: Seed
    program: Program
    closures: list[frozenset[str]]


def aimed_cases(plan: Plan, batch: int) -> tuple[dict[Seed, Program], dict[str, int]]:
    """With their figures. A choice depends only on the seed that it replaces."""
    aims = [aim for target in plan.like for aim in target.aims]
    with_errors = any(feature.startswith(ERROR) for aim in aims for feature, _ in aim.weights)

    def candidate(seed: Seed) -> _Candidate:
        program = program_for(seed)
        return _Candidate(seed, program, of_program(program, with_errors))

    def is_alike(each: _Candidate) -> bool:
        return any(aim.score(each.closures) >= aim.alike for aim in aims)

    programs, figures = {}, {ALIKE: 0, ALIKE_UNAIMED: 0}
    for seed in plan.seeds(batch):
        best = unaimed = candidate(seed)
        if aim := _aim_for(seed, plan):
            score, enough = -1, ALIKE_SHARE * sum(weight for _, weight in aim.weights)
            for other in map(candidate, _seeds_for(seed, aim, plan)):
                if (own := aim.score(other.closures)) > score:
                    best, score = other, own
                if score >= enough:
                    break
        programs[best.seed] = best.program
        add_counts(figures, {ALIKE: is_alike(best), ALIKE_UNAIMED: is_alike(unaimed)})
    return programs, figures


def _aim_for(seed: Seed, plan: Plan) -> Aim | None:
    """The tests take turns, and so do the closures of each."""
    rounds, step = divmod(seed.number - plan.seed, UNAIMED_EVERY)
    if step == UNAIMED_EVERY - 1:
        return None
    turn, test = divmod(rounds * (UNAIMED_EVERY - 1) + step, len(plan.like))
    aims = plan.like[test].aims
    return aims[turn % len(aims)]


def _seeds_for(seed: Seed, aim: Aim, plan: Plan) -> Iterator[Seed]:
    first = _FIRST_NUMBER + seed.number * _SPAN
    seeds = (plan.seed_numbered((first + at) % _NUMBERS, aim.edition) for at in range(_SPAN))
    return islice((each for each in seeds if each.drawn_profile in aim.profiles), _CANDIDATES)


def likeness_notes(plan: Plan, tally: Tally) -> list[str]:
    if not plan.like or not tally.cases:
        return []
    alike, unaimed = (tally.figures.get(key, 0) for key in (ALIKE, ALIKE_UNAIMED))
    tests = "your test" if len(plan.like) == 1 else "one of your tests"
    return [
        f"{alike:,} of {tally.cases:,} cases ({alike / tally.cases:.0%}) were like {tests}. "
        f"Without --like, {unaimed:,} ({unaimed / tally.cases:.0%}) would have been."
    ]


def likeness_summary(plan: Plan, tally: Tally) -> dict[str, Any] | None:
    if not plan.like:
        return None
    return {
        "files": [
            {"path": target.path, "closures": [dict(aim.weights) for aim in target.aims]}
            for target in plan.like
        ],
        "matched": tally.figures.get(ALIKE, 0),
        "matched_without": tally.figures.get(ALIKE_UNAIMED, 0),
    }
