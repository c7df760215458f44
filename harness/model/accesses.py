"""The ways in which a body can touch a place, each with the mode that it asks for."""

from __future__ import annotations

from harness.model.places import Mode
from harness.model.rulebook import Rule, define

Access = Rule[Mode | None]
READ, WRITE, TAKE = Mode.Immutable, Mode.Mutable, Mode.ByValue


def _access(id: str, mode: Mode | None, summary: str, reference: str = "") -> Access:
    return define(id, mode, summary, " ".join(f"capture.{x}" for x in reference.split()))


MOVE = _access("use.move", TAKE, "Moving a place takes it by value.", "precedence")
COPY = _access("use.copy", READ, "Copying a place only borrows it.", "copy")
BORROW = _access("use.borrow", READ, "`&` and `ref` borrow a place.", "intro")
BORROW_MUT = _access("use.borrow-mut", WRITE, "`&mut` and `ref mut` borrow mutably.", "intro")
RAW_BORROW = _access("use.raw-borrow", READ, "`&raw const` counts as a shared borrow.")
RAW_BORROW_MUT = _access("use.raw-borrow-mut", WRITE, "`&raw mut` counts as a mutable borrow.")
AUTOREF = _access("use.autoref", READ, "An autoref or a reborrow as `&` is a shared borrow.")
AUTOREF_MUT = _access(
    "use.autoref-mut", WRITE, "An autoref or a reborrow as `&mut` is a mutable borrow."
)
ASSIGN = _access("use.assign", WRITE, "Assigning borrows the target mutably.", "precedence")
COMPOUND_ASSIGN = _access(
    "use.compound-assign", WRITE, "`+=` and its like borrow the target mutably."
)
COMPARE = _access("use.compare", READ, "A comparison borrows both sides.")
FORMAT = _access("use.format", READ, "A formatting macro borrows its arguments.")
INDEX = _access(
    "use.index",
    READ,
    "Indexing borrows the whole container, be it an array.",
    "precision.wildcard.array-slice",
)
INDEX_MUT = _access(
    "use.index-mut",
    WRITE,
    "Writing to an element borrows the whole container mutably.",
    "precision.wildcard.array-slice",
)
DEREF = _access(
    "use.deref",
    READ,
    "An overloaded `*` is a call, which borrows the whole pointer.",
    "precision.box-deref",
)
DEREF_MUT = _access(
    "use.deref-mut",
    WRITE,
    "Writing through an overloaded `*` borrows the whole pointer mutably.",
    "precision.box-deref",
)
CALL = _access("use.call", READ, "Calling an `Fn` borrows it.")
CALL_MUT = _access("use.call-mut", WRITE, "Calling an `FnMut` borrows it mutably.")

WILDCARD = _access("pattern.wildcard", None, "`_` reads nothing.", "precision.wildcard.reads")
DESTRUCTURE = _access(
    "pattern.destructure",
    None,
    "Taking a tuple or a struct apart reads nothing by itself.",
    "precision.wildcard.destructuring",
)
REST = _access("pattern.rest", None, "Fields under `..` are not read.", "precision.wildcard.fields")
DISCRIMINANT = _access(
    "pattern.discriminant",
    READ,
    "Matching one of several variants reads the enum.",
    "precision.discriminants.multiple-variant precision.discriminants.reads",
)
SINGLE_VARIANT = _access(
    "pattern.single-variant",
    None,
    "Matching an enum's only variant reads nothing.",
    "precision.discriminants.single-variant",
)
NON_EXHAUSTIVE = _access(
    "pattern.non-exhaustive",
    READ,
    "A `#[non_exhaustive]` enum counts as having several variants, in its own crate too.",
    "precision.discriminants.non_exhaustive",
)
FOREIGN_NON_EXHAUSTIVE = _access(
    "pattern.non-exhaustive-foreign",
    READ,
    "A `#[non_exhaustive]` enum of another crate counts as having several variants.",
    "precision.discriminants.non_exhaustive",
)
UNINHABITED_VARIANTS = _access(
    "pattern.uninhabited-variants",
    READ,
    "Variants that can have no value still count.",
    "precision.discriminants.uninhabited-variants",
)
LITERAL = _access("pattern.literal", READ, "A literal reads what it is compared with.")
CONSTANT = _access("pattern.constant", READ, "A constant reads all that it is compared with.")
RANGE = _access(
    "pattern.range",
    READ,
    "A range reads the value, even if it covers the whole type.",
    "precision.range-patterns.reads",
)
SLICE_LENGTH = _access(
    "pattern.slice-length",
    READ,
    "A slice pattern reads the length, which counts as reading the slice.",
    "precision.slice-patterns.slices",
)
SLICE_ANY_LENGTH = _access(
    "pattern.slice-any-length",
    None,
    "`[..]` fits every length, so it reads nothing.",
    "precision.slice-patterns.slices",
)
ARRAY_LENGTH = _access(
    "pattern.array-length",
    None,
    "An array's length is in its type, so it is not read.",
    "precision.slice-patterns.arrays",
)
DEFAULT_BINDING = _access(
    "pattern.default-ref", READ, "Past an unwritten `&`, a plain binding borrows."
)
DEFAULT_BINDING_MUT = _access(
    "pattern.default-ref-mut",
    WRITE,
    "Past unwritten `&mut`s only, a plain binding borrows mutably.",
)
GUARD = _access("pattern.guard", READ, "A guard reads each binding of its arm in place.")
CONDITION = _access(
    "pattern.if-let",
    None,
    "`if let` and `while let` read what their pattern does; before 1.100, the whole scrutinee.",
)

MENTION = _access(
    "edition2018.mention",
    READ,
    "Before 2021, naming a variable captures it, even if nothing is read.",
    "precision.edition2018.wildcard",
)
MENTION_MOVE = _access(
    "edition2018.move",
    TAKE,
    "Before 2021, `move` takes every variable that is named.",
    "precision.edition2018.move",
)
