"""Draws types, defining structs, enums and unions on the way."""

from __future__ import annotations

from collections.abc import Callable

from msgspec.structs import replace

from generators.choices import Choices
from generators.grammar.productions import Productions
from generators.grammar.traits import is_comparable
from generators.table.rows import Table
from generators.tree import types as t
from generators.tree.library import VOID, T
from generators.tree.lifetimes import INFERRED, STATIC, lifetimes_in, renamed
from generators.tree.table import TypeTable
from generators.tree.types import Named, Ty

COMPOSITES: Productions[Callable[[TypeMaker, int], Ty]] = Productions()
_LIFETIMES = ("'a", "'b", "'c", "'d")
_OWN_LIFETIMES = ("'p", "'q")
_FN = t.FnPtr((), t.UNIT)
_CALL_TRAITS = ("Fn", "FnMut", "FnOnce")
# Any bits are a value of each of these, so reading one as another is defined.
_FOUR_BYTES: tuple[Ty, ...] = (
    t.U32,
    t.Tuple((t.U16, t.U16)),
    t.Array(t.U8, 4),
    t.Tuple((t.Array(t.U16, 2),)),
)


class TypeMaker:
    def __init__(self, choices: Choices, weights: Table, switches: frozenset[str]) -> None:
        self.choices = choices
        self.weights = weights
        self.odds = weights.odds
        self.switches = switches
        self.table = TypeTable()
        self.defined: list[t.TypeDef] = []
        self.generics: list[t.Abstract] = []
        # Inside a definition, the function's type parameters are out of reach.
        self.defining = 0
        self.lifetimes: tuple[str, ...] = (
            _LIFETIMES[: choices.pick(self.odds.lifetimes)] if "lifetimes" in switches else ()
        )
        self._composites = COMPOSITES.enabled(weights.composite_types, switches)
        self._leaves = [
            ty
            for on, types in weights.leaf_types.items()
            if not on or on in switches
            for ty in types
        ]

    def sometimes(self, switch: str, percent: int) -> bool:
        return switch in self.switches and self.choices.chance(percent)

    def draw(self, depth: int) -> Ty:
        return self.choices.part("type", self._draw, depth)

    def _draw(self, depth: int) -> Ty:
        if depth > 0:
            return self.choices.pick(self._composites)(self, depth - 1)
        if not self.defining and self.sometimes("generics", self.odds.type_parameter):
            return self._type_parameter()
        if self.defining < 2 and self.sometimes("enums", self.odds.leaf_enum):
            return _enum(self, 0)
        return self.choices.pick(self._leaves)

    def several(self, depth: int, most: int) -> list[Ty]:
        """One type of the full depth among shallow ones: deep without being large."""
        below = self.choices.below
        count = self.odds.field_counts[below(most * 2)]
        deep = below(count)
        return [
            self.draw(
                depth if at == deep else min(depth, self.choices.pick(self.odds.shallow_depth))
            )
            for at in range(count)
        ]

    def spelling(self) -> t.Spelling:
        if self.sometimes("aliases", self.odds.respelled):
            return self.choices.pick(self.odds.spellings)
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
        if "constants" in self.switches and all(is_comparable(self.table, ty) for ty in fields):
            return ("Clone", "Copy", "PartialEq", "Eq")
        return ("Clone", "Copy")

    def impls(self) -> tuple[str, ...]:
        dropped = ["Drop"] if self.sometimes("drop", self.odds.destructor) else []
        claimed = [
            name
            for name in ("Send", "Sync", "Clone")
            if self.sometimes("trait impls", self.odds.claimed_trait)
        ]
        return (*dropped, *claimed)

    def name(self, letter: str) -> str:
        return f"{letter}{len(self.defined)}"

    def define(self, definition: t.TypeDef, args: tuple[Ty, ...] = ()) -> Named:
        if self.lifetimes:
            named = renamed(definition, lambda _: self.choices.pick(_OWN_LIFETIMES))
            definition = replace(named, lifetimes=tuple(sorted(lifetimes_in(named))))
        self.defined.append(definition)
        self.table.definitions[definition.name] = definition
        return Named(definition.name, args, (INFERRED,) * len(definition.lifetimes))

    def with_lifetimes(self, ty: Ty) -> Ty:
        """The type with one of the function's lifetimes, if it has any, in each place for one."""

        def draw(_: str) -> str:
            static = self.choices.chance(self.odds.static_lifetime)
            return STATIC if static else self.choices.pick(self.lifetimes)

        return renamed(ty, draw) if self.lifetimes else ty

    def _type_parameter(self) -> Ty:
        copy = self.choices.chance(self.odds.copy_parameter)
        name = "C" if copy else "T"
        if self.sometimes("impl trait", self.odds.unnamed_parameter):
            name = ""
        parameter = t.Abstract(name, ("Copy",), t.U32) if copy else t.Abstract(name, (), t.LOUD)
        if name and parameter not in self.generics:
            self.generics.append(parameter)
        return parameter


@COMPOSITES.add("tuple")
def _tuple(maker: TypeMaker, depth: int) -> Ty:
    return t.Tuple(tuple(maker.several(depth, 3)))


@COMPOSITES.add("packed struct")
def _packed_struct(maker: TypeMaker, depth: int) -> Ty:
    return _struct(maker, depth, maker.choices.pick(maker.odds.packings))


@COMPOSITES.add("plain struct")
def _plain_struct(maker: TypeMaker, depth: int) -> Ty:
    return _struct(maker, depth, 0)


