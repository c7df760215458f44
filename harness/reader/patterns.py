"""Patterns, and the types of the variables that they bind."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from tree_sitter import Node

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import erased
from generators.tree.types import Ty
from generators.tree.walk import rewrite
from harness.reader.body import Body, Typed
from harness.reader.inference import is_poison
from harness.reader.paths import constructor, member
from harness.reader.source import children, has, part
from harness.reader.types import pinned
from harness.reader.unstable import is_pinned, pointer_keyword

Marker = Literal["", "mut", "ref", "ref mut"]
_NAMES = ("identifier", "self", "shorthand_field_identifier")


class PatternReader:
    """`doubt` is set once some part of a pattern could not be matched up with its type.

    `declared` says that the type is written, so that an assignment cannot shorten its lifetimes.
    """

    def __init__(self, body: Body, *, declared: bool = False) -> None:
        self._body, self._declared = body, declared
        self._bound: dict[str, n.Var] = {}
        self._reveals = False
        self.doubt = ""

    def scrutinee(self, typed: Typed) -> n.Expr:
        if not isinstance(typed.expr, n.PlaceExpr):
            return typed.expr
        if self.doubt:
            return n.Opaque(self.doubt, (typed.expr,))
        if not self._reveals:
            return typed.expr
        return rewrite(typed.expr, self._with_hidden_type, types=True)

    def _with_hidden_type(self, node: t.Node) -> t.Node:
        if type(node) is t.Unknown and (ty := self._body.infer.head(node)) is not node:
            return rewrite(ty, self._with_hidden_type, types=True)
        return self._body.revealed(node) if type(node) is t.Abstract else node

    def _matched(self, ty: Ty, node: Node) -> Ty:
        """The type whose parts a pattern names. A `!` has none, though any pattern fits it."""
        head, ty = self._body.infer.head(ty), self._body.revealed(ty)
        self._reveals |= ty != head
        return self._doubt(node, ty) if ty == t.NEVER else ty

    def whole(self, node: Node, ty: Ty, marker: Marker = "") -> n.Pattern:
        self._bound = {}
        return self._read(node, ty, "", marker)

    def _read(self, node: Node, ty: Ty, default: Marker, marker: Marker = "") -> n.Pattern:
        body, inner = self._body, children(node)
        match node.type:
            case "_":
                return n.Wild()
            case "remaining_field_pattern":
                return n.Rest()
            case "ref_pattern" | "mut_pattern":
                marker = "ref" if node.type == "ref_pattern" else "ref mut" if marker else "mut"
                return self._read(inner[-1], ty, default, marker)
            case "captured_pattern":
                binding = self._bind(inner[0], ty, default, marker)
                return n.Binding(
                    binding.name, binding.id, binding.ty, marker, self._read(inner[1], ty, default)
                )
            case "or_pattern":
                return n.OrPat(tuple(self._read(each, ty, default) for each in inner))
            case "tuple_pattern" if (
                len(inner) == 1
                and not has(node, ",")
                and inner[0].type != "remaining_field_pattern"
            ):
                return self._read(inner[0], ty, default)
            case "reference_pattern" if pointer_keyword(body.source.data, node.start_byte):
                return self._pointer(node, ty, default)
            case "reference_pattern":
                return self._reference(node, ty)
            case _ if node.type in _NAMES and (marker or not self._names_a_value(node)):
                return self._bind(node, ty, default, marker)
            case _:
                return self._structure(node, ty, default)

    def _reference(self, node: Node, ty: Ty) -> n.Pattern:
        mut, target = has(node, "mutable_specifier"), self._body.fresh(node)
        shape, pin = t.Ref(target, mut), is_pinned(self._body.source.data, node.start_byte)
        self._fit(node, self._matched(ty, node), pinned(shape) if pin else shape)
        sub = self._read(children(node)[-1], target, "")
        if pin:
            return n.PointerPat("&pin mut" if mut else "&pin const", sub, target)
        return n.RefPat(sub, mut)

    def _pointer(self, node: Node, whole: Ty, default: Marker) -> n.Pattern:
        """`box p` or `deref!(p)`. In `box mut a`, the `mut` is the binding's."""
        body, (ty, default) = self._body, self._peeled(node, whole, default)
        target = (body.types.pointee(ty) if type(ty) is t.Named else None) or self._doubt(node, ty)
        marker: Marker = "mut" if has(node, "mutable_specifier") else ""
        sub = self._read(children(node)[-1], target, default, marker)
        is_box = pointer_keyword(body.source.data, node.start_byte) == "box"
        return n.PointerPat("box" if is_box else "deref!", sub, target)

    def _names_a_value(self, node: Node) -> bool:
        """A capitalised name that a glob may have brought in is not taken for a variable."""
        scope, name = self._body.env.scope, self._body.text(node)
        if (item := scope.resolve([name], value=True)) is not None:
            return "function" not in item.kind
        return (
            name[0].isupper()
            and any(each.globs or name in each.imports for each in scope.outwards())
        ) or name == "Self"

    def _bind(self, node: Node, ty: Ty, default: Marker, marker: Marker) -> n.Binding:
        mode = "" if marker == "mut" else marker or default
        name = self._body.text(node)
        if marker == "mut" and not self._declared:
            ty = erased(ty)
        if name not in self._bound:
            self._bound[name] = self._body.declare(
                name, t.Ref(ty, mode == "ref mut") if mode else ty
            )
        var = self._bound[name]
        if self._declared and not mode:
            self._body.annotated.add(var.id)
        return n.Binding(name, var.id, var.ty, marker)

    def _fit(self, node: Node, ty: Ty, shape: Ty) -> None:
        head = self._body.infer.head(ty)
        if not self._body.infer.unify(ty, shape) or is_poison(head):
            self._doubt(node, head)

    def _doubt(self, node: Node, ty: Ty) -> t.Unknown:
        what = self._body.unknown(f"the pattern `{self._body.text(node)[:30]}`", node)
        reason = ty.reason if type(ty) is t.Unknown else what.reason
        self.doubt = self.doubt or reason
        return t.Unknown(reason)

    def _peeled(self, node: Node, whole: Ty, default: Marker) -> tuple[Ty, Marker]:
        """The type behind all references, and the default binding mode that they leave."""
        ty = self._matched(whole, node)
        while type(ty) is t.Ref:
            default = "ref mut" if ty.mut and default != "ref" else "ref"
            ty = self._matched(ty.to, node)
        return ty, default

    def _structure(self, node: Node, whole: Ty, default: Marker) -> n.Pattern:
        body, inner = self._body, children(node)
        ty, default = self._peeled(node, whole, default)
        if node.type == "tuple_pattern":
            rest = any(each.type == "remaining_field_pattern" for each in inner)
            if not rest:
                self._fit(node, ty, t.Tuple(tuple(body.fresh(each) for each in inner)))
            if type(ty := body.infer.head(ty)) is t.Tuple:
                return n.TuplePat(self._positional(inner, list(ty.items), default), ty)
        elif node.type == "slice_pattern" and isinstance(ty, t.Array | t.Slice):
            return n.SlicePat(
                tuple(self._read(e, ty if _is_rest(e) else ty.item, default) for e in inner)
            )
        elif node.type.endswith("_literal") or node.type == "range_pattern":
            literal = body.read(node).ty if "string" in node.type else ty
            if type(ty) is t.Unknown and is_poison(ty):
                self._doubt(node, ty)
            return n.ValuePat(
                "range" if node.type == "range_pattern" else "literal", body.text(node), literal
            )
        elif not is_poison(ty) and (pattern := self._path(node, ty, default)) is not None:
            return pattern
        # Its bindings are still declared, so that they hide outer variables of the same name.
        poison = self._doubt(node, ty)
        subpatterns = (
            inner[1:]
            if node.child_by_field_name("type")
            else inner
            if "pattern" in node.type
            else []
        )
        return n.TuplePat(
            tuple(self._field(each, lambda _: poison, "")[1] for each in subpatterns), poison
        )

    def _path(self, node: Node, ty: Ty, default: Marker) -> n.Pattern | None:
        body, path = self._body, node.child_by_field_name("type") or node
        if "identifier" not in path.type and "generic" not in path.type:
            return None
        made = constructor(body, path, braces=node.type == "struct_pattern")
        if made is None:
            found = member(body, path) if path is node else None
            if found is not None and found.item.kind == "const_item":
                return n.ValuePat(
                    "constant",
                    body.text(node),
                    body.types.lower(part(found.item.node, "type"), found.env),
                )
            is_number = type(body.infer.known(ty)) is t.Prim and path is node
            return n.ValuePat("constant", body.text(node), ty) if is_number else None
        self._fit(node, ty, made.ty)
        if type(own := body.infer.head(ty)) is t.Named and own.name == made.ty.name:
            made = made._replace(ty=own, fields=body.table.fields(own, made.variant))
        inner, name = children(node)[1:] if path is not node else [], body.text(path)
        if node.type != "struct_pattern":
            items = self._positional(inner, [field.ty for field in made.fields], default)
            return n.VariantPat(name, made.variant, made.shape, (), items, made.ty)
        types = {field.name: field.ty for field in made.fields}
        fields = [
            self._field(each, lambda key: types.get(key) or self._doubt(node, ty), default)
            for each in inner
        ]
        return n.VariantPat(
            name,
            made.variant,
            "named",
            tuple(key for key, _ in fields if key),
            tuple(item for _, item in fields),
            made.ty,
        )

    def _field(
        self, node: Node, type_of: Callable[[str], Ty], default: Marker
    ) -> tuple[str, n.Pattern]:
        if node.type != "field_pattern":
            return "", self._read(
                node, t.UNIT if node.type == "remaining_field_pattern" else type_of(""), default
            )
        name = part(node, "name")
        key = self._body.text(name)
        if (pattern := node.child_by_field_name("pattern")) is not None:
            return key, self._read(pattern, type_of(key), default)
        mut = has(node, "mutable_specifier")
        marker: Marker = ("ref mut" if mut else "ref") if has(node, "ref") else "mut" if mut else ""
        return key, self._bind(name, type_of(key), default, marker)

    def _positional(
        self, nodes: list[Node], types: list[Ty], default: Marker
    ) -> tuple[n.Pattern, ...]:
        rest = next(
            (at for at, each in enumerate(nodes) if each.type == "remaining_field_pattern"),
            len(nodes),
        )
        if len(nodes) - (rest < len(nodes)) > len(types):
            types = [self._doubt(nodes[0], t.UNIT)] * len(nodes)
        return tuple(
            n.Rest()
            if at == rest
            else self._read(each, types[at if at < rest else at - len(nodes)], default)
            for at, each in enumerate(nodes)
        )


def _is_rest(node: Node) -> bool:
    """`..` or `name @ ..`, with any marker."""
    while node.type in ("ref_pattern", "mut_pattern", "captured_pattern"):
        node = children(node)[-1]
    return node.type == "remaining_field_pattern"
