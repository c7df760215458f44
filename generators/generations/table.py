"""What a generation of seeds is: all the numbers and lists that the grammar draws by."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple

import msgspec

from generators.tree.nodes import Escape, Item, MacroUse
from generators.tree.types import Ty

# In 100.
Percent = int
# So many in so many: (3, 4).
Share = tuple[int, int]


class Switch(NamedTuple):
    """A case first draws which switches are on (swarm testing).

    `areas` are the profiles that favour it. `since` is the first Rust 1.x that has it.
    """

    name: str
    areas: str
    percent: Percent = 50
    since: int = 0
    # Drawn in its own profile alone, and there at its own odds.
    exclusive: bool = False


class Weight(NamedTuple):
    """How often a production is picked while its switch, if it has one, is on."""

    production: str
    weight: int
    switch: str = ""


class Focus(msgspec.Struct, frozen=True):
    """A switch that makes one kind of program common. A case may have several, or none.

    It turns other `switches` on, multiplies the `weights` of productions, adds `leaves` to the
    types that are picked from, and replaces `odds`.
    """

    switch: Switch
    switches: tuple[str, ...] = ()
    weights: Mapping[str, int] = {}
    leaves: tuple[Ty, ...] = ()
    odds: Mapping[str, object] = {}
    # Unless the seed names one.
    edition: int | None = None


class Odds(msgspec.Struct, frozen=True, kw_only=True):
    """A tuple of options is picked from evenly, so one that is listed twice is twice as likely."""

    # Cases
    editions: tuple[int, ...]
    borrowed_profile: Percent
    favoured_switch: Percent
    other_switch: Share
    recursive_function: Percent
    kept_closure: Percent
    most_later_closures: int
    variables: tuple[int, ...]
    first_type_depth: tuple[int, ...]
    later_type_depth: tuple[int, ...]
    hidden_type_depth: tuple[int, ...]
    mutable_variable: Share
    local_variable: Percent
    hidden_variable: Percent
    probes: tuple[str, ...]
    probe_moments: tuple[Literal["before", "alive", "after"], ...]

    # Closures
    async_closure: Percent
    async_block: Percent
    move: Percent
    gives_value: Percent
    outer_statements: tuple[int, ...]
    inner_statements: tuple[int, ...]
    only_nested: Percent
    unused_parameter: Percent
    pattern_parameter: Percent
    bare_body: Percent
    kept_async_closure: Percent
    kept_inner_closure: Percent
    call_bound: Percent
    once_bound: Percent

    # Places. A walk down a type stops at each place that suits it so many times in 100.
    revisit: Percent
    probe_revisit: Percent
    stop: Percent
    stop_at_mention: Percent
    stop_at_format: Percent
    stop_at_scrutinee: Percent
    stop_at_rare_type: Percent
    autoderef: Share
    through_library_type: Share
    index_over_deref: Share
    indices: tuple[Literal["zero", "variable", "range"], ...]

    # Statements
    block_statements: tuple[int, ...]
    value_uses: tuple[Literal["let", "drop", "bare"], ...]
    assignment_reads: Percent
    wildcard_assignment: Percent
    annotated_mention: Percent
    raw_syntax: Percent
    coercions: tuple[Literal["deref", "unsize", "pointer", "argument"], ...]
    deeper_coercion: Percent
    mutably: Percent
    operator_assigns: Share
    negated_condition: Percent
    replaced_field: Percent
    branches: tuple[Literal["if", "if else", "if return", "while", "return", "loop"], ...]
    tested_scrutinee: Percent
    borrowed_scrutinee: Percent
    bindings_used: Percent
    let_else: Percent
    let_chain: Percent
    while_let: Percent
    if_let_else: Percent
    arm_for_each_variant: Percent
    refutable_arms: tuple[int, ...]
    guard: Percent
    if_let_guard: Percent
    patterned_last_arm: Percent
    busy_wildcard_arm: Percent
    for_by_value: Percent

    # Patterns
    inner_patterns: tuple[str, ...]
    outer_patterns: tuple[str, ...]
    omitted_variant: Percent
    marker_over_default: Percent
    markers: tuple[Literal["", "mut", "ref", "ref mut"], ...]
    same_alternatives: Percent
    written_reference: Percent
    full_range: Percent
    part_range: Percent
    braces_for_tuple: Percent
    reversed_fields: Percent
    omitted_fields: Percent
    rest: Percent
    subslice_binding: Percent

    # Types
    type_parameter: Percent
    copy_parameter: Percent
    unnamed_parameter: Percent
    leaf_enum: Percent
    field_counts: tuple[int, ...]
    shallow_depth: tuple[int, ...]
    respelled: Percent
    spellings: tuple[Literal["alias", "associated"], ...]
    destructor: Percent
    claimed_trait: Percent
    packings: tuple[int, ...]
    generic_struct: Percent
    empty_struct: Percent
    unit_variant: Percent
    more_variants: tuple[int, ...]
    uninhabited_variant: Percent
    void_with_fields: Percent
    non_exhaustive: Percent
    plain_union: Percent
    mutable_pointer: Percent
    void_in_tuple: Percent
    array_lengths: tuple[int, ...]
    str_for_slice: Percent
    slice_holders: tuple[Literal["&", "&mut", "Box", "*mut"], ...]
    callable_holders: tuple[Literal["impl", "&", "Box"], ...]

    # The less common forms, from generation 3
    probe_beside: Percent = 0
    inner_alternatives: Percent = 0
    alternatives_in: tuple[Literal["let", "match", "guard", "if let", "parameter"], ...] = ()
    binding_captured: Percent = 0
    two_alike: tuple[Literal["enum", "tuple", "Result"], ...] = ()
    alignments: tuple[int, ...] = ()
    temporary_target: Percent = 0
    # Each is a name, or the text of a `Syntax`.
    value_forms: tuple[str, ...] = ()
    coercion_sites: tuple[Literal["dyn", "array", "block", "branch"], ...] = ()
    overloaded_operators: tuple[str, ...] = ()
    items: tuple[Item, ...] = ()
    closure_has_macro: Percent = 0
    macros: tuple[MacroUse, ...] = ()
    async_passings: tuple[tuple[str, Literal["directly", "by value", "&", "&mut"]], ...] = ()

    # Lifetimes, from generation 3
    lifetimes: tuple[int, ...] = ()
    static_lifetime: Percent = 0
    flow_borrows: Percent = 0
    flow_to_wildcard: Percent = 0
    annotations_in_a_flow: tuple[int, ...] = ()
    annotations: tuple[
        Literal["let", "cast", "turbofish", "parameter", "result", "higher-ranked"], ...
    ] = ()
    kept_in_place: Percent = 0
    outlives_bound: Percent = 0
    lending_closure: Percent = 0
    lender_type_depth: tuple[int, ...] = ()
    lender_layouts: tuple[Literal["any", "apart", "tuple", "struct"], ...] = ()
    lender_has_own_lifetimes: Percent = 0
    mutable_reference: Percent = 0
    lender_owns: Percent = 0
    lent_mutably: Percent = 0
    lender_nesting: tuple[int, ...] = ()
    lender_bounds: tuple[Literal["", "FnMut", "FnOnce"], ...] = ()
    borrow_of_local: Percent = 0

    # Escapes, from generation 3
    escape: Percent = 0
    escape_with_lifetimes: Percent = 0
    escapes: tuple[Escape, ...] = ()

    # Unstable Rust
    generator: Percent = 0
    # `let a @ ref b = &x;` does not make the temporary last, so `b` cannot be used.
    borrows_temporary_under_at: bool = True
    binder: Percent = 0
    move_or_use: Percent = 0
    by_use: Percent = 0

    # From generation 4
    probe_above: Percent = 0
    use_after_name: Percent = 0
    busy_else: Percent = 0
    slots_around: tuple[int, ...] = ()
    only_mentions: tuple[int, ...] = ()
    mentioned_field: Percent = 0
    mention_in_any_form: Percent = 0
    mention_moves: Percent = 0
    mention_endings: tuple[Literal["", "in return", "return", "?", "await"], ...] = ()

    # Two mistakes that make a rare program invalid, and that released seeds must keep.
    uses_discarded_bindings: bool = True
    infers_under_fn_pointer: bool = True

    # Whether a case of any profile has errors for the check `invalid`.
    plants_everywhere: bool = False


class Generation(msgspec.Struct, frozen=True, kw_only=True, eq=False):
    """The order of every list matters, since a seed picks by position.

    The default profile sometimes takes one of `borrowed_profiles` for a case. Compilers at one of
    the `levels`, which are releases of Rust, get the same programs.
    """

    number: int
    profiles: tuple[str, ...]
    borrowed_profiles: tuple[str, ...]
    levels: tuple[int, ...]
    switches: tuple[Switch, ...]
    statements: tuple[Weight, ...]
    composite_types: tuple[Weight, ...]
    leaf_types: tuple[tuple[str, tuple[Ty, ...]], ...]
    odds: Odds
    # Each is a profile, and a switch that is always on in it.
    defining_switches: tuple[tuple[str, str], ...] = ()
    focuses: tuple[Focus, ...] = ()
    # Switches that are drawn once the tree is grown, for what a case carries beside it.
    additions: tuple[Switch, ...] = ()
