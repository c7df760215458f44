"""Kinds of program that even odds would seldom give, so that a short run reaches every rule."""

from generators.table.rows import Focus, Switch
from generators.tree import types as t
from generators.tree.library import BOUND

_SHALLOW = {"first_type_depth": (1, 1, 2, 2), "later_type_depth": (0, 1, 1)}
_LEAVES = {"first_type_depth": (0, 1, 1), "later_type_depth": (0, 0, 1)}
_GUARDS = {
    "guard": 65,
    "refutable_arms": (1, 2, 2, 3),
    "arm_for_each_variant": 10,
    "patterned_last_arm": 50,
    "outer_statements": (1, 1, 2),
    "outer_patterns": (*["binding"] * 4, *["structure"] * 8, "constant", "or", "or", "@", "@"),
    "markers": ("", "ref", "ref mut", "ref mut", "ref", "mut"),
}
_FLAT = {"first_type_depth": (0, 0, 0, 1), "later_type_depth": (0, 0, 0, 1)}
_ONE_DEEP = {"first_type_depth": (1, 1, 1, 2), "later_type_depth": (1,)}
_POINTERS = {
    **_ONE_DEEP,
    "variables": (1, 1, 2),
    "mutable_variable": (1, 1),
    "move": 5,
    "stop": 5,
    "outer_statements": (2, 2, 3),
    "async_closure": 20,
    "kept_closure": 0,
    "probes": ("assignment", "assignment", "assignment", "mutable borrow"),
    "probe_moments": ("alive",),
    "probe_beside": 0,
    "probe_above": 100,
    "escape": 100,
    "escape_with_lifetimes": 100,
    "escapes": ("impl", "dyn", "variable", "field", "static"),
}

