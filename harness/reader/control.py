"""Blocks, branches, loops and closures."""

from __future__ import annotations

from typing import Literal

from tree_sitter import Node

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.types import Ty
from harness.reader.body import Body, Typed, reads
from harness.reader.patterns import PatternReader
from harness.reader.source import children, has, operands, part
from harness.reader.types import CALL_TRAITS
from harness.reader.unstable import captures_by_use

_JUMPS = ("return", "break", "continue")
_NOT_STATEMENTS = ("_item", "_declaration", "macro_definition", "empty_statement", "label")


def block(body: Body, node: Node, expected: Ty | None) -> tuple[n.Block, Ty]:
    with body.scoped():
        scope = body.types.crate.block_scopes.get(node.start_byte, body.env.scope)
        body.env = body.env._replace(scope=scope)
        nodes = [
            c
            for c in children(node)
            if c.type == "let_declaration" or not c.type.endswith(_NOT_STATEMENTS)
        ]
        tail = None
        if (
            nodes
            and nodes[-1].type != "let_declaration"
            and not body.text(nodes[-1]).endswith(";")
            and node.children[-2].type != "empty_statement"
        ):
            tail = nodes.pop()
        statements = [
            _let(body, each) if each.type == "let_declaration" else body.read(each).expr
            for each in nodes
        ]
        if tail is None:
            diverges = any(type(each) is n.Jump for each in statements)
            return n.Block(tuple(statements)), t.NEVER if diverges else t.UNIT
        result = body.read(tail, expected)
        value = result.expr if expected is None else body.coerce(result, expected)
        known = expected is not None and type(body.infer.head(expected)) is not t.Unknown
        return n.Block(tuple(statements), value), expected if known and expected else result.ty


@reads("block")
def _block(body: Body, node: Node, expected: Ty | None) -> Typed:
    made, ty = block(body, node, expected)
    return Typed(made, body.unknown("a labelled block", node) if has(node, "label") else ty)


@reads("expression_statement", "unsafe_block", "const_block", "else_clause")
def _wrapper(body: Body, node: Node, expected: Ty | None) -> Typed:
    return body.read(children(node)[0], expected)


def _let(body: Body, node: Node) -> n.Statement:
    written, value = node.child_by_field_name("type"), node.child_by_field_name("value")
    annotation = written and body.types.lower(written, body.env)
    pattern = part(node, "pattern")
    typed = value and body.read(value, annotation)
    if typed and annotation:
        _note_hidden_type(body, typed, annotation)
        # With a `ref` binding, the value is matched as it is.
        exact = "ref " in body.text(pattern)
        if exact:
            body.infer.unify(typed.ty, annotation)
        typed = Typed(typed.expr if exact else body.coerce(typed, annotation), annotation)
    names_type = pattern.type.endswith("struct_pattern") and "ref" not in body.text(pattern)
    if typed and names_type and body.infer.head(typed.ty) == t.NEVER:
        # A `!` is read, and coerced to the type that the pattern names.
        typed = Typed(n.Block((), typed.expr), body.fresh(pattern))
    alternative = node.child_by_field_name("alternative")
    otherwise = block(body, alternative, None)[0] if alternative else None
    reader = PatternReader(body, declared=written is not None)
    ty = typed.ty if typed else annotation or body.fresh(pattern)
    bound = reader.whole(pattern, ty, "mut" if has(node, "mutable_specifier") else "")
    return n.Let(bound, typed and reader.scrutinee(typed), None, otherwise)


def _note_hidden_type(body: Body, value: Typed, annotation: Ty) -> None:
    """Where the bound and the hidden type differ over `Copy`, so do rustc's two trait solvers."""
    own = type(value.expr) is n.Call and value.expr.path == body.function
    if not (own and type(opaque := value.ty) is t.Abstract and opaque.leaks):
        return
    if body.types.implements(annotation, "Copy") == ("Copy" in opaque.bounds):
        body.hidden = annotation


@reads("let_condition")
def _condition(body: Body, node: Node, _: Ty | None) -> Typed:
    value, reader = body.read(part(node, "value")), PatternReader(body)
    pattern = reader.whole(part(node, "pattern"), value.ty)
    return Typed(n.Matches(pattern, reader.scrutinee(value)), t.BOOL)


@reads("let_chain")
def _chain(body: Body, node: Node, _: Ty | None) -> Typed:
    return Typed(n.TupleExpr(tuple(body.read(each).expr for each in children(node))), t.BOOL)


def _branch(body: Body, node: Node, expected: Ty | None, result: Ty, several: bool) -> n.Expr:
    """With nothing expected, whether a reference is reborrowed depends on the other branches."""
    known = expected is not None and type(body.infer.head(expected)) is not t.Unknown
    wanted = (
        expected if known or not several else body.unknown("branches that give a reference", node)
    )
    typed = body.read(node, wanted)
    body.infer.unify(result, expected if known and expected else typed.ty)
    return typed.expr if wanted is None else body.coerce(typed, wanted)


@reads("if_expression")
def _if(body: Body, node: Node, expected: Ty | None) -> Typed:
    result, alternative = body.fresh(node), node.child_by_field_name("alternative")
    with body.scoped():
        condition = body.read(part(node, "condition")).expr
        then = _branch(body, part(node, "consequence"), expected, result, True)
    otherwise = alternative and n.Block((), _branch(body, alternative, expected, result, True))
    return Typed(n.If(condition, n.Block((), then), otherwise), result)


