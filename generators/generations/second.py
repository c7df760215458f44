"""Generation 2. It is released, so nothing here may change."""

from msgspec.structs import replace

from generators.generations.first import FIRST
from generators.generations.table import Switch

SECOND = replace(
    FIRST,
    number=2,
    switches=(
        *FIRST.switches,
        Switch("defining scope", "types", 20, since=82),
        Switch("call bounds", "async nested", 35),
        Switch("captured async closures", "async", 30, since=85),
    ),
)
