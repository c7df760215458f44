"""Written types, generics and `impl`s: what a type is, and what it implements."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

from msgspec.structs import replace
from tree_sitter import Node

from generators.tree import types as t
from generators.tree.lifetimes import INFERRED, erased
from generators.tree.types import Ty, Unknown
from harness.reader import lifetimes
from harness.reader.crate import ADTS, Crate
from harness.reader.generics import (
    PATHS,
    bounds_in,
    bounds_of,
    derived,
    implemented_for,
    parameters,
)
from harness.reader.inference import Unifier
from harness.reader.scopes import Item, Scope, segments
from harness.reader.source import children, has, part
from harness.reader.unstable import is_pinned

CALL_TRAITS = ("Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce")
_DEEPEST = 24


class Env(NamedTuple):
    """Where a type is written. With `opaque`, `impl Trait` is a type of its own, not any type.

    `lifetimes` says what each written lifetime is in the tree. Any other is left out.
    """

    scope: Scope
    generics: dict[str, Ty]
    opaque: bool = True
    lifetimes: Mapping[str, str] = MappingProxyType({})

    def naming(self, more: Mapping[str, str]) -> Env:
        return self._replace(lifetimes={**self.lifetimes, **more})

    def lifetime_of(self, reference: Node) -> str:
        written = lifetimes.written_in(self.scope.source, reference)
        return lifetimes.resolved(next(iter(written), ""), self.lifetimes)


def unknown(what: str, node: Node, scope: Scope) -> Unknown:
    """In the library's own declarations, a line number would mean nothing to the user."""
    where = f" on line {node.start_point[0] + 1}" if scope.std else ""
    return Unknown(f"{what}{where}")


def named(item: Item, env: Env) -> t.Named:
    """A struct, enum or union with the arguments that `env` has for its parameters."""
    given = [env.lifetimes.get(name) or INFERRED for name in lifetimes.declared(item)]
    return t.Named(item.key, tuple(env.generics.values()), tuple(given))