@reads("match_expression")
def _match(body: Body, node: Node, expected: Ty | None) -> Typed:
    value, reader, result = body.read(part(node, "value")), PatternReader(body), body.fresh(node)
    written, arms = children(part(node, "body")), []
    for arm in written:
        with body.scoped():
            head = part(arm, "pattern")
            pattern = reader.whole(children(head)[0], value.ty)
            guard = head.child_by_field_name("condition")
            test = guard and body.read(guard).expr
            arms.append(
                n.Arm(
                    pattern,
                    test,
                    _branch(body, part(arm, "value"), expected, result, len(written) > 1),
                )
            )
    return Typed(n.Match(reader.scrutinee(value), tuple(arms)), result)


@reads("while_expression", "loop_expression")
def _loop(body: Body, node: Node, _: Ty | None) -> Typed:
    with body.scoped():
        written = node.child_by_field_name("condition")
        condition = written and body.read(written).expr
        made = n.Loop(condition, block(body, part(node, "body"), None)[0])
    breaks = "break" in body.text(node)
    return Typed(
        made,
        t.UNIT if written else body.unknown("the value of a loop", node) if breaks else t.NEVER,
    )


@reads("for_expression")
def _for(body: Body, node: Node, _: Ty | None) -> Typed:
    source = body.read(part(node, "value"))
    item = body.types.project(source.ty, "Item", "IntoIterator") or body.unknown(
        "the items of a loop", node
    )
    with body.scoped():
        pattern = PatternReader(body).whole(part(node, "pattern"), item)
        return Typed(
            n.For(pattern, source.expr, item, block(body, part(node, "body"), None)[0]), t.UNIT
        )


@reads("return_expression", "break_expression", "continue_expression")
def _jump(body: Body, node: Node, _: Ty | None) -> Typed:
    keyword = next(word for word in _JUMPS if body.text(node).startswith(word))
    expected = body.returns if keyword == "return" else body.unknown("the value of a loop", node)
    values = [body.value(each, expected) for each in operands(node)]
    return Typed(n.Jump(keyword, *values), t.NEVER)


@reads("yield_expression")
def _yield(body: Body, node: Node, _: Ty | None) -> Typed:
    ty = body.unknown("what is yielded", node)
    values = tuple(body.value(each, ty) for each in children(node))
    return Typed(n.Syntax("yield" + " {0}" * len(values), values), ty)


@reads("try_block")
def _try(body: Body, node: Node, expected: Ty | None) -> Typed:
    ty = expected and body.infer.head(expected)
    unknown = body.unknown("the value of a `try` block", node)
    known = ty if type(ty) is t.Named and ty.name in ("Option", "Result") else None
    inner, _ = block(body, children(node)[0], t.parts(known)[0] if known else unknown)
    return Typed(n.Syntax("try {0}", (inner,)), known or unknown)


def parameter(body: Body, node: Node, ty: Ty) -> n.Param:
    pattern = part(node, "pattern") if node.type == "parameter" else node
    mut = node.type == "parameter" and has(node, "mutable_specifier")
    return n.Param(PatternReader(body, declared=True).whole(pattern, ty, "mut" if mut else ""), ty)


@reads("closure_expression", "async_block", "gen_block")
def _closure(body: Body, node: Node, expected: Ty | None) -> Typed:
    (trait, signature), body.expected_call = body.expected_call, ("", None)
    wanted = expected and body.infer.head(expected)
    trait = trait or next(
        (each for each in CALL_TRAITS if each in getattr(wanted, "bounds", ())), ""
    )
    signature = signature or (wanted if type(wanted) is t.FnPtr else getattr(wanted, "call", None))
    # Whatever the closure is given to decides its signature, and that may be out of sight.
    hidden = (
        signature is None
        and wanted is not None
        and (bool(trait) or (type(wanted) is t.Unknown and not wanted.id))
    )
    form: Literal["closure", "async block", "async closure"] = (
        "async block"
        if node.type != "closure_expression"
        else "async closure"
        if has(node, "async")
        else "closure"
    )

    def given(written: Node | None, known: Ty | None, where: Node) -> Ty:
        ty = known or (
            body.unknown("a closure's signature", where) if hidden else body.fresh(where)
        )
        if written is not None:
            body.infer.unify(declared := body.types.lower(written, body.env), known or declared)
            return declared
        return ty

    outer = body.returns
    with body.scoped():
        nodes = children(node.child_by_field_name("parameters"))
        known = (
            list(signature.params)
            if signature and len(signature.params) == len(nodes)
            else [None] * len(nodes)
        )
        params = tuple(
            parameter(
                body,
                each,
                given(
                    each.child_by_field_name("type") if each.type == "parameter" else None, ty, each
                ),
            )
            for each, ty in zip(nodes, known, strict=True)
        )
        returns = node.child_by_field_name("return_type")
        body.returns = result = given(
            returns,
            signature.result if signature and form == "closure" else None,
            node,
        )
        value = body.value(node.child_by_field_name("body") or children(node)[-1], result)
    body.returns = outer
    gives = result if form == "closure" else t.Named("Pending", (result,))
    by_use, generates = captures_by_use(body.source.data, node.start_byte), node.type == "gen_block"
    body.signatures[node.start_byte] = t.FnPtr(tuple(each.ty for each in params), gives)
    closure = n.Closure(
        node.start_byte,
        form,
        by_use or has(node, "move"),
        params,
        value,
        trait.removeprefix("Async"),
        result if returns else None,
        by_use,
        "gen" if generates else "",
    )
    return Typed(closure, t.ClosureTy(closure.id))
