"""Captures as a Rust programmer would write them."""

from __future__ import annotations

import re
from collections.abc import Iterable

from generators.tree import types as t
from generators.tree.library import pinned_reference
from generators.tree.nodes import Var
from generators.tree.table import TypeTable
from generators.tree.types import Ty, parts, revealed

_STEP = re.compile(r"\((\d+), (\d+)\)|\w+")
MODE_WORDS = {
    "Immutable": "by `&`",
    "UniqueImmutable": "by unique `&`",
    "Mutable": "by `&mut`",
    "ByUse": "by `use`",
    "ByValue": "by value",
}


def steps_of(notation: str) -> list[str]:
    """`p[(0, 0),Deref]` as its variable and then its projections."""
    root, _, path = notation.partition("[")
    return [root, *[found[0] for found in _STEP.finditer(path)]]


def rust_place(notation: str, variables: Iterable[Var], table: TypeTable) -> str:
    """`p[(0, 0),Deref,(1, 0)]` as `(*p.a).1`. A path that does not fit the type stays as it is."""
    text, *steps = steps_of(notation)
    ty: Ty | None = next((var.ty for var in variables if var.name == text), None)
    for step in steps:
        if ty is None:
            return notation
        ty = revealed(ty)
        base = f"({text})" if text.startswith("*") else text
        if step == "Deref":
            text, ty = f"*{text}", table.pointee(ty)
        elif step in ("Index", "Subslice"):
            text, ty = (
                (f"{base}[_]", next(iter(parts(ty)), None))
                if step == "Index"
                else (f"{base}[..]", ty)
            )
        else:
            text, ty = _field(base, step, ty, table)
    return notation if steps and ty is None else text


def _field(base: str, step: str, ty: Ty, table: TypeTable) -> tuple[str, Ty | None]:
    if step == "(0, 0)" and (reference := pinned_reference(ty)):
        return f"{base}.pointer", reference
    try:
        index, variant = map(int, step.strip("()").split(","))
        field = table.fields(ty, variant)[index]
    except (ValueError, IndexError):
        return base, None
    definition = table.definition(ty)
    if definition is not None and definition.kind == "enum":
        base = f"({base} as {definition.variants[variant].name})"
    return f"{base}.{field.name}", field.ty


def rust_type(ty: t.Ty) -> str:  # noqa: C901
    """For people: without lifetimes, and with `_` for what is not known."""
    inner = [rust_type(each) for each in parts(ty)]
    match ty:
        case t.Prim():
            return ty.name
        case t.Tuple():
            return f"({', '.join(inner)}{',' if len(inner) == 1 else ''})"
        case t.Array():
            return f"[{inner[0]}; {ty.length or '_'}]"
        case t.Slice():
            return f"[{inner[0]}]"
        case t.Ref():
            return f"&{'mut ' if ty.mut else ''}{inner[0]}"
        case t.RawPtr():
            return f"*{'mut' if ty.mut else 'const'} {inner[0]}"
        case t.Named():
            return _unnumbered(ty.name) + (f"<{', '.join(inner)}>" if inner else "")
        case t.FnPtr():
            result = "" if ty.result == t.UNIT else f" -> {inner[-1]}"
            return f"fn({', '.join(inner[:-1])}){result}"
        case t.Abstract() if ty.name:
            return ty.name
        case t.Dyn() | t.Abstract():
            bounds = " + ".join(map(_unnumbered, ty.bounds)) or "_"
            return f"{'dyn' if type(ty) is t.Dyn else 'impl'} {bounds}"
        case t.ClosureTy():
            return "{closure}"
        case t.Unknown():
            return "_"


def _unnumbered(key: str) -> str:
    """The reader numbers items that share a name."""
    return key.partition("#")[0]
