"""Nodes to Rust text, through the macros of `templates/nodes.rs.j2`."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, get_args

from msgspec.structs import astuple

from generators.templates import load_macros
from generators.tree import nodes as n
from generators.tree import types as t

# Brackets a closure's id in rendered text, until `program` turns it into a position.
MARK = "\x01"
# After the id, for a closure in a macro: where it is written, and where rustc says that it is.
ATTRIBUTE_ONLY, POSITION_ONLY = "a", "p"
_CALL_TRAITS = ("Fn", "FnMut", "FnOnce")
_BLOCK_LIKE = (n.If, n.Loop, n.For, n.Match, n.Block)
_LOOSE = (n.Binary, n.Cast, n.Range, n.Assign, n.Closure)
_PREFIXED = (*_LOOSE, n.Deref, n.Borrow, n.Unary)
_BARE_REFERENCE = re.compile("&(?!')")
_SHORT_BLOCK = 40
_renderers: dict[type, Callable[..., str]] = {}


def render(node: t.Node) -> str:
    return (_renderers or _load())[type(node)](*astuple(node))


def _written(expr: n.Expr) -> n.Expr:
    """`expr` without the implicit steps around it."""
    while True:
        if type(expr) is n.Deref and expr.implicit:
            expr = expr.base
        elif type(expr) is n.Borrow and expr.style in ("implicit", "repin"):
            expr = expr.place
        else:
            return expr


def _parenthesised(*kinds: type) -> Callable[[n.Expr], str]:
    needing = frozenset(kinds)

    def text(expr: n.Expr) -> str:
        expr = _written(expr)
        return f"({render(expr)})" if type(expr) in needing else render(expr)

    return text


def _subpattern(pattern: n.Pattern) -> str:
    ambiguous = (
        type(pattern) is n.PointerPat
        or (type(pattern) is n.ValuePat and pattern.kind == "range")
        or (type(pattern) is n.Binding and (pattern.marker == "mut" or pattern.sub is not None))
    )
    return f"({render(pattern)})" if ambiguous else render(pattern)


def _list(items: tuple[t.Node, ...], separator: str = ", ") -> str:
    return separator.join(map(render, items))


def _labelled(items: tuple[t.Node, ...], names: tuple[str, ...]) -> str:
    labelled = [f"{name}: {render(item)}" for name, item in zip(names, items, strict=False)]
    return ", ".join([*labelled, *map(render, items[len(names) :])])


def _enclosed(text: str, shape: t.Shape) -> str:
    if shape == "named":
        return f" {{ {text} }}" if text else " {}"
    return f"({text})" if shape == "tuple" else ""


def _statements(statements: tuple[n.Statement, ...], tail: n.Expr | None) -> str:
    lines = [
        render(s)
        if type(s) in _BLOCK_LIKE and not getattr(s, "postfix", False)
        else render(s) + ";"
        for s in statements
    ]
    if tail is not None:
        lines.append(render(tail))
    return "\n".join(lines)


def _braced(text: str) -> str:
    if len(text) <= _SHORT_BLOCK and "\n" not in text and MARK not in text:
        return f"{{ {text} }}" if text else "{}"
    return "{\n    " + text.replace("\n", "\n    ") + "\n}"


def _bounds(bounds: tuple[str, ...]) -> str:
    return " + ".join(f"{b}()" if b in _CALL_TRAITS else b for b in bounds) or "Sized"


def _spelled(ty: t.Ty, spelling: t.Spelling) -> str:
    if spelling == "plain":
        return render(ty)
    return f"Alias<{render(ty)}>" if spelling == "alias" else f"<{render(ty)} as Same>::Ty"


def owner(params: tuple[n.Param, ...]) -> t.Named | None:
    """The type whose `impl` holds a method, or None for a free function."""
    if not params or getattr(params[0].pattern, "name", "") != "self":
        return None
    ty = params[0].ty
    while type(ty) is not t.Named or ty.args:
        ty = t.parts(ty)[0]
    return ty


def static(text: str) -> str:
    """A type as it is written where lifetimes cannot be left out."""
    return _BARE_REFERENCE.sub("&'static ", text)


@cache
def _load() -> dict[type, Callable[..., str]]:
    filters: dict[str, Callable[..., Any]] = {
        "rs": render,
        "atom": _parenthesised(*_PREFIXED),
        "operand": _parenthesised(*_LOOSE, n.Block),
        "callee": _parenthesised(*_PREFIXED, n.Field),
        "subpattern": _subpattern,
        "list": _list,
        "labelled": _labelled,
        "enclosed": _enclosed,
        "statements": _statements,
        "braced": _braced,
        "bounds": _bounds,
        "spelled": _spelled,
        "static": static,
        "owner": owner,
        "mark": lambda closure: f"{MARK}{closure}{MARK}",
    }
    macros = load_macros("nodes.rs.j2", filters)
    kinds = (
        *get_args(t.Ty), *get_args(n.Pattern), *get_args(n.Statement),
        t.FieldDef, t.Variant, t.TypeDef, n.Arm, n.Param, n.Function,
    )  # fmt: skip
    if missing := [kind.__name__ for kind in kinds if kind.__name__ not in macros]:
        raise LookupError(f"generators/templates/nodes.rs.j2 has no macro {missing[0]}")
    _renderers.update({kind: macros[kind.__name__] for kind in kinds})
    # The same few types are written again and again.
    _renderers[t.Prim] = cache(_renderers[t.Prim])
    _renderers[t.Named] = lru_cache(4096)(_renderers[t.Named])
    return _renderers
