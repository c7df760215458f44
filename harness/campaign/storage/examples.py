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
    """A cache: what is damaged in it, or is for other settings, is passed over.

    Hypothesis keeps quiet about a write that fails, so `is_lost` says whether one has.
    """

    def __init__(self, folder: Path, plan: Plan) -> None:
        self._database = DirectoryBasedExampleDatabase(folder)
        settings = Seed(0, plan.profile, None, plan.level, plan.without)
        self._key = " ".join(map(str, [settings, *plan.editions])).encode()
        self.is_lost = False
        self._by_pair: dict[str, tuple[Seed, bytes]] = {}
        for value in sorted(self._stored()):
            pair, _, seed = value.decode(errors="replace").rpartition(" ")
            with contextlib.suppress(BadSeed):
                self._by_pair[pair] = parse_seed(seed), value

    def _stored(self) -> set[bytes]:
        try:
            return {*self._database.fetch(self._key)}
        except OSError:
            self.is_lost = True
            return set()

    @property
    def seeds(self) -> list[Seed]:
        return [seed for seed, _ in self._by_pair.values()]

    def add(self, offered: Mapping[str, str], seen: Mapping[str, int]) -> None:
        """Keeps the newest case of each of the rarest pairs. `seen` has the run's counts."""
        rarest = sorted({*self._by_pair, *offered}, key=lambda pair: (seen.get(pair, 0), pair))
        kept = set(rarest[:_MOST_EXAMPLES])
        dropped = [each for each in self._by_pair if each in offered or each not in kept]
        old = [self._by_pair.pop(pair)[1] for pair in dropped]
        new = {pair: f"{pair} {offered[pair]}".encode() for pair in sorted(kept & offered.keys())}
        self._by_pair |= {pair: (parse_seed(offered[pair]), value) for pair, value in new.items()}
        # Whatever goes wrong, reading them back tells.
        with contextlib.suppress(OSError):
            for value in old:
                self._database.delete(self._key, value)
            for value in new.values():
                self._database.save(self._key, value)
        self.is_lost |= not self._stored().issuperset(new.values())
