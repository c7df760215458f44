"""Where a statement can be planted, and what is certain of the place that it would use."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.table import TypeTable
from generators.tree.walk import Path, descendants, find, located, node_at, put, spliced

_STATEMENTS, _TAIL = map(n.Block.__struct_fields__.index, ("statements", "tail"))
_BODY = n.Closure.__struct_fields__.index("body")
_MAY_DIVERGE = re.compile(r"\b(?:return|break|continue|become|loop)\b|\w!")


class Spot(NamedTuple):
    """`place` can be named just before the statement, tail or body at `path`, in `closure`.

    If that is the closure's body, and a statement does nothing but bind the closure or pass it to
    a function, `outer` leads to that statement. The place can be named around it too.
    """

    path: Path
    closure: n.Closure
    place: n.PlaceExpr
    outer: Path | None = None


class Layout:
    """What the kinds of error need to know about one case. In doubt, each answer is no."""

    def __init__(self, case: n.Case) -> None:
        self.case = case
        # What a closure captures is not known here, so it may be `Copy`.
        self.table = TypeTable(case.types, lambda _: True)
        self.nodes = list(located(case))
        self.closures = {
            path: node
            for path, node in self.nodes
            if type(node) is n.Closure and type(node_at(case, path[:2])) is n.Function
        }
        self._bindings = {node.id: node for _, node in self.nodes if type(node) is n.Binding}
        self._set_later = {
            binding.id
            for _, node in self.nodes
            if type(node) is n.Let and node.value is None
            for binding in find(node, n.Binding)
        }

    def closure_around(self, path: Path) -> n.Closure | None:
        around = (self.closures.get(path[:length]) for length in reversed(range(len(path))))
        return next(filter(None, around), None)

    @cached_property
    def spots(self) -> list[Spot]:
        spots = [
            Spot((*path, _BODY), closure, place, self._outer(path))
            for path, closure in self.closures.items()
            for place in self._places(closure)
        ]
        for path, node in self.nodes:
            if type(node) is n.Block and (closure := self.closure_around(path)):
                paths = [(*path, _STATEMENTS, at) for at in range(len(node.statements))]
                if node.tail is not None:
                    paths.append((*path, _TAIL))
                for inner in paths:
                    places = self._places(node_at(self.case, inner))
                    spots += [Spot(inner, closure, place) for place in places]
        return spots

    def _outer(self, path: Path) -> Path | None:
        closure = self.closures[path]
        for outer in (path[:-1], path[:-2]):
            match node_at(self.case, outer):
                case n.Let(n.Binding(sub=None), only, None) | n.Call(args=(only,)) if (
                    only is closure
                ):
                    in_block = type(node_at(self.case, outer[:-2])) is n.Block
                    return outer if in_block and outer[-2] == _STATEMENTS else None
                case _:
                    pass
        return None

    def _places(self, root: t.Node) -> list[n.PlaceExpr]:
        """Those that `root` mentions, and those a step further, of variables from outside it."""
        nodes = list(descendants(root))
        own = {node.id for node in nodes if type(node) is n.Binding}
        # One that is set later may have no type yet, and can be written to once without `mut`.
        outside = self._bindings.keys() - own - self._set_later
        mentioned = [
            _spelled_out(node)
            for node in dict.fromkeys(node for node in nodes if isinstance(node, n.PlaceExpr))
            if type(steps(node)[-1]) is n.Var
            and all(
                part.id in outside if type(part) is n.Var else isinstance(part, n.PlaceExpr | n.Lit)
                for part in descendants(node)
            )
        ]
        further = [each for place in mentioned for each in self._further(place)]
        return list(dict.fromkeys(mentioned + further))

    def _further(self, place: n.PlaceExpr) -> Iterator[n.PlaceExpr]:
        definition = self.table.definition(place.ty)
        if type(place.ty) is not t.RawPtr and (target := self.table.pointee(place.ty)):
            yield n.Deref(place, target)
        elif definition is None or definition.kind == "struct":
            for at, field in enumerate(self.table.fields(place.ty)):
                yield n.Field(place, field.name, at, field.ty)

    def is_reached(self, path: Path) -> bool:
        """The borrow checker skips code after a jump, or after a value of an empty type."""
        return not self._has_empty_type and not any(
            jump < path and path[: len(within)] == within for jump, within in self._jumps
        )

    @cached_property
    def _jumps(self) -> list[tuple[Path, Path]]:
        """Each with the closure that it is in. A loop's own body comes after it, which is safe."""
        return [
            (path, max((c for c in self.closures if path[: len(c)] == c), key=len, default=()))
            for path, node in self.nodes
            if type(node) is n.Jump
            or (type(node) is n.Loop and node.condition is None)
            or (type(node) is n.Syntax and _MAY_DIVERGE.search(node.text))
        ]

    @cached_property
    def _has_empty_type(self) -> bool:
        return any(
            node == t.NEVER
            or (type(node) is t.Named and not self.table.definitions[node.name].variants)
            for node in descendants(self.case, types=True)
        )

    def moves(self, place: n.PlaceExpr) -> bool:
        """Whether using its value is a move."""
        return t.is_sized(place.ty) and not self.table.is_copy(t.revealed(place.ty))

    def owner(self, place: n.PlaceExpr) -> str:
        """What keeps the place from being moved out of, if anything does."""
        for step in steps(place):
            if isinstance(step, n.Field | n.Deref | n.Index):
                base = n.type_of(step.base)
                if type(step) is n.Index:
                    return "an element"
                if type(step) is n.Deref and not t.is_box(base):
                    return "a reference" if type(base) is t.Ref else "a pointer"
                if type(step) is n.Field and self.table.has_impl(base, "Drop"):
                    return "a type with a destructor"
        return ""

    def immutability(self, place: n.Expr) -> Literal["", "variable", "shared"]:
        """Why the place cannot be written to, if it cannot."""
        if type(place) is n.Var:
            return "" if self._bindings[place.id].marker == "mut" else "variable"
        assert isinstance(place, n.Field | n.Deref | n.Index)
        inherited, base = self.immutability(place.base), n.type_of(place.base)
        if type(place) is not n.Deref or self.table.has_impl(base, "DerefMut"):
            return inherited
        if isinstance(base, t.Ref | t.RawPtr) and base.mut:
            return "shared" if type(base) is t.Ref and inherited == "shared" else ""
        return "shared"


def put_beside(
    case: n.Case, path: Path, before: tuple[n.Statement, ...], after: tuple[n.Statement, ...] = ()
) -> n.Case:
    """`path` leads to a statement or, if nothing comes `after`, to a tail or a closure's body."""
    parent, node = node_at(case, path[:-1]), node_at(case, path)
    if type(parent) is tuple:
        return put(case, path[:-1], spliced(parent, path[-1], *before, node, *after))
    if type(parent) is n.Block:
        return put(case, path[:-1], replace(parent, statements=(*parent.statements, *before)))
    return put(case, path, n.as_block(node, *before))


def steps(place: n.Expr) -> list[n.Expr]:
    """The place, its base, and so on."""
    return (
        [place, *steps(place.base)] if isinstance(place, n.Field | n.Deref | n.Index) else [place]
    )


def _spelled_out(place: n.PlaceExpr) -> n.PlaceExpr:
    """A deref is implicit only under a field, an index or a call."""
    if type(place) is n.Deref and isinstance(place.base, n.PlaceExpr):
        return replace(place, base=_spelled_out(place.base), implicit=False)
    return place
