"""The types that a drawn type ends in. One that is listed twice is twice as likely."""

from generators.tree import types as t
from generators.tree.library import AMOUNT, BOUND, LEASE, NEVER, SHAPE, VOID

_BYTE = t.Ref(t.U8)
_PAIR = t.Tuple((t.U8, t.STRING))
_RC = t.Named("Rc", (t.U8,))
_CELL = t.Named("Cell", (t.U8,))
_OPTION = t.Named("Option", (t.U8,))
_COUNTED = (_RC, t.Named("Arc", (_PAIR,)), t.Named("Option", (_RC,)))
_BOXED = (t.Named("Box", (_PAIR,)), t.Named("Box", (_OPTION,)))
_PINNED = (t.Named("PinMut", (t.U8,)), t.Named("PinMut", (_PAIR,)), t.Named("PinRef", (t.U32,)))
# Covariant, invariant and contravariant, over few types so that one place often fits another.
_HOLDERS: tuple[t.Ty, ...] = (
    *(_BYTE, t.U8) * 3,
    t.Ref(t.STRING),
    t.Ref(t.U8, True),
    t.Ref(_BYTE),
    t.Ref(t.Ref(t.U8, True)),
    t.Ref(_BYTE, True),
    t.Named("Cell", (_BYTE,)),
    t.FnPtr((_BYTE,), t.UNIT),
)

# By the switch that adds them. Those of "" are always there.
LEAF_TYPES: dict[str, tuple[t.Ty, ...]] = {
    "": (t.U32, t.STRING, t.U32, t.STRING, t.STRING, t.U8, t.BOOL, t.I64),
    "drop": (t.LOUD,) * 6,
    "constants": (t.CHAR, t.UNIT),
    "arrays": (t.USIZE,),
    "packed": (t.U8, t.U16),
    "slices": (t.Ref(t.STR), t.Ref(t.Slice(t.U8))),
    "references": (t.Ref(_PAIR), t.Ref(t.Tuple((t.U8, t.BOOL)), True), *[t.Ref(_PAIR, True)] * 2),
    "option": (_OPTION,),
    "non_exhaustive": (t.Named("Foreign", (t.U8,)),),
    "trait impls": (_CELL, t.RawPtr(t.U8), _RC),
    "callables": (t.FnPtr((), t.UNIT), *[t.Ref(t.Dyn(("FnMut",)), True)] * 3),
    "overloaded operators": (AMOUNT,) * 12,
    "trait objects": (t.Ref(SHAPE), t.Ref(SHAPE, True), t.Named("Box", (SHAPE,))) * 3,
    "floats": t.FLOATS * 3,
    "nested pointers": (t.Named("Arc", (_CELL,)),) * 2,
    "lifetimes": _HOLDERS * 2,
    # Unstable Rust
    "use closures": _COUNTED * 10,
    ".use": _COUNTED * 10,
    "pinned references": _PINNED * 6,
    "Reborrow": (LEASE,) * 12,
    "unsafe binders": (BOUND,) * 16,
    "deref patterns": (*_BOXED, t.Named("Rc", (_PAIR,)), t.Named("Vec", (t.U8,))) * 4,
    "box patterns": _BOXED * 8,
    "never patterns": (t.Named("Result", (t.U8, VOID)), t.Named("Option", (VOID,))) * 8,
    "never type": (NEVER,) * 8,
}
