"""Programs that free, change or move what is still in use, or use it on another thread."""

from __future__ import annotations

from typing import NamedTuple

from generators.soundness.functions import Line, function, joined, main
from generators.soundness.recipes import RETURNED, Recipe
from generators.soundness.ways import Way


class _Extent(NamedTuple):
    """A value inside a variable: how it gets there, and the place and pattern that reach it."""

    value: str
    place: str
    scrutinee: str
    pattern: str


_EXTENTS = {
    "": _Extent("{}", "{}", "{}", "mine"),
    "field": _Extent("({}, 0)", "{}.0", "{}", "(mine, _)"),
    "boxed field": _Extent("Box::new(({}, 0))", "{}.0", "*{}", "(mine, _)"),
    "element": _Extent("[{}]", "{}[0]", "{}", "[mine]"),
    "variant": _Extent("Some({})", "", "{}", "Some(mine)"),
}
_HOLDERS = {
    "": ("&*{}", ""), "destructor": ("Reader(&*{})", ".0"), "Box": ("Box::new(Reader(&*{}))", ".0"),
}  # fmt: skip


def _matched(extent: _Extent, variable: str, body: str) -> str:
    return f"match {extent.scrutinee.format(variable)} {{ {extent.pattern} => {body}, _ => () }};"


def _ending(recipe: Recipe, owner: str) -> str:
    if recipe.harm == "changed":
        return f"{owner}.make_ascii_uppercase();"
    return f"{owner} = String::new();" if recipe.ending == "assignment" else f"drop({owner});"


def held(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """The owner goes or changes while the closure holds a borrow. In the twin, only after that."""
    if recipe.role:
        return _ended_by_closure(recipe, way, twin, plain)
    (value, text), extent = _HOLDERS[recipe.holder], _EXTENTS[recipe.extent]
    place = extent.place.format("held")
    use = {
        "": f"read({place}{text});",
        "take": f"let mine = {place}; read(mine{text});",
        "pattern": _matched(extent, "held", f"read(mine{text})"),
    }[recipe.use]
    if plain:
        closure, onward = "(held,)", []
        end = f"let (held,) = c; {use}" if recipe.is_run else f"{way.finishing()};"
    else:
        closure = way.closure(joined([way.suspension(), way.nested(use)]), [])
        onward, end = [*way.passing(), *way.starting()], f"{way.finishing()};"
    borrow = f"let held = {extent.value.format(value.format('owner'))};"
    if recipe.origin == RETURNED or recipe.ending == "scope":
        # The owner goes with its scope, unless it is a constant.
        made = f"let owner = {'TEXT' if twin else 'String::from(TEXT)'}; {borrow} {closure}"
        if recipe.origin == RETURNED and not plain:
            way.add(function(f"fn make() -> impl {way.bound({'Y': '()', 'R': '()'})}", made))
            return main(["let mut c = make();", *onward], end)
        return main([f"let mut c = {{ {made} }};", *onward], end)
    made = joined([borrow, f"let mut c = {closure};", *onward])
    harm = _ending(recipe, "owner")
    harm = f"(|| {{ {harm} }})();" if recipe.ending == "closure" and not plain else harm
    lines = [f"{{ {made} {end} }}", harm] if twin else [made, harm, end]
    return main("let mut owner = String::from(TEXT);", *lines)


def _ended_by_closure(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """The closure frees or changes what its parent has borrowed. The twin's borrow ends first."""
    (value, text), extent = _HOLDERS[recipe.holder], _EXTENTS[recipe.extent]
    owner = extent.place.format("owner")
    borrow, use = f"let held = {value.format(owner)};", f"read(held{text});"
    made: Line = ""
    end = _ending(recipe, owner)
    if not plain:
        closure = way.closure(joined([way.suspension(), way.nested(end)]), [])
        made = [f"let mut c = {closure};", *way.passing(), *way.starting()]
        end = f"{way.finishing()};"
    order = [made, borrow] if recipe.role == "owner first" else [borrow, made]
    lines = [f"{{ {borrow} {use} }}", made, end] if twin else [*order, end, use]
    return main(f"let mut owner = {extent.value.format('String::from(TEXT)')};", *lines)


def moved(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """The body gives a value up, which is then used again. The twin's body only reads it."""
    pair = "(String::from(TEXT), String::from(TEXT))"
    declared = f"let pair = {f'Box::new({pair})' if recipe.extent == 'boxed field' else pair};"
    use = f"drop({'pair.0' if recipe.extent else 'pair'});"
    use = _matched(_EXTENTS[recipe.extent], "pair", "drop(mine)") if recipe.use else use
    use = "read(&pair.0);" if twin else use
    if plain:
        return main(declared, use, "read(&pair.0);")
    closure = way.closure(
        joined([declared * bool(recipe.home), way.nested(use), way.suspension()]), []
    )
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
    return main(declared * (not recipe.home), made, [e for e in lines if e.strip(";")])


def threaded(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """What must stay on its thread is used on another. The twin starts no thread."""
    extent = _EXTENTS[recipe.extent]
    value = extent.value.format("Local(thread::current().id(), None)")
    declared, use = f"let local = {value};", f"visit(&{extent.place.format('local')});"
    if plain:
        made, end = [declared], use
    else:
        rest = joined([way.suspension(), way.nested(use)])
        body = {
            "": rest,
            "body": f"{declared} {rest}",
            "temporary": use.replace("local", f"({value}, {{ {way.suspension()} }}).0"),
            "refilled": f"let mut local = {value}; drop(local); local = {value}; {rest}",
        }[recipe.home]
        made = [declared * (not recipe.home), f"let mut c = {way.closure(body, [])};"]
        made, end = [*made, *way.passing(), *way.starting()], f"{way.finishing()};"
    elsewhere = f"thread::scope(|scope| {{ scope.spawn(move || {{ {end} }}); }});"
    return main(made, end if twin else elsewhere)


def pinned(recipe: Recipe, way: Way, twin: bool, plain: bool) -> str:
    """It borrows from itself, or pins a local, and moves while it is suspended.

    The twin is pinned first, and keeps on the heap what it cannot pin in place.
    """
    declared, use = "let here = 0u8; let seen = &here;", "unmoved(seen, &here);"
    if recipe.holder:
        pin = "Box::pin" if twin and recipe.kind != "async block" else "::std::pin::pin!"
        declared, use = f"let here = {pin}(Anchor::default()); here.as_ref().note();", ""
    if plain:
        return main(declared, use)
    closure = way.closure(joined([declared, way.suspension(), use]), [])
    made = [f"let mut c = {closure};", *way.passing()]
    return main(made, [*way.starting(pinned=twin), f"{way.finishing()};"])
