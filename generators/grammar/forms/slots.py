"""Every position of an operand in stable Rust, as code around that operand which uses nothing."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, NamedTuple

from generators.choices import seeded
from generators.grammar.scope import Scope
from generators.grammar.values import ValueMaker
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import AMOUNT

Use = Literal["value", "borrow", "change"]
Around = Callable[[Scope, n.Expr], n.Statement | list[n.Statement]]


class Slot(NamedTuple):
    """An operand of the type `ty`, or of any. `needs` are switches, or `2024` or `await`."""

    ty: t.Ty | None
    around: Around
    use: Use = "value"
    needs: tuple[str, ...] = ()
    # Whether the tree must say the operand's type, as it does for a place.
    typed: bool = False


_TRUE, _FALSE = n.Lit("true", t.BOOL), n.Lit("false", t.BOOL)
_ZERO, _UNIT, _EMPTY = n.Lit("0usize", t.USIZE), n.TupleExpr(()), n.Block()
_BREAK = n.Jump("break")
_IS_TRUE = n.ValuePat("literal", "true", t.BOOL)
_ALWAYS = n.Matches(_IS_TRUE, _TRUE)
_PAIR, _ROW = t.Tuple((t.STRING, t.STRING)), t.Array(t.U8, 1)
_BOX, _RC, _VEC, _TABLE = (t.Named(name, (t.U8,)) for name in ("Box", "Rc", "Vec", "Table"))
_HOLDER, _MAYBE = t.Named("Table", (t.STRING,)), t.Named("Option", (t.STRING,))
_CHAINS = ("let chains", "2024")


def constant(scope: Scope, ty: t.Ty) -> n.Expr:
    """No operator panics on it, as every `usize` is 0."""
    return ValueMaker(scope.table, seeded("")).value(ty)


def _among(scope: Scope, operand: n.Expr, other: n.Expr) -> tuple[n.Expr, ...]:
    """First, last or in the middle."""
    return (*[other] * scope.choices.below(2), operand, *[other] * scope.choices.below(2))


def _either(scope: Scope, operand: n.Expr, other: n.Expr) -> tuple[n.Expr, n.Expr]:
    return (other, operand) if scope.choices.below(2) else (operand, other)


def _dropped(value: n.Expr) -> n.Expr:
    return n.Call("drop", (value,))


def _only(value: n.Expr) -> n.Block:
    return n.Block((_dropped(value),))


def _operators(ty: t.Ty, use: Use, *ops: str) -> tuple[Slot, Slot]:
    return (
        Slot(ty, lambda s, e: n.Binary(s.choices.pick(ops), e, constant(s, ty)), use),
        Slot(ty, lambda s, e: n.Binary(s.choices.pick(ops), constant(s, ty), e), use),
    )


def _local(scope: Scope, ty: t.Ty) -> tuple[n.Binding, n.Var]:
    binding = scope.binding(ty, mut=True)
    return binding, n.Var(binding.name, binding.id, ty)


def _assignments(ty: t.Ty, *ops: str) -> tuple[Slot, Slot]:
    def to_local(scope: Scope, operand: n.Expr) -> list[n.Statement]:
        binding, var = _local(scope, ty)
        return [
            n.Let(binding, constant(scope, ty)),
            n.Assign(scope.choices.pick(ops), var, operand),
        ]

    changed = Slot(ty, lambda s, e: n.Assign(s.choices.pick(ops), e, constant(s, ty)), "change")
    return changed, Slot(ty, to_local)


def _destructurings(ty: t.Ty, target: Callable[[n.Expr], n.Expr]) -> tuple[Slot, Slot]:
    """`target` is a `ty` around one `String`."""

    def into_local(scope: Scope, operand: n.Expr) -> list[n.Statement]:
        binding, var = _local(scope, t.STRING)
        return [n.Let(binding, None, t.STRING), n.Assign("=", target(var), operand)]

    changed = Slot(t.STRING, lambda s, e: n.Assign("=", target(e), constant(s, ty)), "change")
    return changed, Slot(ty, into_local)


def _holder(inner: n.Expr) -> n.Expr:
    return n.Construct("Table", 0, "named", ("inner",), (inner,), _HOLDER)


def _indexings(ty: t.Ty) -> tuple[Slot, ...]:
    def element(scope: Scope, index: n.Expr) -> n.Expr:
        return n.Index(n.Cast(constant(scope, ty), ty), index, t.U8)

    return (
        Slot(ty, lambda _, e: _dropped(n.Index(e, _ZERO, t.U8)), "borrow", typed=True),
        Slot(t.USIZE, lambda s, e: _dropped(element(s, e))),
        Slot(t.USIZE, lambda s, e: n.Assign("=", element(s, e), constant(s, t.U8))),
        Slot(t.USIZE, lambda s, e: n.Let(n.Wild(), element(s, e))),
    )


def _match(scope: Scope, guard: n.Expr | None, body: n.Expr, other: n.Expr = _EMPTY) -> n.Expr:
    """The arm is the first or the second, and the last unless it has a guard."""
    before = [n.Arm(_IS_TRUE, None, other)] * scope.choices.below(2)
    after = [n.Arm(n.Wild(), None, other)] * (guard is not None)
    return n.Match(_FALSE, (*before, n.Arm(n.Wild(), guard, body), *after))


def _labelled(scope: Scope, value: n.Expr, *, breaks: bool) -> n.Expr:
    label = f"'block{scope.next_id()}"
    block = n.Block((n.Jump(f"break {label}", value),)) if breaks else n.Block((), value)
    return _dropped(n.Syntax(f"{label}: {{0}}", (block,)))


def _call_of_closure(scope: Scope, operand: n.Expr) -> n.Expr:
    args = _among(scope, operand, constant(scope, t.STRING))
    params = (n.Param(n.Wild(), t.STRING),) * len(args)
    return n.Invoke(n.Closure(scope.next_closure(), "closure", False, params, _EMPTY), args)


def _after_declaration(scope: Scope, operand: n.Expr) -> list[n.Statement]:
    return [n.Let(scope.binding(t.U8), None, t.U8), _dropped(operand)]


def _let_else(_: Scope, value: n.Expr, *otherwise: n.Statement) -> n.Statement:
    """It leaves a loop of its own, so it needs no closure to return from."""
    test = n.Let(_IS_TRUE, value, None, n.Block((*otherwise, _BREAK)))
    return n.Loop(None, n.Block((test, _BREAK)))


def _borrows(style: Literal["ref", "raw"], *needs: str) -> tuple[Slot, Slot]:
    return (
        Slot(None, lambda _, e: n.Borrow(e, False, style), "borrow", needs),
        Slot(None, lambda _, e: n.Borrow(e, True, style), "change", needs),
    )


_OPERATORS = (
    Slot(t.BOOL, lambda _, e: n.Unary("!", e)),
    Slot(t.FLOATS[1], lambda _, e: n.Unary("-", e)),
    Slot(AMOUNT, lambda _, e: n.Unary("-", e)),
    *_operators(t.USIZE, "value", "+", "-", "*", "&", "|", "^", "<<", ">>"),
    *_operators(t.FLOATS[1], "value", "/", "%"),
    *_operators(AMOUNT, "value", "+"),
    *_operators(t.BOOL, "value", "&&"),
    *_operators(t.BOOL, "value", "||"),
    *_operators(t.USIZE, "borrow", "==", "!=", "<", "<=", ">", ">="),
    *_operators(AMOUNT, "borrow", "==", "!=", "<", "<=", ">", ">="),
    Slot(t.BOOL, lambda _, e: n.Cast(e, t.U8)),
    Slot(t.STRING, lambda _, e: n.Cast(e, t.STRING)),
    *_assignments(t.STRING, "="),
    *_assignments(t.USIZE, "+=", "-=", "*=", "&=", "|=", "^=", "<<=", ">>="),
    *_assignments(t.FLOATS[1], "/=", "%="),
    *_assignments(AMOUNT, "+="),
    *_destructurings(_PAIR, lambda e: n.TupleExpr((n.Wild(), e))),
    *_destructurings(t.Array(t.STRING, 1), lambda e: n.ArrayExpr((e,))),
    *_destructurings(_HOLDER, _holder),
    *_borrows("ref"),
    *_borrows("raw", "&raw"),
)
_PROJECTIONS = (
    Slot(_PAIR, lambda _, e: _dropped(n.Field(e, "1", 1, t.STRING)), typed=True),
    Slot(_BOX, lambda _, e: _dropped(n.Deref(e, t.U8)), "borrow", typed=True),
    Slot(_RC, lambda _, e: _dropped(n.Deref(e, t.U8)), "borrow", typed=True),
    *_indexings(_ROW),
    *_indexings(_TABLE),
    Slot(
        t.USIZE,
        lambda s, e: n.Borrow(
            n.Index(n.Cast(constant(s, _VEC), _VEC), n.Range(e, None), t.Slice(t.U8)), False
        ),
    ),
)
_CONSTRUCTORS = (
    Slot(None, lambda s, e: n.TupleExpr(_among(s, e, _ZERO))),
    Slot(t.STRING, lambda s, e: n.ArrayExpr(_among(s, e, constant(s, t.STRING)))),
    Slot(None, lambda s, e: n.Repeat(e, s.choices.below(2))),
    Slot(t.BOOL, lambda _, e: n.Repeat(e, 2)),
    Slot(
        t.STRING, lambda s, e: _dropped(n.Range(e, s.choices.pick((None, constant(s, t.STRING)))))
    ),
    Slot(
        t.STRING, lambda s, e: _dropped(n.Range(s.choices.pick((None, constant(s, t.STRING))), e))
    ),
    Slot(t.USIZE, lambda s, e: _dropped(n.Syntax("{0}..={1}", _either(s, e, _ZERO)))),
    Slot(None, lambda _, e: _dropped(n.Syntax("..={0}", (e,)))),
    Slot(t.STRING, lambda _, e: _holder(e)),
    Slot(t.U32, lambda _, e: n.Construct("Amount", 0, "tuple", (), (e,), AMOUNT)),
    # A field beside a base, and a base.
    Slot(
        t.STRING,
        lambda s, e: n.Construct(
            "Table", 0, "named", ("inner",), (e,), _HOLDER, constant(s, _HOLDER)
        ),
    ),
    Slot(_HOLDER, lambda _, e: n.Construct("Table", 0, "named", (), (), _HOLDER, e)),
)
_CALLS = (
    Slot(t.STRING, lambda s, e: n.Call("std::cmp::max", _either(s, e, constant(s, t.STRING)))),
    Slot(t.FnPtr((), t.UNIT), lambda _, e: n.Invoke(e), "borrow", typed=True),
    Slot(t.STRING, _call_of_closure),
    Slot(t.STRING, lambda _, e: n.MethodCall(e, "into_bytes")),
    Slot(t.STRING, lambda _, e: n.MethodCall(n.Borrow(e, False, "implicit"), "len"), "borrow"),
    Slot(t.STRING, lambda _, e: n.MethodCall(n.Borrow(e, True, "implicit"), "clear"), "change"),
    Slot(t.STRING, lambda s, e: n.MethodCall(constant(s, _MAYBE), "unwrap_or", (e,))),
    Slot(t.USIZE, lambda s, e: n.MethodCall(_ZERO, "clamp", _either(s, e, _ZERO))),
    Slot(t.STRING, lambda s, e: n.Format("format", _among(s, e, _ZERO)), "borrow"),
    Slot(None, lambda _, e: n.Await(n.Call("std::future::ready", (e,))), needs=("await",)),
)
_BLOCKS = (
    Slot(None, lambda _, e: e),
    Slot(None, lambda _, e: _dropped(n.Block((), e))),
    Slot(None, lambda _, e: _dropped(n.Block((_UNIT,), e))),
    Slot(None, lambda _, e: _dropped(n.Syntax("unsafe {0}", (n.Block((), e),)))),
    Slot(None, lambda s, e: _labelled(s, e, breaks=False), needs=("labelled operands",)),
    Slot(None, lambda s, e: _labelled(s, e, breaks=True), needs=("labelled operands",)),
    Slot(None, lambda _, e: [n.Syntax("fn item() {{}}"), _dropped(e)]),
    Slot(None, _after_declaration),
    Slot(t.STRING, lambda s, e: n.Let(s.binding(t.STRING), e, s.choices.pick((None, t.STRING)))),
    Slot(None, lambda _, e: n.Let(n.Wild(), e), "borrow"),
    Slot(None, lambda _, e: n.Assign("=", n.Wild(), e), "borrow"),
    Slot(t.BOOL, _let_else, needs=("let else",)),
    *[Slot(None, lambda s, e: _let_else(s, _FALSE, _dropped(e)), needs=("let else",))] * 2,
)
_CONTROL = (
    Slot(t.BOOL, lambda _, e: n.If(e, _EMPTY)),
    Slot(None, lambda _, e: n.If(_TRUE, _only(e))),
    Slot(
        t.STRING,
        lambda s, e: _dropped(n.If(_TRUE, n.Block((), e), n.Block((), constant(s, t.STRING)))),
    ),
    Slot(
        t.STRING,
        lambda s, e: _dropped(n.If(_FALSE, n.Block((), constant(s, t.STRING)), n.Block((), e))),
    ),
    Slot(t.BOOL, lambda _, e: n.Syntax("if false {{}} else if {0} {{}}", (e,))),
    Slot(t.BOOL, lambda _, e: n.If(n.Matches(_IS_TRUE, e), _EMPTY)),
    Slot(None, lambda _, e: n.If(_ALWAYS, _only(e))),
    Slot(None, lambda _, e: n.If(n.Matches(_IS_TRUE, _FALSE), _EMPTY, _only(e))),
    Slot(t.BOOL, lambda s, e: n.If(n.Binary("&&", *_either(s, e, _ALWAYS)), _EMPTY), needs=_CHAINS),
    Slot(
        t.BOOL,
        lambda s, e: n.If(n.Binary("&&", *_either(s, n.Matches(_IS_TRUE, e), _ALWAYS)), _EMPTY),
        needs=_CHAINS,
    ),
    Slot(
        t.BOOL,
        lambda _, e: n.Match(e, (n.Arm(_IS_TRUE, None, _EMPTY), n.Arm(n.Wild(), None, _EMPTY))),
    ),
    Slot(None, lambda _, e: n.Match(e, (n.Arm(n.Wild(), None, _EMPTY),)), "borrow"),
    Slot(t.BOOL, lambda s, e: _match(s, e, _EMPTY)),
    Slot(t.BOOL, lambda s, e: _match(s, n.Matches(_IS_TRUE, e), _EMPTY), needs=("if let guards",)),
    Slot(t.STRING, lambda s, e: _dropped(_match(s, None, e, constant(s, t.STRING)))),
    Slot(None, lambda s, e: _match(s, _TRUE, _only(e))),
    Slot(t.BOOL, lambda _, e: n.Loop(e, n.Block((_BREAK,)))),
    Slot(t.BOOL, lambda _, e: n.Loop(n.Matches(_IS_TRUE, e), n.Block((_BREAK,)))),
    Slot(
        None,
        lambda s, e: n.Loop(s.choices.pick((None, _TRUE, _ALWAYS)), n.Block((_dropped(e), _BREAK))),
    ),
    Slot(None, lambda _, e: _dropped(n.Syntax("loop {0}", (n.Block((n.Jump("break", e),)),)))),
    Slot(_VEC, lambda _, e: n.For(n.Wild(), e, t.U8, _EMPTY)),
    Slot(
        None, lambda s, e: n.For(n.Wild(), constant(s, _ROW), t.U8, n.Block((_dropped(e), _BREAK)))
    ),
)
SLOTS = (*_OPERATORS, *_PROJECTIONS, *_CONSTRUCTORS, *_CALLS, *_BLOCKS, *_CONTROL)
