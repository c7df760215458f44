"""Generation 4. It is frozen, with the soundness cases and the flaws that its seeds give."""

from msgspec.structs import replace

from generators.generations.fourth_focuses import FOCUSES
from generators.generations.table import Switch, Weight
from generators.generations.third import THIRD
from generators.tree import types as t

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
    switches=(
        *THIRD.switches,
        Switch("operands", "", 30),
        Switch("guards", "", 3),
        Switch("naming closures", "nested", 5),
        Switch("busy else", "", 100),
        Switch("labelled operands", "", 100, since=65),
        *[focus.switch for focus in FOCUSES],
    ),
    leaf_types=(
        *THIRD.leaf_types,
        ("references", (t.Ref(t.Tuple((t.U8, t.STRING)), True),) * 2),
        ("callables", (t.Ref(t.Dyn(("FnMut",)), True),) * 3),
    ),
    focuses=(*THIRD.focuses, *FOCUSES),
    statements=(
        *THIRD.statements,
        Weight("operand", 20, "operands"),
        Weight("naming closure", 1, "naming closures"),
        Weight("call", 6, "callables"),
    ),
    composite_types=(
        *THIRD.composite_types,
        Weight("guard", 1, "guards"),
        Weight("callable", 3, "callables"),
        Weight("box", 1, "box"),
    ),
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
        busy_else=70,
        use_after_name=85,
        probe_above=10,
        slots_around=(0, 0, 1, 1, 2),
        only_mentions=(2, 3, 4),
        mentioned_field=40,
        mention_in_any_form=50,
        mention_moves=10,
        mention_endings=(*[""] * 36, "in return", "return", "?", "await", "await"),
    ),
)
