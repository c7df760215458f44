"""The standard macros. Any other uses, for all that is known, every variable that it names."""

from __future__ import annotations

import re
import sys

from tree_sitter import Node

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.types import Ty
from harness.reader.body import Body, Typed, reads
from harness.reader.source import FORMATTING, part

_PANICS = ("panic", "unreachable", "todo", "unimplemented")
_PLACEHOLDER = re.compile(r"\{\{|\{([^{}]*)\}")
_VALUE = re.compile(r"^[^\W\d]\w*")
_COUNT = re.compile(r"[^\W\d]\w*(?=\$)")
_ESCAPE = re.compile(r"\\(?:x([0-9a-fA-F]{2})|u\{([0-9a-fA-F_]{1,8})\}|\n\s*|.)")
_USE_NOTHING = ("line", "column", "file", "module_path", "stringify", "concat", "cfg", "env")


def macro_call(body: Body, node: Node, name: str) -> Typed:
    arguments = body.arguments(node)
    if name in FORMATTING:
        ty = t.NEVER if name in _PANICS else t.STRING if name == "format" else t.UNIT
        return Typed(
            _format(body, name, arguments),
            body.unknown("`format_args!`", node) if name == "format_args" else ty,
        )
    if not arguments:
        return Typed(n.TupleExpr(()), t.UNIT)
    first = body.read(arguments[0])
    if name.startswith("addr_of"):
        return Typed(
            n.Borrow(first.expr, name.endswith("mut"), "addr_of"),
            t.RawPtr(first.ty, name.endswith("mut")),
        )
    if name == "dbg":
        return Typed(
            n.TupleExpr((first.expr, *[body.read(each).expr for each in arguments[1:]])), first.ty
        )
    if name.startswith("write"):
        return Typed(
            n.TupleExpr((_writer(body, node, first), _format(body, name, arguments[1:]))),
            t.Named("Result", (t.UNIT, body.unknown("an error type", node))),
        )
    if name.endswith(("_eq", "_ne")) and len(arguments) > 1:
        second = body.read(arguments[1])
        if type(body.infer.known(first.ty)) is t.Prim:
            body.infer.unify(first.ty, second.ty)
        compared = n.Format(name, (first.expr, second.expr))
        return Typed(n.TupleExpr((compared, _format(body, name, arguments[2:]))), t.UNIT)
    return Typed(n.TupleExpr((first.expr, _format(body, "panic", arguments[1:]))), t.UNIT)


def _writer(body: Body, node: Node, destination: Typed) -> n.Expr:
    """The receiver of `write_fmt`, which takes `&mut self`."""
    ty = body.infer.head(destination.ty)
    if type(ty) is t.Ref and ty.mut:
        return n.Borrow(n.Deref(body.as_place(destination), ty.to, True), True, "implicit")
    if type(ty) is t.Named and ty.name in ("String", "Vec"):
        return n.Borrow(destination.expr, True, "implicit")
    return body.beyond("what `write!` writes to", node, destination.expr).expr


def _format(body: Body, name: str, arguments: list[Node]) -> n.Expr:
    if not arguments:
        return n.TupleExpr(())
    template, *rest = arguments
    if "string" not in template.type or (name == "panic" and not rest and body.edition < 2021):
        return (
            body.read(template).expr
            if not rest
            else body.beyond(
                "a format string", template, *[v for a in arguments for v in body.named_in(a)]
            ).expr
        )
    named = {body.text(part(each, "left")) for each in rest if each.type == "assignment_expression"}
    values = [
        body.read(part(each, "right") if each.type == "assignment_expression" else each).expr
        for each in rest
    ]
    # rustc takes a placeholder's value, then its precision, then its width.
    inline = [
        word
        for found in _PLACEHOLDER.findall(_unescaped(body.text(template)))
        for word in (*_VALUE.findall(found), *reversed(_COUNT.findall(found)))
    ]
    captured = [
        body.mention(body.variables[word], template.start_byte)
        for word in inline
        if word in body.variables and word not in named
    ]
    return n.Format(name, (*values, *captured))


def _unescaped(literal: str) -> str:
    """As far as placeholders care: `\\x7b` opens one, and the braces of `\\u{6e}` do not."""

    def character(found: re.Match[str]) -> str:
        code = int((found[1] or found[2] or "20").replace("_", "") or "20", 16)
        return "" if found[0][1] == "\n" else chr(min(code, sys.maxunicode))

    return literal if literal.startswith("r") else _ESCAPE.sub(character, literal)


@reads("macro_invocation")
def _other_macro(body: Body, node: Node, _: Ty | None) -> Typed:
    name = body.text(part(node, "macro"))
    definitions = [
        scope.macros[name] for scope in body.env.scope.outwards() if name in scope.macros
    ]
    if name == "matches" and not definitions and (written := body.source.as_match(node)):
        return Typed(body.read(written).expr, t.BOOL)
    # A name in the definition means the variable that had it there.
    own = [var for each in definitions[:1] for var in body.named_in(each)]
    used = body.named_in(node.children[-1]) + [v for var in own for v in body.with_shadowed(var)]
    return body.beyond(f"the macro `{name}!`", node, *(() if name in _USE_NOTHING else used))