def _struct(maker: TypeMaker, depth: int, packed: int) -> Ty:
    choices = maker.choices
    args: tuple[Ty, ...] = ()
    if maker.sometimes("generics", maker.odds.generic_struct):
        args = (maker.draw(depth),)
        fields = [T, *maker.field_types(0, 1)]
    else:
        fields = (
            []
            if depth == 0 and choices.chance(maker.odds.empty_struct)
            else maker.field_types(depth, 3)
        )
    derives = () if packed and args else maker.derives(fields[len(args) :])
    name = maker.name("S")
    variants = (maker.variant(name, fields),)
    impls = () if derives else maker.impls()
    params = ("T",) if args else ()
    return maker.define(t.TypeDef(name, "struct", variants, params, derives, impls, packed), args)


@COMPOSITES.add("guard")
def _guard(maker: TypeMaker, depth: int) -> Ty:
    """A struct whose destructor could use what it has borrowed."""
    fields: list[Ty] = [t.Ref(ty, True) for ty in maker.field_types(depth, 1)]
    name = maker.name("S")
    return maker.define(t.TypeDef(name, "struct", (maker.variant(name, fields),), impls=("Drop",)))


@COMPOSITES.add("enum")
def _enum(maker: TypeMaker, depth: int) -> Ty:
    choices = maker.choices
    payloads = [
        []
        if depth == 0 and choices.chance(maker.odds.unit_variant)
        else maker.field_types(depth, 2)
    ]
    for _ in range(choices.pick(maker.odds.more_variants)):
        other: list[Ty]
        if maker.sometimes("uninhabited", maker.odds.uninhabited_variant):
            other = (
                [VOID, *maker.field_types(0, 1)]
                if choices.chance(maker.odds.void_with_fields)
                else [VOID]
            )
        else:
            other = maker.field_types(0, 1) if choices.below(2) else []
        payloads.insert(choices.below(len(payloads) + 1), other)
    derives = maker.derives([ty for payload in payloads for ty in payload])
    variants = tuple([maker.variant("ABC"[at], types) for at, types in enumerate(payloads)])
    impls = () if derives else maker.impls()
    open_ended = maker.sometimes("non_exhaustive", maker.odds.non_exhaustive)
    name = maker.name("E")
    return maker.define(t.TypeDef(name, "enum", variants, (), derives, impls, 0, open_ended))


@COMPOSITES.add("union")
def _union(maker: TypeMaker, depth: int) -> Ty:
    choices = maker.choices
    fields: list[Ty] = [maker.field_types(depth, 1)[0]] * (1 + choices.below(2))
    if not maker.table.is_copy(fields[0]):
        fields = [t.Ref(ty) for ty in fields]
    if depth == 0 or choices.chance(maker.odds.plain_union):
        fields = [choices.pick(_FOUR_BYTES), choices.pick(_FOUR_BYTES)]
    name = maker.name("U")
    derives = ("Clone", "Copy") if choices.below(2) else ()
    impls = () if derives else maker.impls()
    variants = (maker.variant(name, fields, named=True),)
    if "aliases in unions" not in maker.switches:
        plain = tuple([t.FieldDef(field.name, field.ty) for field in variants[0].fields])
        variants = (t.Variant(name, "named", plain),)
    return maker.define(t.TypeDef(name, "union", variants, (), derives, impls))


@COMPOSITES.add("reference")
def _reference(maker: TypeMaker, depth: int) -> Ty:
    return t.Ref(maker.draw(depth), maker.choices.chance(maker.odds.mutable_pointer))


@COMPOSITES.add("raw pointer")
def _raw_pointer(maker: TypeMaker, depth: int) -> Ty:
    return t.RawPtr(maker.draw(depth), maker.choices.chance(maker.odds.mutable_pointer))


def _holder(*names: str) -> Callable[[TypeMaker, int], Ty]:
    return lambda maker, depth: Named(maker.choices.pick(names), (maker.draw(depth),))


COMPOSITES.add("box")(_holder("Box"))
COMPOSITES.add("smart pointer")(_holder("Rc", "Arc", "ManuallyDrop"))
COMPOSITES.add("user deref")(_holder("Smart"))
COMPOSITES.add("collection")(_holder("Vec", "Table"))
COMPOSITES.add("option")(_holder("Option"))
COMPOSITES.add("foreign enum")(_holder("Foreign"))


@COMPOSITES.add("with void")
def _with_void(maker: TypeMaker, depth: int) -> Ty:
    pair = (maker.draw(depth), VOID)
    return (
        t.Tuple(pair) if maker.choices.chance(maker.odds.void_in_tuple) else Named("Result", pair)
    )


@COMPOSITES.add("array")
def _array(maker: TypeMaker, depth: int) -> Ty:
    return t.Array(maker.draw(depth), maker.choices.pick(maker.odds.array_lengths))


@COMPOSITES.add("slice")
def _slice(maker: TypeMaker, depth: int) -> Ty:
    unsized = (
        t.STR
        if depth == 0 and maker.choices.chance(maker.odds.str_for_slice)
        else t.Slice(maker.draw(depth))
    )
    holder = maker.choices.pick(maker.odds.slice_holders)
    if holder == "*mut" and "raw pointers" in maker.switches:
        return t.RawPtr(unsized, True)
    return Named("Box", (unsized,)) if holder == "Box" else t.Ref(unsized, holder != "&")


@COMPOSITES.add("callable")
def _callable(maker: TypeMaker, depth: int) -> Ty:
    bounds = (maker.choices.pick(_CALL_TRAITS),)
    holder = maker.choices.pick(maker.odds.callable_holders)
    if holder == "impl" and not maker.defining:
        return t.Abstract("", bounds, _FN)
    if holder == "&" and bounds != ("FnOnce",):
        return t.Ref(t.Dyn(bounds), bounds == ("FnMut",))
    return Named("Box", (t.Dyn(bounds),))
