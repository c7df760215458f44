"""Generation 4. It is not yet released, so its programs may change."""

from msgspec.structs import replace

from generators.generations.table import Switch
from generators.generations.third import THIRD

# Its cases are no trees, and take only the levels from this table.
SOUNDNESS = "soundness"
MIXED = "mixed"
# What `mixed` draws from, in turn. Those that alone can see a wrong program accepted have the most.
# The length is prime, since editions, shards and samples go by a seed's number too.
MIX = (
    "default", SOUNDNESS, "async", "lifetimes", "patterns", "invalid", SOUNDNESS, "drop",
    "default", "pointers", "lifetimes", SOUNDNESS, "nested", "async", "types", "default",
    SOUNDNESS, "lifetimes", "invalid", "patterns", "drop", SOUNDNESS, "unsafe", "default", "async",
    "lifetimes", SOUNDNESS, "pointers", "invalid", "nested", "default", "patterns", SOUNDNESS,
    "lifetimes", "drop", "async", "types",
)  # fmt: skip

FOURTH = replace(
    THIRD,
    number=4,
    profiles=(*THIRD.profiles, SOUNDNESS, MIXED),
    defining_switches=(*THIRD.defining_switches, ("lifetimes", "signatures")),
    additions=(
        Switch("signatures", "lifetimes invalid", 30),
        Switch("errors in items", "invalid", 35, exclusive=True),
        Switch("called constants", "unstable", 20, exclusive=True),
        Switch("const closures", "unstable", 100, exclusive=True),
        Switch("calls of const closures", "unstable", 100, exclusive=True),
        Switch("inline consts", "unstable", 100, since=80, exclusive=True),
        Switch("stable async closures", "lifetimes invalid unstable", 100, since=85),
    ),
    odds=replace(
        THIRD.odds,
        uses_discarded_bindings=False,
        infers_under_fn_pointer=False,
        plants_everywhere=True,
    ),
)
