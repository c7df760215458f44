"""Smaller versions of a case. Each pass yields candidates, the boldest first."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from generators.reductions import additions, removal, statements, types, variables
from generators.tree.nodes import Case

Pass = Callable[[Case], Iterator[Case]]
PASSES: tuple[Pass, ...] = (
    additions.alone_or_gone,
    additions.simpler,
    removal.without_planted_error,
    statements.fewer,
    statements.flatter,
    variables.nearer_roots,
    statements.plainer_patterns,
    variables.inner_scrutinees,
    statements.plainer_uses,
    types.simpler,
    types.fewer_parts,
    types.fewer_attributes,
    types.fewer_lifetimes,
)
