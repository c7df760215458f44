"""Statements that print the numbers in a place, and which way control went."""

from __future__ import annotations

from collections.abc import Callable, Iterator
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
        yield from () if packed else _watch_variants(table, place, definition)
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
        case n.Let(n.Binding(name, number, t.Named("Rc" | "Arc") as ty), n.Used()):
            counted = n.Call(
                f"{ty.name}::strong_count", (n.Borrow(n.Var(name, number, ty), False),)
            )
            return [_see(counted)]
        case _:
            return []


def traced(body: n.Expr, by_use: bool = False) -> n.Expr:
    """Prints each block as it is entered and each number as it is bound. Captures do not change."""
    number: Callable[[], int] = count().__next__
    # A `use` closure is meant to clone when it is made.
    clones_early = by_use or any(closure.by_use for closure in find(body, n.Closure))

    def bound(pattern: n.Pattern) -> list[n.Statement]:
        bindings = {binding.id: binding for binding in find(pattern, n.Binding)}.values()
        variables = [n.Var(binding.name, binding.id, binding.ty) for binding in bindings]
        places = [n.Deref(v, v.ty.to) if type(v.ty) is t.Ref else v for v in variables]
        return [_see(place) for place in places if _is_number(place.ty)]

    def opening(pattern: n.Pattern, block: n.Expr) -> n.Block:
        block = block if type(block) is n.Block else n.Block((), block)
        return replace(block, statements=(*bound(pattern), *block.statements))

    def change(node: t.Node) -> t.Node:
        match node:
            case n.Block():
                statements: list[n.Statement] = [say(f"=@{number()}")]
                for each in node.statements:
                    sets = type(each) is n.Let and each.value is not None
                    statements += (
                        [each, *bound(each.pattern)] if type(each) is n.Let and sets else [each]
                    )
                    statements += [] if clones_early else _owners(each)
                return replace(node, statements=tuple(statements))
            case n.Arm():
                return replace(node, body=opening(node.pattern, node.body))
            case n.If(n.Matches(pattern)):
                return replace(node, then=opening(pattern, node.then))
            case _:
                return node

    return rewrite(body, change)
