"""Small programs that each break one rule, composed of parts. A case carries a few."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec.structs import replace

from generators.grammar.choices import seeded
from generators.tree.nodes import Block, Case, Flaw, Function
from generators.variants.planted.flaws.drawing import draw_flaw, simpler_flaws
from generators.variants.planted.flaws.fitting import fits

_FOR_A_CASE = 4


def flaws_of(case: Case) -> list[Flaw]:
    """They are drawn only here, so that a run without the check `invalid` pays nothing."""
    if case.flaw:
        return [case.flaw] * fits(case.flaw, case.edition)
    if not case.flaw_level:
        return []
    choices = seeded(f"{case.planted}-{case.salt}")
    return [draw_flaw(choices, case.edition, case.flaw_level) for _ in range(_FOR_A_CASE)]


def one_error_or_none(case: Case) -> Iterator[Case]:
    """For shrinking. A failure needs the error in the tree, one of the flaws, or neither."""
    if case.flaw_level:
        yield replace(case, flaw_level=0, planted=None)
        yield replace(case, flaw_level=0)
        empty = Case(case.edition, (), (Function("f", (), (), Block()),))
        yield from (replace(empty, flaw=each) for each in flaws_of(case))
    if case.flaw:
        yield from (replace(case, flaw=each) for each in simpler_flaws(case.flaw, case.edition))
        yield from [replace(case, edition=2021)] * (case.edition != 2021)
