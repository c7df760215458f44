"""What a run is to do: which seeds, which checks, and in which batches."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count

import msgspec

from generators.seeds import GENERATION, Seed

ENGINES = ("seeds", "hypothesis")


class Aim(msgspec.Struct, frozen=True):
    """A closure of a test that `--like` gave, as the weight of each of its features.

    A case is like it from the score `alike` on. Such cases are looked for in `profiles`.
    """

    weights: tuple[tuple[str, int], ...]
    alike: int
    profiles: tuple[str, ...]
    edition: int | None

    def score(self, closures: Iterable[frozenset[str]]) -> int:
        """That of the closure that shares most with it."""
        shared = (sum(w for feature, w in self.weights if feature in each) for each in closures)
        return max(shared, default=0)


class Target(msgspec.Struct, frozen=True):
    """A test that `--like` gave. Shards may have it in different places, so `digest` names it."""

    path: str
    digest: str
    aims: tuple[Aim, ...]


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
    like: tuple[Target, ...] = ()
    # The run's only case, if its seed is a stored program.
    stored: str = ""

    @property
    def first_seed(self) -> str:
        """What to give `--seed` for these cases, in a release that has the run's generation."""
        seed = Seed(self.seed, self.profile, without=self.without, stored=self.stored)
        return str(seed).replace(f"g{GENERATION}-", f"g{self.generation}-", 1)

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
        return [self.seed_numbered(self.seed + index - 1 + at * shards) for at in positions]

    def seed_numbered(self, number: int, edition: int | None = None) -> Seed:
        if edition is None and self.editions:
            edition = self.editions[number % len(self.editions)]
        return Seed(number, self.profile, edition, self.level, self.without, stored=self.stored)
