"""The kinds of row that the table has."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import msgspec

from generators.table.odds import Odds, Percent
from generators.tree.types import Ty


class Switch(NamedTuple):
    """A case first draws which switches are on (swarm testing).

    `areas` are the profiles that favour it. `since` is the first Rust 1.x that has it.
    """

    name: str
    areas: str
    percent: Percent = 50
    since: int = 0
    # Drawn in its own profile alone, and there at its own odds.
    exclusive: bool = False


class Weight(NamedTuple):
    """How often a production is picked while its switch, if it has one, is on."""

    production: str
    weight: int
    switch: str = ""


class Focus(msgspec.Struct, frozen=True):
    """A switch that makes one kind of program common. A case may have several, or none.

    It turns other `switches` on, multiplies the `weights` of productions, adds `leaves` to the
    types that are picked from, and replaces `odds`.
    """

    switch: Switch
    switches: tuple[str, ...] = ()
    weights: Mapping[str, int] = {}
    leaves: tuple[Ty, ...] = ()
    odds: Mapping[str, object] = {}
    # Unless the seed names one.
    edition: int | None = None


class Table(msgspec.Struct, frozen=True, kw_only=True, eq=False):
    """All that the grammar draws by. Order matters, since a seed picks by position."""

    switches: tuple[Switch, ...]
    focuses: tuple[Focus, ...]
    # Switches that are drawn once the tree is grown, for what a case carries beside it.
    additions: tuple[Switch, ...]
    statements: tuple[Weight, ...]
    composite_types: tuple[Weight, ...]
    # By the switch that adds them.
    leaf_types: Mapping[str, tuple[Ty, ...]]
    odds: Odds
