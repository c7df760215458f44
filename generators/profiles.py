"""What a seed can ask for: a profile, an edition and a level of Rust."""

from __future__ import annotations

# The default profile sometimes takes one of these for a case.
BORROWED = (
    "default",
    "async",
    "drop",
    "nested",
    "patterns",
    "pointers",
    "types",
    "unsafe",
    "lifetimes",
)
SOUNDNESS, SURROUNDINGS = "soundness", "surroundings"
# Their cases are no trees, and each has one check, of its own name.
COMPOSED = (SOUNDNESS, SURROUNDINGS)
MIXED = "mixed"
PROFILES = (*BORROWED, "unstable", "invalid", *COMPOSED, MIXED)
# What `mixed` draws from, in turn. Those that alone can see a wrong program accepted have the most.
# The length is prime, since editions, shards and samples go by a seed's number too.
MIX = (
    "default", SOUNDNESS, "async", "lifetimes", "patterns", "invalid", SOUNDNESS, "drop",
    "default", "pointers", "lifetimes", SOUNDNESS, "nested", "async", "types", "default",
    SOUNDNESS, "lifetimes", "invalid", "patterns", "drop", SOUNDNESS, "unsafe", "default", "async",
    "lifetimes", SOUNDNESS, "pointers", "invalid", "nested", "default", "patterns", SOUNDNESS,
    "lifetimes", "drop", "async", "types",
)  # fmt: skip

EDITIONS = (2021, 2018, 2024, 2015)
EDITION_2024_SINCE = 85
ASYNC_CLOSURES_STABLE_SINCE = 85
# Releases of Rust. The compilers from one up to the next get the same programs.
LEVELS = (63, 65, 80, 82, 85, 88, 95)


def level_of(minor: int) -> int | None:
    """The level for Rust 1.`minor`, or None if it has all that the grammar uses."""
    level = max((each for each in LEVELS if each <= minor), default=LEVELS[0])
    return None if level == LEVELS[-1] else level
