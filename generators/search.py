"""Lets Hypothesis's engine choose cases, and gives each a seed that holds its choices."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from functools import lru_cache

from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings, target
from hypothesis.configuration import set_hypothesis_home_dir
from msgspec.structs import replace

from generators.choices import Choices
from generators.grammar.answers import Answers, Recorder, Variation
from generators.seeds import Grown, Seed
from generators.strategies import grown

_VARIED = 40  # In 100 cases.
_PARTS_REDRAWN = (1, 2, 2, 3, 4)
_SETTINGS = settings(
    database=None, deadline=None, phases=(Phase.generate, Phase.target),
    suppress_health_check=list(HealthCheck), verbosity=Verbosity.quiet,
)  # fmt: skip


def search(
    blanks: Sequence[Seed],
    examples: Sequence[Seed],
    key: str,
    tries: int,
    score: Callable[[Seed, Grown], float],
) -> None:
    """Offers `score` new cases under the settings of `blanks`, and variations of `examples`.

    The engine also mutates those cases, and climbs towards a higher score.
    """

    def grow(choices: Choices) -> tuple[Seed, Grown]:
        if examples and choices.chance(_VARIED):
            start = choices.pick(examples)
            whole, parts = _parts_of(start)
            redrawn = [choices.pick(parts) for _ in range(choices.pick(_PARTS_REDRAWN))]
            choices = Variation(whole, redrawn, choices)
        else:
            start = choices.pick(blanks)
        case = start.grown(recorder := Recorder(choices))
        return replace(start, answers=tuple(recorder.answers)), case

    @seed(key)
    @settings(_SETTINGS, max_examples=tries)
    @given(grown(grow))
    def offer(made: tuple[Seed, Grown]) -> None:
        target(score(*made))

    # Hypothesis would otherwise leave a `.hypothesis` folder wherever harness is run.
    set_hypothesis_home_dir(os.devnull)
    try:
        offer()
    finally:
        set_hypothesis_home_dir(None)


@lru_cache(maxsize=512)
def _parts_of(example: Seed) -> tuple[Answers, list[Answers]]:
    example.grown(recorder := Recorder(example.choices()))
    return recorder.whole, [*recorder.whole.inside()]
