"""Literals, places, casts and constructors."""

from __future__ import annotations

import re

from tree_sitter import Node

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import STATIC
from generators.tree.types import Ty
from harness.reader.body import Body, Typed, reads
from harness.reader.paths import constructor, member
from harness.reader.source import children, has, operands, part
from harness.reader.types import array_length, pinned
from harness.reader.unstable import is_pinned, pointer_keyword

_SUFFIX = re.compile(r"(?:[iu](?:8|16|32|64|128|size)|f32|f64)$")


@reads(
    "integer_literal",
    "float_literal",
    "boolean_literal",
    "char_literal",
    "string_literal",
    "raw_string_literal",
    "unit_expression",
)
def _literal(body: Body, node: Node, _: Ty | None) -> Typed:
    text, kind = body.text(node), node.type.partition("_")[0]
    ty: Ty
    if kind in ("integer", "float"):
        suffix = _SUFFIX.search(text)
        ty = (
            t.Prim(suffix[0])
            if suffix and not (text.startswith("0x") and "f" in suffix[0])
            else body.infer.fresh(kind)
        )
    elif kind in ("string", "raw"):
        ty = t.Ref(t.Array(t.U8, 0) if text.startswith("b") else t.STR, lifetime=STATIC)
    else:
        character = t.U8 if text.startswith("b") else t.CHAR
        ty = t.BOOL if kind == "boolean" else t.UNIT if kind == "unit" else character
    return Typed(n.Lit(text, ty), ty)


@reads("identifier", "self", "scoped_identifier", "generic_function")
def _path(body: Body, node: Node, _: Ty | None) -> Typed:
    text = body.text(node)
    if (var := body.variables.get(text)) is not None:
        return Typed(body.mention(var, node.start_byte), var.ty)
    ty: Ty = body.unknown(f"`{text[:40]}`", node)
    if text in body.env.generics and text != "Self":
        ty = body.infer.fresh("integer")  # A const parameter. Whatever its type, it is `Copy`.
    elif (made := constructor(body, node, braces=False)) is not None:
        ty = made.ty if made.shape == "unit" else t.FnPtr(tuple(f.ty for f in made.fields), made.ty)
    elif (found := member(body, node)) is not None:
        if "function" in found.item.kind:
            ty = body.types.signature(
                found.item.node, body.types.instantiate(found.item, found.env)
            )
        else:
            ty = body.types.lower(found.item.node.child_by_field_name("type"), found.env)
    elif limit := re.fullmatch(r"(?:std::)?([iuf]\w+)::(?:MAX|MIN)", text):
        ty = t.Prim(limit[1])
    return Typed(n.Lit(text, ty), ty)


@reads("parenthesized_expression")
def _parenthesized(body: Body, node: Node, expected: Ty | None) -> Typed:
    return body.read(children(node)[0], expected)


@reads("field_expression")
def _field(body: Body, node: Node, _: Ty | None) -> Typed:
    base, name = body.read(part(node, "value")), body.text(part(node, "field"))
    if name == "use" and not body.text(node).endswith("r#use"):
        return Typed(n.Used(base.expr), base.ty)
    for step in body.derefs(base):
        definition = body.table.definition(step.ty)
        if definition is None or definition.kind != "enum":
            for index, field in enumerate(body.table.fields(step.ty)):
                if field.name == name:
                    return Typed(n.Field(body.as_place(step), name, index, field.ty), field.ty)
    return body.beyond(step.ty, node, base.expr)


@reads("index_expression")
def _index(body: Body, node: Node, _: Ty | None) -> Typed:
    container, written = children(node)
    base, index = body.read(container), body.read(written)
    key = body.infer.known(index.ty)
    position = (
        body.coerce(index, body.unknown("an index that is a reference", written))
        if type(key) is t.Ref
        else index.expr
    )
    for step in body.derefs(base):
        element = step.ty.item if isinstance(step.ty, t.Array | t.Slice) else None
        if getattr(step.ty, "name", "") == "Vec":
            element = t.parts(step.ty)[0]
        ty = element
        if step.ty in (t.STR, t.STRING):
            ty = t.STR
        elif element is not None and type(key) is not t.Prim:
            ty = (
                t.Slice(element)
                if type(key) is t.Named
                else t.Unknown(getattr(key, "reason", "an index"))
            )
        elif element is not None:
            body.infer.unify(index.ty, t.USIZE)
        elif type(step.ty) is t.Named and list(body.types.impls_for(step.ty, "Index")):
            ty = body.types.project(step.ty, "Output", "Index") or body.unknown(
                "an `Index` impl", node
            )
        if ty is not None:
            return Typed(n.Index(body.as_place(step), position, ty), ty)
    return body.beyond(step.ty, node, base.expr, index.expr)


