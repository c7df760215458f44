"""The ways in which a body can touch a place, each with the mode that it asks for."""

from __future__ import annotations

from harness.model.places import Mode
from harness.model.rulebook import Rule, define
from harness.model.sources import Source, closure_types, experiment, later_rfc, reference, report

Access = Rule[Mode | None]
READ, WRITE, TAKE = Mode.Immutable, Mode.Mutable, Mode.ByValue


def _access(
    id: str,
    mode: Mode | None,
    summary: str,
    *sources: Source,
    check: str = "captures",
    needs: str = "",
    profile: str = "",
) -> Access:
    """Its mutants are other modes, which `check` should notice."""
    access: Access = define(id, mode, summary, *sources)
    if mode is None:
        access.mutant("reads", READ, check, needs, profile)
    else:
        wrong = WRITE if mode is READ else READ
        access.mutant("off", None, check, needs, profile)
        access.mutant(f"is {wrong.name}", wrong, check, needs, profile)
    return access


MOVE = _access(
    "use.move", TAKE, "Moving a place takes it by value.", closure_types("capture.precedence")
)
MOVE.example("S", "|| x.b", "`x.b` by value")

COPY = _access("use.copy", READ, "Copying a place only borrows it.", closure_types("capture.copy"))
COPY.example("S", "|| x.a", "`x.a` by `&`")

BORROW = _access(
    "use.borrow", READ, "`&` and `ref` borrow a place.", closure_types("capture.intro")
)
BORROW.example("S", "|| { &x.b; }", "`x.b` by `&`")

BORROW_MUT = _access(
    "use.borrow-mut", WRITE, "`&mut` and `ref mut` borrow mutably.", closure_types("capture.intro")
)
BORROW_MUT.example("S", "|| { &mut x.b; }", "`x.b` by `&mut`")

RAW_BORROW = _access(
    "use.raw-borrow", READ, "`&raw const` counts as a shared borrow.", experiment()
)
RAW_BORROW.example("S", "|| &raw const x.b", "`x.b` by `&`")

RAW_BORROW_MUT = _access(
    "use.raw-borrow-mut", WRITE, "`&raw mut` counts as a mutable borrow.", experiment()
)
RAW_BORROW_MUT.example("S", "|| &raw mut x.b", "`x.b` by `&mut`")

AUTOREF = _access(
    "use.autoref",
    READ,
    "An autoref or a reborrow as `&` is a shared borrow.",
    report("What data does a closure use?"),
)
AUTOREF.example("S", "|| x.b.len()", "`x.b` by `&`")

AUTOREF_MUT = _access(
    "use.autoref-mut",
    WRITE,
    "An autoref or a reborrow as `&mut` is a mutable borrow.",
    report("What data does a closure use?"),
)
AUTOREF_MUT.example("S", "|| x.b.clear()", "`x.b` by `&mut`")

ASSIGN = _access(
    "use.assign",
    WRITE,
    "Assigning borrows the target mutably.",
    closure_types("capture.precedence"),
)
ASSIGN.example("S", "|| x.a = 1", "`x.a` by `&mut`")

COMPOUND_ASSIGN = _access(
    "use.compound-assign",
    WRITE,
    "`+=` and its like borrow the target mutably.",
    reference("expr.compound-assign.intro"),
    experiment(),
)
COMPOUND_ASSIGN.example("S", "|| x.a += 1", "`x.a` by `&mut`")

COMPARE = _access(
    "use.compare", READ, "A comparison borrows both sides.", reference("expr.cmp.place")
)
COMPARE.example("S", "|| x.b == x.b", "`x.b` by `&`")

FORMAT = _access("use.format", READ, "A formatting macro borrows its arguments.", report("Summary"))
FORMAT.example("S", '|| println!("{}", x.b)', "`x.b` by `&`")

INDEX = _access(
    "use.index",
    READ,
    "Indexing borrows the whole container, be it an array.",
    closure_types("capture.precision.wildcard.array-slice"),
)
INDEX.example("[S; 2]", "|| x[0].a", "`x` by `&`")

