"""What an item declares about itself: its parameters, their bounds, and what it derives."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

from tree_sitter import Node

from generators.tree import types as t
from harness.reader.conditions import attributes
from harness.reader.scopes import Item, segments
from harness.reader.source import children, part

PATHS = (
    "type_identifier",
    "identifier",
    "scoped_type_identifier",
    "scoped_identifier",
    "generic_type",
    "generic_type_with_turbofish",
)


_Fact = TypeVar("_Fact")
_SHAPES = {"reference_type": t.Ref, "pointer_type": t.RawPtr, "primitive_type": t.Prim}


def remembered(fact: Callable[[Item], _Fact]) -> Callable[[Item], _Fact]:
    """Kept with the item, and so no longer than it."""

    @wraps(fact)
    def recall(item: Item) -> _Fact:
        if fact not in item.facts:
            item.facts[fact] = fact(item)
        return cast("_Fact", item.facts[fact])

    return recall


@remembered
def implemented_for(impl: Item) -> object:
    """The key or the class of the outermost type, or None if it could be any."""
    node = part(impl.node, "type")
    if node.type not in PATHS:
        return _SHAPES.get(node.type)
    path = segments(impl.scope.source, node)
    if path[0] in parameters(impl) or path[0].startswith("<"):
        return None
    if (item := impl.scope.resolve(path, value=False)) is None:
        return t.Prim
    return None if item.kind in ("type_item", "trait_item") else item.key


@remembered
def parameters(item: Item) -> list[str]:
    declared = children(item.node.child_by_field_name("type_parameters"))
    return [
        item.scope.source.text(part(each, "name"))
        for each in declared
        if each.type != "lifetime_parameter"
    ]


def bounds_in(node: Node) -> list[Node]:
    if node.type in (
        "trait_bounds",
        "bounded_type",
        "dynamic_type",
        "abstract_type",
        "higher_ranked_trait_bound",
    ):
        return [bound for child in children(node) for bound in bounds_in(child)]
    return [node] if node.type in (*PATHS, "function_type") else []


@remembered
def bounds_of(item: Item) -> dict[str, list[Node]]:
    clauses = [
        each for each in item.node.children if each.type in ("type_parameters", "where_clause")
    ]
    found: dict[str, list[Node]] = {}
    for each in (each for clause in clauses for each in children(clause)):
        if (bounds := each.child_by_field_name("bounds")) and bounds_in(bounds):
            found.setdefault(item.scope.source.text(each.children[0]), []).extend(bounds_in(bounds))
    return found


@remembered
def derived(item: Item) -> list[str]:
    lists = re.findall(r"derive\s*\(([^)]*)\)", " ".join(attributes(item.node)))
    return [name.strip().rpartition("::")[2] for each in lists for name in each.split(",")]
