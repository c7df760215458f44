"""The public Python interface. Every other module may change from one release to the next."""

from __future__ import annotations

from generators.program import standalone, unit_of
from generators.seeds import parse_seed
from generators.strategies import cases
from generators.tree.nodes import Case
from harness.checks.captures import predicted
from harness.model.predict import Analysis
from harness.model.versions import NEWEST_CHECKED, rulebook_for

__all__ = ["case_of", "cases", "predict", "source_of"]


def case_of(seed: str | int) -> Case:
    """The case that a seed names. Raises `ValueError` if it is not a seed."""
    return parse_seed(str(seed)).case()


def source_of(case: Case) -> str:
    """A Rust file whose first line gives its edition."""
    return standalone(unit_of(case), case.edition).text


def predict(
    case: Case, minor: int = NEWEST_CHECKED
) -> dict[tuple[int, int], list[tuple[str, str]]]:
    """For each closure's line and column, its places and modes on Rust 1.`minor`."""
    closures = Analysis(case, rulebook_for(minor)).closures
    positions = standalone(unit_of(case), case.edition).closures[0]
    return {at: predicted(closures[closure].captures) for closure, at in positions.items()}
