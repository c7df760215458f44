"""Literals, places, operators and constructors."""

from __future__ import annotations

import re

from tree_sitter import Node

from generators.reader.body import Body, Typed, reads
from generators.reader.paths import constructor, member
from generators.reader.source import children, has, part
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.types import Ty

_SUFFIX = re.compile(r"(?:[iu](?:8|16|32|64|128|size)|f32|f64)$")
_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
_OPERATORS = dict(
    zip(
        ["+", "-", "*", "/", "%", "^", "&", "|", "<<", ">>"],
        ["Add", "Sub", "Mul", "Div", "Rem", "BitXor", "BitAnd", "BitOr", "Shl", "Shr"],
        strict=True,
    )
)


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
        ty = t.Ref(t.Array(t.U8, 0) if text.startswith("b") else t.STR)
    else:
        character = t.U8 if text.startswith("b") else t.CHAR
        ty = t.BOOL if kind == "boolean" else t.UNIT if kind == "unit" else character
    return Typed(n.Lit(text, ty), ty)


@reads("identifier", "self", "scoped_identifier", "generic_function")
def _path(body: Body, node: Node, _: Ty | None) -> Typed:
    text = body.text(node)
    if (var := body.variables.get(text)) is not None:
        return Typed(var, var.ty)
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


@reads("unary_expression")
def _unary(body: Body, node: Node, _: Ty | None) -> Typed:
    op, operand = node.children[0].type, body.read(children(node)[0])
    if op != "*":
        return Typed(
            n.Unary(op, operand.expr),
            _output(body, operand.ty, "Not" if op == "!" else "Neg", node),
        )
    if (target := body.types.pointee(operand.ty)) is None:
        return body.beyond(operand.ty, node, operand.expr)
    return Typed(n.Deref(body.as_place(operand), target), target)


@reads("reference_expression")
def _borrow(body: Body, node: Node, expected: Ty | None) -> Typed:
    wanted = expected and body.infer.head(expected)
    inner = (
        wanted.to if type(wanted) is t.Ref and type(body.infer.head(wanted.to)) is t.Dyn else None
    )
    place, mut, raw = (
        body.read(part(node, "value"), inner),
        has(node, "mutable_specifier"),
        has(node, "raw"),
    )
    return Typed(
        n.Borrow(place.expr, mut, "raw" if raw else "ref"),
        (t.RawPtr if raw else t.Ref)(place.ty, mut),
    )


def _number(body: Body, ty: Ty) -> Ty | None:
    """The primitive that an operand is, or refers to."""
    ty = head.to if type(head := body.infer.head(ty)) is t.Ref else head
    return ty if type(body.infer.known(ty)) is t.Prim else None


def _output(body: Body, ty: Ty, trait: str, node: Node) -> Ty:
    return (
        _number(body, ty)
        or body.types.project(ty, "Output", trait)
        or body.unknown("an operator", node)
    )


def _right_operand(body: Body, left: Ty, node: Node, trait: str) -> n.Expr:
    """Where only one `impl` could apply, its parameter's type is expected."""
    if (number := _number(body, left)) is not None:
        right = body.read(node)
        if not trait.startswith("Sh") and (other := _number(body, right.ty)) is not None:
            body.infer.unify(number, other)
        return right.expr
    text = body.infer.head(left) == t.STRING
    return body.value(node, t.Ref(t.STR) if text else body.unknown("an overloaded operator", node))


@reads("binary_expression")
def _binary(body: Body, node: Node, _: Ty | None) -> Typed:
    op, left = part(node, "operator").type, body.read(part(node, "left"))
    if op in _OPERATORS:
        right = _right_operand(body, left.ty, part(node, "right"), _OPERATORS[op])
        return Typed(n.Binary(op, left.expr, right), _output(body, left.ty, _OPERATORS[op], node))
    other = body.read(part(node, "right"))
    if op in _COMPARISONS and _number(body, left.ty) and _number(body, other.ty):
        body.infer.unify(left.ty, other.ty)
    return Typed(n.Binary(op, left.expr, _compared(body, op, left.ty, other, node)), t.BOOL)


