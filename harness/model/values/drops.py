"""The order in which values are dropped, when a closure is made and dropped without being called.

A value is the constructor expression that made it. A drop is a `Loud`'s number or a type's name.
"""

from __future__ import annotations

from collections.abc import Sequence

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from harness.model.facts import Use
from harness.model.places import Mode, Projection
from harness.model.predict import Analysis
from harness.model.rulebook import always, rule
from harness.model.sources import closure_types, experiment, reference

_GONE = n.TupleExpr(())
_OWNERS = ("Box::new", "Rc::new", "Arc::new", "Vec::from", "hide")


@rule("drop.with-closure", closure_types("drop-order"))
def OWNED(captures: Sequence[Use]) -> list[Use]:
    """What is captured by value is dropped with the closure, in order; the rest stays behind."""
    return [capture for capture in captures if capture.mode is Mode.ByValue]


OWNED.whole_example("fn main() { let x = (n(1), n(2)); drop(|| x.1); }", "prints 2 1")
OWNED.mutant("off", always([]), "runtime")
OWNED.mutant("in reverse", lambda captures: OWNED.body(captures)[::-1], "runtime")


@rule("drop.variables", reference("destructors.scope.intro"))
def AT_SCOPE_END(declared: list[n.Expr]) -> list[n.Expr]:
    """Variables are dropped in the reverse of the order in which they came into scope."""
    return declared[::-1]


AT_SCOPE_END.whole_example(
    "fn main() { let x = n(1); let y = n(2); let c = || { &x; &y; }; }", "prints 2 1"
)
AT_SCOPE_END.mutant("first to last", list, "runtime")


@rule("drop.fields", reference("destructors.operation"))
def WITHIN_VALUE(own: list[str], parts: list[list[str]]) -> list[str]:
    """A value's own destructor runs first, and then its parts are dropped, first to last."""
    return own + [name for part in parts for name in part]


WITHIN_VALUE.whole_example("fn main() { let x = Pair(n(1), n(2)); drop(|| x); }", "prints 0 1 2")
WITHIN_VALUE.mutant(
    "last to first", lambda own, parts: WITHIN_VALUE.body(own, parts[::-1]), "runtime"
)
WITHIN_VALUE.mutant(
    "its destructor last", lambda own, parts: WITHIN_VALUE.body([], parts) + own, "runtime"
)


@rule("drop.contents", reference("destructors.manually-suppressing"), experiment())
def OWNS_CONTENTS(constructor: str) -> bool:
    """A `Box`, a `Vec` or an only `Rc` or `Arc` drops its contents. A `ManuallyDrop` does not."""
    return constructor in _OWNERS


OWNS_CONTENTS.whole_example(
    "fn main() { let x = (Box::new(n(1)), std::mem::ManuallyDrop::new(n(2))); drop(|| x); }",
    "prints 1",
)
OWNS_CONTENTS.mutant("off", always(False), "runtime")
OWNS_CONTENTS.mutant("for every constructor", always(True), "runtime")


RULES = (OWNED, AT_SCOPE_END, WITHIN_VALUE, OWNS_CONTENTS)


class Frame:
    """The variables of a function, in the order in which they came into scope."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._values: dict[int, n.Expr] = {}

    def bind(self, pattern: n.Pattern, value: n.Expr) -> None:
        assert type(pattern) is n.Binding
        self._values[pattern.id] = self.evaluate(value)

    def evaluate(self, expr: n.Expr) -> n.Expr:
        match expr:
            case n.Var():
                return self._take(expr.id, ())
            case n.Call("hide"):
                return self.evaluate(expr.args[0])
            case n.Closure():
                owned = self._analysis.book[OWNED](self._analysis.closures[expr.id].captures)
                moved = [
                    use.place for use in owned if not self._analysis.table.is_copy(use.place.ty)
                ]
                return n.TupleExpr(tuple(self._take(place.root.id, place.path) for place in moved))
            case _:
                return expr

    def leave(self) -> list[str]:
        values = self._analysis.book[AT_SCOPE_END](list(self._values.values()))
        return [name for value in values for name in self.drops(value)]

    def drops(self, value: n.Expr) -> list[str]:
        own: list[str] = []
        inside: Sequence[n.Expr] = ()
        match value:
            case n.Construct(items=(n.Lit(number),), ty=t.LOUD):
                own = [number]
            case n.Construct(ty=t.Named(name)):
                own = [name] if self._analysis.table.has_impl(value.ty, "Drop") else []
                inside = value.items
            case n.TupleExpr() | n.ArrayExpr():
                inside = value.items
            case n.Call() if self._analysis.book[OWNS_CONTENTS](value.path):
                inside = value.args
            case n.Cast():
                inside = (value.value,)
            case _:
                pass
        return self._analysis.book[WITHIN_VALUE](own, [self.drops(part) for part in inside])

    def _take(self, variable: int, path: tuple[Projection, ...]) -> n.Expr:
        taken, self._values[variable] = _split(self._values[variable], path)
        return taken


def _split(value: n.Expr, path: tuple[Projection, ...]) -> tuple[n.Expr, n.Expr]:
    """The part at the path, and what is left."""
    if not path or not isinstance(value, n.TupleExpr | n.Construct) or type(path[0]) is not tuple:
        return value, _GONE
    index = path[0][0]
    taken, left = _split(value.items[index], path[1:])
    return taken, replace(value, items=(*value.items[:index], left, *value.items[index + 1 :]))
