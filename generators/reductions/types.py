"""Simpler types, with fewer fields, variants and attributes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import permutations
from operator import eq

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import erased, renamed
from generators.tree.table import TypeTable
from generators.tree.walk import descendants, each_edit, find, one_less, rewrite, spliced, without

_LEAVES = (t.U8, t.STRING, t.LOUD)


def _types_in(case: n.Case) -> list[t.Ty]:
    return list(
        dict.fromkeys(node for node in descendants(case, types=True) if isinstance(node, t.Ty))
    )


def _swapped(case: n.Case, old: t.Ty, new: t.Ty) -> n.Case:
    return rewrite(case, lambda node: new if node == old else node, types=True)


def simpler(case: n.Case) -> Iterator[n.Case]:
    table = TypeTable(case.types)
    function = case.functions[0]
    annotations = [let.annotation for let in find(function, n.Let) if function.result]
    declared = [*case.types, *function.params, *filter(None, annotations)]
    written = {node for each in declared for node in descendants(each, types=True)}
    for ty in _types_in(case):
        if ty not in written or ty in _LEAVES[:2] or type(ty) is t.ClosureTy or not t.is_sized(ty):
            continue
        for leaf in _LEAVES[: 1 if table.is_copy(ty) else 2 if ty == t.LOUD else 3]:
            yield _swapped(case, ty, leaf)
        if type(ty) is t.Named and ty.name in ("Box", "Rc", "Arc", "Smart") and ty.args:
            yield _swapped(case, ty, t.Ref(ty.args[0], True))
        if type(ty) is t.Array and ty.length > 1:
            yield _swapped(case, ty, t.Array(ty.item, 1))


def fewer_parts(case: n.Case) -> Iterator[n.Case]:
    for ty in _types_in(case):
        if type(ty) is t.Tuple and len(ty.items) > 1:
            for at in range(len(ty.items)):
                edited = _without_field(case, partial(eq, ty), 0, at)
                yield _swapped(edited, ty, t.Tuple(without(ty.items, at)))
    for number, definition in enumerate(case.types):
        for edited, smaller in _smaller_definitions(case, definition):
            yield replace(edited, types=spliced(case.types, number, smaller))


def _smaller_definitions(case: n.Case, definition: t.TypeDef) -> Iterator[tuple[n.Case, t.TypeDef]]:
    def owns(ty: t.Ty) -> bool:
        return type(ty) is t.Named and ty.name == definition.name

    variants = definition.variants
    matched = {node.variant for node in find(case, n.VariantPat) if owns(node.ty)}
    for which, variant in enumerate(variants):
        if len(variants) > 1 and which not in matched:
            yield (
                _without_variant(case, owns, which),
                replace(definition, variants=without(variants, which)),
            )
        for at in range(len(variant.fields)):
            fields = without(variant.fields, at)
            if variant.shape == "tuple":
                fields = tuple(replace(field, name=str(i)) for i, field in enumerate(fields))
            kept = spliced(variants, which, replace(variant, fields=fields))
            yield _without_field(case, owns, which, at), replace(definition, variants=kept)


def _without_variant(case: n.Case, owns: Callable[[t.Ty], bool], gone: int) -> n.Case:
    def change(node: t.Node) -> t.Node:
        if isinstance(node, n.VariantPat | n.Construct) and owns(node.ty) and node.variant > gone:
            return replace(node, variant=node.variant - 1)
        return node

    return rewrite(case, change)


def _without_field(case: n.Case, owns: Callable[[t.Ty], bool], variant: int, gone: int) -> n.Case:
    """Renumbers what follows the field. A use of the field itself is left to be refused."""
    table = TypeTable(case.types)

    def renamed(name: str) -> str:
        return str(int(name) - 1) if name.isdigit() and int(name) > gone else name

    def change(node: t.Node) -> t.Node:
        if type(node) is n.Field and owns(n.type_of(node.base)) and node.index >= gone:
            return replace(
                node, name=renamed(node.name), index=node.index - 1 if node.index > gone else 99
            )
        if not isinstance(node, n.TuplePat | n.VariantPat | n.Construct) or not owns(node.ty):
            return node
        if getattr(node, "variant", 0) != variant:
            return node
        numbers = n.field_numbers(node, table.fields(node.ty, variant))
        at = numbers.index(gone) if gone in numbers else len(numbers)
        edited = replace(node, items=without(node.items, at))
        if isinstance(edited, n.TuplePat):
            return edited
        return replace(edited, names=tuple(map(renamed, without(edited.names, at))))

    return rewrite(case, change)


def fewer_attributes(case: n.Case) -> Iterator[n.Case]:
    called = {node.callee.id for node in find(case, n.Invoke) if type(node.callee) is n.Var}

    def edits(node: t.Node) -> Iterator[t.Node]:
        match node:
            case t.TypeDef():
                yield from (replace(node, impls=impls) for impls in one_less(node.impls))
                plain = {"derives": (), "packed": 0, "non_exhaustive": False}
                yield from (
                    replace(node, **{key: off}) for key, off in plain.items() if getattr(node, key)
                )
                if node.packed > 1:
                    yield replace(node, packed=1)
            case t.FieldDef() | n.Param() if node.spelling != "plain":
                yield replace(node, spelling="plain")
            case n.Function(unsafe=True):
                yield replace(node, unsafe=False)
            case n.Binding(marker="mut", ty=t.ClosureTy()) if node.id not in called:
                yield replace(node, marker="")
            case _:
                pass

    return each_edit(case, edits)


def fewer_lifetimes(case: n.Case) -> Iterator[n.Case]:
    function = case.functions[0]
    for gone, kept in permutations(function.lifetimes, 2):
        yield replace(case, functions=(_merged(function, gone, kept),), probe=None)
    if function.lifetimes:
        plain = erased(replace(function, lifetimes=(), outlives=()))
        yield replace(case, functions=(plain,), probe=case.probe and erased(case.probe))


def _merged(function: n.Function, gone: str, kept: str) -> n.Function:
    def rename(name: str) -> str:
        return kept if name == gone else name

    bounds = dict.fromkeys((rename(one), rename(other)) for one, other in function.outlives)
    outlives = tuple(pair for pair in bounds if pair[0] != pair[1])
    return replace(renamed(function, rename), outlives=outlives)
