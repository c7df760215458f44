"""The rules that say which call trait a call goes by, and which a closure is given."""

from __future__ import annotations

from collections.abc import Callable

from generators.tree import nodes as n
from generators.tree import types as t
from harness.model.rulebook import always, rule
from harness.model.sources import experiment, reference


@rule("use.callee", reference("expr.call.autoref-deref"))
def CALLEE(written: n.Expr) -> n.Expr:
    """Calling a reference calls what is behind it."""
    ty = n.type_of(written)
    return n.Deref(written, ty.to, True) if type(ty) is t.Ref else written


CALLEE.example("&mut dyn FnMut()", "|| x()", "`*x` by `&mut`")
CALLEE.mutant("off", lambda written: written, profile="nested")


@rule("kind.called", reference("expr.call.trait"), experiment())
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


CALL_TRAIT.example("Box<dyn FnMut()>", "|| x()", "`x` by `&mut`")
CALL_TRAIT.mutant("always `FnOnce`", always("FnOnce"))
CALL_TRAIT.mutant(
    "`FnMut` before `Fn`",
    lambda *callee: "FnOnce" if CALL_TRAIT.body(*callee) == "FnOnce" else "FnMut",
)
CALL_TRAIT.mutant(
    "not through a `Box`",
    lambda ty, kind_of: "FnOnce" if t.is_box(ty) else CALL_TRAIT.body(ty, kind_of),
)


@rule("kind.expected", experiment())
def EXPECTED(bound: str, inferred: str) -> str:
    """A closure that is written where a call trait is asked for gets that one, and no better."""
    return bound


EXPECTED.whole_example(
    """
    fn ask<F: FnMut()>(f: F) -> F { f }
    fn f() { let mut g = ask(|| ()); let c = || g(); }
    """,
    "`g` by `&mut`",
)
EXPECTED.mutant("off", lambda _, inferred: inferred, "uses")
