"""The state of reading one function, and what every kind of expression needs."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

from tree_sitter import Node

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import STATIC, erased
from generators.tree.table import TypeTable
from generators.tree.types import Ty, Unknown
from harness.reader.inference import is_poison
from harness.reader.source import children, walk
from harness.reader.types import Env, Types, unknown
from harness.reader.unstable import has_pin_gate

_MOST_DEREFS = 16


class Typed(NamedTuple):
    expr: n.Expr
    ty: Ty


Reader = Callable[["Body", Node, Ty | None], Typed]
READERS: dict[str, Reader] = {}


def reads(*kinds: str) -> Callable[[Reader], Reader]:
    """Registers the reader of some kinds of syntax node. It is also given the expected type."""

    def register(reader: Reader) -> Reader:
        READERS.update(dict.fromkeys(kinds, reader))
        return reader

    return register


class Body:
    """A closure's id is the offset at which it starts."""

    def __init__(self, types: Types, table: TypeTable) -> None:
        self.types, self.infer, self.table = types, types.infer, table
        self.env = Env(types.crate.root, {})
        self.source = types.crate.root.source
        self.text = self.source.text
        self.variables: dict[str, n.Var] = {}
        self._shadowed: dict[int, n.Var] = {}
        # By the identity of each mention: the mention, to keep it alive, and its offset.
        self.mentions: dict[int, tuple[n.Var, int]] = {}
        # The variables whose type is written out.
        self.annotated: set[int] = set()
        self.next_id = count().__next__
        self.returns: Ty | None = None
        # The function's name, and what its `impl Trait` hides, once a `let` of its own call says.
        self.function = ""
        self.hidden: Ty | None = None
        # That `impl Trait`, and its hidden type as patterns and returned values tell it.
        self.opaque: tuple[Ty, Ty] | None = None
        self.signatures: dict[int, t.FnPtr] = {}
        # What the call trait that a closure is passed for says about it.
        self.expected_call: tuple[str, t.FnPtr | None] = ("", None)
        self.edition = 2021
        # Operands that are in truth the left side of an assignment, and how to read all of it.
        self.regrouped: dict[int, Callable[[], Typed]] = {}

    def read(self, node: Node, expected: Ty | None = None) -> Typed:
        if (whole := self.regrouped.pop(node.id, None)) is not None:
            return whole()
        if (reader := READERS.get(self.source.kind(node))) is None:
            return self.beyond(f"`{node.type.replace('_', ' ')}`", node, *self.named_in(node))
        return reader(self, node, expected)

    def value(self, node: Node, expected: Ty | None) -> n.Expr:
        """Reads an expression at a place where it is coerced to the expected type."""
        typed = self.read(node, expected)
        return typed.expr if expected is None else self.coerce(typed, expected)

    def unknown(self, what: str, node: Node) -> Unknown:
        return unknown(what, node, self.env.scope)

    def fresh(self, node: Node) -> Ty:
        return self.infer.fresh(
            f"the type of `{self.text(node)[:30]}` on line {node.start_point[0] + 1}"
        )

    def beyond(self, what: str | Ty, node: Node, *parts: n.Expr) -> Typed:
        """An expression that uses `parts` in a way that is not known."""
        ty = self.unknown(what, node) if isinstance(what, str) else self.infer.head(what)
        reason = (
            ty.reason
            if type(ty) is Unknown
            else self.unknown(f"`{self.text(node)[:30]}`", node).reason
        )
        return Typed(n.Opaque(reason, parts), Unknown(reason))

    def named_in(self, node: Node) -> list[n.Expr]:
        """Every variable whose name occurs anywhere in the node, its strings included."""
        words = (
            word
            for each, _ in walk(node)
            if not each.children or each.type == "string_literal"
            for word in re.findall(r"\w+", self.text(each))
        )
        return [self.variables[word] for word in dict.fromkeys(words) if word in self.variables]

    def declare(self, name: str, ty: Ty) -> n.Var:
        var = n.Var(name, self.next_id(), ty)
        if name in self.variables:
            self._shadowed[var.id] = self.variables[name]
        self.variables[name] = var
        return var

    def mention(self, var: n.Var, offset: int) -> n.Var:
        """An equal node of its own, since the tree has no positions."""
        own = n.Var(var.name, var.id, var.ty)
        self.mentions[id(own)] = own, offset
        return own

    def with_shadowed(self, var: n.Expr) -> list[n.Expr]:
        """The variable, and the earlier ones of its name that it hides."""
        hidden = self._shadowed.get(var.id) if type(var) is n.Var else None
        return [var, *(self.with_shadowed(hidden) if hidden else ())]

    @contextlib.contextmanager
    def scoped(self) -> Iterator[None]:
        variables, env = self.variables, self.env
        self.variables = dict(variables)
        try:
            yield
        finally:
            self.variables, self.env = variables, env

    def derefs(self, start: Typed) -> Iterator[Typed]:
        """The expression, then each automatic dereference of it."""
        expr, ty = start
        for _ in range(_MOST_DEREFS):
            yield Typed(expr, ty := self.infer.head(ty))
            if type(ty) is t.RawPtr or (target := self.types.pointee(ty)) is None:
                return
            expr, ty = n.Deref(self.as_place(Typed(expr, ty)), target, True), target

    def as_place(self, typed: Typed) -> n.Expr:
        """The model asks the base of a projection for its type, so a temporary is given one."""
        return typed.expr if isinstance(typed.expr, n.PlaceExpr) else n.Cast(typed.expr, typed.ty)

    def revealed(self, ty: Ty) -> Ty:
        """The hidden type in place of the function's own `impl Trait`; any other as it is."""
        ty = self.infer.head(ty)
        return self.infer.head(self.opaque[1]) if self.opaque and ty == self.opaque[0] else ty

    def coerce(self, typed: Typed, expected: Ty) -> n.Expr:
        actual, wanted = self.infer.head(typed.ty), self.infer.head(expected)
        if type(actual) is t.Ref and type(wanted) is t.Ref and self._is_same(actual, wanted):
            return self._as_it_is(typed.expr)
        if type(actual) is t.Ref and isinstance(wanted, t.Ref | t.RawPtr):
            return self._reborrow(typed, wanted)
        if (given := self.reborrowed_pin(actual)) is not None:
            if (asked := self.reborrowed_pin(wanted)) is not None:
                self.infer.unify(given.to, asked.to)
                return n.Borrow(self.as_place(typed), asked.mut, "repin")
            if is_poison(wanted):
                return n.Opaque(getattr(wanted, "reason", ""), (typed.expr,))
        if not self.infer.unify(actual, wanted):
            self.infer.unify(self.revealed(actual), self.revealed(wanted))
        might_reborrow = (type(actual) is t.Ref and is_poison(wanted)) or (
            type(actual) is Unknown and type(wanted) is t.Ref
        )
        if might_reborrow and isinstance(typed.expr, n.PlaceExpr):
            doubt = wanted if type(wanted) is Unknown else actual
            return n.Opaque(getattr(doubt, "reason", ""), (typed.expr,))
        # Unsizing moves a pointer, even where its pattern is `_`.
        held = wanted.args if type(wanted) is t.Named else ()
        unsizes = t.Dyn in map(type, held) or (
            not all(map(t.is_sized, held)) and erased(actual) != erased(wanted)
        )
        return n.Block((), typed.expr) if unsizes else typed.expr

    def _is_same(self, actual: t.Ref, wanted: t.Ref) -> bool:
        """A `&'static` that is wanted as just that is not reborrowed."""
        both = actual.lifetime == wanted.lifetime == STATIC and not (actual.mut or wanted.mut)
        return both and erased(self.infer.head(actual.to)) == erased(self.infer.head(wanted.to))

    def _as_it_is(self, expr: n.Expr) -> n.Expr:
        """Only a lifetime that is written for this very place is sure to be `'static` to rustc."""
        match expr:
            case n.Var() if expr.id in self.annotated:
                return expr
            case n.Field() if type(
                base := self.infer.head(n.type_of(expr.base))
            ) is t.Named and not (base.args or base.lifetimes):
                return expr
            case _:
                return n.Opaque("whether a `&'static` is reborrowed", (expr,))

    def reborrowed_pin(self, ty: Ty) -> t.Ref | None:
        """The reference in a `Pin`, in a file whose feature gate has such a one reborrowed."""
        if type(ty) is not t.Named or ty.name != "Pin" or not has_pin_gate(self.source.data):
            return None
        return held if type(held := self.infer.head(ty.args[0])) is t.Ref else None

    def _reborrow(self, typed: Typed, wanted: t.Ref | t.RawPtr) -> n.Expr:
        target = self.infer.head(wanted.to)
        for expr, ty in list(self.derefs(typed))[1:]:
            if type(ty) is t.Array and type(target) is t.Slice:
                ty = t.Slice(ty.item)
            if is_poison(target) and self.types.pointee(ty) is not None:
                break
            if type(target) is t.Dyn or self.infer.unify(ty, target):
                return n.Borrow(expr, wanted.mut, "implicit")
        return n.Opaque(getattr(target, "reason", "a coercion"), (typed.expr,))

    def arguments(self, node: Node) -> list[Node]:
        return children(node.child_by_field_name("arguments"))
