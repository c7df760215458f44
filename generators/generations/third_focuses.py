"""The focuses of generation 3: kinds of program that even odds would seldom give."""

from generators.generations.table import Focus, Switch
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
)
