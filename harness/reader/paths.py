"""What a path in an expression or a pattern names."""

from __future__ import annotations

from typing import NamedTuple

from tree_sitter import Node

from generators.tree import types as t
from generators.tree.types import Ty
from harness.reader.body import Body
from harness.reader.generics import parameters
from harness.reader.scopes import Item, segments
from harness.reader.types import Env, named


class Constructor(NamedTuple):
    ty: t.Named
    variant: int
    shape: t.Shape
    fields: tuple[t.FieldDef, ...]


class Member(NamedTuple):
    """A function or a constant, with the types that its `impl` or trait has here."""

    item: Item
    env: Env


def _qualifier(body: Body, node: Node) -> Ty | None:
    """The type before the last `::`."""
    while node.type in ("generic_function", "generic_type", "generic_type_with_turbofish"):
        node = node.children[0]
    path = node.child_by_field_name("path")
    ty = path and body.infer.head(body.types.lower(path, body.env))
    return None if type(ty) is t.Unknown else ty


def constructor(body: Body, node: Node, *, braces: bool) -> Constructor | None:
    path = segments(body.source, node)
    item = body.env.scope.resolve(path, value=not braces)
    owner = _qualifier(body, node)
    ty: Ty | None = None
    variant = 0
    if type(owner) is t.Named and (definition := body.table.definitions[owner.name]).kind == "enum":
        names = [each.name for each in definition.variants]
        ty, variant = (owner, names.index(path[-1])) if path[-1] in names else (None, 0)
    elif item is not None and item.kind == "enum_variant" and item.owner is not None:
        env = body.types.instantiate(
            item.owner, Env(item.scope, {}), body.types.arguments(node, body.env)
        )
        ty, variant = named(item.owner, env), item.variant
    elif item is not None and item.kind == "struct_item":
        given = body.types.arguments(node, body.env)
        ty = named(item, body.types.instantiate(item, Env(item.scope, {}), given))
    elif path == ["Self"] or (braces and item is not None):
        ty = body.infer.head(body.types.lower(node, body.env))
    if type(ty) is not t.Named or not (variants := body.table.definitions[ty.name].variants):
        return None
    return Constructor(ty, variant, variants[variant].shape, body.table.fields(ty, variant))


def member(body: Body, node: Node) -> Member | None:
    path = segments(body.source, node)
    if (item := body.env.scope.resolve(path, value=True)) is not None:
        env = Env(item.scope, {})
        if item.owner is not None:
            env = body.types.instantiate(item.owner, env)
            env.generics["Self"] = body.fresh(node)
        return Member(item, env)
    owner = _qualifier(body, node)
    return next(iter(members_named(body, owner, path[-1])), None) if owner else None


def members_named(body: Body, ty: Ty, name: str) -> list[Member]:
    """The type's inherent items of that name or, if it has none, those of its traits."""
    types = body.types
    inherent = [
        i for i, _ in types.impls_for(ty, "", name) if i.members and name in i.members.values
    ]
    for impl in inherent[:1]:
        if impl.members and (env := types.enter(impl, ty)):
            return [Member(impl.members.values[name], env)]
    found = []
    for trait in traits_with(body, name):
        if trait.members and types.implements(ty, trait.key) is not False:
            # What a bound gives for the trait's own parameters is not read.
            given = [t.Unknown(f"an argument of `{trait.key}`")] * len(parameters(trait))
            known = type(ty) is not t.Abstract
            env = types.instantiate(trait, Env(trait.scope, {}), None if known else [*given])
            found.append(
                Member(trait.members.values[name], Env(env.scope, env.generics | {"Self": ty}))
            )
    return found


def traits_with(body: Body, name: str) -> list[Item]:
    """The program's own come first."""
    traits = [
        item for item in reversed(body.types.crate.by_key.values()) if item.kind == "trait_item"
    ]
    return [trait for trait in traits if trait.members and name in trait.members.values]
