"""The lifetimes that an item declares, and those that a type writes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from tree_sitter import Node

from generators.tree.lifetimes import INFERRED, STATIC, UNNAMED
from harness.reader.generics import remembered
from harness.reader.scopes import Item, segments
from harness.reader.source import Source, children, part

# In a function's parameters, a lifetime that is left out is one that the caller chooses.
LEFT_OUT = {"": UNNAMED, INFERRED: UNNAMED}
_OWNERS = ("Box", "Rc", "Arc")


@remembered
def declared(item: Item) -> tuple[str, ...]:
    return tuple(
        item.scope.source.text(part(each, "name"))
        for each in children(item.node.child_by_field_name("type_parameters"))
        if each.type == "lifetime_parameter"
    )


def outlives(item: Item) -> Iterator[tuple[str, str]]:
    """Each `'a: 'b` and `T: 'a` of its parameters and its `where` clause."""
    source = item.scope.source
    for clause in item.node.children:
        for each in children(clause) if clause.type in ("type_parameters", "where_clause") else ():
            for shorter in written_in(source, each.child_by_field_name("bounds")):
                yield source.text(each.children[0]), shorter


def written_in(source: Source, node: Node | None) -> list[str]:
    """Those directly in a reference, a list of arguments or a sum of bounds."""
    found = []
    for each in children(node):
        if each.type == "lifetime":
            found.append(source.text(each))
        elif each.type == "bounded_type" and node and node.type == "bounded_type":
            found += written_in(source, each)
    return found


def of_object(source: Source, node: Node) -> str:
    """Of a `dyn` type. Outside a function's body, a box of one is `'static` by default."""
    if written := written_in(source, node):
        return written[0]
    holder = outer = node.parent and node.parent.parent
    if holder is None or holder.type != "generic_type":
        return INFERRED
    while outer is not None and outer.type != "block" and not outer.type.endswith("_item"):
        outer = outer.parent
    in_body = outer is None or outer.type == "block"
    return STATIC if segments(source, holder)[-1] in _OWNERS and not in_body else INFERRED


def resolved(name: str, in_scope: Mapping[str, str]) -> str:
    """Empty for one that rustc infers, such as a callee's own."""
    return name if name == STATIC else in_scope.get(name, "")
