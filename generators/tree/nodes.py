"""Patterns, expressions and whole cases.

What type checking inserts (automatic derefs, autorefs, reborrows) is in the tree, marked
implicit, and renders as nothing. Default binding modes are not: they are the model's business.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from generators.tree.types import UNIT, Abstract, FieldDef, Node, Shape, Spelling, Ty, TypeDef

# Patterns


class Wild(Node, frozen=True):
    """`_`, in a pattern or on the left of an assignment."""


class Rest(Node, frozen=True):
    """`..`, in a pattern or on the left of an assignment."""


class Binding(Node, frozen=True):
    """`ty` is the new variable's type; `id` tells it from others of the same name."""

    name: str
    id: int
    ty: Ty
    marker: Literal["", "mut", "ref", "ref mut"] = ""
    sub: Pattern | None = None

    @property
    def var(self) -> Var:
        return Var(self.name, self.id, self.ty)


class TuplePat(Node, frozen=True):
    items: tuple[Pattern, ...]
    ty: Ty


class VariantPat(Node, frozen=True):
    """A struct, union or enum pattern. With the named shape, `names` runs beside `items`."""

    path: str
    variant: int
    shape: Shape
    names: tuple[str, ...]
    items: tuple[Pattern, ...]
    ty: Ty


class RefPat(Node, frozen=True):
    sub: Pattern
    mut: bool


class ValuePat(Node, frozen=True):
    """Compares with a value of type `ty`. A constant that the case defines has its `value`."""

    kind: Literal["literal", "constant", "range", "never"]
    text: str
    ty: Ty
    value: Expr | None = None


class PointerPat(Node, frozen=True):
    """An unstable pattern for what a library type points to, which has the type `ty`."""

    kind: Literal["box", "deref!", "implicit", "&pin mut", "&pin const"]
    sub: Pattern
    ty: Ty


class SlicePat(Node, frozen=True):
    items: tuple[Pattern, ...]


class OrPat(Node, frozen=True):
    options: tuple[Pattern, ...]


Pattern = (
    Wild
    | Rest
    | Binding
    | TuplePat
    | VariantPat
    | RefPat
    | ValuePat
    | SlicePat
    | OrPat
    | PointerPat
)

# Places


class Var(Node, frozen=True):
    name: str
    id: int
    ty: Ty


class Field(Node, frozen=True):
    base: Expr
    name: str
    index: int
    ty: Ty


class Deref(Node, frozen=True):
    """Built in or overloaded, as the type of `base` has it."""

    base: Expr
    ty: Ty
    implicit: bool = False


class Index(Node, frozen=True):
    base: Expr
    index: Expr
    ty: Ty


# Values


class Lit(Node, frozen=True):
    """A literal, or a path to something that is not a variable."""

    text: str
    ty: Ty


class Fresh(Node, frozen=True):
    """Some value of the type, which uses no variable."""

    ty: Ty


class Borrow(Node, frozen=True):
    """`repin` is the implicit reborrow of a pinned reference, which is the `place`."""

    place: Expr
    mut: bool
    style: Literal["ref", "raw", "addr_of", "implicit", "pin", "repin"] = "ref"


class Used(Node, frozen=True):
    """`place.use`."""

    place: Expr


class Call(Node, frozen=True):
    path: str
    args: tuple[Expr, ...]
    turbofish: tuple[Ty, ...] = ()


class MethodCall(Node, frozen=True):
    receiver: Expr
    name: str
    args: tuple[Expr, ...] = ()


class Invoke(Node, frozen=True):
    """A call of a value: a closure, a function pointer or anything with a call trait."""

    callee: Expr
    args: tuple[Expr, ...] = ()


class Unary(Node, frozen=True):
    op: str
    operand: Expr


class Binary(Node, frozen=True):
    op: str
    left: Expr
    right: Expr


class Range(Node, frozen=True):
    start: Expr | None
    end: Expr | None


class Cast(Node, frozen=True):
    value: Expr
    ty: Ty


class Assign(Node, frozen=True):
    """`op` is `=`, `+=` and so on. A tuple, array or struct as the target destructures."""

    op: str
    target: Expr
    value: Expr


class TupleExpr(Node, frozen=True):
    items: tuple[Expr, ...]


class ArrayExpr(Node, frozen=True):
    items: tuple[Expr, ...]


class Repeat(Node, frozen=True):
    """`[item; length]`, which evaluates its item once even if the length is 0."""

    item: Expr
    length: int


