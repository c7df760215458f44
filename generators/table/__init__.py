"""The table that the grammar draws by, and what of it a compiler lacks."""

from __future__ import annotations

from generators import gates
from generators.profiles import EDITION_2024_SINCE
from generators.table import switches, weights
from generators.table.focuses import FOCUSES
from generators.table.leaves import LEAF_TYPES
from generators.table.odds import Odds
from generators.table.rows import Table

TABLE = Table(
    switches=(*switches.STABLE, *switches.UNSTABLE, *[focus.switch for focus in FOCUSES]),
    focuses=FOCUSES,
    additions=switches.ADDITIONS,
    statements=weights.STATEMENTS,
    composite_types=weights.COMPOSITE_TYPES,
    leaf_types=LEAF_TYPES,
    odds=Odds(),
)
# Those that the grammar can draw, which are all that a seed may say it leaves out.
UNSTABLE_PARTS = tuple(
    switch.name for switch in (*TABLE.switches, *TABLE.additions) if switch.name in gates.UNSTABLE
)


def missing_at(level: int) -> list[str]:
    missing = [switch.name for switch in TABLE.switches if switch.since > level]
    if level < EDITION_2024_SINCE:
        missing.append("edition 2024")
    return missing
