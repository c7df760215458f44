"""The example database: for each rare pair of rules, a case that reached it."""

from __future__ import annotations

import contextlib
from collections.abc import Mapping
from pathlib import Path

from hypothesis.database import DirectoryBasedExampleDatabase

from generators.seeds import BadSeed, Seed, parse_seed
from harness.campaign.plan import Plan

_MOST_EXAMPLES = 300


class Examples:
    """A cache: what is damaged in it, or is for other settings, is passed over."""

    def __init__(self, folder: Path, plan: Plan) -> None:
        self._database = DirectoryBasedExampleDatabase(folder)
        settings = Seed(0, plan.profile, None, plan.level, plan.generation, plan.without)
        self._key = " ".join(map(str, [settings, *plan.editions])).encode()
        self._by_pair: dict[str, tuple[Seed, bytes]] = {}
        for value in sorted(self._database.fetch(self._key)):
            pair, _, seed = value.decode(errors="replace").rpartition(" ")
            with contextlib.suppress(BadSeed):
                self._by_pair[pair] = parse_seed(seed), value

    @property
    def seeds(self) -> list[Seed]:
        return [seed for seed, _ in self._by_pair.values()]

    def add(self, offered: Mapping[str, str], seen: Mapping[str, int]) -> None:
        """Keeps the newest case of each of the rarest pairs. `seen` has the run's counts."""
        rarest = sorted({*self._by_pair, *offered}, key=lambda pair: (seen.get(pair, 0), pair))
        kept = set(rarest[:_MOST_EXAMPLES])
        for pair in [each for each in self._by_pair if each in offered or each not in kept]:
            self._database.delete(self._key, self._by_pair.pop(pair)[1])
        for pair in sorted(kept & offered.keys()):
            value = f"{pair} {offered[pair]}".encode()
            self._by_pair[pair] = parse_seed(offered[pair]), value
            self._database.save(self._key, value)
