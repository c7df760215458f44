"""Why a closure lacks a trait, and why it is as large as it is: the captures that decide."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple

from generators.tree import nodes as n
from generators.tree import types as t
from generators.tree.lifetimes import INFERRED, STATIC, UNNAMED, lifetimes_in
from generators.tree.walk import find
from harness.model.captures.use_rules import NESTED
from harness.model.facts import Prediction, Use, by_variable
from harness.model.lifespans import Lifespan, Limit
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.syntax import rust_place, rust_type
from harness.model.values.traits import ASKS, AUTO_TRAITS, STORED, Traits

_WRITES = (Mode.Mutable, Mode.UniqueImmutable)
# Traits of the standard library that have no `Send`, `Sync`, `Copy` or `Clone` above them.
_PLAIN_TRAITS = re.compile(
    r"(Async)?Fn(Mut|Once)?|Send|Sync|Copy|Clone|Sized|Unpin|Any|Debug|Display|Default|Error|Future"
    r"|(Partial)?(Eq|Ord)|Hash|(Into)?Iterator|Read|Write|As(Ref|Mut)|Into|From|ToString"
)


class Reason(NamedTuple):
    """`mention` is where the body names the capture. If not `sure`, the words say what is open."""

    words: str
    capture: Use | None = None
    mention: n.Var | None = None
    sure: bool = True


def holds(reasons: list[Reason]) -> bool | None:
    """Whether a closure has what these are reasons against."""
    return False if any(each.sure for each in reasons) else None if reasons else True


def written(use: Use, analysis: Analysis) -> str:
    return f"`{rust_place(str(use.place), [use.place.root], analysis.table)}`"


class Answers:
    """The reasons against each trait, for one closure. `own_traits` are those of its crate."""

    def __init__(
        self, prediction: Prediction, analysis: Analysis, own_traits: Collection[str]
    ) -> None:
        self._own_traits = own_traits
        self._prediction, self._analysis = prediction, analysis
        self._traits = Traits(analysis, running=False)
        # By closure, and then by variable.
        self._uses: dict[int, dict[int, list[Use]]] = {}

    def against_call(self, trait: str) -> list[Reason]:
        """`trait` is `Fn` or `FnMut`."""
        prediction = self._prediction
        calls = self._traits.call_traits(prediction)
        if trait in calls:
            return []
        if f"Async{trait}" in calls:
            return [Reason(f"its future borrows from it, so it is `Async{trait}` instead")]
        reasons = []
        for capture in prediction.captures:
            use = self._strongest(capture, prediction)
            if use.mode is Mode.ByValue:
                given = " into an inner closure" if NESTED.id in use.trail else ""
                words = (
                    f"it moves {written(use, self._analysis)}{given}, "
                    f"and `{rust_type(use.place.ty)}` is not `Copy`"
                )
            elif use.mode in _WRITES and trait == "Fn":
                words = f"it changes or mutably borrows {written(use, self._analysis)}"
            else:
                continue
            reasons.append(Reason(words, capture, self.mention(capture)))
        asked = f"it is written where `{prediction.kind}` is asked for, and so gets no more"
        return reasons or [Reason(asked)]

    def against_marker(self, trait: str) -> list[Reason]:
        """`trait` is `Send`, `Sync`, `Copy` or `Clone`."""
        is_future = self._prediction.closure.form == "async block"
        if is_future and trait not in AUTO_TRAITS:
            return [Reason(f"a future is never `{trait}`")]
        reasons = [*filter(None, (self._lack(each, trait) for each in self._prediction.captures))]
        if is_future:
            kept = "the model does not know what a future keeps across an `.await`"
            reasons.append(Reason(kept, sure=False))
        return reasons

    def against_static(self, span: Lifespan) -> list[Reason]:
        return [*filter(None, (self._short(limit, span.function) for limit in span.limits))]

    def mention(self, capture: Use) -> n.Var | None:
        """The first one that needs as much of the capture as any does."""
        use = self._strongest(capture, self._prediction)
        while NESTED.id in use.trail and (inner := self._makers.get(_origins(use))):
            use = self._strongest(use, inner)
        named = (var for origin in use.origins for var in find(origin, n.Var))
        return next((var for var in named if var.id == use.place.root.id), None)

    def _strongest(self, capture: Use, prediction: Prediction) -> Use:
        if (closure := prediction.closure.id) not in self._uses:
            self._uses[closure] = by_variable((prediction.future or prediction).uses)
        of_variable = self._uses[closure].get(capture.place.root.id, [])
        uses = [use for use in of_variable if capture.place.contains(use.place)]
        return max(uses, key=lambda use: use.mode, default=capture)

    @cached_property
    def _makers(self) -> dict[tuple[int, ...], Prediction]:
        """By the origins of a capture, the innermost closure inside this one that has it."""
        makers: dict[tuple[int, ...], Prediction] = {}
        for closure in find(self._prediction.closure.body, n.Closure):
            if inner := self._analysis.closures.get(closure.id):
                makers |= {_origins(capture): inner for capture in inner.captures}
        return makers

    def _lack(self, capture: Use, trait: str) -> Reason | None:
        stored, place = self._analysis.book[STORED](capture), written(capture, self._analysis)
        verb = {Mode.ByValue: "holds", Mode.Immutable: "borrows"}.get(capture.mode)
        start = f"it {verb or 'mutably borrows'} {place}"
        try:
            if capture.mode is Mode.ByUse:
                start = f"it takes {place} by `use`"
                raise t.Undetermined("how that is stored")
            if self._traits.has(stored, trait):
                return None
            words, sure = f"{start}, and {', because '.join(self._chain(stored, trait, ()))}", True
        except t.Undetermined as doubt:
            words, sure = f"{start}, and the model does not know {doubt}", False
        return Reason(words, capture, self.mention(capture), sure)

    def _chain(self, ty: t.Ty, trait: str, seen: tuple[t.Ty, ...]) -> Iterator[str]:
        """From a type that lacks the trait, down to the part that is to blame."""
        if isinstance(ty, t.Abstract | t.Dyn):
            for bound in (each.partition("#")[0] for each in ty.bounds):
                if bound not in self._own_traits and not _PLAIN_TRAITS.fullmatch(bound):
                    raise t.Undetermined(f"whether `{bound}` implies `{trait}`")
            yield f"no bound says that `{rust_type(ty)}` is `{trait}`"
            return
        yield f"`{rust_type(ty)}` is not `{trait}`"
        for part, asked in self._parts(ty, trait):
            if part not in (*seen, ty) and self._surely_lacks(part, asked):
                yield from self._chain(part, asked, (*seen, ty))
                return

    def _surely_lacks(self, ty: t.Ty, trait: str) -> bool:
        try:
            return not self._traits.has(ty, trait)
        except t.Undetermined:
            return False

    def _parts(self, ty: t.Ty, trait: str) -> list[tuple[t.Ty, str]]:
        """What must have which trait, for `ty` to have this one."""
        table, holder, parts = self._analysis.table, "", list(t.parts(ty))
        match ty:
            case t.Ref():
                holder = "&mut" if ty.mut else "&"
            case t.RawPtr():
                holder = "*"
            case t.ClosureTy():
                parts = self._traits.stored(self._analysis.closures[ty.id])
            case t.Named():
                definition, holder = table.definitions[ty.name], ty.name
                if trait not in AUTO_TRAITS:
                    parts = parts if trait in definition.derives else []
                elif not (definition.foreign and definition.kind == "struct"):
                    holder, parts = "", table.all_fields(ty)
            case _:
                pass
        asks = self._analysis.book[ASKS](holder, trait) or ()
        return [(part, asked) for part in parts for asked in asks]

    def _short(self, limit: Limit, function: n.Function) -> Reason | None:
        capture = limit.capture
        place, mention = written(capture, self._analysis), self.mention(capture)
        if limit.in_frame:
            return Reason(f"it borrows {place}, which the function owns", capture, mention)
        lasting = {STATIC, *(name for name, bound in function.outlives if bound == STATIC)}
        if not (bounds := [name for name in limit.bounds if name not in lasting]):
            return None
        start = f"it {'holds' if capture.mode is Mode.ByValue else 'borrows'} {place}"
        short = [name for name in bounds if name != INFERRED and name.startswith("'")]
        if short and not _may_imply_static(function):
            lifetime = "a parameter's unnamed lifetime" if short[0] == UNNAMED else f"`{short[0]}`"
            words, sure = f"which lasts only for {lifetime}", True
        elif INFERRED in bounds or UNNAMED in bounds:
            words, sure = "whose lifetime no signature names", False
        else:
            needed = " and ".join(f"`{name}: 'static`" for name in bounds)
            words, sure = f"which needs {needed}", False
        return Reason(f"{start}, {words}", capture, mention, sure)


def _origins(use: Use) -> tuple[int, ...]:
    """By identity, since equal expressions may stand in several places."""
    return tuple(map(id, use.origins))


def _may_imply_static(function: n.Function) -> bool:
    """`'a: 'static` follows from `'a: 'b, 'b: 'static`, and from a parameter `&'static &'a T`."""
    references = [ref for each in function.params if each.ty for ref in find(each.ty, t.Ref)]
    return any(name[0] == "'" and bound == STATIC for name, bound in function.outlives) or any(
        each.lifetime == STATIC and {*lifetimes_in(each.to)} - {STATIC} for each in references
    )
