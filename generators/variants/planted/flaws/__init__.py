"""Small programs that each break one rule, composed of parts. A case carries a few."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec.structs import replace

from generators.choices import seeded
from generators.parts import Setting
from generators.tree.nodes import Block, Case, Flaw, Function
from generators.variants.planted.flaws.drawing import FLAWS

_FOR_A_CASE = 4


def flaws_of(case: Case) -> list[Flaw]:
    """They are drawn only here, so that a run without the check `invalid` pays nothing."""
    if case.flaw:
        return [case.flaw] if FLAWS.is_in(case.flaw, Setting(editions=(case.edition,))) else []
    if not case.flaw_level:
        return []
    setting = Setting(case.flaw_level, (case.edition,))
    keys = (f"{case.planted}-{case.salt}-{number}" for number in range(_FOR_A_CASE))
    return [FLAWS.draw(seeded(key), setting) for key in keys]


def one_error_or_none(case: Case) -> Iterator[Case]:
    """For shrinking. A failure needs the error in the tree, one of the flaws, or neither."""
    if case.flaw_level:
        yield replace(case, flaw_level=0, planted=None)
        yield replace(case, flaw_level=0)
        empty = Case(case.edition, (), (Function("f", (), (), Block()),))
        yield from (replace(empty, flaw=flaw) for flaw in flaws_of(case))
    if case.flaw:
        for flaw in FLAWS.simpler(case.flaw, Setting(editions=(case.edition,))):
            yield replace(case, flaw=flaw)
        if case.edition != 2021:
            yield replace(case, edition=2021)
