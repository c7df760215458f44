"""The focuses that generation 4 adds, so that every rule comes up in a short run."""

from generators.generations.table import Focus, Switch
from generators.tree import types as t

_LEAVES = {"first_type_depth": (0, 0, 0, 1), "later_type_depth": (0, 0, 0, 1)}
_SHALLOW = {"first_type_depth": (1, 1, 1, 2), "later_type_depth": (1,)}
_POINTERS = {
    **_SHALLOW,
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
            **_LEAVES,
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
        odds={**_SHALLOW, "destructor": 50, "claimed_trait": 60, "move": 65, "stop": 15},
    ),
    Focus(
        Switch("focus on the traits of parts", "", 5),
        switches=("trait impls",),
        weights={"plain struct": 30, "by value": 4},
        leaves=(t.RawPtr(t.U8), t.Named("Rc", (t.U8,)), t.Named("Cell", (t.U8,))) * 8,
        odds={**_SHALLOW, "stop": 5, "claimed_trait": 75},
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
        odds={**_SHALLOW, "more_variants": (0, 0, 1), "non_exhaustive": 70},
    ),
)
