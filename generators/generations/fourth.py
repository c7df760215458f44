"""Generation 4. It is not yet released, so its programs may change."""

from msgspec.structs import replace

from generators.generations.third import THIRD

# Its cases are no trees, and take only the levels from this table.
SOUNDNESS = "soundness"

FOURTH = replace(
    THIRD,
    number=4,
    profiles=(*THIRD.profiles, SOUNDNESS),
    odds=replace(THIRD.odds, uses_discarded_bindings=False, infers_under_fn_pointer=False),
)
