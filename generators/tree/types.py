"""Rust types and their definitions. A lifetime that is left out is an empty string."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

import msgspec


class Node(msgspec.Struct, frozen=True, gc=False):
    """Anything in the tree."""


class TypeNode(Node, frozen=True, cache_hash=True):
    """Types are dictionary keys on every hot path."""


class Prim(TypeNode, frozen=True):
    """A number, `bool`, `char`, `str` or `!`."""

    name: str


class Tuple(TypeNode, frozen=True):
    items: tuple[Ty, ...]


class Array(TypeNode, frozen=True):
    item: Ty
    length: int


class Slice(TypeNode, frozen=True):
    item: Ty


class Ref(TypeNode, frozen=True):
    to: Ty
    mut: bool = False
    lifetime: str = ""


class RawPtr(TypeNode, frozen=True):
    to: Ty
    mut: bool = False


class Named(TypeNode, frozen=True):
    """A struct, enum or union, of the program or of the library."""

    name: str
    args: tuple[Ty, ...] = ()
    lifetimes: tuple[str, ...] = ()


class FnPtr(TypeNode, frozen=True):
    params: tuple[Ty, ...]
    result: Ty


class Dyn(TypeNode, frozen=True):
    bounds: tuple[str, ...]
    lifetime: str = ""
    # The signature of its call trait, in a hand-written program.
    call: FnPtr | None = None


class Abstract(TypeNode, frozen=True):
    """A type known by its bounds alone: a parameter, or `impl Trait` if it has no name.

    `actual` is what it stands for at run time. A returned `impl Trait` leaks its auto traits.
    """

    name: str
    bounds: tuple[str, ...] = ()
    actual: Ty | None = None
    leaks: bool = False
    call: FnPtr | None = None


class ClosureTy(TypeNode, frozen=True):
    id: int


class Unknown(TypeNode, frozen=True):
    """A type that the reader could not work out. `id` is for the reader's own inference."""

    reason: str
    id: int = 0


class Undetermined(Exception):
    """The answer depends on something unknown, which the message names."""


Ty = (
    Prim
    | Tuple
    | Array
    | Slice
    | Ref
    | RawPtr
    | Named
    | FnPtr
    | Dyn
    | Abstract
    | ClosureTy
    | Unknown
)

Shape = Literal["unit", "tuple", "named"]
Spelling = Literal["plain", "alias", "associated"]


class FieldDef(Node, frozen=True):
    name: str
    ty: Ty
    spelling: Spelling = "plain"


class Variant(Node, frozen=True):
    name: str
    shape: Shape
    fields: tuple[FieldDef, ...] = ()


class TypeDef(Node, frozen=True):
    """A struct or union has exactly one variant.

    A trait in `derives` holds when it holds for every argument; one in `impls` always holds.
    """

    name: str
    kind: Literal["struct", "enum", "union"]
    variants: tuple[Variant, ...]
    params: tuple[str, ...] = ()
    derives: tuple[str, ...] = ()
    impls: tuple[str, ...] = ()
    packed: int = 0
    non_exhaustive: bool = False
    foreign: bool = False
    deref: Ty | None = None
    index: Ty | None = None
    lifetimes: tuple[str, ...] = ()
    align: int = 0


UNIT = Tuple(())
BOOL = Prim("bool")
CHAR = Prim("char")
STR = Prim("str")
NEVER = Prim("!")
U8 = Prim("u8")
U16 = Prim("u16")
U32 = Prim("u32")
I64 = Prim("i64")
USIZE = Prim("usize")
FLOATS = (Prim("f32"), Prim("f64"))
STRING = Named("String")
LOUD = Named("Loud")
INTEGERS = frozenset(
    Prim(sign + width) for sign in "iu" for width in ("8", "16", "32", "64", "128", "size")
)
MOST_PARTS = 2048
TOO_LARGE = Unknown(f"a type with more than {MOST_PARTS:,} parts")


def is_box(ty: Ty) -> bool:
    return type(ty) is Named and ty.name == "Box"


def revealed(ty: Ty) -> Ty:
    """The type behind an `impl Trait`, where it is known."""
    return ty.actual if type(ty) is Abstract and ty.actual is not None else ty


def is_sized(ty: Ty) -> bool:
    return not (type(ty) is Slice or type(ty) is Dyn or ty == STR)


def parts(ty: Ty) -> tuple[Ty, ...]:
    """The types that are written inside `ty`."""
    match ty:
        case Prim() | Dyn() | Abstract() | ClosureTy() | Unknown():
            return ()
        case Named():
            return ty.args
        case Tuple():
            return ty.items
        case Ref() | RawPtr():
            return (ty.to,)
        case Array() | Slice():
            return (ty.item,)
        case FnPtr():
            return (*ty.params, ty.result)


def bounded(ty: Ty, resolve: Callable[[Ty], Ty] = lambda part: part) -> Ty:
    """`ty`, unless it is too large to write out: each `(a, a)` of a chain doubles a type."""
    pending = [ty]
    for _ in range(MOST_PARTS):
        part = resolve(pending.pop())
        pending += parts(part)
        if isinstance(part, Dyn | Abstract) and part.call:
            pending.append(part.call)
        if not pending:
            return ty
    return TOO_LARGE


def substitute(ty: Ty, arguments: dict[str, Ty]) -> Ty:  # noqa: C901
    """`ty` with its named parameters replaced."""
    match ty:
        case Dyn(call=FnPtr() as call):
            return msgspec.structs.replace(ty, call=substitute(call, arguments))
        case Abstract():
            return arguments.get(ty.name, ty)
        case Prim() | Dyn() | ClosureTy() | Unknown():
            return ty
        case Named():
            args = tuple([substitute(arg, arguments) for arg in ty.args])
            return Named(ty.name, args, ty.lifetimes)
        case Tuple():
            return Tuple(tuple([substitute(item, arguments) for item in ty.items]))
        case Ref():
            return Ref(substitute(ty.to, arguments), ty.mut, ty.lifetime)
        case RawPtr():
            return RawPtr(substitute(ty.to, arguments), ty.mut)
        case Array():
            return Array(substitute(ty.item, arguments), ty.length)
        case Slice():
            return Slice(substitute(ty.item, arguments))
        case FnPtr():
            params = tuple([substitute(param, arguments) for param in ty.params])
            return FnPtr(params, substitute(ty.result, arguments))