class Types:
    def __init__(self, crate: Crate) -> None:
        self.crate = crate
        self.infer = Unifier()
        self._depth = 0
        # How many aliases the outermost one has led to so far.
        self._expansions = 0
        self._traits: dict[Item, str] = {}
        self._by_head: dict[tuple[object, str | None], list[Item]] = {}
        self._bounds: dict[tuple[object, ...], tuple[str, ...]] = {}
        self._asking: set[tuple[Ty, str]] = set()
        self._said_of: dict[str, bool] = {}

    def lower(self, node: Node | None, env: Env) -> Ty:
        if node is None:
            return t.UNIT
        self._depth += 1
        try:
            lowered = self._lower(node, env) if self._depth < _DEEPEST else None
        finally:
            self._depth -= 1
        return lowered or unknown(f"the type `{env.scope.source.text(node)[:40]}`", node, env.scope)

    def _lower(self, node: Node, env: Env) -> Ty | None:
        text, inner = env.scope.source.text(node), children(node)
        match node.type:
            case "primitive_type" | "never_type":
                return t.Prim(text)
            case "unit_type":
                return t.UNIT
            case "tuple_type" | "bracketed_type" if len(inner) == 1 and not has(node, ","):
                return self.lower(inner[0], env)
            case "tuple_type":
                return t.Tuple(tuple(self.lower(each, env) for each in inner))
            case "qualified_type":
                return self.lower(part(node, "type"), env)
            case "reference_type" | "pointer_type":
                to, mut = self.lower(part(node, "type"), env), has(node, "mutable_specifier")
                raw = node.type == "pointer_type"
                return t.RawPtr(to, mut) if raw else _reference(to, node, env)
            case "array_type":
                item, length = self.lower(inner[0], env), node.child_by_field_name("length")
                return t.Slice(item) if length is None else t.Array(item, array_length(env, length))
            case "function_type" if node.child_by_field_name("trait") is None:
                return self.signature(node, env)
            case "dynamic_type" | "abstract_type" | "bounded_type":
                return self._by_bounds(node, env)
            case _:
                return self._path(node, env) if node.type in PATHS else None

    def parameter(self, node: Node, env: Env) -> Ty:
        if node.type != "self_parameter":
            return self.lower(node.child_by_field_name("type"), env)
        own = env.generics["Self"]
        if not has(node, "&"):
            return own
        return _reference(own, node, env)

    def signature(self, node: Node, env: Env) -> t.FnPtr:
        """Of `fn(A) -> R` or `Fn(A) -> R`. What it leaves out is chosen anew at each call."""
        env = env.naming(dict.fromkeys(lifetimes.LEFT_OUT, ""))
        written = [
            p.child_by_field_name("type") if p.type == "parameter" else p
            for p in children(part(node, "parameters"))
        ]
        params = tuple(self.lower(each, env) for each in written)
        return t.FnPtr(params, self.lower(node.child_by_field_name("return_type"), env))

    def _call_among(self, bounds: list[Node], env: Env) -> t.FnPtr | None:
        """The signature of a call trait that is not async."""
        for bound in bounds:
            trait = bound.child_by_field_name("trait") if bound.type == "function_type" else None
            if trait and self.bound_names([bound], env.scope)[0] in CALL_TRAITS[:3]:
                return erased(self.signature(bound, env))
        return None

    def _by_bounds(self, node: Node, env: Env) -> Ty:
        call = self._call_among(bounds_in(node), env)
        bounds = self.bound_names(bounds_in(node), env.scope)
        if not env.scope.source.text(node).startswith("impl"):
            written = lifetimes.of_object(env.scope.source, node)
            return t.Dyn(bounds, lifetimes.resolved(written, env.lifetimes), call)
        if env.opaque or any(bound in CALL_TRAITS for bound in bounds):
            leaks = node.parent is not None and node.parent.type == "function_item"
            return t.Abstract("", bounds, leaks=leaks, call=call)
        return self.infer.fresh("an `impl Trait` argument")

    def _path(self, node: Node, env: Env) -> Ty | None:
        path = segments(env.scope.source, node)
        if path == ["_"]:
            return self.infer.fresh(f"`_` on line {node.start_point[0] + 1}")
        if len(path) == 1 and path[0] in env.generics:
            return env.generics[path[0]]
        if path[0] in env.generics or path[0].startswith("<"):
            base = node.child_by_field_name("path")
            return base and self.project(self.lower(base, env), path[-1])
        item = env.scope.resolve(path, value=False)
        if item is None or item.kind not in (*ADTS, "type_item"):
            primitive = t.Prim(path[0])
            return (
                primitive
                if primitive in t.INTEGERS or path[0] in ("f32", "f64", "char", "str")
                else None
            )
        inner = self.instantiate(item, Env(item.scope, {}), self.arguments(node, env))
        written = iter(
            lifetimes.written_in(env.scope.source, node.child_by_field_name("type_arguments"))
        )
        given = {
            name: lifetimes.resolved(next(written, ""), env.lifetimes)
            for name in lifetimes.declared(item)
        }
        if item.kind == "type_item":
            return self._expand(part(item.node, "type"), inner.naming(given))
        return named(item, inner.naming(given))

    def _expand(self, node: Node | None, env: Env) -> Ty:
        """What an alias or an associated type stands for. Each may name the next many times."""
        if self._expansions > t.MOST_PARTS:
            return t.TOO_LARGE
        is_outermost = self._expansions == 0
        self._expansions += 1
        try:
            ty = self.lower(node, env)
            if self._expansions > t.MOST_PARTS or self.infer.bounded(ty) is t.TOO_LARGE:
                # The aliases around this one are too large as well.
                self._expansions += t.MOST_PARTS
                return t.TOO_LARGE
            return ty
        finally:
            if is_outermost:
                self._expansions = 0

    def arguments(self, node: Node, env: Env) -> list[Ty]:
        written = children(node.child_by_field_name("type_arguments"))
        return [
            self.lower(each, env)
            for each in written
            if each.type not in ("lifetime", "type_binding")
        ]

    def instantiate(self, item: Item, env: Env, given: list[Ty] | None = None) -> Env:
        """The item's parameters as what is `given`, and the rest as variables to infer."""
        names = parameters(item)
        types = [*(given or ()), *[self.infer.fresh(f"the type argument `{n}`") for n in names]]
        return Env(item.scope, env.generics | dict(zip(names, types, strict=False)), opaque=False)

    def within(self, item: Item, env: Env) -> Env:
        """The item's parameters as its own body sees them."""
        generics = dict(env.generics)
        written = bounds_of(item)
        for name in [*parameters(item), *[name for name in written if name in env.generics]]:
            earlier = (
                getattr(generics.get(name), "bounds", ()) if name not in parameters(item) else ()
            )
            if name in parameters(item) or type(generics[name]) is t.Abstract:
                generics[name] = t.Abstract(
                    name, earlier + self.bound_names(written.get(name, []), item.scope)
                )
        for name, bounds in written.items():
            if type(ty := generics.get(name)) is t.Abstract:
                call = self._call_among(bounds, Env(item.scope, generics))
                generics[name] = replace(ty, call=call or ty.call)
        own = {name: name for name in lifetimes.declared(item)}
        return Env(item.scope, generics, lifetimes=env.lifetimes).naming(own)

    def bound_names(self, bounds: list[Node], scope: Scope, depth: int = 0) -> tuple[str, ...]:
        """The traits' keys, with those of their supertraits."""
        if (key := (scope, depth, *[each.byte_range for each in bounds])) not in self._bounds:
            self._bounds[key] = self._bound_names(bounds, scope, depth)
        return self._bounds[key]

    def _bound_names(self, bounds: list[Node], scope: Scope, depth: int) -> tuple[str, ...]:
        names: list[str] = []
        for bound in bounds:
            path = segments(scope.source, bound.child_by_field_name("trait") or bound)
            item = scope.resolve(path, value=False)
            names.append(item.key if item else path[-1])
            if (
                item
                and depth < _DEEPEST // 4
                and (above := item.node.child_by_field_name("bounds"))
            ):
                names += self.bound_names(bounds_in(above), item.scope, depth + 1)
        return tuple(dict.fromkeys(names))

    def trait_of(self, impl: Item) -> str:
        if impl not in self._traits:
            trait = None if has(impl.node, "!") else impl.node.child_by_field_name("trait")
            self._traits[impl] = self.bound_names([trait], impl.scope)[0] if trait else ""
        return self._traits[impl]

    def impls_for(
        self, ty: Ty, trait: str | None = None, member: str = ""
    ) -> Iterator[tuple[Item, Env]]:
        """Each is unified with `ty` for as long as the caller stays on it."""
        for impl in self._could_fit(ty, trait) if type(self.infer.known(ty)) is not Unknown else ():
            if member and not (impl.members and impl.members.has(member)):
                continue
            mark = self.infer.mark()
            if (env := self.enter(impl, ty)) is not None and self.satisfied(impl, env) is not False:
                yield impl, env
            self.infer.undo(mark)

    def _could_fit(self, ty: Ty, trait: str | None) -> list[Item]:
        """By the outermost type alone, since a large crate has thousands of `impl`s."""
        ty = self.infer.known(ty)
        head = ty.name if type(ty) is t.Named else "!" if ty == t.NEVER else type(ty)
        if (head, trait) not in self._by_head:
            self._by_head[head, trait] = [
                impl
                for impl in self.crate.impls
                if ty == t.NEVER or implemented_for(impl) in (head, None)
                if trait is None or self.trait_of(impl) == trait
            ]
        return self._by_head[head, trait]

    def enter(self, impl: Item, ty: Ty | None = None) -> Env | None:
        env = self.instantiate(impl, Env(impl.scope, {}))
        env.generics["Self"] = own = self.lower(part(impl.node, "type"), env)
        fits = ty is None or self.infer.unify(own, ty)
        return env if fits and not (type(own) is Unknown and not own.id) else None

    def satisfied(self, item: Item, env: Env) -> bool | None:
        """Whether the item's bounds hold. None if that cannot be told."""
        answers = [
            self.implements(env.generics[name], self.bound_names([bound], item.scope)[0])
            for name, bounds in bounds_of(item).items()
            for bound in bounds
            if name in env.generics
        ]
        return False if False in answers else None if None in answers else True

    def implements(self, ty: Ty, trait: str) -> bool | None:
        ty = self.infer.known(self.infer.bounded(ty))
        if trait == "Sized" or trait in getattr(ty, "bounds", ()):
            return trait != "Sized" or t.is_sized(ty)
        # A blanket `impl` can lead back to the question that it is to answer.
        if type(ty) is Unknown or self._depth > _DEEPEST or (ty, trait) in self._asking:
            return None
        self._depth += 4
        self._asking.add((ty, trait))
        try:
            return self._implements(ty, trait)
        finally:
            self._depth -= 4
            self._asking.remove((ty, trait))

    def _implements(self, ty: Ty, trait: str) -> bool | None:
        item = self.crate.by_key.get(ty.name) if type(ty) is t.Named else None
        copies = trait in ("Clone", "Copy")
        if (item and trait in derived(item)) or (copies and isinstance(ty, t.Tuple | t.Array)):
            answers = [self.implements(each, trait) for each in t.parts(ty)]
            return False if False in answers else None if None in answers else True
        if copies and not isinstance(ty, t.Named | t.Abstract | t.ClosureTy):
            return t.is_sized(ty) and not (type(ty) is t.Ref and ty.mut)
        found = [self.satisfied(impl, env) for impl, env in self.impls_for(ty, trait)]
        if found:
            return True in found or None
        # The library is described in part: only for these traits is every `impl` there.
        complete = trait in ("Clone", "Copy", "Iterator", "IntoIterator", "Deref", "Number")
        declared = self.crate.by_key.get(trait)
        own = (declared and not self.crate.is_std(declared)) or (
            item and not self.crate.is_std(item)
        )
        return False if (complete or own) and type(ty) is not t.ClosureTy else None

    def project(self, ty: Ty, name: str, trait: str | None = None) -> Ty | None:
        """An associated type, if exactly one `impl` gives it."""
        if type(base := self.infer.head(ty)) is t.Abstract and base.name:
            blanket = [
                impl
                for impl in self._could_fit(base, None)
                if impl.members and name in impl.members.types
            ]
            if not any(not bounds_of(impl) and self.enter(impl, base) for impl in blanket):
                return self._abstract_member(base, name)
        found = [
            impl
            for impl, _ in self.impls_for(ty, trait, name)
            if impl.members and name in impl.members.types
        ]
        # Every iterator has `Item` twice.
        found = found[: 1 if name == "Item" else None]
        if len(found) != 1 or (env := self.enter(found[0], ty)) is None or found[0].members is None:
            return None
        return self._expand(found[0].members.types[name].node.child_by_field_name("type"), env)

    def _abstract_member(self, base: t.Abstract, name: str) -> Ty | None:
        """`T::Name`, known by its trait's bounds, unless the file may say more about it."""
        if name not in self._said_of:
            constrained = rf"\b{re.escape(name)}\s*(?::(?!:)|=)[^;{{]*[>{{,]".encode()
            self._said_of[name] = re.search(constrained, self.crate.root.source.data) is not None
        if self._said_of[name]:
            return None
        for trait in filter(None, map(self.crate.by_key.get, base.bounds)):
            if trait.members and (declared := trait.members.types.get(name)):
                bounds = declared.node.child_by_field_name("bounds")
                return t.Abstract(
                    f"{base.name}::{name}",
                    self.bound_names(bounds_in(bounds) if bounds else [], trait.scope),
                )
        return None

    def pointee(self, ty: Ty) -> Ty | None:
        ty = self.infer.head(ty)
        if isinstance(ty, t.Ref | t.RawPtr):
            return ty.to
        if t.is_box(ty):
            return t.parts(ty)[0]
        return self.project(ty, "Target", "Deref") if type(ty) is t.Named else None


def _reference(to: Ty, node: Node, env: Env) -> Ty:
    plain = t.Ref(to, has(node, "mutable_specifier"), env.lifetime_of(node))
    return pinned(plain) if is_pinned(env.scope.source.data, node.start_byte) else plain


def pinned(reference: t.Ref) -> t.Named:
    return t.Named("Pin", (reference,))


def array_length(env: Env, node: Node) -> int:
    text = env.scope.source.text(node)
    return int(text) if text.isascii() and text.isdigit() and len(text) < 20 else 0
