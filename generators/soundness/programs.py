"""A recipe as Rust: the harmful program, its twin, and each of them without the closure."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache

from generators.soundness.recipes import Recipe
from generators.soundness.ways import Way
from generators.templates import load_macros

# A program's own record of harm starts with this.
HARM = "harm: "
_GATES = {
    "coroutine": ("coroutines", "coroutine_trait", "stmt_expr_attributes"),
    "gen block": ("gen_blocks",),
}
_IMPORTS = {
    "Any": "any::Any", "Arc": "sync::Arc", "Cell": "cell::Cell", "Context": "task::Context",
    "(Coroutine|resume)": "ops::Coroutine", "CoroutineState": "ops::CoroutineState",
    "Future": "future::Future", "Pin": "pin::Pin", "Poll": "task::Poll", "Wake": "task::Wake",
    "thread": "thread",
}  # fmt: skip


def edition_of(recipe: Recipe) -> int:
    return 2024 if recipe.kind == "gen block" else 2021


def gates_of(recipe: Recipe) -> tuple[str, ...]:
    clones = recipe.kind == "coroutine" and recipe.again == "clone"
    return (*_GATES.get(recipe.kind, ()), *["coroutine_clone"] * clones)


def standalone(recipe: Recipe, *, twin: bool = False, plain: bool = False) -> str:
    """`plain` has a `fn` item, or the body in place, for the closure."""
    gates = f" #![feature({', '.join(gates_of(recipe))})]" * bool(gates_of(recipe) and not plain)
    head = f"//@ edition: {edition_of(recipe)}\n#![forbid(unsafe_code)] #![allow(warnings)]{gates}"
    return f"{head}\n{items_of(recipe, twin=twin, plain=plain)}\n"


def items_of(recipe: Recipe, *, twin: bool = False, plain: bool = False) -> str:
    """One of them is `fn main`."""
    way = Way(recipe)
    writer = {"outlives": _outlives, "moved": _moved, "thread": _thread, "pinned": _pinned}
    own = writer.get(recipe.harm, _held)(recipe, way, twin, plain)
    text, left = "\n".join([*way.items, own]), dict(_helpers())
    while name := next((each for each in left if re.search(rf"\b{each}\b", text)), ""):
        text = f"{left.pop(name)(HARM).strip()}\n{text}"
    paths = [path for name, path in _IMPORTS.items() if re.search(rf"\b{name}\b", text)]
    return f"use std::{{{', '.join(paths)}}};\n" * bool(paths) + text


@cache
def _helpers() -> dict[str, Callable[..., str]]:
    return load_macros("soundness.rs.j2")


def _function(head: str, *lines: str | list[str]) -> str:
    """Each of `lines` is one statement or several."""
    joined = (each if isinstance(each, str) else " ".join(each) for each in lines)
    return (
        f"{head} {{\n"
        + "".join(f"    {each.strip()}\n" for each in joined if each.strip("; "))
        + "}"
    )


def _main(recipe: Recipe, *lines: str | list[str]) -> str:
    """What one call leaves behind in its argument shows only in the next."""
    if not recipe.argument:
        return _function("fn main()", *lines)
    return _function("fn once()", *lines) + "\nfn main() { once(); once(); }"


def _nested(recipe: Recipe, statement: str) -> str:
    return f"(|| {{ {statement} }})();" if recipe.nesting else statement


def _witness(recipe: Recipe, short: str) -> str:
    """A type that is well-formed only if the missing fact holds."""
    implied = {"lifetime": "&'b &'a ()", "static": f"&'static &{short} ()", "type": "&'static T"}
    declared = {"lifetime": "Longer<'a, 'b>", "static": "Lasting<&'a ()>", "type": "Lasting<T>"}
    ty = (implied if recipe.bound == "implied" else declared)[recipe.fact]
    ty = {"contravariant": f"fn({ty})", "invariant": f"Cell<{ty}>"}.get(recipe.variance, ty)
    behind = {"projection": f"<{ty} as Same>::Ty", "erasing projection": f"<{ty} as Erase>::Ty"}
    return behind.get(recipe.behind, ty)


def _outlives(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """`store` keeps a short borrow where a long one is wanted. Its twin declares the fact."""
    generics, short, long, fact = {
        "lifetime": ("'a, 'b", "&'a str", "&'b str", "'a: 'b"),
        "static": ("'a", "&'a str", "&'static str", "'a: 'static"),
        "type": ("T: AsRef<str> + Copy", "T", "Box<dyn AsRef<str>>", "T: 'static"),
    }[recipe.fact]
    sink = ("&'b" if recipe.fact == "lifetime" else "&'static") + f" Cell<Option<{long}>>"
    given, witness = "out", _witness(recipe, "'a")
    if recipe.place == "sink":
        link = {"": "&'p ()", "same way": "&'p &'q ()", "both ways": "&'q &'p ()"}[recipe.link]
        fields = f"Option<{link}>, &'p Cell<Option<&'q str>>"
        slot = f"#[derive(Clone, Copy)] struct Slot<'p, 'q>({fields});"
        way.items[slot], sink, given = None, "Slot<'b, 'b>", "Slot(None, out)"
    early = [f"{name}: {name}" for name in re.findall(r"'\w", generics)] * bool(recipe.binder)
    bounds = [*early, *[f"{witness}: Sized"] * (recipe.place == "parent"), *[fact] * twin]
    where = f" where {', '.join(bounds)}" * bool(bounds)
    signature = f"<{generics}>(short: {short}, out: {sink}"
    if recipe.source == "parameter":
        lines = _lent(recipe, way, plain)
    else:
        lines = _captured(recipe, way, (signature, where) if plain else None)
    owner = "TEXT" if twin else "String::from(TEXT).as_str()"
    text = "out.take().unwrap()" + ".as_ref().as_ref()" * (recipe.fact == "type")
    main = _main(
        recipe,
        ["let out = &*Box::leak(Box::new(Cell::new(None)));", f"store({owner}, {given});"],
        f"read({text});",
    )
    return _function(f"fn store{signature}){where}", *lines) + f"\n{main}"


def _captured(recipe: Recipe, way: Way, plain: tuple[str, str] | None) -> list[str | list[str]]:
    """`plain` has the start of the parent's signature, and its `where`."""
    witness, place = _witness(recipe, "'a"), recipe.place
    proof = f"opaque::<{witness}>()" if recipe.behind == "opaque type" else f"None::<{witness}>"
    value = "Box::new(short)" if recipe.fact == "type" else "short"
    storing = _nested(recipe, f"out{'.1' * (place == 'sink')}.set(Some({value}));")
    body = [
        *[f"let _: Option<{witness}> = None;"] * (place == "body"),
        *["let _held = &proof;"] * (place == "capture"),
        storing,
        *["let _whole = &out;"] * (recipe.carrier == "whole"),
    ]
    before = f"let proof = &{proof};" * (place == "capture")
    params = [f"_: Option<{witness}>"] * (place == "parameter")
    if plain:
        has_result = place in ("result", "yield")
        head = f"fn job{', '.join([plain[0], *params])})" + f" -> Option<{witness}>" * has_result
        inside = " ".join([before, *body, "None" * has_result])
        return [f"{head}{plain[1]} {{ {inside} }}", f"job(short, out{', None' * len(params)});"]
    if place == "yield" or recipe.kind in ("coroutine", "gen block"):
        body.append(way.suspension(proof * (place == "yield")))
    closure = way.closure(" ".join([*body, *[proof] * (place == "result")]), params)
    return [[before, f"let mut c = {closure};"], [*way.passing(), f"{way.finishing()};"]]


