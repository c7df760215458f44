"""Operators and assignments."""

from __future__ import annotations

from tree_sitter import Node

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.types import Ty
from harness.reader.body import Body, Typed, reads
from harness.reader.paths import constructor
from harness.reader.source import children, operands, part

_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
_ASSIGNMENTS = ("assignment_expression", "compound_assignment_expr")
# The last operand of these takes in a following `=`. That of the tighter ones does not.
_OPEN_ENDED = (*_ASSIGNMENTS, "return_expression", "break_expression", "closure_expression")
_TIGHTER = ("reference_expression", "unary_expression", "binary_expression", "range_expression")
_OPERATORS = dict(
    zip(
        ["+", "-", "*", "/", "%", "^", "&", "|", "<<", ">>"],
        ["Add", "Sub", "Mul", "Div", "Rem", "BitXor", "BitAnd", "BitOr", "Shl", "Shr"],
        strict=True,
    )
)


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


@reads(*_ASSIGNMENTS)
def _any_assignment(body: Body, node: Node, expected: Ty | None) -> Typed:
    """The grammar has `(a = b) = c`, `(return b) = c` and `(|| _) = c`. Rust does not."""
    assign = _assignment if node.type == "assignment_expression" else _compound
    left = target = last = part(node, "left")
    while last.type in _OPEN_ENDED + _TIGHTER and (inner := operands(last)):
        target, last = inner[-1] if last.type in _OPEN_ENDED else target, inner[-1]
    if target == left:
        return assign(body, node, left)
    body.regrouped[target.id] = lambda: assign(body, node, target)
    return body.read(left, expected)


def _compound(body: Body, node: Node, left: Node) -> Typed:
    op, target = part(node, "operator").type, body.read(left)
    return Typed(
        n.Assign(
            op,
            target.expr,
            _right_operand(body, target.ty, part(node, "right"), _OPERATORS[op[:-1]]),
        ),
        t.UNIT,
    )


def _assignment(body: Body, node: Node, left: Node) -> Typed:
    right, target = part(node, "right"), _assignee(body, left)
    if isinstance(target.expr, n.PlaceExpr | n.Opaque | n.Lit):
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
    if node.type == "parenthesized_expression" and body.text(inner := children(node)[0]) != "..":
        return _assignee(body, inner)
    text = body.text(node)
    if text in ("_", ".."):
        return Typed(n.Wild() if text == "_" else n.Rest(), body.fresh(node))
    if node.type in ("tuple_expression", "array_expression", "parenthesized_expression"):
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
        return _struct_assignee(body, node) or body.beyond(
            "a struct on the left of `=`", node, *body.named_in(node.parent or node)
        )
    return body.read(node)


def _struct_assignee(body: Body, node: Node) -> Typed | None:
    """None unless it has braces, and gives each of its fields by name."""
    if node.type != "struct_expression":
        return None
    made, given = constructor(body, part(node, "name"), braces=True), children(part(node, "body"))
    names = tuple(body.text(children(each)[0]) for each in given if children(each))
    if made is None or sorted(names) != sorted(field.name for field in made.fields):
        return None
    if any(each.type == "base_field_initializer" for each in given):
        return None
    parts = {
        name: _assignee(body, children(each)[-1]) for name, each in zip(names, given, strict=True)
    }
    for field in made.fields:
        body.infer.unify(field.ty, parts[field.name].ty)
    items = tuple(each.expr for each in parts.values())
    return Typed(n.Construct(made.ty.name, made.variant, "named", names, items, made.ty), made.ty)
