"""Bounds on a closure's size. They meet where no choice of layout could make a difference."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from generators.tree import types as t
from generators.tree.library import VOID
from harness.model.predict import Analysis
from harness.model.rulebook import B, Rule, always, rule
from harness.model.sources import closure_types, experiment, reference
from harness.model.values.traits import Traits

_BYTES = {"bool": 1, "char": 4}


class Size(NamedTuple):
    least: int
    most: int
    # No more than this.
    alignment: int = 1


@rule("layout.size", closure_types("intro"))
def SIDE_BY_SIDE(fields: Sequence[Size]) -> Size:
    """A closure is as large as its captures, plus at most their padding."""
    alignment = max((field.alignment for field in fields), default=1)
    padded = sum(-(-field.most // alignment) * alignment for field in fields)
    return Size(sum(field.least for field in fields), padded, alignment)


def _unpadded(fields: list[Size]) -> Size:
    return Size(0, sum(each.most for each in fields))


SIDE_BY_SIDE.example(
    "S",
    "let c = || (x.a, x.b.len()); let _: [usize; 2] = unsafe { std::mem::transmute(c) };",
    "accepts",
)
SIDE_BY_SIDE.mutant("no padding", _unpadded, "runtime")


@rule("layout.fields", reference("layout.repr.rust.layout"), experiment())
def FIELDS(fields: Sequence[Size]) -> Size:
    """A struct or a tuple is as large as its fields, plus at most their padding."""
    return SIDE_BY_SIDE.body(fields)


FIELDS.example(
    "(u8, u16)", "let c = move || x; let _: u32 = unsafe { std::mem::transmute(c) };", "accepts"
)
FIELDS.mutant("no padding", _unpadded, "runtime")


@rule("layout.align", reference("layout.repr.alignment.align"))
def ALIGNED(fields: Size, align: int) -> Size:
    """`repr(align)` raises a struct's alignment, and its size to a multiple of that."""
    least, most = (-(-size // align) * align for size in (fields.least, fields.most))
    return Size(least, most, max(fields.alignment, align))


ALIGNED.whole_example(
    """
    #[repr(align(4))] struct Wide(u8);
    fn f(x: Wide) { let c = move || { &x; }; let _: u32 = unsafe { std::mem::transmute(c) }; }
    """,
    "accepts",
)
ALIGNED.mutant("off", lambda fields, _: fields, "runtime")


@rule("layout.primitive", reference("layout.primitive.size"))
def PRIMITIVE(name: str, word: int) -> int:
    """A number is as large as its name says, a `bool` one byte and a `char` four."""
    return word if name.endswith("size") else _BYTES.get(name) or int(name[1:]) // 8


PRIMITIVE.example(
    "char", "let c = move || x; let _: u32 = unsafe { std::mem::transmute(c) };", "accepts"
)
PRIMITIVE.mutant("a word each", lambda _, word: word, "runtime")


@rule("layout.pointer", reference("layout.pointer.thin"), reference("layout.pointer.unsized"))
def WORDS(to: t.Ty) -> int:
    """A pointer is one word, or two if what it points to has no fixed size."""
    return 1 if t.is_sized(to) else 2


WORDS.example(
    "&[u8]", "let c = move || x; let _: [usize; 2] = unsafe { std::mem::transmute(c) };", "accepts"
)
WORDS.mutant("always one", always(1), "runtime")


@rule("layout.array", reference("layout.array"))
def REPEATED(item: Size, length: int) -> Size:
    """An array is as large as its elements."""
    return Size(item.least * length, item.most * length, item.alignment)


REPEATED.example(
    "[u8; 4]", "let c = move || x; let _: u32 = unsafe { std::mem::transmute(c) };", "accepts"
)
REPEATED.mutant("one element", lambda item, _: item, "runtime")


@rule("layout.variants", experiment())
def OVERLAID(inhabited: Sequence[Size], tagged: Sequence[Size]) -> Size:
    """An enum or a union is as large as its largest variant, plus at most a tag."""
    least = max((each.least for each in inhabited), default=0)
    alignment = max((each.alignment for each in tagged), default=1)
    most = max((each.most for each in tagged), default=0)
    return Size(least, -(-most // alignment) * alignment, alignment)


OVERLAID.example(
    "Result<u8, u8>",
    "let c = move || x; let _: u16 = unsafe { std::mem::transmute(c) };",
    "accepts",
)
OVERLAID.mutant("no tag", lambda bare, _: OVERLAID.body(bare, bare), "runtime")
OVERLAID.mutant("always a tag", lambda _, tagged: OVERLAID.body(tagged, tagged), "runtime")


def size_of(ty: t.Ty, analysis: Analysis, word: int, applied: set[str] | None = None) -> Size:
    """`word` is the size of a pointer on the target. The ids of the rules go into `applied`."""
    return _Ruler(analysis, word, set() if applied is None else applied).measure(ty)


class _Ruler:
    def __init__(self, analysis: Analysis, word: int, applied: set[str]) -> None:
        self._analysis, self._word, self._applied = analysis, word, applied
        self._measured: dict[t.Ty, Size] = {}

    def measure(self, ty: t.Ty) -> Size:
        if ty not in self._measured:
            self._measured[ty] = self._lay_out(ty)
        return self._measured[ty]

    def _lay_out(self, ty: t.Ty) -> Size:
        match ty:
            case t.Prim():
                size = self._apply(PRIMITIVE)(ty.name, self._word)
                return Size(size, size, size)
            case t.Ref() | t.RawPtr():
                return self._pointer(ty.to)
            case t.FnPtr():
                return self._pointer(t.UNIT)
            case t.Tuple():
                return self._together(ty.items)
            case t.Array():
                return self._apply(REPEATED)(self.measure(ty.item), ty.length)
            case t.Abstract() if ty.actual is not None:
                return self.measure(ty.actual)
            case t.ClosureTy():
                stored = Traits(self._analysis, running=True).stored(self._analysis.closures[ty.id])
                return self._apply(SIDE_BY_SIDE)([self.measure(part) for part in stored])
            case t.Named():
                return self._named(ty)
            case t.Abstract() | t.Slice() | t.Dyn() | t.Unknown():
                raise ValueError(f"{ty} has no size")

    def _named(self, ty: t.Named) -> Size:
        if ty.name in ("Box", "Rc", "Arc"):
            return self._pointer(ty.args[0])
        if ty.name in ("String", "Vec"):
            return Size(3 * self._word, 3 * self._word, self._word)
        if ty.name in ("Cell", "ManuallyDrop"):
            return self._together(ty.args)
        definition = self._analysis.table.definitions[ty.name]
        variants = [
            [field.ty for field in self._analysis.table.fields(ty, at)]
            for at in range(len(definition.variants))
        ]
        if definition.kind == "struct":
            fields = self._together(variants[0])
            return self._apply(ALIGNED)(fields, definition.align) if definition.align else fields
        if definition.kind == "union":
            variants = [[field] for field in variants[0]]
        inhabited = [self._together(variant) for variant in variants if VOID not in variant]
        tagged = [self._together([t.U8, *variant]) for variant in variants]
        return self._apply(OVERLAID)(inhabited, tagged)

    def _together(self, types: Sequence[t.Ty]) -> Size:
        return self._apply(FIELDS)([self.measure(ty) for ty in types])

    def _pointer(self, to: t.Ty) -> Size:
        size = self._apply(WORDS)(to) * self._word
        return Size(size, size, self._word)

    def _apply(self, wanted: Rule[B]) -> B:
        self._applied.add(wanted.id)
        return self._analysis.book[wanted]
