"""Programs in which `store` keeps a short borrow where a long one is wanted.

The twin declares the fact that is missing, and is given a borrow that lasts.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from generators.soundness.functions import Line, function, joined, main
from generators.soundness.recipes import RETURNED, Recipe
from generators.soundness.ways import Way


class _Fact(NamedTuple):
    """A `short` is a `long` if `bound` holds, which the two last types need to be well-formed."""

    generics: str
    short: str
    long: str
    bound: str
    implied: str
    declared: str

    def widened(self, value: str) -> str:
        return f"Box::new({value})" if self.long.startswith("Box") else value

    def called(self, name: str, argument: str = "T") -> str:
        """Nothing else tells a call which type's projection it is given."""
        return f"{name}::<{argument}>" if self.short == "T::Ty" else name


_TEXT, _BOX = "T: AsRef<str> + Copy", "Box<dyn AsRef<str>>"
_STATIC = ("'a: 'static", "&'static &'a ()", "Lasting<&'a ()>")
_FACTS = {
    "lifetime": _Fact("'a, 'b", "&'a str", "&'b str", "'a: 'b", "&'b &'a ()", "Longer<'a, 'b>"),
    "static": _Fact("'a", "&'a str", "&'static str", *_STATIC),
    "boxed": _Fact("'a", "&'a str", _BOX, *_STATIC),
    "type": _Fact(_TEXT, "T", _BOX, "T: 'static", "&'static T", "Lasting<T>"),
    "type and lifetime": _Fact(
        f"'b, {_TEXT}", "T", "Box<dyn AsRef<str> + 'b>", "T: 'b", "&'b T", "Within<'b, T>"
    ),
    "projected type": _Fact(
        "T: Gives", "T::Ty", _BOX, "T::Ty: 'static", "&'static T::Ty", "Lasting<T::Ty>"
    ),
}


class _Signature(NamedTuple):
    """That of `store`, which a function in its place or beside it repeats."""

    fact: _Fact
    sink: str
    where: str

    def of(self, name: str, params: list[str], result: str = "") -> str:
        all_params = ", ".join([f"short: {self.fact.short}", f"out: {self.sink}", *params])
        arrow = f" -> {result}" * bool(result)
        return f"fn {name}<{self.fact.generics}>({all_params}){arrow}{self.where}"


