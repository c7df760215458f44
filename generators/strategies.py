"""The grammar as Hypothesis strategies."""

from __future__ import annotations

from hypothesis import strategies as st

from generators.grammar.choices import Choices
from generators.seeds import Seed
from generators.tree.nodes import Case


@st.composite
def cases(
    draw: st.DrawFn, profile: str = "default", edition: int | None = None, level: int | None = None
) -> Case:
    """Valid closure programs, which shrink towards fewer features, types and statements."""

    def below(limit: int) -> int:
        return draw(st.integers(0, limit - 1))

    return Seed(0, profile, edition, level).case(Choices(below))
