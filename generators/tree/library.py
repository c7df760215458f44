"""Types that a case uses without defining them: the standard library's and the prelude's."""

from __future__ import annotations

from generators.tree.types import (
    LOUD,
    STR,
    U8,
    U32,
    Abstract,
    Dyn,
    FieldDef,
    Named,
    Ref,
    Slice,
    Ty,
    TypeDef,
    Variant,
)

T = Abstract("T")
E = Abstract("E")
PLAIN_DATA = ("Copy", "Clone", "PartialEq")


def _private(
    name: str,
    params: tuple[str, ...] = ("T",),
    derives: tuple[str, ...] = (),
    impls: tuple[str, ...] = (),
    deref: Ty | None = None,
    index: Ty | None = None,
) -> TypeDef:
    """A struct whose fields cannot be named."""
    variants = (Variant(name, "named"),)
    return TypeDef(
        name, "struct", variants, params, derives, impls, foreign=True, deref=deref, index=index
    )


def _holding(name: str, *types: Ty) -> Variant:
    fields = tuple(FieldDef(str(position), ty) for position, ty in enumerate(types))
    return Variant(name, "tuple" if types else "unit", fields)


def _wrapper(name: str) -> tuple[Variant]:
    return (Variant(name, "named", (FieldDef("inner", T),)),)


STANDARD = (
    _private("Box", derives=("Clone",), impls=("Drop", "DerefMut"), deref=T),
    _private("Rc", impls=("Clone", "Drop"), deref=T),
    _private("Arc", impls=("Clone", "Drop"), deref=T),
    _private("Vec", derives=("Clone",), impls=("Drop", "DerefMut"), deref=Slice(T), index=T),
    _private("String", params=(), impls=("Clone", "DerefMut"), deref=STR),
    _private("Cell", derives=("Clone",)),
    _private("ManuallyDrop", derives=("Copy", "Clone"), impls=("DerefMut",), deref=T),
    _private("PinMut", impls=("DerefMut",), deref=T),
    _private("PinRef", impls=("Copy", "Clone"), deref=T),
    TypeDef("Option", "enum", (_holding("None"), _holding("Some", T)), ("T",), PLAIN_DATA),
    TypeDef("Result", "enum", (_holding("Ok", T), _holding("Err", E)), ("T", "E"), PLAIN_DATA),
)

# Their source is in templates/prelude.rs.j2.
PRELUDE = (
    TypeDef("Amount", "struct", (_holding("Amount", U32),)),
    TypeDef(LOUD.name, "struct", (_holding(LOUD.name, U32),), impls=("Drop",)),
    TypeDef("Void", "enum", (), derives=("Copy", "Clone")),
    TypeDef("Never", "enum", (), derives=("Copy", "Clone")),
    _private("Lease", params=()),
    _private("Bound", params=()),
    TypeDef("Smart", "struct", _wrapper("Smart"), ("T",), impls=("DerefMut",), deref=T),
    TypeDef("Table", "struct", _wrapper("Table"), ("T",), index=T),
    TypeDef(
        "Foreign", "enum", (_holding("Only", T, U8),), ("T",), non_exhaustive=True, foreign=True
    ),
)

AMOUNT = Named("Amount")
SHAPE = Dyn(("Shape",))
# The texts of `Syntax` that mean something else, or nothing, once closures are written in place.
TRY = "{0}?"
INITIALISERS = ("const _: () = unsafe {0}", "static INITIALISED: () = unsafe {0}")

# The prelude's function that takes a closure under each bound.
TAKERS = {
    "FnOnce": "once",
    "FnMut": "call_mut",
    "Fn": "call_fn",
    "AsyncFnOnce": "async_once",
    "AsyncFnMut": "async_mut",
    "AsyncFn": "async_fn",
}

VOID, NEVER, LEASE, BOUND = map(Named, ("Void", "Never", "Lease", "Bound"))
LIBRARY = {definition.name: definition for definition in (*STANDARD, *PRELUDE)}


def pinned_reference(ty: Ty) -> Ref | None:
    """The reference inside a `Pin`. Cases have a name for each of the two kinds."""
    if type(ty) is not Named or ty.name not in ("Pin", "PinMut", "PinRef"):
        return None
    held = ty.args[0] if ty.name == "Pin" else Ref(ty.args[0], ty.name == "PinMut")
    return held if type(held) is Ref else None


def variant_path(definition: TypeDef, variant: int) -> str:
    """How a pattern or a constructor names the variant."""
    name = definition.variants[variant].name
    if definition.kind != "enum" or definition.name in ("Option", "Result"):
        return name
    return f"{definition.name}::{name}"
