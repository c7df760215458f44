"""Errors in an item that a closure only builds, names, matches on or calls."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from generators.choices import seeded
from generators.tree import nodes as n
from generators.variants.planted.kinds import Kind, Option, Phase, option_at
from generators.variants.planted.spots import Layout, Spot, put_beside


class Item(NamedTuple):
    """`TYPE` in its `text` is a type, and `VALUE` in one of its `uses` an expression."""

    text: str
    uses: tuple[str, ...]


_TUPLE_USES = ("Odd(VALUE)", "Odd(VALUE).0", "Odd { 0: VALUE }", "let Odd(_part) = VALUE")
_FIELD_USES = ("Odd { a: VALUE }", "Odd { a: VALUE }.a", "let Odd { a: ref _part } = VALUE")
_VARIANT_USES = ("Odd::A(VALUE)", "if let Odd::A(_part) = VALUE {}", "(Odd::B, VALUE)")
_TYPE_USES = ("let _odd: Odd = VALUE", "(|_: Odd| ())(VALUE)", "drop::<Odd>(VALUE)")
_CALL_USES = ("odd(VALUE)", "(odd, VALUE)", "Some(VALUE).map(odd)")
_RESULT_USES = ("(odd(), VALUE)", "let _odd = [odd(), VALUE]", "let (_part, _) = (odd(), VALUE)")
_CONSTANT_USES = ("(&ODD, VALUE)", "ODD == VALUE", "look(&[&ODD, &VALUE])")
_METHOD_USES = ("Odd.odd(VALUE)", "Odd::odd(&Odd, VALUE)")
_PROJECTION_USES = ("let _odd: <u8 as Odd>::Ty = VALUE", "drop::<<u8 as Odd>::Ty>(VALUE)")

_HOLDERS = (
    Item("struct Odd(TYPE);", _TUPLE_USES + _TYPE_USES[:1]),
    Item("struct Odd { a: TYPE }", _FIELD_USES + _TYPE_USES[:1]),
    Item("struct Odd { a: TYPE, b: u8 }", ("Odd { b: 0, ..VALUE }", "Odd { a: VALUE, b: 0 }")),
    Item("enum Odd { A(TYPE), B }", _VARIANT_USES),
    Item("union Odd { a: ManuallyDrop<TYPE> }", _FIELD_USES[:1] + _TYPE_USES),
    Item("struct Inner(TYPE); struct Odd(Inner);", (*_TUPLE_USES, "Odd(Inner(VALUE))")),
    Item("type Inner = TYPE; struct Odd(Inner);", _TUPLE_USES),
    Item("static ODD: Option<TYPE> = None;", _CONSTANT_USES),
    Item("trait Odd { type Ty; } impl Odd for u8 { type Ty = TYPE; }", _PROJECTION_USES),
    Item("fn odd() -> TYPE { loop {} }", _RESULT_USES),
)
# A lifetime may be left out in these.
_ELIDING = (
    Item("fn odd(_: TYPE) {}", _CALL_USES),
    Item("struct Odd; impl Odd { fn odd(&self, _: TYPE) {} }", _METHOD_USES),
    Item("const ODD: Option<TYPE> = None;", (*_CONSTANT_USES, "if let ODD = VALUE {}")),
)
# Only names are checked in an alias.
_ALIAS = Item("type Odd = TYPE;", _TYPE_USES)
# `{0}` is a place that the closure captures.
_VALUES = (
    "any()", "(0, &{0}).into()", "From::from(&{0})", "{{ look(&{0}); any() }}",
    "(|| {{ look(&{0}); any() }})()", "(any(), &{0}).0",
)  # fmt: skip


def _kind(name: str, phase: Phase, codes: str, types: tuple[str, ...], *items: Item) -> Kind:
    def options(item: Item, layout: Layout) -> Iterator[Option]:
        for spot in layout.spots:
            yield option_at(spot, partial(_planted, item, types, layout.case, spot))

    ways = tuple(partial(options, each) for each in items)
    return Kind(name, phase, tuple(codes.split()), ways, weight=2 if types else 1)


def _planted(item: Item, types: tuple[str, ...], case: n.Case, spot: Spot) -> n.Case:
    """The parts are drawn from `case.planted`, so that shrinking leaves them as they are."""
    choices = seeded(str(case.planted))
    text = item.text.replace("TYPE", choices.pick(types or ("",))).removesuffix(";")
    use = _escaped(choices.pick(item.uses)).replace("VALUE", choices.pick(_VALUES))
    lines = [use if use.startswith(("let ", "if ")) else f"let _odd = {use}"]
    if choices.below(2):
        lines.append("look(&{0})")
    definition: tuple[n.Statement, ...] = (n.Syntax(_escaped(text)),)
    statements = tuple([n.Syntax(line, (spot.place,)) for line in lines])
    if spot.outer is None:
        return put_beside(case, spot.path, definition + statements)
    return put_beside(put_beside(case, spot.path, statements), spot.outer, definition)


def _escaped(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")


def _implemented(body: str) -> Item:
    trait = "trait Has { type Ty; const N: u8; fn odd(&self, _: Self::Ty) {} }"
    uses = (*_METHOD_USES, "let _odd: <Odd as Has>::Ty = VALUE", "(<Odd as Has>::N, VALUE)")
    return Item(f"struct Odd; {trait} impl Has for Odd {{ {body} }}", uses)


KINDS = (
    _kind(
        "item that lacks a lifetime", "names", "E0106 E0637 E0726",
        ("&u8", "&mut str", "(u8, &u8)", "std::slice::Iter<u8>", "Box<dyn Send + '_>"),
        *[each for each in _HOLDERS if not each.text.startswith(("static", "trait"))], _ALIAS,
    ),
    _kind(
        "item with a missing name", "names", "E0261 E0405 E0412 E0425 E0433",
        ("Missing", "&'missing u8", "(u8, Missing)", "Box<dyn Missing>", "[u8; MISSING]"),
        *_HOLDERS, *_ELIDING, _ALIAS,
    ),
    _kind(
        "item with wrong generic arguments", "definitions", "E0107 E0109 E0121 E0747",
        ("Option", "Option<u8, u8>", "Option<'static, u8>", "u8<u8>", "Option<1>", "Option<_>"),
        *_HOLDERS, *_ELIDING, _ALIAS,
    ),
    _kind(
        "item with an ill-formed type", "definitions", "E0038 E0080 E0277 E0308",
        ("[str; 1]", "(str, u8)", "<u8 as Iterator>::Item", "Box<dyn Clone>", "[u8; true]"),
        *_HOLDERS, *_ELIDING,
    ),
    _kind(
        "ill-formed definition", "definitions", "E0072 E0081 E0124 E0204 E0391 E0392 E0740", (),
        Item("struct Odd(Option<Odd>);", _TUPLE_USES + _TYPE_USES),
        Item("enum Odd { A(Odd), B }", _VARIANT_USES),
        Item("type Odd = Option<Odd>;", _TYPE_USES),
        Item("struct Odd { a: u8, a: u8 }", _FIELD_USES + _TYPE_USES),
        Item("struct Odd<T>(u8);", _TUPLE_USES),
        Item("enum Odd { A = 0, B = 0 }", ("(Odd::A as u8, VALUE)", "if let Odd::B = VALUE {}")),
        Item("union Odd { a: String }", _FIELD_USES[:1] + _TYPE_USES),
        Item("#[derive(Clone, Copy)] struct Odd(String);", _TUPLE_USES),
    ),
    _kind(
        "wrong impl", "definitions", "E0046 E0050 E0053 E0119 E0184 E0326 E0366", (),
        *map(_implemented, (
            "const N: u8 = 0;", "type Ty = u8;", "type Ty = u8; const N: bool = true;",
            "type Ty = u8; const N: u8 = 0; fn odd(&self) {}",
            "type Ty = u8; const N: u8 = 0; fn odd(&self, _: bool) {}",
        )),
        Item("struct Odd(u8); impl Drop for Odd {}", _TUPLE_USES),
        Item("struct Odd<T>(T); impl Drop for Odd<u8> { fn drop(&mut self) {} }", _TUPLE_USES),
        Item("struct Odd(u8); impl std::ops::Deref for Odd {}", ("&*Odd(VALUE)", "Odd(VALUE).a")),
        Item("#[derive(Clone)] struct Odd(u8); impl Clone for Odd {}", ("Odd(VALUE).clone()",)),
    ),
    _kind(
        "item with a wrong value", "types", "E0080 E0277 E0308 E0391", (),
        Item("const ODD: u8 = true;", (*_CONSTANT_USES, "if let ODD = VALUE {}")),
        Item("const ODD: usize = ODD;", ("if let ODD = VALUE {}", "let _odd: [u8; ODD] = VALUE")),
        Item("const ODD: usize = 0 - 1;", ("if let ODD = VALUE {}", "([0u8; ODD], VALUE)")),
        Item("static ODD: u8 = true;", _CONSTANT_USES),
        Item("fn odd() -> impl Copy { String::new() }", _RESULT_USES),
        Item("fn odd() -> impl Sized { 0u8 + true }", _RESULT_USES),
    ),
)  # fmt: skip