def _lent(recipe: Recipe, way: Way, plain: bool) -> list[str | list[str]]:
    """The closure is given the borrow for any lifetime, and hands it back as `'static`."""
    witness = "Option<" + _witness(recipe, "'x") + ">"
    takes = recipe.place == "parameter"
    result = f"({'()' if takes else witness}, &'static str)"
    value = f"({'()' if takes else 'None'}, {'(|| short)()' if recipe.nesting else 'short'})"
    is_async = recipe.kind == "async closure"
    inputs = ", ".join(["&'x str", *[witness] * takes])
    bound = f"for<'x> {'Async' * is_async}{recipe.trait}({inputs}) -> {result}"
    if plain:
        params = ", ".join(["short: &'x str", *[f"_: {witness}"] * takes])
        way.items[f"{'async ' * is_async}fn job<'x>({params}) -> {result} {{ {value} }}"] = None
    way.items[f"fn signed<C: {bound}>(c: C) -> C {{ c }}"] = None
    closure = "job" if plain else way.closure(value, ["short", *["_"] * takes])
    return [
        f"let mut c = signed({closure});",
        [*way.passing(), f"out.set(Some({way.finishing()}.1));"],
    ]


def _held(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """The owner goes or changes while the closure holds a borrow. In the twin, only after that."""
    value, text = {
        "": ("owner.as_str()", ""),
        "destructor": ("Reader(&owner)", ".0"),
        "Box": ("Box::new(Reader(&owner))", ".0"),
    }[recipe.holder]
    value, place = (f"({value}, 0)", "held.0") if recipe.extent else (value, "held")
    use = f"let mine = {place}; read(mine{text});" if recipe.use else f"read({place}{text});"
    use = _nested(recipe, use)
    harm = "drop(owner);" if recipe.harm == "freed" else "owner.make_ascii_uppercase();"
    if plain:
        made = ["let c = (held,);"]
        end = f"let (held,) = c; {use}" if recipe.is_run else f"{way.finishing()};"
    else:
        closure = way.closure(f"{way.suspension()} {use}".strip(), [])
        made = [f"let mut c = {closure};", *way.passing(), *way.starting()]
        end = f"{way.finishing()};"
    made.insert(0, f"let held = {value};")
    lines = [f"{{ {' '.join(made)} {end} }}", harm] if twin else [" ".join(made), harm, end]
    return _main(recipe, "let mut owner = String::from(TEXT);", *lines)


def _moved(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """The body gives a value up, which is then used again. The twin's body only reads it."""
    declared = "let pair = (String::from(TEXT), String::from(TEXT));"
    use = "read(&pair.0);" if twin else f"drop({'pair.0' if recipe.extent else 'pair'});"
    use = _nested(recipe, use)
    if plain:
        return _main(recipe, declared, use, "read(&pair.0);")
    closure = way.closure(f"{declared * bool(recipe.home)} {use} {way.suspension()}".strip(), [])
    made = [
        f"let mut c = {closure};",
        *way.passing(),
        *way.starting(pinned=recipe.again != "clone"),
    ]
    again = {
        "call": f"{way.driven('c', '')};",
        "clone": f"{way.finishing('c.clone()') or 'c.clone()'};",
    }
    after = "read(&pair.0);" * (recipe.again == "outside")
    lines = [again.get(recipe.again, ""), f"{way.finishing()};", after]
    return _main(recipe, declared * (not recipe.home), made, [e for e in lines if e.strip(";")])


def _thread(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """What must stay on its thread is used on another. The twin starts no thread."""
    value, place = "Local(thread::current().id(), None)", "local"
    value, place = (f"({value}, 0)", "local.0") if recipe.extent else (value, place)
    declared, use = f"let local = {value};", _nested(recipe, f"visit(&{place});")
    if plain:
        made, end = [declared], use
    else:
        closure = way.closure(
            f"{declared * bool(recipe.home)} {way.suspension()} {use}".strip(), []
        )
        made = [declared * (not recipe.home), f"let mut c = {closure};", *way.passing()]
        made, end = [*made, *way.starting()], f"{way.finishing()};"
    elsewhere = f"thread::scope(|scope| {{ scope.spawn(move || {{ {end} }}); }});"
    return _main(recipe, made, end if twin else elsewhere)


def _pinned(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """It borrows from itself, and moves while it is suspended. The twin is pinned first."""
    declared, use = "let here = 0u8; let seen = &here;", "unmoved(seen, &here);"
    if plain:
        return _main(recipe, declared, use)
    made = [
        f"let mut c = {way.closure(f'{declared} {way.suspension()} {use}', [])};",
        *way.passing(),
    ]
    return _main(recipe, made, [*way.starting(pinned=twin), f"{way.finishing()};"])
