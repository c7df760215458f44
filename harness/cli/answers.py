"""Why a closure lacks a trait and has its size, as `explain --json` gives it."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from generators.tree import nodes as n
from generators.tree import types as t
from harness.checks.text.sizes import is_size_known
from harness.model.answers import Answers, Reason, holds, written
from harness.model.facts import Prediction, Use
from harness.model.lifespans import Lifespan
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.syntax import rust_type
from harness.model.values.layout import Size, size_of
from harness.model.values.traits import MARKERS, STORED

_WORD = 8
_POINTERS = ("Box", "Rc", "Arc", "Vec", "String")
_CELLS = ("Cell", "RefCell", "Mutex", "RwLock")
_COLLECTIONS = ("HashMap", "HashSet", "VecDeque")
_THIN = Size(_WORD, _WORD, _WORD)
LineOf = Callable[[n.Var | None], int | None]


def answers_of(
    prediction: Prediction,
    analysis: Analysis,
    span: Lifespan,
    own_traits: Collection[str],
    line_of: LineOf,
) -> dict[str, Any]:
    """The keys `answers` and `size`."""
    answers = Answers(prediction, analysis, own_traits)
    calls = () if prediction.closure.form == "async block" else ("Fn", "FnMut")
    against = {trait: answers.against_call(trait) for trait in calls}
    against |= {trait: answers.against_marker(trait) for trait in MARKERS}
    against["'static"] = answers.against_static(span)

    def record(reason: Reason) -> dict[str, Any]:
        place = reason.capture and str(reason.capture.place)
        return {"place": place, "line": line_of(reason.mention), "text": reason.words}

    return {
        "answers": {
            trait: {
                "holds": (verdict := holds(reasons)),
                "because": [record(each) for each in reasons if each.sure or verdict is None],
            }
            for trait, reasons in against.items()
        },
        "size": _size(prediction, analysis, lambda capture: line_of(answers.mention(capture))),
    }


def _size(
    prediction: Prediction, analysis: Analysis, line_of: Callable[[Use], int | None]
) -> dict[str, Any]:
    stored = [analysis.book[STORED](each) for each in prediction.captures]
    sizes = [
        None if capture.mode is Mode.ByUse else _known_size(ty, analysis)
        for capture, ty in zip(prediction.captures, stored, strict=True)
    ]
    parts = [
        {"place": str(capture.place), "line": line_of(capture)}
        | {"text": f"{written(capture, analysis)} as `{rust_type(ty)}`"}
        | _bounds(size)
        for capture, ty, size in zip(prediction.captures, stored, sizes, strict=True)
    ]
    whole = None
    if prediction.closure.form != "async block" and None not in sizes:
        whole = size_of(t.ClosureTy(prediction.closure.id), analysis, _WORD)
        if all(map(_has_known_alignment, stored)):
            # rustc orders captures so that only the end needs padding.
            padded = -(-whole.least // whole.alignment) * whole.alignment
            whole = Size(padded, padded)
    return _bounds(whole) | {"captures": parts}


def _known_size(ty: t.Ty, analysis: Analysis) -> Size | None:
    for owned in _closures_in(ty, analysis, set()):
        inner = analysis.closures.get(owned)
        if inner is None or inner.closure.form == "async block":
            return None
    known = is_size_known(ty, analysis) or _points_to_a_cell(ty, analysis)
    return size_of(ty, analysis, _WORD) if known else None


def _points_to_a_cell(ty: t.Ty, analysis: Analysis) -> bool:
    """Or to a collection. The pointer is thin, unless a cell's contents have no fixed size."""
    match ty:
        case t.Ref(t.Named() as to) | t.Named("Box" | "Rc" | "Arc", (t.Named() as to,)):
            if not analysis.table.definitions[to.name].foreign:
                return False
            return to.name in _COLLECTIONS or (
                to.name in _CELLS and _known_size(t.Ref(to.args[0]), analysis) == _THIN
            )
        case _:
            return False


def _closures_in(ty: t.Ty, analysis: Analysis, found: set[int]) -> set[int]:
    """Those that a value of the type contains, not those that it points to."""
    if type(ty) is t.ClosureTy and ty.id not in found:
        found.add(ty.id)
        for capture in analysis.closures[ty.id].captures if ty.id in analysis.closures else ():
            _closures_in(analysis.book[STORED](capture), analysis, found)
    elif not _is_pointer(ty):
        for part in t.parts(ty):
            _closures_in(part, analysis, found)
    return found


def _is_pointer(ty: t.Ty) -> bool:
    return isinstance(ty, t.Ref | t.RawPtr | t.FnPtr) or (
        type(ty) is t.Named and ty.name in _POINTERS
    )


def _has_known_alignment(ty: t.Ty) -> bool:
    """That of a 128-bit number has changed between releases."""
    if type(ty) is t.Array:
        return _has_known_alignment(ty.item)
    return _is_pointer(ty) or (type(ty) is t.Prim and not ty.name.endswith("128"))


def _bounds(size: Size | None) -> dict[str, Any]:
    return {"least": size.least if size else None, "most": size.most if size else None}