@reads("reference_expression")
def _borrow(body: Body, node: Node, expected: Ty | None) -> Typed:
    if keyword := pointer_keyword(body.source.data, node.start_byte):
        return body.beyond(f"`{keyword}` in an expression", node, *body.named_in(node))
    wanted = expected and body.infer.head(expected)
    inner = (
        wanted.to if type(wanted) is t.Ref and type(body.infer.head(wanted.to)) is t.Dyn else None
    )
    place, mut, raw = (
        body.read(part(node, "value"), inner),
        has(node, "mutable_specifier"),
        has(node, "raw"),
    )
    if is_pinned(body.source.data, node.start_byte):
        return Typed(n.Borrow(place.expr, mut, "pin"), pinned(t.Ref(place.ty, mut)))
    return Typed(
        n.Borrow(place.expr, mut, "raw" if raw else "ref"),
        (t.RawPtr if raw else t.Ref)(place.ty, mut),
    )


@reads("type_cast_expression")
def _cast(body: Body, node: Node, _: Ty | None) -> Typed:
    ty = body.types.lower(part(node, "type"), body.env)
    value = body.read(part(node, "value"), ty if type(ty) is not t.Prim else None)
    from_reference = type(body.infer.head(value.ty)) is t.Ref
    return Typed(n.Cast(body.coerce(value, ty) if from_reference else value.expr, ty), ty)


@reads("range_expression")
def _range(body: Body, node: Node, _: Ty | None) -> Typed:
    item = body.fresh(node)
    ends = [body.value(each, item) for each in operands(node)]
    name = (
        "Range"
        if len(ends) == 2 and not has(node, "..=")
        else "RangeTo"
        if body.text(node).startswith("..")
        else "RangeFrom"
    )
    start = ends.pop(0) if ends and not body.text(node).startswith("..") else None
    return Typed(n.Range(start, next(iter(ends), None)), t.Named(name, (item,)))


@reads("tuple_expression")
def _tuple(body: Body, node: Node, expected: Ty | None) -> Typed:
    nodes, wanted = children(node), expected and body.infer.head(expected)
    known = type(wanted) is t.Tuple and len(wanted.items) == len(nodes)
    poison = wanted if type(wanted) is t.Unknown and not wanted.id else None
    types = (
        wanted.items if known and type(wanted) is t.Tuple else [body.fresh(each) for each in nodes]
    )
    items = [body.read(each, poison or ty) for each, ty in zip(nodes, types, strict=True)]
    values = tuple(body.coerce(item, poison or ty) for item, ty in zip(items, types, strict=True))
    return Typed(
        n.TupleExpr(values), t.Tuple(tuple(each.ty for each in items) if poison else tuple(types))
    )


@reads("array_expression")
def _array(body: Body, node: Node, expected: Ty | None) -> Typed:
    nodes = children(node)[:1] if node.child_by_field_name("length") else children(node)
    wanted, item = expected and body.infer.head(expected), body.fresh(node)
    if type(wanted) is t.Array or getattr(wanted, "name", "") == "Vec":
        item = t.parts(wanted)[0]  # type: ignore[arg-type]
    # The length of a `vec!` is computed at run time.
    length = [body.read(each).expr for each in children(node)[len(nodes) :]]
    items = n.ArrayExpr((*[body.value(each, item) for each in nodes], *length))
    is_vec = body.source.macros.get(node.start_byte) == "vec"
    written = node.child_by_field_name("length")
    count = array_length(body.env, written) if written else len(nodes)
    return Typed(items, t.Named("Vec", (item,)) if is_vec else t.Array(item, count))


@reads("struct_expression")
def _struct(body: Body, node: Node, expected: Ty | None) -> Typed:
    made = constructor(body, part(node, "name"), braces=True)
    poison = body.unknown(f"the type `{body.text(part(node, 'name'))}`", node)
    if made is not None and expected is not None and type(body.infer.head(expected)) is t.Named:
        body.infer.unify(made.ty, expected)
    types = {field.name: field.ty for field in made.fields} if made else {}
    names, items, base = [], [], None
    for each in children(part(node, "body")):
        value = children(each)[-1]
        if each.type == "base_field_initializer":
            base = body.read(value)
        else:
            names.append(body.text(children(each)[0]))
            items.append(body.value(value, types.get(names[-1], poison)))
    if made is None or (
        base
        and (type(body.infer.head(base.ty)) is t.Unknown and isinstance(base.expr, n.PlaceExpr))
    ):
        return Typed(
            n.TupleExpr((*items, n.Opaque(poison.reason, (base.expr,) if base else ()))),
            made.ty if made else poison,
        )
    if base is not None:
        body.infer.unify(base.ty, made.ty)
    return Typed(
        n.Construct(
            made.ty.name,
            made.variant,
            "named",
            tuple(names),
            tuple(items),
            made.ty,
            base and base.expr,
        ),
        made.ty,
    )


@reads("try_expression", "await_expression")
def _unwrapped(body: Body, node: Node, _: Ty | None) -> Typed:
    inner = body.read(children(node)[0])
    ty = body.infer.head(inner.ty)
    if type(ty) is t.ClosureTy:
        ty = body.signatures[ty.id].result
    known = type(ty) is t.Named and ty.name in ("Option", "Result", "Pending")
    return Typed(
        n.Await(inner.expr),
        t.parts(ty)[0] if known else body.unknown(f"the result of `{body.text(node)[-20:]}`", node),
    )
