"""Every item of a file and of the standard library, gathered before any body is read."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from tree_sitter import Node

from generators.tree.library import LIBRARY
from harness.reader.conditions import is_switched_off
from harness.reader.scopes import TYPES, VALUES, Item, Scope
from harness.reader.source import Source, children, part

_STD = Path(__file__).with_name("std.rs")
ADTS = ("struct_item", "enum_item", "union_item")


@cache
def _library() -> Source:
    return Source(_STD.read_text(encoding="utf-8"), _STD.name)


class Crate:
    def __init__(self, source: Source) -> None:
        self.by_key: dict[str, Item] = {}
        self.impls: list[Item] = []
        # Functions, constants and statics, each with the `impl` or trait that holds it.
        self.bodies: list[tuple[Item, Item | None]] = []
        self.block_scopes: dict[int, Scope] = {}
        library = _library()
        self.std = Scope(library)
        self._gather(library.root, self.std)
        self.bodies.clear()
        self.root = Scope(source, std=self.std)
        self._gather(source.root, self.root)

    def is_std(self, item: Item) -> bool:
        return item.scope.std is None

    def _gather(self, holder: Node, scope: Scope) -> None:
        for node in () if is_switched_off(holder) else children(holder):
            item = Item(node, scope)
            name = node.child_by_field_name("name")
            if node.type == "use_declaration":
                scope.add_use(part(node, "argument"), [])
            elif node.type == "foreign_mod_item" and (body := node.child_by_field_name("body")):
                self._gather(body, scope)
            elif node.type == "macro_definition" and name:
                scope.macros[scope.source.text(name)] = node
            elif node.type == "impl_item":
                self.impls.append(item)
                self._members(item)
            elif node.type in TYPES and name:
                self._type(item, scope.source.text(name))
            elif node.type in VALUES and name:
                scope.values[scope.source.text(name)] = item
                self._body(item, None)
            else:
                self._blocks(node, scope)

    def _type(self, item: Item, name: str) -> None:
        scope, body = item.scope, item.node.child_by_field_name("body")
        scope.types[name] = item
        taken = name in self.by_key or (name in LIBRARY and not self.is_std(item))
        item.key = f"{name}#{len(self.by_key)}" if taken else name
        self.by_key[item.key] = item
        if item.kind == "struct_item" and (body is None or body.type.startswith("ordered")):
            scope.values[name] = item
        elif item.kind == "trait_item":
            self._members(item)
        elif item.kind == "mod_item":
            item.members = scope.child(is_module=True)
            if body is not None:
                self._gather(body, item.members)
        elif item.kind == "enum_item":
            item.members = scope.child(is_module=True)
            for at, node in enumerate(children(body)):
                variant = Item(node, scope, owner=item, variant=at)
                variant_name = scope.source.text(part(node, "name"))
                item.members.values[variant_name] = item.members.types[variant_name] = variant

    def _members(self, owner: Item) -> None:
        owner.members = members = owner.scope.child(is_module=True)
        body = owner.node.child_by_field_name("body")
        for node in () if body and is_switched_off(body) else children(body):
            if name := node.child_by_field_name("name"):
                member = Item(node, owner.scope, owner=owner)
                (members.values if node.type in VALUES else members.types)[
                    members.source.text(name)
                ] = member
                self._body(member, owner)

    def _body(self, item: Item, owner: Item | None) -> None:
        if body := item.node.child_by_field_name("body") or item.node.child_by_field_name("value"):
            self.bodies.append((item, owner))
            self._blocks(body, item.scope)

    def _blocks(self, node: Node, scope: Scope) -> None:
        if node.type == "block":
            self.block_scopes[node.start_byte] = inner = scope.child(is_module=False)
            self._gather(node, inner)
        else:
            for child in node.children:
                self._blocks(child, scope)
