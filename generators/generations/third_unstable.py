"""The part of generation 3 that the profile `unstable` alone draws."""

from generators.generations.table import Switch, Weight
from generators.tree import types as t
from generators.tree.library import BOUND, LEASE, NEVER, VOID

# Each is rare, since a crash from one hides what the others would show.
_PERCENTS = {
    "use closures": 14, ".use": 16, "pinned references": 6, "Reborrow": 3, "unsafe binders": 5,
    "deref patterns": 14, "box patterns": 8, "never patterns": 6, "never type": 6,
    "guard patterns": 6, "gen blocks": 20, "coroutines": 10, "closure binders": 8,
    "type-alias impl Trait": 3, "try blocks": 8, "tail calls": 5, "postfix match": 6,
    "move expressions": 6, "super let": 4,
}  # fmt: skip
UNSTABLE_SWITCHES = tuple(
    Switch(name, "unstable", each, exclusive=True) for name, each in _PERCENTS.items()
)
_PAIR = t.Tuple((t.U8, t.STRING))
_COUNTED = (
    t.Named("Rc", (t.U8,)),
    t.Named("Arc", (_PAIR,)),
    t.Named("Option", (t.Named("Rc", (t.U8,)),)),
)
_BOXED = (t.Named("Box", (_PAIR,)), t.Named("Box", (t.Named("Option", (t.U8,)),)))
UNSTABLE_LEAVES = (
    ("use closures", _COUNTED * 10),
    (".use", _COUNTED * 10),
    (
        "pinned references",
        (t.Named("PinMut", (t.U8,)), t.Named("PinMut", (_PAIR,)), t.Named("PinRef", (t.U32,))) * 6,
    ),
    ("Reborrow", (LEASE,) * 12),
    ("unsafe binders", (BOUND,) * 16),
    ("deref patterns", (*_BOXED, t.Named("Rc", (_PAIR,)), t.Named("Vec", (t.U8,))) * 4),
    ("box patterns", _BOXED * 8),
    ("never patterns", (t.Named("Result", (t.U8, VOID)), t.Named("Option", (VOID,))) * 8),
    ("never type", (NEVER,) * 8),
)
UNSTABLE_STATEMENTS = (
    Weight(".use", 25, ".use"),
    Weight("pin reborrow", 8, "pinned references"),
    Weight("pinned borrow", 5, "pinned references"),
    Weight("Reborrow", 15, "Reborrow"),
    Weight("unwrap binder", 25, "unsafe binders"),
    Weight("never pattern", 25, "never patterns"),
    Weight("never coercion", 10, "never type"),
    Weight("try block", 12, "try blocks"),
    Weight("move expression", 12, "move expressions"),
    Weight("super let", 10, "super let"),
    *[Weight("match", 20, name) for name in ("guard patterns", "postfix match")],
    *[Weight("let pattern", 15, name) for name in ("deref patterns", "box patterns")],
    Weight("let pattern", 6, "pinned references"),
)
