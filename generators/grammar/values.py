"""Writes out a value of a type, as a constructor expression."""

from __future__ import annotations

from itertools import count

from generators.choices import Choices
from generators.grammar.traits import is_live
from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.library import BOUND, LEASE, variant_path
from generators.tree.lifetimes import INFERRED
from generators.tree.table import TypeTable
from generators.tree.types import Ty

NOTHING = n.Cast(n.Lit("nothing", t.FnPtr((), t.UNIT)), t.FnPtr((), t.UNIT))


class ValueMaker:
    """Values that no generated use can panic on: no empty slice, and every `usize` is 0.

    Each `Loud` gets a number of its own, by which its drop is recognised.
    """

    def __init__(self, table: TypeTable, choices: Choices, *, constant: bool = False) -> None:
        self._table = table
        self._choices = choices
        self._constant = constant
        self._louds = count(1)

    def value(self, ty: Ty) -> n.Expr:  # noqa: C901
        match ty:
            case t.Prim():
                suffix = ty.name if ty in t.INTEGERS or ty in t.FLOATS else ""
                return n.Lit(literal(ty, self._choices) + suffix, ty)
            case t.Tuple():
                return n.TupleExpr(tuple(map(self.value, ty.items)))
            case t.Array():
                return self._array(ty.item, ty.length)
            case t.Slice():
                return self._array(ty.item, 1 + self._choices.below(2))
            case t.Ref() if self._constant:
                inner = self.value(ty.to)
                borrowed = inner if ty.to == t.STR else n.Borrow(inner, False)
                return n.Cast(borrowed, ty) if type(ty.to) is t.Slice else borrowed
            case t.Ref() | t.RawPtr():
                return n.Cast(self.allocate(ty.to), ty)
            case t.FnPtr() if ty.params:
                return n.Cast(n.Lit("ignore", ty), ty)
            case t.FnPtr() | t.Dyn():
                return NOTHING
            case t.Abstract() if ty.actual is not None:
                return self.value(ty.actual)
            case t.Named():
                return self._named(ty)
            case t.Abstract() | t.ClosureTy() | t.Unknown():
                raise ValueError(f"no expression has the type {ty}")

    def allocate(self, ty: Ty) -> n.Expr:
        """A `&mut`, for as long as it is wanted, to a new value."""
        return n.Call("leak", (self.value(t.Named("Box", (ty,))),))

    def _array(self, item: Ty, length: int) -> n.Expr:
        return n.ArrayExpr(tuple([self.value(item) for _ in range(length)]))

    def _named(self, ty: t.Named) -> n.Expr:
        definition = self._table.definitions[ty.name]
        if INFERRED in ty.lifetimes:
            # In a field's `fn(&'_ T)`, it would stand for every lifetime.
            named = ["'static" if each == INFERRED else each for each in ty.lifetimes]
            ty = t.Named(ty.name, ty.args, tuple(named))
        if ty == t.LOUD:
            return n.Construct(ty.name, 0, "tuple", (), (n.Lit(str(next(self._louds)), t.U32),), ty)
        if ty == t.STRING:
            return n.Call("String::from", (self.value(t.STR),))
        if ty.name in ("PinMut", "PinRef"):
            return n.Call(
                "std::pin::Pin::new", (self.value(t.Ref(ty.args[0], ty.name == "PinMut")),)
            )
        if ty == LEASE:
            # Where its type is known, a temporary would be reborrowed and not moved.
            leaked = n.Call("leak", (self.value(t.Named("Box", (t.U8,))),))
            return n.Call("Into::into", (n.Call("crate::Leased", (leaked,)),))
        if ty == BOUND:
            zero = n.Lit("0", t.U8)
            wrapped = "unsafe {{ std::unsafe_binder::wrap_binder!({0}) }}"
            text = "{{ let bound: Bound = " + wrapped + "; bound }}"
            return n.Syntax(text, (n.TupleExpr((n.Borrow(zero, False), zero)),))
        if ty.name == "Vec":
            return n.Call("Vec::from", (self.value(t.Slice(ty.args[0])),))
        if definition.foreign and definition.kind == "struct":
            inner = ty.args[0]
            if inner == t.STR:
                return n.Call("Box::<str>::from", (self.value(inner),))
            made = n.Call(f"{ty.name}::new", (self.value(inner),))
            return made if t.is_sized(inner) else n.Cast(made, ty)
        live = [at for at in range(len(definition.variants)) if is_live(self._table, ty, at)]
        variant = self._choices.pick(live)
        fields = self._table.fields(ty, variant)[: 1 if definition.kind == "union" else None]
        shape = definition.variants[variant].shape
        names = tuple([field.name for field in fields]) if shape == "named" else ()
        items = tuple([self.value(field.ty) for field in fields])
        return n.Construct(variant_path(definition, variant), variant, shape, names, items, ty)


def literal(ty: t.Prim, choices: Choices) -> str:
    """From a small range, so that patterns match as often as not."""
    which = choices.below(2)
    if ty == t.USIZE:
        return "0"
    spellings = {"bool": ("false", "true"), "char": ("'a'", "'b'"), "str": ('"a"', '"ab"')}
    return spellings.get(ty.name, ("0.0", "1.5") if ty in t.FLOATS else ("0", "1"))[which]
