"""The number that a test computes: an interpreter for the little Rust that subjects.yaml uses.

The model says what a closure captures, and so whether it works on a copy or on the original.
"""

from dataclasses import dataclass
from typing import NamedTuple

from generators.tree import nodes as n
from harness.model.places import DEREF, Mode

_POINTER = "&"


@dataclass
class Slot:
    """Where a value is. A reference shares its slot with what it points to."""

    value: object


class Parts(NamedTuple):
    """A tuple, an array, a struct or a variant. A pointer or a `Box` has one part."""

    name: str
    slots: list


class Closure(NamedTuple):
    body: n.Expr
    variables: dict


def _parts(name, values):
    return Parts(name, [Slot(value) for value in values])


def _pointer(slot):
    return Parts(_POINTER, [slot])


def _copied(value):
    if type(value) is Parts and value.name != _POINTER:
        return _parts(value.name, [_copied(slot.value) for slot in value.slots])
    return value


def _captured(slot, path, by_value):
    """The variable as the closure sees it. What leads to the place is fixed when it is made."""
    if not path:
        return Slot(_copied(slot.value)) if by_value else slot
    at = 0 if path[0] == DEREF else path[0][0]
    slots = list(slot.value.slots)
    slots[at] = _captured(slots[at], path[1:], by_value)
    return Slot(Parts(slot.value.name, slots))


def _first_number(value):
    slot = Slot(value)
    while type(slot.value) is Parts:
        slot = slot.value.slots[0]
    return slot


def computed(function, arguments, analysis):
    outside = _Scope(analysis, {})
    pairs = zip(function.params, arguments, strict=True)
    variables = {param.pattern.id: Slot(outside.value(argument)) for param, argument in pairs}
    return _Scope(analysis, variables).value(function.body)


class _Scope:
    def __init__(self, analysis, variables):
        self.analysis, self.variables = analysis, variables

    def place(self, expr):
        match expr:
            case n.Var():
                return self.variables[expr.id]
            case n.Field():
                return self.place(expr.base).value.slots[expr.index]
            case n.Deref():
                return self.place(expr.base).value.slots[0]
            case n.Index():
                return self.place(expr.base).value.slots[self.value(expr.index)]
            case _:
                return Slot(self.value(expr))

    def value(self, expr):  # noqa: C901
        match expr:
            case n.Var() | n.Field() | n.Deref() | n.Index():
                return _copied(self.place(expr).value)
            case n.Lit(text):
                return _literal(text)
            case n.Borrow():
                return _pointer(self.place(expr.place))
            case n.Cast():
                return self.value(expr.value)
            case n.Opaque("a coercion"):
                return self.value(*expr.parts)
            case n.TupleExpr() | n.ArrayExpr():
                return _parts("", map(self.value, expr.items))
            case n.Construct():
                given = [self.value(item) for item in expr.items]
                rest = self.value(expr.base).slots[len(given) :] if expr.base else []
                return _parts(expr.path, given + [slot.value for slot in rest])
            case n.Binary("+" | "==" | ">" as op):
                left, right = self.value(expr.left), self.value(expr.right)
                return {"+": left + right, "==": left == right, ">": left > right}[op]
            case n.Assign("="):
                return self._assign(expr.target, self.value(expr.value))
            case n.Assign("+="):
                return self._assign(expr.target, self.value(expr.target) + self.value(expr.value))
            case n.Let() | n.Matches():
                return self._matches(expr.pattern, self.place(expr.value))
            case n.Block():
                for statement in expr.statements:
                    self.value(statement)
                return self.value(expr.tail) if expr.tail else None
            case n.If():
                return self.value(expr.then if self.value(expr.condition) else expr.otherwise)
            case n.Match():
                return self._match(self.place(expr.value), expr.arms)
            case n.Closure():
                return self._close(expr)
            case n.Invoke():
                return self._invoke(self.place(expr.callee).value, map(self.value, expr.args))
            case n.Call():
                return self._call(expr.path, [self.value(arg) for arg in expr.args])
            case n.MethodCall(name="spawn"):
                return self._invoke(self.value(*expr.args))
            case n.MethodCall():
                return self._call(expr.name, [self.value(expr.receiver)])
            case n.Format():
                return None
        raise NotImplementedError(f"teach computing.py what this does: {expr}")

    def _assign(self, target, value):
        if type(target) is n.TupleExpr:
            for item, slot in zip(target.items, value.slots, strict=True):
                self._assign(item, slot.value)
        elif type(target) is not n.Wild:
            self.place(target).value = value

    def _match(self, slot, arms):
        for arm in arms:
            if self._matches(arm.pattern, slot) and (not arm.guard or self.value(arm.guard)):
                return self.value(arm.body)
        raise AssertionError("no arm matches")

    def _matches(self, pattern, slot, by_reference=False):
        """Binds the pattern's variables too."""
        value = slot.value
        match pattern:
            case n.Wild() | n.Rest():
                return True
            case n.Binding():
                is_reference = by_reference or pattern.marker.startswith("ref")
                bound = _pointer(slot) if is_reference else _copied(value)
                self.variables[pattern.id] = Slot(bound)
                return not pattern.sub or self._matches(pattern.sub, slot, by_reference)
            case n.OrPat():
                return any(self._matches(option, slot, by_reference) for option in pattern.options)
            case _ if type(value) is Parts and value.name == _POINTER:
                return self._matches(pattern, value.slots[0], by_reference=True)
            case n.ValuePat():
                least, _, most = pattern.text.partition("..=")
                return _literal(least) <= value <= _literal(most or least)
            case n.VariantPat() if pattern.path != value.name:
                return False
        items = list(pattern.items)
        if n.Rest() in items:
            at = items.index(n.Rest())
            items[at : at + 1] = [n.Wild()] * (len(value.slots) - len(items) + 1)
        return len(items) == len(value.slots) and all(
            self._matches(item, part, by_reference)
            for item, part in zip(items, value.slots, strict=True)
        )

    def _close(self, closure):
        if closure.form != "closure":
            # No test polls a future.
            return Closure(n.Block(), {})
        variables = dict(self.variables)
        for capture in self.analysis.closures[closure.id].captures:
            root, by_value = capture.place.root.id, capture.mode is Mode.ByValue
            variables[root] = _captured(variables[root], capture.place.path, by_value)
        return Closure(closure.body, variables)

    def _invoke(self, callee, arguments=()):
        while type(callee) is Parts and callee.slots:
            callee = callee.slots[0].value
        if type(callee) is Closure:
            return _Scope(self.analysis, callee.variables).value(callee.body)
        return _parts(callee.name, arguments)

    def _call(self, name, arguments):
        """The functions among the `items` of subjects.yaml, and constructors."""
        match name:
            case "look" | "touch" | "consume" | "hidden":
                return None
            case "needs" | "std::thread::scope":
                return self._invoke(*arguments)
            case "as_fn_mut":
                return arguments[0]
            case "read" | "get":
                return _first_number(*arguments).value
            case "bump":
                _first_number(*arguments).value += 1
                return None
        assert name[0].isupper(), f"teach computing.py what `{name}` does"
        return _parts(name, arguments)


def _literal(text):
    if text[0].isdigit():
        return int(text.partition("u")[0])
    return {"true": True, "ZERO": 0}.get(text, Parts(text, []))
