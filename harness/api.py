"""The public Python interface. Every other module may change from one release to the next."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from hypothesis import currently_in_test_context, reject

from generators.program import standalone, unit_of
from generators.seeds import parse_seed
from generators.strategies import cases
from generators.tree.nodes import Case
from harness.campaign.options import DEFAULT_TIMEOUT, parse_checks
from harness.checks.captures import predicted
from harness.judge.known_files import read_entries
from harness.judge.pipeline import Setup
from harness.judge.triage.replay import replay
from harness.model.predict import Analysis
from harness.model.versions import NEWEST_CHECKED, rulebook_for
from harness.sources.generated import Trial
from oracle.toolchain import find_toolchain

__all__ = ["assert_agrees", "case_of", "cases", "predict", "source_of"]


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


def assert_agrees(
    case: Case,
    toolchain: str | None = None,
    *,
    checks: Sequence[str] = (),
    known: Sequence[str] = (),
) -> None:
    """Raises `AssertionError` if the case shows a new finding. The arguments are as for `fuzz`.

    One case at a time, every check would be slow, so the default is `captures` and `ice`.
    """
    __tracebackhide__ = True
    is_invalid = case.planted is not None and not case.plants_aside
    chosen = parse_checks([*checks] or ["captures,ice,invalid" if is_invalid else "captures,ice"])
    tried = replay(Trial(case), "", chosen, _setup(toolchain), _entries((*map(str, known),)))
    findings, refusal = [each for each in tried.findings if not each.known], tried.result.refusal
    if findings:
        shown = findings[0].evidence
        raise AssertionError(f"{findings[0].title}\n\n{shown.source}\n{shown.output}".rstrip())
    if refusal and currently_in_test_context():
        reject()  # Hypothesis fails the test if that leaves too few cases.
    if refusal:
        raise AssertionError(f"nothing was compared, as rustc refuses the case: {refusal}")


_entries = cache(read_entries)


@cache
def _setup(spec: str | None) -> Setup:
    return Setup((find_toolchain(spec),), DEFAULT_TIMEOUT)
