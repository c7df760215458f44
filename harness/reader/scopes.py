"""Items, and how paths find them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from tree_sitter import Node

from harness.reader.source import Source, children, part

TYPES = ("struct_item", "enum_item", "union_item", "type_item", "trait_item", "mod_item")
VALUES = ("function_item", "function_signature_item", "const_item", "static_item")


@dataclass(eq=False)
class Item:
    """`key` is its name in the tree, made unique. A variant has its enum as `owner`."""

    node: Node
    scope: Scope
    key: str = ""
    members: Scope | None = None
    owner: Item | None = None
    variant: int = 0
    facts: dict[object, object] = field(default_factory=dict)

    @property
    def kind(self) -> str:
        return self.node.type


@dataclass(eq=False)
class Scope:
    """A module or a block. A block also sees what its `parent` does."""

    source: Source
    parent: Scope | None = None
    is_module: bool = True
    std: Scope | None = None
    types: dict[str, Item] = field(default_factory=dict)
    values: dict[str, Item] = field(default_factory=dict)
    macros: dict[str, Node] = field(default_factory=dict)
    imports: dict[str, list[str]] = field(default_factory=dict)
    globs: list[list[str]] = field(default_factory=list)
    _resolved: dict[tuple[object, ...], Item | None] = field(default_factory=dict)
    _resolving: set[tuple[str, bool]] = field(default_factory=set)

    def child(self, *, is_module: bool) -> Scope:
        return Scope(self.source, self, is_module, self.std)

    def has(self, name: str) -> bool:
        return name in self.types or name in self.values

    def outwards(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope is not None:
            yield scope
            scope = scope.parent

    def resolve(self, path: Sequence[str], *, value: bool) -> Item | None:
        """Only once every item has been gathered."""
        if (key := (value, *path)) not in self._resolved:
            self._resolved[key] = self._resolve(path, value=value)
        return self._resolved[key]

    def _resolve(self, path: Sequence[str], *, value: bool) -> Item | None:
        first, *rest = path
        modules = [scope for scope in self.outwards() if scope.is_module]
        named = {
            "crate": modules[-1],
            "self": modules[0],
            "super": modules[min(1, len(modules) - 1)],
        }
        start = self.std or modules[-1] if first in ("std", "core", "alloc") else named.get(first)
        if start is not None and rest:
            return start._resolve(rest, value=value)
        item = self._lexical(first, value and not rest)
        for at, name in enumerate(rest, 1):
            members = item.members if item else None
            item = members.own(name, value and at == len(rest)) if members else None
        return item

    def _lexical(self, name: str, value: bool) -> Item | None:
        for scope in self.outwards():
            if (item := scope.own(name, value)) or name in scope.imports:
                return item
            if scope.is_module:
                break
        prelude = (self.std or [*self.outwards()][-1]).types.get("prelude")
        return prelude.members.own(name, value) if prelude and prelude.members else None

    def own(self, name: str, value: bool) -> Item | None:
        if item := (self.values if value else self.types).get(name):
            return item
        if (name, value) in self._resolving:
            return None
        self._resolving.add((name, value))
        try:
            paths = (
                [self.imports[name]] if name in self.imports else [[*g, name] for g in self.globs]
            )
            return next(filter(None, (self._resolve(path, value=value) for path in paths)), None)
        finally:
            self._resolving.remove((name, value))

    def add_use(self, node: Node, prefix: list[str]) -> None:
        match node.type:
            case "use_list":
                for each in children(node):
                    self.add_use(each, prefix)
            case "scoped_use_list":
                path = node.child_by_field_name("path")
                self.add_use(
                    part(node, "list"), prefix + (segments(self.source, path) if path else [])
                )
            case "use_wildcard":
                self.globs.append(
                    prefix + [s for c in children(node) for s in segments(self.source, c)]
                )
            case _:
                renamed = node.type == "use_as_clause"
                whole = prefix + segments(self.source, part(node, "path") if renamed else node)
                whole = whole[:-1] if whole[-1] == "self" and len(whole) > 1 else whole
                self.imports[self.source.text(part(node, "alias")) if renamed else whole[-1]] = (
                    whole
                )


def segments(source: Source, node: Node) -> list[str]:
    """A path's names, without its type arguments."""
    if node.type in ("generic_type", "generic_type_with_turbofish", "generic_function"):
        return segments(source, node.children[0])
    if node.type in ("scoped_identifier", "scoped_type_identifier"):
        path = node.child_by_field_name("path")
        return [*(segments(source, path) if path else ()), source.text(part(node, "name"))]
    return [source.text(node)]
