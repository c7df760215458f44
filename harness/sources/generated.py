"""A case, with what has been worked out about it."""

from __future__ import annotations

from functools import cached_property

from generators.gates import UNSTABLE
from generators.program import Unit, unit_of
from generators.tree.nodes import Case
from generators.variants.live import Live
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook


class Trial:
    """A case under test. Its text and its predictions are each worked out once."""

    def __init__(self, case: Case) -> None:
        self.case = case
        # The case as a program that runs, once a check has needed it.
        self.live: Live | None = None
        self.live_under: Rulebook | None = None
        self.features: dict[Rulebook, frozenset[str]] = {}
        self._analyses: dict[Rulebook, Analysis] = {}

    @cached_property
    def unit(self) -> Unit:
        return unit_of(self.case)

    @cached_property
    def specified(self) -> str:
        """How much of it a document settles: `nothing`, `captures` or `all`."""
        levels = {UNSTABLE[name].specified for name in self.unit.unstable}
        return next((level for level in ("nothing", "captures") if level in levels), "all")

    def analysis(self, book: Rulebook) -> Analysis:
        if book not in self._analyses:
            self._analyses[book] = Analysis(self.case, book)
        return self._analyses[book]
