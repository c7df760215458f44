"""Bounds on a closure's size. They meet where no choice of layout could make a difference."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from generators.tree import types as t
from generators.tree.library import VOID
from harness.model.predict import Analysis
from harness.model.rulebook import rule
from harness.model.traits import Traits

_BYTES = {"bool": 1, "char": 4}


class Size(NamedTuple):
    least: int
    most: int
    # No more than this.
    alignment: int = 1


@rule("layout.size", "intro")
def SIDE_BY_SIDE(fields: Sequence[Size]) -> Size:
    """A closure is as large as its captures, plus at most their padding."""
    alignment = max((field.alignment for field in fields), default=1)
    padded = sum(-(-field.most // alignment) * alignment for field in fields)
    return Size(sum(field.least for field in fields), padded, alignment)


def size_of(ty: t.Ty, analysis: Analysis, word: int) -> Size:
    """`word` is the size of a pointer on the target."""

    def together(types: Sequence[t.Ty]) -> Size:
        return SIDE_BY_SIDE.body([size_of(each, analysis, word) for each in types])

    def pointer(to: t.Ty) -> Size:
        size = word if t.is_sized(to) else 2 * word
        return Size(size, size, word)

    match ty:
        case t.Prim():
            size = (
                word if ty.name.endswith("size") else _BYTES.get(ty.name) or int(ty.name[1:]) // 8
            )
            return Size(size, size, size)
        case t.Ref() | t.RawPtr():
            return pointer(ty.to)
        case t.FnPtr():
            return pointer(t.UNIT)
        case t.Tuple():
            return together(ty.items)
        case t.Array():
            item = size_of(ty.item, analysis, word)
            return Size(item.least * ty.length, item.most * ty.length, item.alignment)
        case t.Abstract() if ty.actual is not None:
            return size_of(ty.actual, analysis, word)
        case t.ClosureTy():
            stored = Traits(analysis, running=True).stored(analysis.closures[ty.id])
            return analysis.book[SIDE_BY_SIDE]([size_of(each, analysis, word) for each in stored])
        case t.Named("Box" | "Rc" | "Arc"):
            return pointer(ty.args[0])
        case t.Named("String" | "Vec"):
            return Size(3 * word, 3 * word, word)
        case t.Named("Cell" | "ManuallyDrop"):
            return together(ty.args)
        case t.Named():
            definition = analysis.table.definitions[ty.name]
            variants = [
                [field.ty for field in analysis.table.fields(ty, at)]
                for at in range(len(definition.variants))
            ]
            if definition.kind == "struct":
                return together(variants[0])
            if definition.kind == "union":
                variants = [[field] for field in variants[0]]
            least = max((together(each).least for each in variants if VOID not in each), default=0)
            tagged = [together([t.U8, *each]) for each in variants]
            alignment = max((each.alignment for each in tagged), default=1)
            most = max((each.most for each in tagged), default=0)
            return Size(least, -(-most // alignment) * alignment, alignment)
        case t.Abstract() | t.Slice() | t.Dyn() | t.Unknown():
            raise ValueError(f"{ty} has no size")
