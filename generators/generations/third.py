"""Generation 3. It is not yet frozen."""

from msgspec.structs import replace

from generators.generations.second import SECOND
from generators.generations.table import Switch, Weight
from generators.tree import types as t

_BYTE = t.Ref(t.U8)
# Covariant, invariant and contravariant, over few types so that one place often fits another.
_HOLDERS = (
    *[_BYTE, t.U8] * 3,
    t.Ref(t.STRING),
    t.Ref(t.U8, True),
    t.Ref(_BYTE),
    t.Ref(t.Ref(t.U8, True)),
    t.Ref(_BYTE, True),
    t.Named("Cell", (_BYTE,)),
    t.FnPtr((_BYTE,), t.UNIT),
)

_FORM_SWITCHES = (Switch("async closures as Fn", "async", 10, since=80),)
_FORM_STATEMENTS = (Weight("async closure as Fn", 8, "async closures as Fn"),)

THIRD = replace(
    SECOND,
    number=3,
    profiles=(*SECOND.profiles, "lifetimes", "unstable", "invalid"),
    borrowed_profiles=(*SECOND.borrowed_profiles, "lifetimes"),
    levels=(63, 65, 80, 82, 85, 88, 95),
    switches=(
        # Before 1.85, async closures are written with their feature gates.
        *[s._replace(since=80) if "async closures" in s.name else s for s in SECOND.switches],
        *_FORM_SWITCHES,
        Switch("overloaded callees", "types", 100),
        Switch("planted error", "invalid", 100, exclusive=True),
        Switch("lifetimes", "lifetimes", 10),
        Switch("precise capturing", "lifetimes", 100, since=82),
    ),
    defining_switches=(("lifetimes", "lifetimes"),),
    statements=(*SECOND.statements, *_FORM_STATEMENTS, Weight("flow", 45, "lifetimes")),
    composite_types=(*SECOND.composite_types, Weight("guard", 1, "lifetimes")),
    leaf_types=(*SECOND.leaf_types, ("lifetimes", _HOLDERS * 2)),
    odds=replace(
        SECOND.odds,
        async_passings=(
            *(("Fn", "directly"), ("Fn", "by value"), ("Fn", "&"), ("Fn", "&")),
            *(("FnMut", "directly"), ("FnMut", "by value"), ("FnMut", "&"), ("FnMut", "&mut")),
        ),
        escape=60,
        escape_with_lifetimes=90,
        escapes=(
            *("impl", "impl", "impl Sized", "dyn", "dyn", "variable", "field", "static"),
            *("higher-ranked", "Send", "Sync", "Clone", "UnwindSafe", "scoped thread"),
        ),
        lifetimes=(1, 2, 2, 3, 3, 4),
        static_lifetime=4,
        flow_borrows=50,
        annotations_in_a_flow=(0, 0, 0, 1, 1, 2),
        annotations=("let", "cast", "turbofish", "parameter", "result", "higher-ranked"),
        kept_in_place=80,
        outlives_bound=20,
        lending_closure=60,
        lender_type_depth=(0, 1, 1, 1, 2),
        lender_layouts=("any", "apart", "tuple", "struct"),
        lender_has_own_lifetimes=70,
        mutable_reference=25,
        lender_owns=15,
        lent_mutably=20,
        lender_nesting=(1, 1, 1, 2),
        lender_bounds=("", "", "", "FnMut", "FnOnce"),
        borrow_of_local=25,
    ),
)