class Construct(Node, frozen=True):
    path: str
    variant: int
    shape: Shape
    names: tuple[str, ...]
    items: tuple[Expr, ...]
    ty: Ty
    base: Expr | None = None


class Format(Node, frozen=True):
    """A formatting macro. With `inline`, the arguments are variables named in the string."""

    name: str
    args: tuple[Expr, ...]
    inline: bool = False


class Syntax(Node, frozen=True):
    """A form that does nothing to places but evaluate its `parts`, in order, for their values.

    `text` has `{0}`, `{1}` and so on for them, and other braces doubled. As elsewhere, what the
    compiler borrows without being told is an implicit `Borrow`.
    """

    text: str
    parts: tuple[Expr, ...] = ()


class Opaque(Node, frozen=True):
    """Code that the reader could not work out, and that may do anything with its `parts`."""

    reason: str
    parts: tuple[Expr, ...] = ()


# Control


class Let(Node, frozen=True):
    pattern: Pattern
    value: Expr | None
    annotation: Ty | None = None
    otherwise: Block | None = None


class Block(Node, frozen=True):
    statements: tuple[Statement, ...] = ()
    tail: Expr | None = None


class Matches(Node, frozen=True):
    """`let pattern = value` as a condition."""

    pattern: Pattern
    value: Expr


class If(Node, frozen=True):
    condition: Expr
    then: Block
    otherwise: Block | None = None


class Loop(Node, frozen=True):
    """`while`, or `loop` when there is no condition."""

    condition: Expr | None
    body: Block
    label: str = ""


class For(Node, frozen=True):
    pattern: Pattern
    source: Expr
    item: Ty
    body: Block


class Arm(Node, frozen=True):
    pattern: Pattern
    guard: Expr | None
    body: Expr
    # Whether the guard is written as part of the pattern.
    guard_pattern: bool = False


class Match(Node, frozen=True):
    value: Expr
    arms: tuple[Arm, ...]
    postfix: bool = False


class Jump(Node, frozen=True):
    """`return`, `break` or `continue`, with its label if it has one."""

    keyword: str
    value: Expr | None = None


class Await(Node, frozen=True):
    future: Expr


class Param(Node, frozen=True):
    pattern: Pattern
    ty: Ty
    spelling: Spelling = "plain"


class Closure(Node, frozen=True):
    """`expected` is the call trait that the context asks for, which then decides its kind."""

    id: int
    form: Literal["closure", "async block", "async closure"]
    move: bool
    params: tuple[Param, ...]
    body: Expr
    expected: str = ""
    # The return type, if it is written.
    result: Ty | None = None
    # Unstable spellings: `use` for `move`; a binder; a generator, whose form is the async block's.
    by_use: bool = False
    keyword: Literal["", "for", "gen", "coroutine", "static coroutine"] = ""


PlaceExpr = Var | Field | Deref | Index
Expr = (
    PlaceExpr | Lit | Fresh | Wild | Rest | Borrow | Call | MethodCall | Invoke | Unary | Binary
    | Range | Cast | Assign | TupleExpr | ArrayExpr | Construct | Format | Block | Matches | If
    | Loop | For | Match | Jump | Await | Closure | Opaque | Repeat | Syntax | Used
)  # fmt: skip
Statement = Let | Expr

# Cases


class Function(Node, frozen=True):
    """A method if its first parameter is named `self`. It has a `result` only to call itself."""

    name: str
    generics: tuple[Abstract, ...]
    params: tuple[Param, ...]
    body: Block
    unsafe: bool = False
    result: Abstract | None = None
    lifetimes: tuple[str, ...] = ()
    # Each is a lifetime or a type parameter, and a lifetime that it outlives.
    outlives: tuple[tuple[str, str], ...] = ()
    # The return type as it is written, in a function through which a closure escapes.
    returns: str = ""


# A generated function is always `f`.
OWN_CALL = Call("f", ())
YIELD = Syntax("yield")


class Probe(Node, frozen=True):
    """A statement to try before the subject closure is made, while it lives, or after it is gone.

    A reference that it takes before the closure is made is used again afterwards.
    """

    statement: Statement
    when: Literal["before", "alive", "after"]


# How a closure tries to escape: as a result, into an outer place, or under a bound.
Escape = Literal[
    "", "impl", "impl Sized", "dyn", "variable", "field", "static", "higher-ranked",
    "Send", "Sync", "Clone", "UnwindSafe", "scoped thread",
]  # fmt: skip


