"""A closure in the initialiser of a constant, and a function that calls it."""

from __future__ import annotations

from collections.abc import Collection

from generators.gates import unstable_in
from generators.grammar.choices import Choices
from generators.program import Unit, unit_from
from generators.tree.nodes import Initialiser

# The items for a `{value}` of the type `{ty}`, and the expression that then gives the value.
ITEMS = {
    "const": ("const VALUE: {ty} = {value};", "VALUE"),
    "static": ("static VALUE: {ty} = {value};", "VALUE"),
    "static mut": ("static mut VALUE: {ty} = {value};", "(unsafe {{ VALUE }})"),
    "associated const": (
        "struct Owner;\nimpl Owner {{ const VALUE: {ty} = {value}; }}", "Owner::VALUE",
    ),
    "generic const": (
        "struct Owner<T>(T);\nimpl<T> Owner<T> {{ const VALUE: {ty} = {value}; }}",
        "Owner::<u8>::VALUE",
    ),
    "trait's const": (
        "trait Has {{ const VALUE: {ty} = {value}; }}\nimpl Has for u8 {{}}", "<u8 as Has>::VALUE",
    ),
    "impl's const": (
        "trait Has {{ const VALUE: {ty}; }}\nimpl<T> Has for T {{ const VALUE: {ty} = {value}; }}",
        "<u8 as Has>::VALUE",
    ),
    "const fn": ("const fn make() -> {ty} {{ {value} }}\nconst VALUE: {ty} = make();", "VALUE"),
    "inline const": ("", "(const {{ let value: {ty} = {value}; value }})"),
    "array length": ("type Row = [u8; {value}];", "std::mem::size_of::<Row>()"),
    "repeat count": ("", "[0u8; {value}].len()"),
    "const argument": ("fn count<const N: usize>() -> usize {{ N }}", "count::<{{ {value} }}>()"),
    "discriminant": ("#[repr(usize)] enum Tag {{ Only = {value} }}", "(Tag::Only as usize)"),
}  # fmt: skip
_NUMBERS = ("array length", "repeat count", "const argument", "discriminant")
_POINTER = "fn(usize) -> usize"
# The type of the value, how it is made of a closure, and how it is used.
HOLDERS = {
    "pointer": (_POINTER, "{}", "{}(1)"),
    "cast": (_POINTER, f"({{}}) as {_POINTER}", "{}(1)"),
    "dyn": ("&'static (dyn Fn(usize) -> usize + Sync)", "&({})", "{}(1)"),
    "tuple": (f"({_POINTER}, u8)", "({}, 0)", "({}.0)(1)"),
    "array": (f"[{_POINTER}; 1]", "[{}]", "{}[0](1)"),
    "Option": (f"Option<{_POINTER}>", "Some({})", "{}.unwrap()(1)"),
    "unused": ("usize", "(&({}), 1).1", "{}"),
    "called": ("usize", "({})(1)", "{}"),
    "passed": ("usize", "apply(&({}))", "{}"),
}
_AT_COMPILE_TIME = ("called", "passed")
_APPLY = "const fn apply<C: [const] Fn(usize) -> usize>(call: &C) -> usize { call(1) }"
_AROUND = (
    "{{ {} }}", "({})", "unsafe {{ {} }}", "match 0u8 {{ _ => {} }}", "{{ let value = {}; value }}",
)  # fmt: skip
# What a closure of each kind does with the next one, which captures its parameter.
_INNER = {
    "": "(|| {})()", "move": "(move || {})()", "const": "(const || {})()",
    "const move": "(const move || {})()", "async block": "{{ let _ = async {{ {} }}; n }}",
    "async": "{{ let _ = (async || {})(); n }}",
}  # fmt: skip
_BODIES = ("n", "n + 1", "{ let (a, _) = (n, 0u8); a }", "match n { 0 => 1, _ => n }", "*&n")
_CALLERS = ("{}", "(|| {})()", "{{ {0}; {0} }}")


def draw_initialiser(choices: Choices, switches: Collection[str]) -> Initialiser:
    kinds = ("", "move") + ("const", "const", "const move") * ("const closures" in switches)
    items = [each for each in ITEMS if each != "inline const" or "inline consts" in switches]
    item, kind = choices.pick(items), choices.pick(kinds)
    may_call = "calls of const closures" in switches
    holders = [each for each in HOLDERS if may_call or each not in _AT_COMPILE_TIME]
    holder = choices.pick([each for each in holders if is_valid(Initialiser(item, each, kind))])
    inside = [
        each
        for each in _INNER
        if is_valid(Initialiser(kind=kind, inner=(each,)))
        and (each != "async" or "stable async closures" in switches)
        and (may_call or not each.startswith("const"))
    ]
    inner = [choices.pick(inside) for _ in range(choices.pick((0, 0, 1, 2)) if inside else 0)]
    around = [choices.pick(_AROUND) for _ in range(choices.pick((0, 0, 1, 2)))]
    body, caller = choices.pick(_BODIES), choices.pick(_CALLERS)
    return Initialiser(item, holder, kind, tuple(inner), tuple(around), body, caller)


def is_valid(initialiser: Initialiser) -> bool:
    """A const closure may call only others, and no other closure may hold one."""
    is_const, holder = initialiser.kind.startswith("const"), initialiser.holder
    return (
        (HOLDERS[holder][0] == "usize" or initialiser.item not in _NUMBERS)
        and (is_const or holder not in _AT_COMPILE_TIME)
        and all(each.startswith("const") == is_const for each in initialiser.inner)
    )


def written(initialiser: Initialiser) -> Unit:
    body = initialiser.body
    for kind in initialiser.inner:
        body = _INNER[kind].format(body)
    ty, made, used = HOLDERS[initialiser.holder]
    value = made.format(f"{initialiser.kind} |n: usize| {body}".strip())
    for around in initialiser.around:
        value = around.replace("let value", f"let value: {ty}").format(value)
    items, path = (each.format(ty=ty, value=value) for each in ITEMS[initialiser.item])
    call = initialiser.caller.format(used.format(path))
    parts = (_APPLY * (initialiser.holder == "passed"), items, f"pub fn f() -> usize {{ {call} }}")
    unit = unit_from("\n".join(filter(None, parts)))
    return Unit(unit.text, unit.needs, unstable_in(unit.text))
