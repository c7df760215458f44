"""Types with two parts alike, unions that own their fields, aligned structs and more pointers."""

from __future__ import annotations

from generators.grammar.types import COMPOSITES, TypeMaker
from generators.tree import types as t
from generators.tree.types import Named, Ty


@COMPOSITES.add("two alike")
def _two_alike(maker: TypeMaker, depth: int) -> Ty:
    how = maker.choices.pick(maker.odds.two_alike)
    if how != "enum":
        parts = (maker.draw(depth),) * 2
        return t.Tuple(parts) if how == "tuple" else Named("Result", parts)
    payload = maker.field_types(depth, 1)[:1]
    variants = (maker.variant("A", payload), maker.variant("B", payload))
    derives = maker.derives(payload)
    impls = () if derives else maker.impls()
    return maker.define(t.TypeDef(maker.name("E"), "enum", variants, (), derives, impls))


@COMPOSITES.add("owning union")
def _owning_union(maker: TypeMaker, depth: int) -> Ty:
    # Two fields of one type could still differ in their lifetimes.
    count = 1 if maker.lifetimes else 1 + maker.choices.below(2)
    ty = Named("ManuallyDrop", (maker.field_types(depth, 1)[0],))
    name, fields = maker.name("U"), tuple([t.FieldDef(each, ty) for each in "ab"[:count]])
    variants = (t.Variant(name, "named", fields),)
    return maker.define(t.TypeDef(name, "union", variants, impls=maker.impls()))


@COMPOSITES.add("aligned struct")
def _aligned_struct(maker: TypeMaker, depth: int) -> Ty:
    fields = maker.field_types(depth, 2)
    name, align = maker.name("S"), maker.choices.pick(maker.odds.alignments)
    variants = (maker.variant(name, fields),)
    ty = maker.define(t.TypeDef(name, "struct", variants, impls=maker.impls(), align=align))
    # A packed struct may hold an aligned one only through a tuple or the like.
    return t.Tuple((ty,)) if "packed" in maker.switches else ty


@COMPOSITES.add("&mut behind &")
def _mutable_behind_shared(maker: TypeMaker, depth: int) -> Ty:
    inner: Ty = t.Ref(t.Tuple(tuple(maker.several(depth, 2))), True)
    return t.Ref(t.Tuple((inner,)) if maker.choices.below(2) else inner)


@COMPOSITES.add("array of pointers")
def _array_of_pointers(maker: TypeMaker, depth: int) -> Ty:
    to, holder = maker.draw(depth), maker.choices.pick(maker.odds.slice_holders)
    pointers: dict[str, Ty] = {"Box": Named("Box", (to,)), "*mut": t.RawPtr(to, True)}
    return t.Array(pointers.get(holder, t.Ref(to, holder == "&mut")), 1 + maker.choices.below(2))