def _compared(body: Body, op: str, left: Ty, right: Typed, node: Node) -> n.Expr:
    """A reference on the right is reborrowed if only one `impl` could apply, as for `<`."""
    left, own = body.infer.known(left), body.infer.head(right.ty)
    if type(own) is not t.Ref or op not in _COMPARISONS:
        return right.expr
    if type(left) is t.Ref and op not in ("==", "!="):
        return n.Borrow(n.Deref(body.as_place(right), own.to, True), left.mut, "implicit")
    if type(left) is t.Ref or getattr(left, "name", "") in ("String", "Vec"):
        return right.expr
    return body.coerce(right, body.unknown("an overloaded comparison", node))


@reads("compound_assignment_expr")
def _compound(body: Body, node: Node, _: Ty | None) -> Typed:
    op, target = part(node, "operator").type, body.read(part(node, "left"))
    return Typed(
        n.Assign(
            op,
            target.expr,
            _right_operand(body, target.ty, part(node, "right"), _OPERATORS[op[:-1]]),
        ),
        t.UNIT,
    )


@reads("assignment_expression")
def _assignment(body: Body, node: Node, _: Ty | None) -> Typed:
    left, right = part(node, "left"), part(node, "right")
    target = _assignee(body, left)
    if isinstance(target.expr, n.PlaceExpr) or isinstance(target.expr, n.Opaque | n.Lit):
        return Typed(n.Assign("=", target.expr, body.value(right, target.ty)), t.UNIT)
    value = body.read(right)
    if (
        isinstance(value.expr, n.PlaceExpr)
        and type(head := body.infer.head(value.ty)) in (t.Ref, t.Unknown)
        and type(target.expr) is not n.Wild
    ):
        value = body.beyond(head, node, value.expr)
    body.infer.unify(target.ty, value.ty)
    _infer_parts(body, target.expr, value.ty)
    return Typed(n.Assign("=", target.expr, value.expr), t.UNIT)


def _infer_parts(body: Body, target: n.Expr, ty: Ty) -> None:
    """What unifying cannot do for a tuple with `..` in it."""
    if (
        type(target) is n.TupleExpr
        and type(ty := body.infer.head(ty)) is t.Tuple
        and len(target.items) <= len(ty.items) + 1
    ):
        fields = body.table.fields(ty)
        for item, at in zip(target.items, n.field_numbers(target, fields), strict=True):
            if at is not None and at < len(fields) and isinstance(item, n.PlaceExpr):
                body.infer.unify(n.type_of(item), fields[at].ty)


def _assignee(body: Body, node: Node) -> Typed:
    text = body.text(node)
    if text in ("_", ".."):
        return Typed(n.Wild() if text == "_" else n.Rest(), body.fresh(node))
    if node.type in ("tuple_expression", "array_expression"):
        parts = [_assignee(body, each) for each in children(node)]
        items = tuple(each.expr for each in parts)
        if node.type == "array_expression":
            return Typed(n.ArrayExpr(items), body.fresh(node))
        return Typed(
            n.TupleExpr(items),
            t.Tuple(tuple(each.ty for each in parts))
            if n.Rest() not in items
            else body.fresh(node),
        )
    if node.type in ("call_expression", "struct_expression"):
        return body.beyond("a struct on the left of `=`", node, *body.named_in(node.parent or node))
    return body.read(node)


@reads("type_cast_expression")
def _cast(body: Body, node: Node, _: Ty | None) -> Typed:
    ty = body.types.lower(part(node, "type"), body.env)
    value = body.read(part(node, "value"), ty if type(ty) is not t.Prim else None)
    from_reference = type(body.infer.head(value.ty)) is t.Ref
    return Typed(n.Cast(body.coerce(value, ty) if from_reference else value.expr, ty), ty)


@reads("range_expression")
def _range(body: Body, node: Node, _: Ty | None) -> Typed:
    item = body.fresh(node)
    ends = [body.value(each, item) for each in children(node)]
    name = (
        "Range"
        if len(ends) == 2 and has(node, "..")
        else "RangeTo"
        if node.children[0].type in ("..", "..=")
        else "RangeFrom"
    )
    return Typed(n.TupleExpr(tuple(ends)), t.Named(name, (item,)))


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
    return Typed(items, t.Named("Vec", (item,)) if is_vec else t.Array(item, len(nodes)))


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
