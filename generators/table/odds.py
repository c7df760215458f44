"""The numbers that the grammar draws by. A focus replaces some of them for its cases."""

from __future__ import annotations

from typing import Literal

import msgspec

from generators.tree.nodes import Escape, Item, MacroUse

# In 100.
Percent = int
# So many in so many: (3, 4).
Share = tuple[int, int]


class Odds(msgspec.Struct, frozen=True, kw_only=True):
    """A tuple of options is picked from evenly, so one that is listed twice is twice as likely."""

    # Cases
    editions: tuple[int, ...] = (2021, 2018, 2021, 2024)
    borrowed_profile: Percent = 40
    favoured_switch: Percent = 80
    other_switch: Share = (3, 4)
    recursive_function: Percent = 50
    kept_closure: Percent = 40
    most_later_closures: int = 2
    variables: tuple[int, ...] = (1, 2, 2, 2, 3)
    first_type_depth: tuple[int, ...] = (1, 2, 2, 3, 3, 4, 5)
    later_type_depth: tuple[int, ...] = (0, 1, 1, 2, 2, 3)
    hidden_type_depth: tuple[int, ...] = (1, 1, 2, 2, 3)
    mutable_variable: Share = (3, 4)
    local_variable: Percent = 20
    hidden_variable: Percent = 50
    probes: tuple[str, ...] = (
        "by value",
        "by value",
        "mutable borrow",
        "mutable borrow",
        "assignment",
        "shared borrow",
        "assignment",
    )
    probe_beside: Percent = 30
    probe_above: Percent = 10
    probe_moments: tuple[Literal["before", "alive", "after"], ...] = (
        "alive",
        "before",
        "alive",
        "before",
        "alive",
        "after",
    )

    # Closures
    async_closure: Percent = 50
    async_block: Percent = 40
    move: Percent = 35
    gives_value: Percent = 12
    outer_statements: tuple[int, ...] = (1, 2, 2, 3, 3, 4)
    inner_statements: tuple[int, ...] = (1, 1, 2, 2)
    only_nested: Percent = 20
    unused_parameter: Percent = 50
    pattern_parameter: Percent = 15
    bare_body: Percent = 30
    kept_async_closure: Percent = 70
    kept_inner_closure: Percent = 30
    call_bound: Percent = 50
    once_bound: Percent = 12

    # Places. A walk down a type stops at each place that suits it so many times in 100.
    revisit: Percent = 45
    probe_revisit: Percent = 90
    stop: Percent = 25
    stop_at_mention: Percent = 45
    stop_at_format: Percent = 50
    stop_at_scrutinee: Percent = 55
    stop_at_rare_type: Percent = 60
    autoderef: Share = (3, 4)
    through_library_type: Share = (4, 5)
    index_over_deref: Share = (2, 3)
    indices: tuple[Literal["zero", "variable", "range"], ...] = (
        "zero",
        "zero",
        "zero",
        "zero",
        "variable",
        "range",
    )

    # Statements
    block_statements: tuple[int, ...] = (0, 1, 1, 1, 2)
    value_uses: tuple[Literal["let", "drop", "bare"], ...] = ("let", "let", "drop", "bare")
    assignment_reads: Percent = 25
    wildcard_assignment: Percent = 30
    annotated_mention: Percent = 25
    raw_syntax: Percent = 60
    coercions: tuple[Literal["deref", "unsize", "pointer", "argument"], ...] = (
        "deref",
        "unsize",
        "pointer",
        "argument",
        "argument",
    )
    deeper_coercion: Percent = 70
    mutably: Percent = 50
    operator_assigns: Share = (2, 3)
    negated_condition: Percent = 30
    replaced_field: Percent = 40
    branches: tuple[Literal["if", "if else", "if return", "while", "return", "loop"], ...] = (
        "if",
        "if else",
        "if return",
        "while",
        "return",
        "loop",
    )
    tested_scrutinee: Percent = 60
    borrowed_scrutinee: Percent = 10
    bindings_used: Percent = 45
    let_else: Percent = 45
    busy_else: Percent = 70
    let_chain: Percent = 50
    while_let: Percent = 25
    if_let_else: Percent = 20
    arm_for_each_variant: Percent = 40
    refutable_arms: tuple[int, ...] = (0, 1, 1, 1, 2)
    guard: Percent = 30
    if_let_guard: Percent = 50
    patterned_last_arm: Percent = 25
    busy_wildcard_arm: Percent = 20
    for_by_value: Percent = 35

    # Patterns
    inner_patterns: tuple[str, ...] = (
        *["_"] * 3,
        *["binding"] * 4,
        *["structure"] * 8,
        "constant",
        "constant",
        "or",
        "or",
        "@",
    )
    outer_patterns: tuple[str, ...] = (
        "binding",
        *["structure"] * 8,
        "constant",
        "constant",
        "or",
        "or",
        "@",
    )
    omitted_variant: Percent = 80
    marker_over_default: Percent = 15
    markers: tuple[Literal["", "mut", "ref", "ref mut"], ...] = ("", "ref", "", "ref mut", "mut")
    same_alternatives: Percent = 20
    written_reference: Percent = 25
    full_range: Percent = 20
    part_range: Percent = 30
    braces_for_tuple: Percent = 8
    reversed_fields: Percent = 30
    omitted_fields: Percent = 35
    rest: Percent = 30
    subslice_binding: Percent = 45

    # Types
    type_parameter: Percent = 35
    copy_parameter: Percent = 40
    unnamed_parameter: Percent = 30
    leaf_enum: Percent = 10
    field_counts: tuple[int, ...] = (2, 1, 2, 3, 2, 3)
    shallow_depth: tuple[int, ...] = (0, 0, 0, 0, 1)
    respelled: Percent = 35
    spellings: tuple[Literal["alias", "associated"], ...] = ("alias", "associated", "associated")
    destructor: Percent = 25
    claimed_trait: Percent = 35
    packings: tuple[int, ...] = (1, 1, 2, 4)
    generic_struct: Percent = 50
    empty_struct: Percent = 8
    unit_variant: Percent = 25
    more_variants: tuple[int, ...] = (0, 1, 0, 1, 0, 2)
    uninhabited_variant: Percent = 60
    void_with_fields: Percent = 30
    non_exhaustive: Percent = 50
    plain_union: Percent = 30
    mutable_pointer: Percent = 60
    void_in_tuple: Percent = 25
    array_lengths: tuple[int, ...] = (1, 2, 2, 3, 3, 0)
    str_for_slice: Percent = 25
    slice_holders: tuple[Literal["&", "&mut", "Box", "*mut"], ...] = (
        "&",
        "&mut",
        "&",
        "&mut",
        "Box",
        "*mut",
    )
    callable_holders: tuple[Literal["impl", "&", "Box"], ...] = ("impl", "&", "Box")

    # The less common forms
    inner_alternatives: Percent = 50
    alternatives_in: tuple[Literal["let", "match", "guard", "if let", "parameter"], ...] = (
        "let",
        "let",
        "match",
        "match",
        "guard",
        "if let",
        "parameter",
    )
    binding_captured: Percent = 40
    two_alike: tuple[Literal["enum", "tuple", "Result"], ...] = ("enum", "enum", "tuple", "Result")
    alignments: tuple[int, ...] = (2, 16, 64)
    temporary_target: Percent = 50
    # Each is a name, or the text of a `Syntax`.
    value_forms: tuple[str, ...] = (
        "lazy",
        "break",
        "arm",
        "block",
        "({0})",
        "unsafe {{ {0} }}",
        "(..{0})",
        "Some({0})",
    )
    coercion_sites: tuple[str, ...] = (
        "dyn",
        "array",
        "block",
        "branch",
        "repeat",
        "field",
        "assignment",
    )
    overloaded_operators: tuple[str, ...] = ("+", "+=", "+=", "-", "==", "<")
    items: tuple[Item, ...] = (
        "const",
        "static",
        "associated const",
        "inner function",
        "trait method",
    )
    closure_has_macro: Percent = 70
    macros: tuple[MacroUse, ...] = ("argument", "body", "variables", "definition", "definition")
    async_passings: tuple[tuple[str, Literal["directly", "by value", "&", "&mut"]], ...] = (
        ("Fn", "directly"),
        ("Fn", "by value"),
        ("Fn", "&"),
        ("Fn", "&"),
        ("FnMut", "directly"),
        ("FnMut", "by value"),
        ("FnMut", "&"),
        ("FnMut", "&mut"),
    )

    # Lifetimes
    lifetimes: tuple[int, ...] = (1, 2, 2, 3, 3, 4)
    static_lifetime: Percent = 4
    flow_borrows: Percent = 50
    flow_to_wildcard: Percent = 25
    annotations_in_a_flow: tuple[int, ...] = (0, 0, 0, 1, 1, 2)
    annotations: tuple[
        Literal["let", "cast", "turbofish", "parameter", "result", "higher-ranked"], ...
    ] = ("let", "cast", "turbofish", "parameter", "result", "higher-ranked")
    kept_in_place: Percent = 80
    outlives_bound: Percent = 20
    lending_closure: Percent = 60
    lender_type_depth: tuple[int, ...] = (0, 1, 1, 1, 2)
    lender_layouts: tuple[Literal["any", "apart", "tuple", "struct"], ...] = (
        "any",
        "apart",
        "tuple",
        "struct",
    )
    lender_has_own_lifetimes: Percent = 70
    mutable_reference: Percent = 25
    lender_owns: Percent = 15
    lent_mutably: Percent = 20
    lender_nesting: tuple[int, ...] = (1, 1, 1, 2)
    lender_bounds: tuple[Literal["", "FnMut", "FnOnce"], ...] = ("", "", "", "FnMut", "FnOnce")
    borrow_of_local: Percent = 25

    # Escapes
    escape: Percent = 60
    escape_with_lifetimes: Percent = 90
    escapes: tuple[Escape, ...] = (
        "impl",
        "impl",
        "impl Sized",
        "dyn",
        "dyn",
        "variable",
        "field",
        "static",
        "higher-ranked",
        "Send",
        "Sync",
        "Clone",
        "UnwindSafe",
        "scoped thread",
    )

    # Unstable Rust
    generator: Percent = 50
    binder: Percent = 60
    move_or_use: Percent = 60
    by_use: Percent = 80

    # Operands, and variables that are mentioned once
    use_after_name: Percent = 85
    slots_around: tuple[int, ...] = (0, 0, 1, 1, 2)
    only_mentions: tuple[int, ...] = (2, 3, 4)
    mentioned_field: Percent = 40
    mention_in_any_form: Percent = 50
    mention_moves: Percent = 10
    mention_endings: tuple[str, ...] = (
        *[""] * 36,
        "in return",
        "return",
        "?",
        "await",
        "await",
    )
