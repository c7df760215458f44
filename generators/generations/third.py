"""Generation 3. It is released, so nothing here may change."""

from msgspec.structs import replace

from generators.generations.second import SECOND
from generators.generations.table import Switch, Weight
from generators.generations.third_focuses import FOCUSES
from generators.generations.third_unstable import (
    UNSTABLE_LEAVES,
    UNSTABLE_STATEMENTS,
    UNSTABLE_SWITCHES,
)
from generators.tree import types as t
from generators.tree.library import AMOUNT, SHAPE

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

_FORM_SWITCHES = (
    Switch("async closures as Fn", "async", 10, since=80),
    Switch("shared alternatives", "patterns", 15),
    Switch("two-sided assignments", "", 15),
    Switch("statics", "unsafe", 8),
    Switch("question marks", "nested", 8),
    Switch("labelled blocks", "", 8, since=65),
    Switch("value forms", "", 15),
    Switch("coercion sites", "pointers", 12),
    Switch("overloaded operators", "types", 8),
    Switch("trait objects", "types", 8),
    Switch("owning unions", "unsafe", 8),
    Switch("aligned structs", "", 8),
    Switch("floats", "", 8),
    Switch("nested pointers", "pointers", 15),
    Switch("initialisers", "", 5),
    Switch("&mut in constants", "", 100, since=85),
    Switch("other items", "", 10),
    Switch("macros", "", 10),
    Switch("edition 2015", "", 15),
)
_FORM_STATEMENTS = (
    Weight("async closure as Fn", 8, "async closures as Fn"),
    Weight("shared alternatives", 25, "shared alternatives"),
    Weight("two-sided assignment", 12, "two-sided assignments"),
    Weight("destructure into array", 2, "two-sided assignments"),
    Weight("static", 6, "statics"),
    Weight("question mark", 12, "question marks"),
    Weight("labelled block", 8, "labelled blocks"),
    Weight("value form", 12, "value forms"),
    Weight("reference coercion", 15, "coercion sites"),
    Weight("owned coercion", 8, "coercion sites"),
    Weight("overloaded operator", 30, "overloaded operators"),
    Weight("trait object method", 25, "trait objects"),
)
_FORM_COMPOSITES = (
    Weight("two alike", 15, "shared alternatives"),
    Weight("owning union", 8, "owning unions"),
    Weight("aligned struct", 8, "aligned structs"),
    Weight("&mut behind &", 8, "nested pointers"),
    Weight("array of pointers", 8, "nested pointers"),
)
_FORM_LEAVES: tuple[tuple[str, tuple[t.Ty, ...]], ...] = (
    ("overloaded operators", (AMOUNT,) * 12),
    ("trait objects", (t.Ref(SHAPE), t.Ref(SHAPE, True), t.Named("Box", (SHAPE,))) * 3),
    ("floats", t.FLOATS * 3),
    ("nested pointers", (t.Named("Arc", (t.Named("Cell", (t.U8,)),)),) * 2),
)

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
        Switch("probes beside", "", 100),
        *UNSTABLE_SWITCHES,
        Switch("planted error", "invalid", 100, exclusive=True),
        Switch("lifetimes", "lifetimes", 10),
        Switch("precise capturing", "lifetimes", 100, since=82),
        *[focus.switch for focus in FOCUSES],
    ),
    focuses=FOCUSES,
    defining_switches=(("lifetimes", "lifetimes"),),
    statements=(
        *SECOND.statements,
        *_FORM_STATEMENTS,
        *UNSTABLE_STATEMENTS,
        Weight("flow", 45, "lifetimes"),
    ),
    composite_types=(*SECOND.composite_types, *_FORM_COMPOSITES, Weight("guard", 1, "lifetimes")),
    leaf_types=(*SECOND.leaf_types, *_FORM_LEAVES, *UNSTABLE_LEAVES, ("lifetimes", _HOLDERS * 2)),
    odds=replace(
        SECOND.odds,
        borrows_temporary_under_at=False,
        probe_beside=30,
        inner_alternatives=50,
        alternatives_in=("let", "let", "match", "match", "guard", "if let", "parameter"),
        binding_captured=40,
        two_alike=("enum", "enum", "tuple", "Result"),
        alignments=(2, 16, 64),
        temporary_target=50,
        value_forms=(
            *("lazy", "break", "arm", "block"),
            *("({0})", "unsafe {{ {0} }}", "(..{0})", "Some({0})"),
        ),
        coercion_sites=("dyn", "array", "block", "branch", "repeat", "field", "assignment"),
        overloaded_operators=("+", "+=", "+=", "-", "==", "<"),
        items=("const", "static", "associated const", "inner function", "trait method"),
        closure_has_macro=70,
        macros=("argument", "body", "variables", "definition", "definition"),
        async_passings=(
            *(("Fn", "directly"), ("Fn", "by value"), ("Fn", "&"), ("Fn", "&")),
            *(("FnMut", "directly"), ("FnMut", "by value"), ("FnMut", "&"), ("FnMut", "&mut")),
        ),
        generator=50,
        binder=60,
        move_or_use=60,
        by_use=80,
        escape=60,
        escape_with_lifetimes=90,
        escapes=(
            *("impl", "impl", "impl Sized", "dyn", "dyn", "variable", "field", "static"),
            *("higher-ranked", "Send", "Sync", "Clone", "UnwindSafe", "scoped thread"),
        ),
        lifetimes=(1, 2, 2, 3, 3, 4),
        static_lifetime=4,
        flow_borrows=50,
        flow_to_wildcard=25,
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