def outliving(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    fact = _FACTS[recipe.fact]
    sink = ("&'b" if "'b" in fact.generics else "&'static") + f" Cell<Option<{fact.long}>>"
    given = "out"
    if recipe.place == "sink":
        link = {"": "&'p ()", "same way": "&'p &'q ()", "both ways": "&'q &'p ()"}[recipe.link]
        fields = f"Option<{link}>, &'p Cell<Option<&'q str>>"
        way.add(f"#[derive(Clone, Copy)] struct Slot<'p, 'q>({fields});")
        sink, given = "Slot<'b, 'b>", "Slot(None, out)"
    # Where the closure lends what it owns, that alone is wrong.
    lasts = twin or recipe.source == "owner"
    early = [f"{name}: {name}" for name in re.findall(r"'\w", fact.generics) if recipe.binder]
    parents = [f"{_witness(recipe)}: Sized"] * (recipe.place == "parent")
    bounds = ", ".join([*early, *parents, *[fact.bound] * lasts])
    signature = _Signature(fact, sink, f" where {bounds}" * bool(bounds))
    writer = {"parameter": _lent, "mention": _mentioned}.get(recipe.source, _captured)
    lines = writer(recipe, way, signature, twin, plain)
    if recipe.parent == "closure" and not plain:
        lines = [f"(|| {{ {' '.join(map(joined, lines))} }})();"]
    owner = "TEXT" if lasts else "String::from(TEXT).as_str()"
    call, head = f"{fact.called('store', '&str')}({owner}, {given})", signature.of("store", [])
    if recipe.parent == "async fn" and not plain:
        call, head = f"finish({call})", f"async {head}"
    text = "out.take().unwrap()" + ".as_ref().as_ref()" * fact.long.startswith("Box")
    start = ["let out = &*Box::leak(Box::new(Cell::new(None)));", f"{call};"]
    return f"{function(head, *lines)}\n{main(start, f'read({text});')}"


def _witness(recipe: Recipe) -> str:
    """A type that is well-formed only if the missing fact holds."""
    fact = _FACTS[recipe.fact]
    ty = fact.implied if recipe.bound == "implied" else fact.declared
    ty = {"contravariant": f"fn({ty})", "invariant": f"Cell<{ty}>"}.get(recipe.variance, ty)
    behind = {"projection": f"<{ty} as Same>::Ty", "erasing projection": f"<{ty} as Erase>::Ty"}
    return behind.get(recipe.behind, ty)


def _needing(recipe: Recipe, way: Way, fact: _Fact) -> str:
    """An expression that makes `short` a long borrow, and so needs the fact."""
    value, long = fact.widened("short"), fact.long
    match recipe.need:
        case "short annotation":
            return f"{{ let kept: {fact.short} = short; {fact.widened('kept')} }}"
        case "long annotation" | "result":
            return f"{{ let kept: {long} = {value}; kept }}"
        case "type argument":
            return f"Some::<{long}>({value}).unwrap()"
        case "cast":
            return f"{value} as {long}"
        case "call" | "higher-ranked call":
            bound = fact.bound if recipe.need == "call" else f"for<'r> {fact.short}: 'r"
            head = f"fn widen<{fact.generics}>(short: {fact.short}) -> {long}"
            way.add(f"{head} where {bound} {{ {value} }}")
            return f"{fact.called('widen')}(short)"
        case "impl":
            of = "T" if "T" in fact.generics else "()"
            way.add("trait Widen<S, L> { fn widen(short: S) -> L; }")
            way.add(
                f"impl<{fact.generics}> Widen<{fact.short}, {long}> for {of} where {fact.bound} "
                f"{{ fn widen(short: {fact.short}) -> {long} {{ {value} }} }}"
            )
            return f"<{of} as Widen<_, {long}>>::widen(short)"
        case _:
            return value


def _captured(
    recipe: Recipe, way: Way, signature: _Signature, twin: bool, plain: bool
) -> list[Line]:
    """The closure captures the borrow, or lends something that it owns or captures."""
    fact, place, witness = signature.fact, recipe.place, f"Option<{_witness(recipe)}>"
    proof = f"{'opaque' if recipe.behind == 'opaque type' else 'None'}::<{_witness(recipe)}>"
    proof += "()" * (recipe.behind == "opaque type")
    before, body = [f"let proof = &{proof};"] * (place == "capture"), list[str]()
    if recipe.source == "owner":
        owner = f"let owner = {'short' if twin else 'String::from(short)'};"
        (body if recipe.home else before).append(owner)
        body.append("let short = &*owner;")
    body += [f"let _: {witness} = None;"] * (place == "body")
    body += ["let _held = &proof;"] * (place == "capture")
    value, keep = _needing(recipe, way, fact), f"out{'.1' * (place == 'sink')}.set(Some({{}}));"
    is_result = recipe.need == "result"
    assigns = recipe.storing and not plain
    body += [way.nested(f"slot.0 = Some({value});" if assigns else keep.format(value))] * (
        not is_result
    )
    body += ["let _whole = &out;"] * (recipe.carrier == "whole")
    params = [f"_: {witness}"] * (place == "parameter")
    result, last = (fact.long, way.nested(value)) if is_result else ("", "")
    end = keep if is_result else "{};"
    captures = f"impl Captures<({fact.short}, {signature.sink})>"
    if plain:
        result, last = (witness, "None") if place in ("result", "yield") else (result, last)
        if recipe.origin == RETURNED and place == "capture" and not is_result:
            result, last = captures, "proof"
        way.add(function(signature.of("job", params, result), [*before, *body, last]))
        call = f"{fact.called('job')}(short, out{', None' * len(params)})"
        return [(end if place != "yield" else "{};").format(call)]
    if place == "result":
        result, last = witness, proof
    if recipe.kind in ("coroutine", "gen block"):
        body.append(way.suspension(proof * (place == "yield")))
    closure = way.closure(joined([*body, last]), params)
    if recipe.origin == RETURNED:
        types = {"W": witness, "R": result or "()", "Y": witness if place == "yield" else "()"}
        opaque = f"{captures} + {way.bound(types)}"
        way.add(function(signature.of("make", [], opaque), [*before, closure]))
        before, closure = [], f"{fact.called('make')}(short, out)"
    made, used = [*before, f"let mut c = {closure};"], [*way.passing(), end.format(way.finishing())]
    if not assigns:
        return [made, used]
    pair = f"let mut pair = (None::<{fact.long}>, ()); {{ let slot = &mut pair;"
    return [[pair, *made], [*used, "} out.set(pair.0);"]]


def _lent(recipe: Recipe, way: Way, signature: _Signature, twin: bool, plain: bool) -> list[Line]:
    """The closure is given the borrow for any lifetime, and hands it back as `'static`."""
    witness = "Option<" + _witness(recipe).replace("'a", "'x") + ">"
    takes = recipe.place == "parameter"
    result = f"({'()' if takes else witness}, &'static str)"
    value = f"({'()' if takes else 'None'}, {way.nested('short')})"
    is_async = recipe.kind == "async closure"
    inputs = ", ".join(["&'x str", *[witness] * takes])
    bound = f"for<'x> {'Async' * is_async}{recipe.trait}({inputs}) -> {result}"
    if plain:
        params = ", ".join(["short: &'x str", *[f"_: {witness}"] * takes])
        way.add(f"{'async ' * is_async}fn job<'x>({params}) -> {result} {{ {value} }}")
    way.add(f"fn signed<C: {bound}>(c: C) -> C {{ c }}")
    closure = "job" if plain else way.closure(value, ["short", *["_"] * takes])
    return [
        f"let mut c = signed({closure});",
        [*way.passing(), f"out.set(Some({way.finishing()}.1));"],
    ]


def _mentioned(
    recipe: Recipe, way: Way, signature: _Signature, twin: bool, plain: bool
) -> list[Line]:
    """If a closure that gives the short type is `'static`, a projection makes that type so too."""
    short = signature.fact.short
    if recipe.place == "parameter" and not plain:
        return _resumed(way, short, twin)

    def bound(ty: str) -> str:
        types = {"Y": "()", "R": "()", "Y" if recipe.place == "yield" else "R": f"Option<{ty}>"}
        return f"FnOnce() -> Option<{ty}>" if plain else way.bound(types)

    def closure(ty: str) -> str:
        value = f"None::<{ty}>"
        body = way.suspension(value) if recipe.place == "yield" else f"{way.suspension()} {value}"
        return f"job::<{ty}>" if plain else way.closure(body.strip(), [])

    if plain:
        way.add("fn job<U>() -> Option<U> { None }")
    way.add(f"trait Names {{ type Ty; }} impl<R, C: {bound('R')}> Names for C {{ type Ty = R; }}")
    passing = [] if plain else way.passing()
    if recipe.route == "projection":
        way.add(
            f"fn keep<C: Names + 'static>(_: C, short: C::Ty) -> {_BOX} "
            "where C::Ty: AsRef<str> { Box::new(short) }"
        )
        return [[f"let mut c = {closure(short)};", *passing], "out.set(Some(keep(c, short)));"]
    head = "fn make<U" + ": 'static" * twin + f">() -> impl 'static + {bound('U')}"
    way.add(function(head, [f"let mut c = {closure('U')};", *passing, "c"]))
    way.add("struct Held<C: Names>(C, C::Ty);")
    cast = f"recast(Held(make::<{short}>(), short), Held(make::<&'static str>(), TEXT))"
    return [f"out.set(Some(Box::new({cast}.1)));"]


def _resumed(way: Way, short: str, twin: bool) -> list[Line]:
    """A coroutine keeps what it was resumed with, and is then taken for one of a lasting type."""
    bound = way.bound({"W": "Option<U>", "Y": "()", "R": "Option<U>"})
    head = "fn make<U" + ": 'static" * twin + f">() -> impl 'static + {bound}"
    way.add(function(head, way.closure("yield; first", ["first: Option<U>"])))
    return [
        [f"let mut c = Box::pin(make::<{short}>());", "c.as_mut().resume(Some(short));"],
        "let c = recast(c, Box::pin(make::<&'static str>()));",
        "out.set(Some(Box::new(complete(c).unwrap())));",
    ]
