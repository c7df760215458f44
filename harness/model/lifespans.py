"""How long a hand-written closure can live, by the lifetimes that its function names."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import INFERRED, STATIC, lifetimes_in
from generators.tree.table import TypeTable
from generators.tree.walk import find
from harness.model.escape import frame_borrows
from harness.model.facts import Prediction, Use
from harness.model.places import Mode
from harness.model.predict import Analysis


class Limit(NamedTuple):
    """What one capture allows. `bounds` are lifetimes and type parameters.

    `INFERRED` among them is a bound that no signature gives.
    """

    capture: Use
    in_frame: bool
    bounds: tuple[str, ...] = ()


class Lifespan(NamedTuple):
    """`limits` has those of the closures that it owns too, and no capture that sets none."""

    limits: tuple[Limit, ...]
    # The function whose lifetimes they name.
    function: n.Function

    @property
    def may_leave(self) -> bool | None:
        """None if that depends on a lifetime that rustc infers."""
        if any(limit.in_frame for limit in self.limits):
            return False
        return None if any(INFERRED in limit.bounds for limit in self.limits) else True


class Lifespans:
    """Those of one program's closures."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._parameters: dict[int, set[int]] = {}
        self._functions: dict[int, n.Function] = {}
        self._nested: set[int] = set()
        for function in analysis.case.functions:
            own = {binding.id for each in function.params for binding in find(each, n.Binding)}
            for closure in find(function, n.Closure):
                self._parameters[closure.id] = own
                self._functions[closure.id] = function
                self._nested |= {inner.id for inner in find(closure.body, n.Closure)}

    def of(self, prediction: Prediction) -> Lifespan:
        limits = dict.fromkeys(self._limits(prediction, set()))
        return Lifespan(tuple(limits), self._functions[prediction.closure.id])

    def _limits(self, prediction: Prediction, seen: set[int]) -> Iterator[Limit]:
        analysis, closure = self._analysis, prediction.closure.id
        if closure in seen:
            return
        seen.add(closure)
        borrows = tuple(each for each in prediction.captures if each.mode is not Mode.ByValue)
        own_borrows = frame_borrows(replace(prediction, captures=borrows), analysis)
        in_frame = {borrow.place for borrow in own_borrows}
        for capture in prediction.captures:
            place = capture.place
            if place in in_frame:
                yield Limit(capture, True)
            elif capture.mode is not Mode.ByValue:
                bound = _reborrowed_for(place.pointers(), closure in self._nested)
                yield Limit(capture, False, (bound,))
            else:
                held = [
                    *_held(place.ty, analysis.table, place.root.id in self._parameters[closure])
                ]
                owned = [analysis.closures.get(each.id) for each in find(place.ty, t.ClosureTy)]
                if None in owned:
                    held.append(INFERRED)
                if bounds := tuple(name for name in dict.fromkeys(held) if name != STATIC):
                    yield Limit(capture, False, bounds)
                for each in filter(None, owned):
                    yield from self._limits(each, seen)


def _reborrowed_for(pointers: list[t.Ty], nested: bool) -> str:
    """The last `&` can be copied out, so it alone counts. Of `&mut`s, the first is the shortest."""
    references = [ty for ty in pointers if type(ty) is t.Ref]
    if shared := [each for each in references if not each.mut]:
        return _lifetime(shared[-1])
    # The closure around this one may lend a `&mut` for one call only.
    return INFERRED if nested else _lifetime(references[0])


def _lifetime(ty: t.Ref | t.Dyn) -> str:
    return ty.lifetime or INFERRED


def _held(ty: t.Ty, table: TypeTable, of_parameter: bool) -> Iterator[str]:
    match ty:
        case t.Ref() | t.Dyn():
            # What a reference points to outlives it.
            yield _lifetime(ty)
            return
        case t.FnPtr():
            yield from lifetimes_in(ty)
            yield from (each.name for each in find(ty, t.Abstract))
            return
        case t.Named():
            yield from ty.lifetimes or [INFERRED for _ in table.definitions[ty.name].lifetimes]
        case t.Abstract():
            # An `impl Trait` that a call returns may borrow from the call's arguments.
            yield ty.name or (f"impl {' + '.join(ty.bounds[:1])}" if of_parameter else INFERRED)
        case t.Unknown():
            yield INFERRED
        case _:
            pass
    for part in t.parts(ty):
        yield from _held(part, table, of_parameter)