INDEX_MUT = _access(
    "use.index-mut",
    WRITE,
    "Writing to an element borrows the whole container mutably.",
    closure_types("capture.precision.wildcard.array-slice"),
)
INDEX_MUT.example("[&mut u8; 2]", "|| *x[0] = 1", "`x` by `&mut`")

DEREF = _access(
    "use.deref",
    READ,
    "An overloaded `*` is a call, which borrows the whole pointer.",
    closure_types("capture.precision.box-deref"),
)
DEREF.example("std::rc::Rc<S>", "|| x.a", "`x` by `&`")

DEREF_MUT = _access(
    "use.deref-mut",
    WRITE,
    "Writing through an overloaded `*` borrows the whole pointer mutably.",
    closure_types("capture.precision.box-deref"),
)
DEREF_MUT.example("Vec<u8>", "|| { &mut *x; }", "`x` by `&mut`")

CALL = _access("use.call", READ, "Calling an `Fn` borrows it.", reference("expr.call.trait"))
CALL.example("&dyn Fn()", "|| x()", "`*x` by `&`")

CALL_MUT = _access(
    "use.call-mut", WRITE, "Calling an `FnMut` borrows it mutably.", reference("expr.call.trait")
)
CALL_MUT.example("impl FnMut()", "|| x()", "`x` by `&mut`")


WILDCARD = _access(
    "pattern.wildcard",
    None,
    "`_` reads nothing.",
    closure_types("capture.precision.wildcard.reads"),
)
WILDCARD.example("S", "|| { let _ = x; }", "nothing")

DESTRUCTURE = _access(
    "pattern.destructure",
    None,
    "Taking a tuple or a struct apart reads nothing by itself.",
    closure_types("capture.precision.wildcard.destructuring"),
)
DESTRUCTURE.example("S", "|| { let S { a: _, b: _ } = x; }", "nothing")

REST = _access(
    "pattern.rest",
    None,
    "Fields under `..` are not read.",
    closure_types("capture.precision.wildcard.fields"),
)
REST.example("S", "|| { let S { b, .. } = x; }", "`x.b` by value")

DISCRIMINANT = _access(
    "pattern.discriminant",
    READ,
    "Matching one of several variants reads the enum.",
    closure_types("capture.precision.discriminants.multiple-variant"),
    closure_types("capture.precision.discriminants.reads"),
)
DISCRIMINANT.example("(Option<S>, u8)", "|| match x { (None, _) => {} _ => {} }", "`x.0` by `&`")

SINGLE_VARIANT = _access(
    "pattern.single-variant",
    None,
    "Matching an enum's only variant reads nothing.",
    closure_types("capture.precision.discriminants.single-variant"),
)
SINGLE_VARIANT.example("One", "|| { let One::V(a, _) = x; }", "`(x as V).0` by `&`")

NON_EXHAUSTIVE = _access(
    "pattern.non-exhaustive",
    READ,
    "A `#[non_exhaustive]` enum counts as having several variants, in its own crate too.",
    closure_types("capture.precision.discriminants.non_exhaustive"),
    profile="patterns",
)
NON_EXHAUSTIVE.example("Open", "|| { let Open::V(a, _) = x; }", "`x` by `&`")

FOREIGN_NON_EXHAUSTIVE = _access(
    "pattern.non-exhaustive-foreign",
    READ,
    "A `#[non_exhaustive]` enum of another crate counts as having several variants.",
    closure_types("capture.precision.discriminants.non_exhaustive"),
)
FOREIGN_NON_EXHAUSTIVE.example(
    "Foreign<u8>", "|| match x { Foreign::Only(..) => {} _ => {} }", "`x` by `&`"
)

UNINHABITED_VARIANTS = _access(
    "pattern.uninhabited-variants",
    READ,
    "Variants that can have no value still count.",
    closure_types("capture.precision.discriminants.uninhabited-variants"),
)
UNINHABITED_VARIANTS.example("Result<u8, Void>", "|| { let Ok(_) = x; }", "`x` by `&`")

LITERAL = _access(
    "pattern.literal", READ, "A literal reads what it is compared with.", experiment()
)
LITERAL.example("(u8, u8)", "|| match x { (_, 0) => {} _ => {} }", "`x.1` by `&`")