FOCUSES = (
    Focus(
        Switch("focus on fields", "", 12),
        switches=("aliases", "generics", "aggregates", "references"),
        weights={"plain struct": 10, "struct update": 15},
        odds={**_SHALLOW, "respelled": 65, "stop_at_rare_type": 80, "replaced_field": 20},
    ),
    Focus(
        Switch("focus on packed structs", "", 10),
        switches=("packed", "raw pointers"),
        weights={"packed struct": 15, "by value": 5, "assignment": 3},
        leaves=(*[t.STRING] * 30, *[t.RawPtr(t.U8, True)] * 8),
        odds={
            **_SHALLOW,
            "stop": 10,
            "field_counts": (2, 2, 2, 3, 2, 3),
            "outer_statements": (1, 1, 1, 2, 3),
            "value_uses": ("let", "let", "let", "drop", "bare"),
            "probe_beside": 90,
            "probes": ("by value", "by value", "mutable borrow", "assignment"),
            "probe_moments": ("before", "before", "alive", "after"),
        },
    ),
    Focus(
        Switch("focus on references", "", 6),
        switches=("references", "box"),
        weights={"reference": 8, "box": 2, "assignment": 2, "mutable borrow": 2},
        odds={
            "probes": ("assignment", "assignment", "mutable borrow", "shared borrow", "by value")
        },
    ),
    Focus(
        Switch("focus on patterns through references", "", 6),
        switches=("references", "patterns", "nested pointers"),
        weights={"reference": 6, "&mut behind &": 2, "match": 2, "let pattern": 2, "if let": 2},
        leaves=(t.Ref(t.U8), t.Ref(t.BOOL, True), t.Ref(t.Ref(t.Tuple((t.U8,)), True))) * 4,
        odds={**_LEAVES, "tested_scrutinee": 20, "marker_over_default": 25},
    ),
    Focus(
        Switch("focus on guards", "", 12),
        switches=("patterns", "or-patterns"),
        weights={"match": 8},
        odds={**_GUARDS, "tested_scrutinee": 30},
    ),
    Focus(
        Switch("focus on alternatives", "", 6),
        switches=("patterns", "or-patterns"),
        weights={"match": 2, "let pattern": 2, "if let": 3},
        odds={
            "outer_patterns": ("structure", "structure", "or", "or", "@"),
            "inner_patterns": (
                "_",
                "binding",
                *["structure"] * 3,
                "constant",
                "or",
                "or",
                "@",
                "@",
            ),
            "same_alternatives": 35,
        },
    ),
    Focus(
        Switch("focus on sequences", "", 8),
        switches=("arrays", "slices", "patterns", "references"),
        weights={"array": 5, "slice": 6, "match": 2, "let pattern": 2},
        odds={**_SHALLOW, "tested_scrutinee": 90},
    ),
    Focus(
        Switch("focus on drop order", "", 10),
        switches=("drop",),
        weights={"tuple": 5, "plain struct": 4, "by value": 6, "mention": 3},
        leaves=(t.LOUD, t.LOUD, t.Ref(t.U8)) * 4,
        odds={**_SHALLOW, "variables": (2, 2, 3), "move": 55, "local_variable": 40},
        edition=2018,
    ),
    Focus(
        Switch("focus on async closures", "", 10),
        switches=("async closures", "async closures as Fn"),
        weights={"async closure as Fn": 2},
        odds={"async_closure": 85, "pattern_parameter": 40},
    ),
    Focus(
        Switch("focus on captured closures", "", 6),
        switches=("callables", "impl trait", "call bounds"),
        weights={"callable": 4, "call": 8, "by value": 4},
        odds={"variables": (2, 3), "later_type_depth": (0, 0, 1), "kept_closure": 90, "move": 50},
    ),
    Focus(
        Switch("focus on the function's own type", "", 3),
        switches=("defining scope", "patterns"),
        odds={"recursive_function": 100, "hidden_type_depth": (1, 1, 2)},
    ),
    Focus(Switch("focus on macros", "", 6), switches=("macros",), odds={"closure_has_macro": 90}),
    # One pattern is all that such a closure has, so nothing else hides what that captures.
    Focus(
        Switch("focus on lone patterns", "", 3),
        switches=("patterns", "references", "non_exhaustive"),
        weights={"match": 10, "let pattern": 10},
        leaves=(t.Named("Foreign", (t.U8,)), t.Ref(t.Tuple((t.U8, t.STRING)))) * 40,
        odds={
            "first_type_depth": (0,),
            "later_type_depth": (0,),
            "outer_statements": (1,),
            "outer_patterns": ("structure",),
            "inner_patterns": ("_", "binding"),
            "guard": 0,
            "move": 10,
        },
        edition=2021,
    ),
    # Each of these unstable features has bugs that need a second uncommon thing.
    Focus(
        Switch("focus on deref patterns", "unstable", 6, exclusive=True),
        switches=("deref patterns", "patterns"),
        weights={"match": 10},
        odds={**_LEAVES, **_GUARDS},
    ),
    Focus(
        Switch("focus on box patterns", "unstable", 4, exclusive=True),
        switches=("box patterns", "box", "patterns", "defining scope"),
        weights={"box": 8, "let pattern": 2},
    ),
    Focus(
        Switch("focus on unsafe binders", "unstable", 8, exclusive=True),
        switches=("unsafe binders", "references"),
        weights={"unwrap binder": 3, "reference": 4, "slice": 3},
        leaves=(BOUND,) * 24,
        odds={**_LEAVES, "move": 50},
    ),
    # It turns on what some positions of an operand need.
    Focus(
        Switch("only mentions", "", 35),
        switches=("let else", "let chains", "if let guards", "&raw"),
    ),
    Focus(
        Switch("focus on what is behind a reference", "", 12),
        switches=("references", "guards"),
        weights={
            "reference": 50,
            "guard": 80,
            "assignment": 8,
            "mutable borrow": 6,
            "shared borrow": 8,
        },
        odds={**_POINTERS, "mutable_pointer": 30},
        edition=2021,
    ),
    Focus(
        Switch("focus on names without uses", "", 8),
        switches=("drop", "naming closures"),
        weights={"naming closure": 300, "mention": 45, "by value": 4},
        leaves=(t.LOUD,) * 120,
        odds={
            **_FLAT,
            "variables": (2, 3, 3),
            "use_after_name": 95,
            "outer_statements": (1, 1, 2, 3),
            "only_nested": 0,
            "revisit": 15,
            "move": 90,
        },
        edition=2018,
    ),
    Focus(
        Switch("focus on what types declare", "", 8),
        switches=("aligned structs", "drop", "trait impls"),
        weights={"aligned struct": 10, "plain struct": 10, "by value": 5},
        odds={**_ONE_DEEP, "destructor": 50, "claimed_trait": 60, "move": 65, "stop": 15},
    ),
    Focus(
        Switch("focus on the traits of parts", "", 5),
        switches=("trait impls",),
        weights={"plain struct": 30, "by value": 4},
        leaves=(t.RawPtr(t.U8), t.Named("Rc", (t.U8,)), t.Named("Cell", (t.U8,))) * 8,
        odds={**_ONE_DEEP, "stop": 5, "claimed_trait": 75},
        edition=2018,
    ),
    Focus(
        Switch("focus on parts that are moved", "", 4),
        switches=("box",),
        leaves=(t.Named("Box", (t.Tuple((t.STRING, t.STRING)),)),) * 12,
        weights={"box": 6, "tuple": 5, "by value": 8},
        odds={"first_type_depth": (1, 2, 2), "stop": 10, "move": 20},
    ),
    Focus(
        Switch("focus on flows between captures", "", 8),
        switches=("lifetimes",),
        weights={"flow": 10},
        leaves=(t.Tuple((t.Ref(t.U8),)),) * 200,
        odds={
            "first_type_depth": (0,),
            "later_type_depth": (0,),
            "variables": (2, 3, 3),
            "lifetimes": (2, 3, 4),
            "outer_statements": (1, 1, 2),
            "most_later_closures": 0,
            "move": 75,
            "flow_borrows": 10,
            "flow_to_wildcard": 45,
            "annotations_in_a_flow": (0,),
            "lending_closure": 0,
            "mutable_variable": (1, 1),
            "local_variable": 0,
            "kept_in_place": 100,
        },
        edition=2021,
    ),
    Focus(
        Switch("focus on enums", "", 4),
        switches=("enums", "patterns", "non_exhaustive", "uninhabited"),
        weights={"enum": 20, "match": 3, "let pattern": 3},
        odds={**_ONE_DEEP, "more_variants": (0, 0, 1), "non_exhaustive": 70},
    ),
)
