"""What an item declares about itself: its parameters, their bounds, and what it derives."""

from __future__ import annotations

import re

from tree_sitter import Node

from harness.reader.conditions import attributes
from harness.reader.scopes import Item
from harness.reader.source import children, part

PATHS = (
    "type_identifier",
    "identifier",
    "scoped_type_identifier",
    "scoped_identifier",
    "generic_type",
    "generic_type_with_turbofish",
)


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


def bounds_of(item: Item) -> dict[str, list[Node]]:
    clauses = [
        each for each in item.node.children if each.type in ("type_parameters", "where_clause")
    ]
    found: dict[str, list[Node]] = {}
    for each in (each for clause in clauses for each in children(clause)):
        if (bounds := each.child_by_field_name("bounds")) and bounds_in(bounds):
            found.setdefault(item.scope.source.text(each.children[0]), []).extend(bounds_in(bounds))
    return found


def derived(item: Item) -> list[str]:
    lists = re.findall(r"derive\s*\(([^)]*)\)", " ".join(attributes(item.node)))
    return [name.strip().rpartition("::")[2] for each in lists for name in each.split(",")]
