"""Draws types, defining structs, enums and unions on the way."""

from __future__ import annotations

from collections.abc import Callable

from generators.grammar.choices import Choices
from generators.grammar.productions import Productions
from generators.grammar.traits import is_comparable
from generators.tree import types as t
from generators.tree.library import VOID, T
from generators.tree.table import TypeTable
from generators.tree.types import Named, Ty

COMPOSITES: Productions[Callable[[TypeMaker, int], Ty]] = Productions()
_FN = t.FnPtr((), t.UNIT)
_CALL_TRAITS = ("Fn", "FnMut", "FnOnce")
_LEAVES: tuple[tuple[str, tuple[Ty, ...]], ...] = (
    ("", (t.U32, t.STRING, t.U32, t.STRING, t.STRING, t.U8, t.BOOL, t.I64)),
    ("drop", (t.LOUD,) * 6),
    ("constants", (t.CHAR, t.UNIT)),
    ("arrays", (t.USIZE,)),
    ("packed", (t.U8, t.U16)),
    ("slices", (t.Ref(t.STR), t.Ref(t.Slice(t.U8)))),
    ("references", (t.Ref(t.Tuple((t.U8, t.STRING))), t.Ref(t.Tuple((t.U8, t.BOOL)), True))),
    ("option", (Named("Option", (t.U8,)),)),
    ("non_exhaustive", (Named("Foreign", (t.U8,)),)),
    ("trait impls", (Named("Cell", (t.U8,)), t.RawPtr(t.U8), Named("Rc", (t.U8,)))),
    ("callables", (_FN,)),
)
# Any bits are a value of each of these, so reading one as another is defined.
_FOUR_BYTES: tuple[Ty, ...] = (
    t.U32,
    t.Tuple((t.U16, t.U16)),
    t.Array(t.U8, 4),
    t.Tuple((t.Array(t.U16, 2),)),
)