# What holds the function's body, if not a plain function.
Item = Literal["", "const", "static", "associated const", "inner function", "trait method"]
# A macro is given a closure, its body or each of its variables, or has it in its definition.
MacroUse = Literal["argument", "body", "variables", "definition"]


class Signature(Node, frozen=True):
    """In the words of `generators/grammar/additions/signatures.py`. Each default is the simplest.

    Its subject is a type: `outer` around what is `held`, and `wrappers` around that.
    """

    outer: str = "{}"
    held: tuple[str, ...] = ("u8",)
    wrappers: tuple[str, ...] = ()
    # Where the subject is: in a parameter, the result, both, or an annotation in the body.
    place: str = "parameter"
    # What gives the closure its signature.
    given: str = "annotation"
    form: str = ""
    # The types of other parameters.
    others: tuple[str, ...] = ()
    use: str = ""
    # Those of the function around the closure.
    bounds: tuple[str, ...] = ()


class Initialiser(Node, frozen=True):
    """In the words of `generators/grammar/additions/constants.py`. Each default is the simplest."""

    item: str = "const"
    holder: str = "pointer"
    # The closure's keywords, and those of the closures in it.
    kind: str = ""
    inner: tuple[str, ...] = ()
    around: tuple[str, ...] = ()
    body: str = "n"
    caller: str = "{}"


class Flaw(Node, frozen=True):
    """In the words of `generators/variants/planted/flaws`. Each default is the simplest."""

    kind: str
    use: str
    # The type of the place that `steps` lead to from the variable.
    ty: str
    root: str
    frame: int = 0
    steps: tuple[str, ...] = ()
    # Those around the use, outermost first.
    closures: tuple[str, ...] = ("||",)
    matcher: str = "match"
    holder: int = 0
    mutable: bool = False
    # How many of the steps a rival use takes too, what it does, and the closure that it is in.
    shared: int = 0
    rival: str = "&"
    rival_in: str = ""
    # The step that the kind calls for, and how many of `steps` come before it.
    key: str = ""
    key_at: int = 0


class Case(Node, frozen=True):
    """One program.

    `subject` is the id of the closure that the borrow and run-time checks study. It is bound
    by a `let` of the function's body, and only plain `let`s come before it. `salt` decides the
    values that the program runs with. `escape` is for the subject, in a program derived from this.
    """

    edition: int
    types: tuple[TypeDef, ...]
    functions: tuple[Function, ...]
    subject: int | None = None
    probe: Probe | None = None
    salt: int = 0
    # For the check `invalid`: decides which error is planted, and where.
    planted: int | None = None
    # Whether it may use unstable Rust, and so need feature gates.
    unstable: bool = False
    escape: Escape = ""
    # For a compiler in which async closures are not yet stable.
    early_async: bool = False
    item: Item = ""
    # Each is a closure's id, and how it is written with a macro.
    macros: tuple[tuple[int, MacroUse], ...] = ()
    # Whether the planted error is in an item that a closure uses.
    plants_item: bool = False
    signature: Signature | None = None
    initialiser: Initialiser | None = None
    # Whether it has a planted error though it is not of the profile `invalid`.
    plants_aside: bool = False
    # If set, flaws are drawn for compilers of this level. Shrinking leaves one, in `flaw`.
    flaw_level: int = 0
    flaw: Flaw | None = None


def type_of(expr: Expr) -> Ty:
    """The type of a place or a literal. Nothing depends on the type of any other expression."""
    return getattr(expr, "ty", UNIT)


def as_block(expr: Expr, *first: Statement) -> Block:
    """The expression as a block that starts with `first`."""
    if type(expr) is Block:
        return Block((*first, *expr.statements), expr.tail)
    return Block(first, expr)


def is_subslice(pattern: Pattern) -> bool:
    return type(pattern) is Rest or (type(pattern) is Binding and type(pattern.sub) is Rest)


def field_numbers(
    node: TuplePat | VariantPat | TupleExpr | Construct, fields: Sequence[FieldDef]
) -> list[int | None]:
    """The field that each item stands for; None for `..`."""
    if names := getattr(node, "names", ()):
        declared = [field.name for field in fields]
        return [*map(declared.index, names), *[None] * (len(node.items) - len(names))]
    count = len(node.items)
    rest = next((at for at, item in enumerate(node.items) if type(item) is Rest), count)
    return [
        at if at < rest else None if at == rest else len(fields) - count + at for at in range(count)
    ]
