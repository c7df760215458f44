"""Statements that print the numbers in a place, and which way control went."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import variant_path
from generators.tree.table import TypeTable
from generators.tree.walk import find, rewrite

_U64 = t.Prim("u64")
_ZERO = n.Lit("0", t.USIZE)
Path = tuple[tuple[int, int], ...]


def say(word: str) -> n.Expr:
    return n.Call("say", (n.Lit(f'"{word}"', t.Ref(t.STR)),))


def _see(place: n.Expr) -> n.Expr:
    return n.Call("see", (n.Cast(place, _U64),))


def _is_number(ty: t.Ty) -> bool:
    return ty in t.INTEGERS or ty in (t.BOOL, t.CHAR)


def watch_parts(
    table: TypeTable, place: n.Expr, taken: list[Path], packed: bool = False
) -> Iterator[n.Statement]:
    """Prints the numbers in a variable, but for those in the fields that were `taken`."""
    ty = n.type_of(place)
    definition = table.definition(ty)
    if not taken:
        yield from watch(table, place, packed)
    elif () not in taken and (definition is None or definition.kind == "struct"):
        packed = packed or bool(definition and definition.packed)
        for index, field in enumerate(table.fields(ty)):
            inner = [path[1:] for path in taken if path[0][0] == index]
            part = n.Field(place, field.name, index, field.ty)
            yield from watch_parts(table, part, inner, packed)


def watch(table: TypeTable, place: n.Expr, packed: bool = False) -> Iterator[n.Statement]:
    """Prints the numbers that a place owns. What is behind a reference is watched elsewhere."""
    ty = n.type_of(place)
    definition = table.definition(ty)
    if _is_number(ty):
        yield _see(place)
    elif ty == t.STRING and not packed:
        yield _see(n.MethodCall(place, "len"))
    elif t.is_box(ty) or (definition and definition.deref and definition.foreign and not packed):
        target = table.pointee(ty)
        assert target is not None
        yield from watch(table, n.Deref(place, target))
    elif type(ty) is t.Slice or (type(ty) is t.Array and ty.length):
        yield from watch(table, n.Index(place, _ZERO, ty.item), packed)
    elif definition is not None and definition.kind == "enum":
        if not packed:
            yield from _watch_variants(table, place, definition)
    else:
        packed = packed or bool(definition and definition.packed)
        for index, field in enumerate(table.fields(ty)):
            yield from watch(table, n.Field(place, field.name, index, field.ty), packed)


def _watch_variants(
    table: TypeTable, place: n.Expr, definition: t.TypeDef
) -> Iterator[n.Statement]:
    ty = n.type_of(place)
    for variant in range(len(definition.variants)):
        fields = table.fields(ty, variant)
        names = tuple(field.name for field in fields)
        parts = [n.Var(f"part_{field.name}", -1, t.Ref(field.ty)) for field in fields]
        bindings = tuple(n.Binding(part.name, -1, part.ty, "ref") for part in parts)
        inside = [
            statement
            for part, field in zip(parts, fields, strict=True)
            for statement in watch(table, n.Deref(part, field.ty))
        ]
        pattern = n.VariantPat(
            variant_path(definition, variant), variant, "named", names, bindings, ty
        )
        yield n.If(n.Matches(pattern, place), n.Block((say(f"={variant}"), *inside)))


def _owners(statement: n.Statement) -> list[n.Statement]:
    """After `let v = x.use`, how many share the value."""
    match statement:
        case n.Let(n.Binding(ty=t.Named("Rc" | "Arc" as pointer)) as binding, n.Used()):
            return [_see(n.Call(f"{pointer}::strong_count", (n.Borrow(binding.var, False),)))]
        case _:
            return []


def traced(body: n.Expr, by_use: bool = False) -> n.Expr:
    """Prints each block as it is entered and each number as it is bound. Captures do not change."""
    numbers = count()
    # A `use` closure is meant to clone when it is made.
    clones_early = by_use or any(closure.by_use for closure in find(body, n.Closure))

    def bound(pattern: n.Pattern) -> list[n.Statement]:
        variables = {binding.id: binding.var for binding in find(pattern, n.Binding)}.values()
        places = [n.Deref(v, v.ty.to) if type(v.ty) is t.Ref else v for v in variables]
        return [_see(place) for place in places if _is_number(place.ty)]

    def change(node: t.Node) -> t.Node:
        match node:
            case n.Block():
                statements: list[n.Statement] = [say(f"=@{next(numbers)}")]
                for statement in node.statements:
                    statements.append(statement)
                    if type(statement) is n.Let and statement.value is not None:
                        statements += bound(statement.pattern)
                    if not clones_early:
                        statements += _owners(statement)
                return replace(node, statements=tuple(statements))
            case n.Arm():
                return replace(node, body=n.as_block(node.body, *bound(node.pattern)))
            case n.If(n.Matches(pattern)):
                return replace(node, then=n.as_block(node.then, *bound(pattern)))
            case _:
                return node

    return rewrite(body, change)
