"""How large a crate's closures are in editions 2018 and 2021, by rustc and by the model."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Sequence

import msgspec

from generators.tree import types as t
from generators.tree.library import LIBRARY
from harness.checks.text.closures import FULL, Comparison
from harness.model.places import Mode
from harness.model.predict import Analysis
from harness.model.values.layout import size_of
from harness.model.values.visits import Visits
from harness.reader import Program
from oracle.cargo import Call, Package

_PRELUDE = "\n#[prelude_import] use {}::prelude::rust_2021::*;\n"
_DEEPEST = 8


class Size(msgspec.Struct, frozen=True):
    """One instance of a closure, in bytes. `model` is a range, for the crate's own edition."""

    line: int
    column: int
    in_2018: int | None
    in_2021: int
    own: int
    model: tuple[int, int] | None

    @property
    def differs(self) -> bool:
        return self.model is not None and not self.model[0] <= self.own <= self.model[1]


def sizes_of(
    program: Program, comparisons: Sequence[Comparison], package: Package, call: Call
) -> list[Size]:
    """rustc gives both sizes only in an edition before 2021, so a later crate is tried as 2018."""
    text, old = program.compilable, call.edition < 2021
    found = package.sizes(call, text, call.edition) or set()
    in_2018: dict[tuple[int, int, int], list[int | None]] = {}
    # A closure with another size as 2018 is another closure there: `panic!("{x}")` uses no `x`.
    for line, column, before, after in sorted(found if old else _as_2018(text, package, call)):
        in_2018.setdefault((line, column, after), []).append(before)
    width = re.search(r'target_pointer_width="(\d+)"', " ".join(program.cfg.names))
    word = int(width[1]) // 8 if width else 8
    agreed = {
        (c.line, c.column): c for c in comparisons if (c.level, c.outcome) == (FULL, "agreed")
    }
    sizes = []
    for line, column, after in sorted({(line, at, after) for line, at, _, after in found}):
        model = _by_model(agreed[line, column], word) if (line, column) in agreed else None
        for earlier in in_2018.get((line, column, after), [None]):
            own = earlier if old and earlier is not None else after
            sizes.append(Size(line, column, earlier, after, own, model))
    return sizes


def _as_2018(text: str, package: Package, call: Call) -> set[tuple[int, int, int, int]]:
    for library in ("std", "core"):
        with_prelude = text + _PRELUDE.format(library)
        if found := package.sizes(call, with_prelude, 2018, "-Zcrate-attr=feature(prelude_import)"):
            return found
    return set()


def _by_model(comparison: Comparison, word: int) -> tuple[int, int] | None:
    """None for a future, and if the layout of something that the closure holds is not known."""
    prediction, analysis = comparison.prediction, comparison.analysis
    assert prediction is not None
    own = t.ClosureTy(prediction.closure.id)
    with contextlib.suppress(ValueError, LookupError, t.Undetermined):
        if prediction.closure.form == "closure" and is_size_known(own, analysis):
            size = size_of(own, analysis, word)
            return size.least, size.most
    return None


def is_size_known(ty: t.Ty, analysis: Analysis) -> bool:
    try:
        return _is_known(ty, analysis, 0, Visits())
    except t.Undetermined:
        return False


def _is_known(ty: t.Ty, analysis: Analysis, depth: int, visits: Visits) -> bool:
    def known(types: Sequence[t.Ty]) -> bool:
        if depth >= _DEEPEST:
            return False
        return visits.is_repeat((ty, depth)) or all(
            _is_known(part, analysis, depth + 1, visits) for part in types
        )

    match ty:
        case t.ClosureTy():
            captures = analysis.closures[ty.id].captures
            return known(
                [c.place.ty if c.mode >= Mode.ByUse else t.Ref(c.place.ty) for c in captures]
            )
        case t.Ref(to) | t.RawPtr(to) | t.Named("Box" | "Rc" | "Arc", (to,)):
            return _has_known_pointer(to, analysis, depth)
        case t.Prim() | t.FnPtr() | t.Named("String" | "Vec"):
            return ty != t.NEVER
        case t.Tuple():
            return known(ty.items)
        case t.Array():
            # The reader gives 0 for a length that is no literal.
            return ty.length > 0 and known([ty.item])
        case t.Named() if ty.name in ("Option", "Result") or not _is_foreign(ty, analysis):
            # An enum's tag is as wide as its `repr` says, which the reader does not read.
            own = analysis.table.definitions[ty.name]
            return (own.foreign or own.kind == "struct") and known(analysis.table.all_fields(ty))
        case _:
            return False


def _has_known_pointer(to: t.Ty, analysis: Analysis, depth: int) -> bool:
    """A struct is unsized if its last field is, and a type parameter may be."""
    if type(to) is t.Named and to.name in LIBRARY and to.name not in ("Cell", "ManuallyDrop"):
        return True
    if type(to) is t.Named and not _is_foreign(to, analysis) and depth < _DEEPEST:
        is_struct = analysis.table.definitions[to.name].kind == "struct"
        last = analysis.table.all_fields(to)[-1:] if is_struct else []
        return all(t.is_sized(ty) and _has_known_pointer(ty, analysis, depth + 1) for ty in last)
    return not isinstance(to, t.Named | t.Abstract | t.Unknown)


def _is_foreign(ty: t.Named, analysis: Analysis) -> bool:
    return analysis.table.definitions[ty.name].foreign