class TypeMaker:
    def __init__(self, choices: Choices, features: frozenset[str]) -> None:
        self.choices = choices
        self.features = features
        self.table = TypeTable()
        self.defined: list[t.TypeDef] = []
        self.generics: list[t.Abstract] = []
        # Inside a definition, the function's type parameters are out of reach.
        self.defining = 0
        self._composites = COMPOSITES.enabled(features)
        self._leaves = [ty for on, types in _LEAVES if not on or on in features for ty in types]

    def sometimes(self, feature: str, percent: int) -> bool:
        return feature in self.features and self.choices.chance(percent)

    def draw(self, depth: int) -> Ty:
        if depth > 0:
            return self.choices.pick(self._composites)(self, depth - 1)
        if not self.defining and self.sometimes("generics", 35):
            return self._type_parameter()
        if self.defining < 2 and self.sometimes("enums", 10):
            return _enum(self, 0)
        return self.choices.pick(self._leaves)

    def several(self, depth: int, most: int) -> list[Ty]:
        """One type of the full depth among shallow ones: deep without being large."""
        below = self.choices.below
        count = (2, 1, 2, 3, 2, 3)[below(most * 2)]
        deep = below(count)
        return [
            self.draw(depth if at == deep else min(depth, below(5) // 4)) for at in range(count)
        ]

    def spelling(self) -> t.Spelling:
        if self.sometimes("aliases", 35):
            return "associated" if self.choices.below(3) else "alias"
        return "plain"

    def variant(self, name: str, types: list[Ty], named: bool | None = None) -> t.Variant:
        if named is None:
            named = not self.choices.below(2)
        names = "abcd" if named else "0123"
        fields = [t.FieldDef(names[at], ty, self.spelling()) for at, ty in enumerate(types)]
        return t.Variant(name, "named" if named else "tuple" if types else "unit", tuple(fields))

    def field_types(self, depth: int, most: int) -> list[Ty]:
        self.defining += 1
        types = self.several(depth, most)
        self.defining -= 1
        return types

    def derives(self, fields: list[Ty]) -> tuple[str, ...]:
        if not (all(map(self.table.is_copy, fields)) and self.choices.below(2)):
            return ()
        if "constants" in self.features and all(is_comparable(self.table, ty) for ty in fields):
            return ("Clone", "Copy", "PartialEq", "Eq")
        return ("Clone", "Copy")

    def impls(self) -> tuple[str, ...]:
        dropped = ["Drop"] if self.sometimes("drop", 25) else []
        claimed = [name for name in ("Send", "Sync", "Clone") if self.sometimes("trait impls", 35)]
        return (*dropped, *claimed)

    def name(self, letter: str) -> str:
        return f"{letter}{len(self.defined)}"

    def define(self, definition: t.TypeDef, args: tuple[Ty, ...] = ()) -> Named:
        self.defined.append(definition)
        self.table.definitions[definition.name] = definition
        return Named(definition.name, args)

    def _type_parameter(self) -> Ty:
        copy = self.choices.chance(40)
        name = "C" if copy else "T"
        if self.sometimes("impl trait", 30):
            name = ""
        parameter = t.Abstract(name, ("Copy",), t.U32) if copy else t.Abstract(name, (), t.LOUD)
        if name and parameter not in self.generics:
            self.generics.append(parameter)
        return parameter


@COMPOSITES.add(7)
def _tuple(maker: TypeMaker, depth: int) -> Ty:
    return t.Tuple(tuple(maker.several(depth, 3)))


@COMPOSITES.add(4, "packed")
def _packed_struct(maker: TypeMaker, depth: int) -> Ty:
    return _struct(maker, depth, maker.choices.pick((1, 1, 2, 4)))


@COMPOSITES.add(6)
def _plain_struct(maker: TypeMaker, depth: int) -> Ty:
    return _struct(maker, depth, 0)


def _struct(maker: TypeMaker, depth: int, packed: int) -> Ty:
    choices = maker.choices
    args: tuple[Ty, ...] = ()
    if maker.sometimes("generics", 50):
        args = (maker.draw(depth),)
        fields = [T, *maker.field_types(0, 1)]
    else:
        fields = [] if depth == 0 and choices.chance(8) else maker.field_types(depth, 3)
    derives = () if packed and args else maker.derives(fields[len(args) :])
    name = maker.name("S")
    variants = (maker.variant(name, fields),)
    impls = () if derives else maker.impls()
    params = ("T",) if args else ()
    return maker.define(t.TypeDef(name, "struct", variants, params, derives, impls, packed), args)


@COMPOSITES.add(6, "enums")
def _enum(maker: TypeMaker, depth: int) -> Ty:
    choices = maker.choices
    payloads = [[] if depth == 0 and choices.chance(25) else maker.field_types(depth, 2)]
    for _ in range(choices.pick((0, 1, 0, 1, 0, 2))):
        other: list[Ty]
        if maker.sometimes("uninhabited", 60):
            other = [VOID, *maker.field_types(0, 1)] if choices.chance(30) else [VOID]
        else:
            other = maker.field_types(0, 1) if choices.below(2) else []
        payloads.insert(choices.below(len(payloads) + 1), other)
    derives = maker.derives([ty for payload in payloads for ty in payload])
    variants = tuple([maker.variant("ABC"[at], types) for at, types in enumerate(payloads)])
    impls = () if derives else maker.impls()
    open_ended = maker.sometimes("non_exhaustive", 50)
    name = maker.name("E")
    return maker.define(t.TypeDef(name, "enum", variants, (), derives, impls, 0, open_ended))


@COMPOSITES.add(4, "unions")
def _union(maker: TypeMaker, depth: int) -> Ty:
    choices = maker.choices
    fields: list[Ty] = [maker.field_types(depth, 1)[0]] * (1 + choices.below(2))
    if not maker.table.is_copy(fields[0]):
        fields = [t.Ref(ty) for ty in fields]
    if depth == 0 or choices.chance(30):
        fields = [choices.pick(_FOUR_BYTES), choices.pick(_FOUR_BYTES)]
    name = maker.name("U")
    derives = ("Clone", "Copy") if choices.below(2) else ()
    impls = () if derives else maker.impls()
    variants = (maker.variant(name, fields, named=True),)
    if "aliases in unions" not in maker.features:
        plain = tuple([t.FieldDef(field.name, field.ty) for field in variants[0].fields])
        variants = (t.Variant(name, "named", plain),)
    return maker.define(t.TypeDef(name, "union", variants, (), derives, impls))


@COMPOSITES.add(6, "references")
def _reference(maker: TypeMaker, depth: int) -> Ty:
    return t.Ref(maker.draw(depth), maker.choices.chance(60))


@COMPOSITES.add(4, "raw pointers")
def _raw_pointer(maker: TypeMaker, depth: int) -> Ty:
    return t.RawPtr(maker.draw(depth), maker.choices.chance(60))


def _holder(*names: str) -> Callable[[TypeMaker, int], Ty]:
    return lambda maker, depth: Named(maker.choices.pick(names), (maker.draw(depth),))


COMPOSITES.add(4, "box")(_holder("Box"))
COMPOSITES.add(2, "smart pointers")(_holder("Rc", "Arc", "ManuallyDrop"))
COMPOSITES.add(3, "user deref")(_holder("Smart"))
COMPOSITES.add(3, "collections")(_holder("Vec", "Table"))
COMPOSITES.add(3, "option")(_holder("Option"))
COMPOSITES.add(1, "non_exhaustive")(_holder("Foreign"))


@COMPOSITES.add(1, "uninhabited")
def _with_void(maker: TypeMaker, depth: int) -> Ty:
    pair = (maker.draw(depth), VOID)
    return t.Tuple(pair) if maker.choices.chance(25) else Named("Result", pair)


@COMPOSITES.add(4, "arrays")
def _array(maker: TypeMaker, depth: int) -> Ty:
    return t.Array(maker.draw(depth), maker.choices.pick((1, 2, 2, 3, 3, 0)))


@COMPOSITES.add(4, "slices")
def _slice(maker: TypeMaker, depth: int) -> Ty:
    unsized = t.STR if depth == 0 and maker.choices.chance(25) else t.Slice(maker.draw(depth))
    holder = maker.choices.below(6)
    if holder == 5 and "raw pointers" in maker.features:
        return t.RawPtr(unsized, True)
    return Named("Box", (unsized,)) if holder == 4 else t.Ref(unsized, holder % 2 == 1)


@COMPOSITES.add(3, "callables")
def _callable(maker: TypeMaker, depth: int) -> Ty:
    bounds = (maker.choices.pick(_CALL_TRAITS),)
    holder = maker.choices.below(3)
    if holder == 0 and not maker.defining:
        return t.Abstract("", bounds, _FN)
    if holder == 1 and bounds != ("FnOnce",):
        return t.Ref(t.Dyn(bounds), bounds == ("FnMut",))
    return Named("Box", (t.Dyn(bounds),))
