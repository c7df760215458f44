"""A generated case as a program, with what has been worked out about it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property, partial

from generators import reductions
from generators.gates import UNSTABLE
from generators.grammar.additions.constants import written
from generators.grammar.additions.signatures import as_closure
from generators.program import Unit, standalone, unit_of
from generators.reductions.coherence import is_coherent
from generators.render import render
from generators.seeds import TREE_PREFIX
from generators.tree.nodes import Case
from generators.tree.packing import packed
from generators.tree.prune import pruned
from generators.variants.in_place import without_closures
from generators.variants.planted.flaws import one_error_or_none, writing
from harness.model.predict import Analysis
from harness.model.rulebook import Rulebook
from harness.sources.features import constructs_of, features_of
from harness.sources.program import Pass, Program

# How much of a program a document settles, least first.
SPECIFIED = ("nothing", "captures", "all")
# In characters: what a feature, or an item of the prelude, counts for in a program's size.
_FEATURE_WEIGHT, _ITEM_WEIGHT = 60, 30
# More than any one flaw, so that leaving only that one is a gain.
_FLAWS_WEIGHT = 3000


class Trial(Program):
    """A case under test. Its text and its predictions are each worked out once."""

    width, most_rounds, rounds_if_known = 16, 150, 8

    def __init__(self, case: Case) -> None:
        self.case = case
        self.live_under: Rulebook | None = None
        self._features: dict[Rulebook, frozenset[str]] = {}
        self._analyses: dict[Rulebook, Analysis] = {}
        self._variants: dict[object, Unit | None] = {}

    @property
    def key(self) -> Case:
        return self.case

    @property
    def edition(self) -> int:
        return self.case.edition

    @cached_property
    def unit(self) -> Unit:
        return unit_of(self.case)

    @property
    def has_warnings_of_closures(self) -> bool:
        return True

    @property
    def plain(self) -> Unit:
        return unit_of(without_closures(self.case))

    @cached_property
    def source(self) -> str:
        return standalone(self.unit, self.edition).text

    @cached_property
    def specified(self) -> str:
        levels = [UNSTABLE[name].specified for name in self.unit.unstable]
        return min(levels, key=SPECIFIED.index, default=SPECIFIED[-1])

    def analysis(self, book: Rulebook) -> Analysis:
        if book not in self._analyses:
            self._analyses[book] = Analysis(self.case, book)
        return self._analyses[book]

    def variant(self, derive: Callable[..., Case | None], *options: Hashable) -> Unit | None:
        """The text of `derive(case, *options)`, which several checks and compilers may need."""
        if (derive, options) not in self._variants:
            case = derive(self.case, *options)
            self._variants[derive, options] = unit_of(case) if case else None
        return self._variants[derive, options]

    def packed(self) -> str:
        return f"{TREE_PREFIX}{self.specified}-{packed(self.case)}"

    def features(self, book: Rulebook) -> frozenset[str]:
        if book not in self._features:
            self._features[book] = features_of(self.case, self.analysis(book))
        return self._features[book]

    def constructs(self, book: Rulebook) -> frozenset[str]:
        return self.features(book) | constructs_of(self.case, self.analysis(book))

    def size(self, book: Rulebook) -> int:
        probe = len(render(self.case.probe.statement)) if self.case.probe else 0
        extras = _FEATURE_WEIGHT * len(self.features(book)) + _ITEM_WEIGHT * len(self.unit.needs)
        signature, initialiser = self.case.signature, self.case.initialiser
        added = (signature and as_closure(signature), initialiser and written(initialiser))
        flaw = self.case.flaw and writing.written(self.case.flaw)
        texts = [each.text for each in (self.unit, *added, flaw) if each]
        extras += _FLAWS_WEIGHT * bool(self.case.flaw_level)
        return len(" ".join(" ".join(texts).split())) + probe + extras

    def passes(self) -> Sequence[Pass]:
        return [partial(self._smaller, each) for each in (one_error_or_none, *reductions.PASSES)]

    def _smaller(self, reduction: reductions.Pass) -> Iterator[Trial]:
        cases = map(pruned, reduction(self.case))
        return (Trial(case) for case in cases if is_coherent(case))
