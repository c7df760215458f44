"""What a run is to do: which seeds, which checks, and in which batches."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import msgspec

from generators.seeds import Seed

ENGINES = ("seeds", "hypothesis")


class Plan(msgspec.Struct, frozen=True):
    """A run ends after `count` cases over all shards, or after `seconds`.

    Shard I of N takes every Nth seed from the Ith on. With the engine `seeds`, no outcome depends
    on `batch_size`.
    """

    seed: int
    count: int | None
    seconds: float | None
    profile: str
    editions: tuple[int, ...]
    checks: tuple[str, ...]
    timeout: float
    shard: tuple[int, int]
    level: int | None
    batch_size: int
    generation: int = 1
    without: int = 0
    # The digest of the corpus, if cases are made from one, and whether its programs are run.
    corpus: str = ""
    runs: bool = False
    engine: str = ENGINES[0]

    @property
    def first_seed(self) -> str:
        """What to give `--seed` for these cases. A bare number means generation 1."""
        full = Seed(self.seed, self.profile, generation=self.generation, without=self.without)
        return str(self.seed if self.generation == 1 else full)

    @property
    def cases(self) -> int | None:
        """How many fall to this shard."""
        index, shards = self.shard
        return None if self.count is None else len(range(index - 1, self.count, shards))

    def batches(self) -> Iterator[int]:
        cases = self.cases
        return count() if cases is None else iter(range(-(-cases // self.batch_size)))

    def seeds(self, batch: int) -> list[Seed]:
        index, shards = self.shard
        start, stop = batch * self.batch_size, (batch + 1) * self.batch_size
        positions = range(start, stop if self.cases is None else min(stop, self.cases))
        return [self._seed(self.seed + index - 1 + at * shards) for at in positions]

    def _seed(self, number: int) -> Seed:
        edition = self.editions[number % len(self.editions)] if self.editions else None
        return Seed(number, self.profile, edition, self.level, self.generation, self.without)
