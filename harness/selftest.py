"""Holds rustc's answers against each mutant of the model, until the fuzzer has told them apart."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from generators.gates import named_by
from generators.seeds import Seed
from generators.table import TABLE, missing_at
from generators.table.switches import DEFINING
from harness.campaign.options import level_for
from harness.campaign.workers.pool import Pool
from harness.checks.running import Result, run_checks
from harness.engine.probing import lacking
from harness.judge.pipeline import Setup, pipeline_for
from harness.model.mutants import mutants
from harness.model.rulebook import Mutant, Rulebook
from harness.sources.generated import Trial

_BATCH = 125


class MutantResult(NamedTuple):
    """`survived` is how many cases came before the one that killed it, or all of them."""

    mutant: Mutant
    survived: int
    killed: bool


def testable(setup: Setup, checks: Sequence[str]) -> tuple[list[int], list[Mutant]]:
    """The numbers of the mutants to try, and those that this compiler cannot show."""
    level = level_for(setup.toolchains)
    missing = (missing_at(level) if level else []) + named_by(
        lacking(setup.toolchains, setup.timeout)
    )
    chosen = [(at, each) for at, each in enumerate(mutants()) if each.check in checks]
    beyond = [each for _, each in chosen if each.needs in missing]
    return [at for at, each in chosen if each not in beyond], beyond


def selftest(
    setup: Setup, chosen: list[int], numbers: range, pool: Pool, advance: Callable[[int, int], None]
) -> list[MutantResult]:
    """Batches go out in rounds, so that the result does not depend on which ends first."""
    killed_at: dict[int, int] = {}
    stride = _BATCH * pool.capacity
    for start in range(0, len(numbers), stride):
        if not (alive := [at for at in chosen if at not in killed_at]):
            break
        now = numbers[start : start + stride]
        batches = [now[at : at + _BATCH] for at in range(0, len(now), _BATCH)]
        for kills in pool.results(partial(_kills, setup, alive, batch) for batch in batches):
            for at, number in kills.items():
                killed_at[at] = min(number, killed_at.get(at, number))
        advance(start + len(now), len(chosen) - len(killed_at))
    every = mutants()
    return [
        MutantResult(every[at], killed_at.get(at, numbers.stop) - numbers.start, at in killed_at)
        for at in chosen
    ]


def _kills(setup: Setup, alive: list[int], numbers: range) -> dict[int, int]:
    every = mutants()
    kills: dict[int, int] = {}
    for family in dict.fromkeys(_family(every[at]) for at in alive):
        due = [at for at in alive if _family(every[at]) == family]
        kills |= _kills_in(setup, due, numbers, *family)
    return kills


def _family(mutant: Mutant) -> tuple[str, int | None]:
    """The profile and edition of its cases. The lint has nothing to say of later editions."""
    return mutant.profile or _profile(mutant), 2018 if mutant.check == "migration" else None


def _profile(mutant: Mutant) -> str:
    """The default, unless the mutant needs what a profile of its own is there for."""
    areas = [switch.areas for switch in TABLE.switches if switch.name == mutant.needs]
    own = [*DEFINING, *(switch.areas for switch in TABLE.switches if switch.exclusive)]
    return next((name for name in (mutant.check, *areas) if name in own), "default")


def _kills_in(
    setup: Setup, alive: list[int], numbers: range, profile: str, edition: int | None
) -> dict[int, int]:
    """A mutant is killed by a case on which it is wrong and the true model is right.

    Where rustc has a known bug, both are given its quirk.
    """
    [tested], every, level = pipeline_for(setup).compilers, mutants(), level_for(setup.toolchains)
    without = lacking(setup.toolchains, setup.timeout) if profile == "unstable" else 0
    trials = [
        Trial(Seed(number, profile, edition, level, without=without).case()) for number in numbers
    ]
    results = run_checks(trials, [every[at].check for at in alive], tested)
    kills = {}
    for at in alive:
        mutant = every[at]
        right = dict.fromkeys([tested.book, tested.quirky])
        books = [(book, book.replacing({mutant.rule.id: mutant.body})) for book in right]
        for number, result in zip(numbers, results, strict=True):
            if _is_killed(result, mutant.check, books):
                kills[at] = number
                break
    return kills


def _is_killed(result: Result, check: str, books: Sequence[tuple[Rulebook, Rulebook]]) -> bool:
    """Each of `books` is a pair: the right rules, and the same with the mutant."""
    answer = result.compared.get(check)
    if answer is None or any(each.verdict.stops for each in result.failures):
        return False
    under = answer.under
    assert under is not None
    return any(
        not (answer.failures and (right is right.language or under(right))) and under(wrong)
        for right, wrong in books
    )
