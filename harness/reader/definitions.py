"""Structs, enums and unions as the tree defines them."""

from __future__ import annotations

import re

from tree_sitter import Node

from generators.tree import types as t
from generators.tree.library import LIBRARY
from generators.tree.walk import rewrite
from harness.reader.conditions import attributes, is_compiled
from harness.reader.crate import ADTS
from harness.reader.generics import bounds_of, derived, implemented_for, parameters
from harness.reader.lifetimes import declared
from harness.reader.scopes import Item
from harness.reader.source import children, part
from harness.reader.types import Env, Types, named

_TRAITS = ("Copy", "Clone", "Drop", "Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe")


def definitions(types: Types) -> tuple[t.TypeDef, ...]:
    items = [item for item in types.crate.by_key.values() if item.kind in ADTS]
    found = [_definition(item, types) for item in items if item.key not in LIBRARY]
    return tuple(rewrite(each, types.infer.settle, types=True) for each in found)


def _definition(item: Item, types: Types) -> t.TypeDef:
    params = tuple(parameters(item))
    env = Env(item.scope, {name: t.Abstract(name) for name in params})
    env = env.naming({name: name for name in declared(item)})
    env.generics["Self"] = named(item, env)
    body = item.node.child_by_field_name("body")
    nodes = children(body) if item.kind == "enum_item" else [item.node]
    written = " ".join(attributes(item.node))
    packed = re.search(r"repr\s*\([^\]]*\bpacked\b(?:\s*\((\d{1,9})\))?", written)
    align = re.search(r"repr\s*\([^\]]*\balign\s*\((\d{1,9})\)", written)
    derives, impls = _traits(item, types)
    return t.TypeDef(
        item.key,
        "enum" if item.kind == "enum_item" else "union" if item.kind == "union_item" else "struct",
        tuple(_variant(node, env, types) for node in nodes),
        params,
        (*derived(item), *derives),
        impls,
        int(packed[1] or 1) if packed else 0,
        bool(re.search(r"\bnon_exhaustive\b", written)),
        types.crate.is_std(item),
        lifetimes=declared(item),
        align=int(align[1]) if align else 0,
    )


def _variant(node: Node, env: Env, types: Types) -> t.Variant:
    source, body = env.scope.source, node.child_by_field_name("body")
    name = source.text(part(node, "name"))
    if body is None:
        return t.Variant(name, "unit")
    if body.type.startswith("ordered"):
        written = filter(is_compiled, body.children_by_field_name("type"))
        return t.Variant(
            name,
            "tuple",
            tuple(t.FieldDef(str(at), types.lower(each, env)) for at, each in enumerate(written)),
        )
    fields = [
        t.FieldDef(source.text(part(each, "name")), types.lower(part(each, "type"), env))
        for each in children(body)
    ]
    return t.Variant(name, "named", tuple(fields))


def _traits(item: Item, types: Types) -> tuple[list[str], tuple[str, ...]]:
    """Written `impl`s: those that ask what a derive would, and those that always hold.

    Any other holds for some arguments only, which is marked with a `?`.
    """
    derives, impls = [], []
    for impl in types.crate.impls:
        if (
            implemented_for(impl) not in (item.key, None)
            or (trait := types.trait_of(impl)) not in _TRAITS
        ):
            continue
        own = types.lower(part(impl.node, "type"), types.within(impl, Env(impl.scope, {})))
        if type(own) is not t.Named or own.name != item.key:
            continue
        general = all(type(argument) is t.Abstract for argument in own.args)
        if trait == "Drop" or (general and not bounds_of(impl)):
            impls.append(trait)
        elif (
            general
            and trait in ("Copy", "Clone")
            and all(getattr(a, "bounds", ())[:1] == (trait,) for a in own.args)
        ):
            derives.append(trait)
        else:
            impls.append(f"{trait}?")
    return derives, tuple(impls)