CONSTANT = _access(
    "pattern.constant", READ, "A constant reads all that it is compared with.", experiment()
)
CONSTANT.example("(u8, u8)", "|| match x { PAIR => {} _ => {} }", "`x` by `&`")

RANGE = _access(
    "pattern.range",
    READ,
    "A range reads the value, even if it covers the whole type.",
    closure_types("capture.precision.range-patterns.reads"),
)
RANGE.example("u8", "|| { let 0..=255 = x; }", "`x` by `&`")

SLICE_LENGTH = _access(
    "pattern.slice-length",
    READ,
    "A slice pattern reads the length, which counts as reading the slice.",
    closure_types("capture.precision.slice-patterns.slices"),
)
SLICE_LENGTH.example("&mut [u8]", "|| match x { [] => {} _ => {} }", "`*x` by `&`")

SLICE_ANY_LENGTH = _access(
    "pattern.slice-any-length",
    None,
    "`[..]` fits every length, so it reads nothing.",
    closure_types("capture.precision.slice-patterns.slices"),
)
SLICE_ANY_LENGTH.example("&mut [u8]", "|| { let [..] = x; }", "nothing")

ARRAY_LENGTH = _access(
    "pattern.array-length",
    None,
    "An array's length is in its type, so it is not read.",
    closure_types("capture.precision.slice-patterns.arrays"),
)
ARRAY_LENGTH.example("[u8; 1]", "|| { let [_] = x; }", "nothing")

DEFAULT_BINDING = _access(
    "pattern.default-ref",
    READ,
    "Past an unwritten `&`, a plain binding borrows.",
    reference("patterns.ident.binding.ref"),
)
DEFAULT_BINDING.example("&(u8, u8)", "|| { let (a, _) = x; }", "`*x` by `&`")

DEFAULT_BINDING_MUT = _access(
    "pattern.default-ref-mut",
    WRITE,
    "Past unwritten `&mut`s only, a plain binding borrows mutably.",
    reference("patterns.ident.binding.ref-mut"),
)
DEFAULT_BINDING_MUT.example("&mut (u8, u8)", "|| { let (a, _) = x; }", "`(*x).0` by `&mut`")

# Its read is covered by that of its binding, except in the first pass.
GUARD = _access(
    "pattern.guard",
    READ,
    "A guard reads each binding of its arm in place.",
    reference("expr.match.guard.shared-ref"),
    check="uses",
)
GUARD.example("(u8, u8)", "|| match x { (a, _) if a > 0 => {} _ => {} }", "`x.0` by `&`")

CONDITION: Access = define(
    "pattern.if-let",
    None,
    "`if let` and `while let` read what their pattern does; before 1.100, the whole scrutinee.",
    experiment(),
)
CONDITION.example("(u8, u8)", "|| if let (0, _) = x {}", "`x` by `&`; from 1.100, `x.0` by `&`")
CONDITION.mutant("writes", WRITE)


MENTION = _access(
    "edition2018.mention",
    READ,
    "Before 2021, naming a variable captures it, even if nothing is read.",
    closure_types("capture.precision.edition2018.wildcard"),
)
MENTION.example("S", "|| { let _ = x; }", "`x` by `&`", edition=2018)

MENTION_MOVE = _access(
    "edition2018.move",
    TAKE,
    "Before 2021, `move` takes every variable that is named.",
    closure_types("capture.precision.edition2018.move"),
)
MENTION_MOVE.example("S", "move || { let _ = x; }", "`x` by value", edition=2018)

USE = _access(
    "unstable.dot-use", READ, "`x.use` borrows `x`, to copy or clone it there and then.",
    later_rfc(3680, "Simplify lightweight clones"), needs=".use",
)  # fmt: skip
USE.example("S", "|| x.a.use", "`x.a` by `&`", features=["ergonomic_clones"])

NEVER = _access(
    "unstable.never-pattern", READ, "The pattern `!` reads its place.",
    experiment(), check="uses", needs="never patterns",
)  # fmt: skip
NEVER.example("(Void, u8)", "|| { let (!, _) = x; }", "`x.0` by `&`", features=["never_patterns"])
