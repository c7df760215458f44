"""The rules that say which call trait a call goes by, and which a closure is given."""

from __future__ import annotations

from collections.abc import Callable

from generators.tree import nodes as n
from generators.tree import types as t
from harness.model.rulebook import rule


@rule("use.callee")
def CALLEE(written: n.Expr) -> n.Expr:
    """Calling a reference calls what is behind it."""
    ty = n.type_of(written)
    return n.Deref(written, ty.to, True) if type(ty) is t.Ref else written


@rule("kind.called")
def CALL_TRAIT(ty: t.Ty, kind_of: Callable[[int], str]) -> str:
    """A call goes by the first of `Fn`, `FnMut` and `FnOnce` that the callee has."""
    while isinstance(ty, t.Ref | t.Named):
        ty = t.parts(ty)[0]
    match ty:
        case t.ClosureTy():
            return kind_of(ty.id)
        case t.Abstract() | t.Dyn():
            bounds = [bound.removeprefix("Async") for bound in ty.bounds]
            return next((trait for trait in ("Fn", "FnMut") if trait in bounds), "FnOnce")
        case _:
            return "FnOnce"


@rule("kind.expected")
def EXPECTED(bound: str, inferred: str) -> str:
    """A closure that is written where a call trait is asked for gets that one, and no better."""
    return bound
