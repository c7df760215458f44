"""A closure whose signature implies a bound or breaks one, and the same code as a `fn` item.

`'a`, `'b` and `T` belong to the function around it. `'x` and `'y` are higher-ranked.
"""

from __future__ import annotations

import re
from collections.abc import Collection

from generators.grammar.choices import Choices
from generators.program import Unit, unit_from
from generators.tree.nodes import Signature

# Each implies that what it holds outlives `'x`.
_OVER = (
    "&'x {}", "&'x {}", "&'x mut {}", "Held<'x, {}>", "std::cell::Ref<'x, {}>", "&'x [{}]",
)  # fmt: skip
# It implies that what it holds outlives both.
UNDER = "Under<'a, 'b, {}>"
IMPLYING = (*_OVER, UNDER)
# Each asks something of what it holds, which that may or may not have.
_LASTING = ("Only<{}>", "<{} as Lasting>::Ty", "Static<{}>")
_DEMANDING = (
    *_LASTING, "Copied<{}>", "[{}; 1]", "({}, u8)", "Box<dyn Takes<{}>>", "<{} as Iterator>::Item",
)  # fmt: skip
_BORROWS = (
    *("&'a u8", "&'b u8") * 4, "&'y u8", "T", "T", "&'static u8", "Cell<&'a u8>", "&'b mut u8",
)  # fmt: skip
_OTHERS = ("&'x u8", "&'x u8", "&'x u8", "&'x mut u8", "str", "str", "[&'x u8]", "String")
_BEHIND_REFERENCE = "&'x {}"
_WRAPPERS = (
    *("Cell<{}>",) * 4, "Option<{}>", "({},)", "Box<{}>", "*mut {}", "fn({})", "Alias<{}>",
    "<{} as Same>::Ty", _BEHIND_REFERENCE, _BEHIND_REFERENCE,
)  # fmt: skip
_BOUNDS = ("'a: 'b", "'b: 'a", "'a: 'a", "'a: 'static", "T: 'a", "T: Copy", "T: Lasting")
# A call has to prove that its type arguments are well formed, so it asks the most.
_USES = ("", *("drop(p);", "look(&p);") * 3, "let q = p;", "let q = (p,);", "let c = || drop(p);")
# It needs the type of `value` to outlive `'x`.
WITHIN = "within(short, value);"
_ITEMS = {
    "Held": "struct Held<'x, V: 'x>(*mut &'x V);",
    "Under": "struct Under<'p, 'q, V>(*mut (&'p V, &'q V));",
    "Only": "struct Only<V: Lasting>(V);",
    "Takes": "trait Takes<V: Lasting> {}",
    "Lasting": "trait Lasting { type Ty; }\nimpl Lasting for &'static u8 { type Ty = u8; }",
    "Copied": "struct Copied<V: Copy>(V);",
    "Static": "struct Static<V: 'static>(V);",
    "within": "fn within<'x, V: 'x>(_: *mut &'x (), _: V) {}",
}
_HIGHER_RANKED = re.compile(r"'[xy]\b")


def draw_signature(choices: Choices, switches: Collection[str]) -> Signature:
    def some(options: tuple[str, ...], counts: tuple[int, ...]) -> tuple[str, ...]:
        return tuple([choices.pick(options) for _ in range(choices.pick(counts))])

    implies = choices.chance(55)
    outer = choices.pick(IMPLYING if implies else _DEMANDING)
    held = some(_BORROWS, (1, 2, 2, 2, 3)) if implies else some(_BORROWS + _OTHERS, (1,))
    if outer == UNDER:
        held = some(("&'x u8", "&'x mut u8", "&'y u8"), (1, 1, 2))
    place = choices.pick((*["parameter"] * 5, "result", "both", "body"))
    givers = (*["annotation"] * 3, "pointer", "bound", "dyn")
    given = choices.pick(givers + ("binder",) * ("closure binders" in switches))
    forms = ("", "", "move", "nested") + ("async",) * ("stable async closures" in switches)
    use = WITHIN if implies and choices.chance(30) else choices.pick(_USES)
    return Signature(
        outer, held, some(_WRAPPERS, (0, 1, 1, 2)), place, given, choices.pick(forms),
        some(_BORROWS, (0, 1, 1, 2)), use, tuple(dict.fromkeys(some(_BOUNDS, (0, 0, 1, 2)))),
    )  # fmt: skip


def _subject_type(signature: Signature) -> str:
    held = signature.held
    text = signature.outer.format(held[0] if len(held) == 1 else f"({', '.join(held)})")
    for wrapper in signature.wrappers:
        # A lifetime that is left out under `fn` would be the pointer's own.
        if not (wrapper.startswith("fn") and _elides(signature)):
            text = wrapper.format(text)
    return text


def _elides(signature: Signature) -> bool:
    return signature.given == "annotation" or (
        signature.place == "body" and signature.given != "binder"
    )


def asks_for_lifetimes(signature: Signature) -> bool:
    """Whether the subject needs a bound on a lifetime that no higher-ranked one can imply."""
    borrows = signature.outer in IMPLYING or _BEHIND_REFERENCE in signature.wrappers
    is_parents = _elides(signature) and signature.place != "parameter"
    return signature.outer in _LASTING or (borrows and is_parents)


def _parts(signature: Signature) -> tuple[list[tuple[str, str]], str, str, str]:
    """The parameters with their types, the result's type, the body, and the subject's type."""
    ty, place, use = _subject_type(signature), signature.place, signature.use
    params = [(f"other{at}", each) for at, each in enumerate(signature.others)]
    if _elides(signature) and place != "parameter":
        # No name can tie it to a parameter, so it is one of the function's.
        ty = ty.replace("'x", "'a").replace("'y", "'b")
    if use == WITHIN and (signature.given == "annotation" or place == "body"):
        use = ""
    if use == WITHIN:
        params += [("short", "*mut &'x ()"), ("value", (*signature.others, *signature.held)[0])]
    if place == "body":
        return params, "()", f"let p: {ty} = any(); {use}", ty
    if place == "parameter":
        return [*params, ("p", ty)], "()", use, ty
    # A lifetime in a result must be in a parameter too, and not only under a projection.
    params += [(f"tie{at}", f"&{each} ()") for at, each in enumerate(_ranked(ty))]
    first = use if use == WITHIN else ""
    if place == "result":
        return params, ty, f"{first} any()", ty
    return [*params, ("p", ty)], ty, f"{first} p", ty


def _ranked(text: str) -> list[str]:
    return sorted({*_HIGHER_RANKED.findall(text)})


def _elided(text: str) -> str:
    return _HIGHER_RANKED.sub("'_", text)


def _where(signature: Signature) -> str:
    return f" where {', '.join(signature.bounds)}" if signature.bounds else ""


def as_closure(signature: Signature) -> Unit:
    params, result, body, _ = _parts(signature)
    given, where, items = signature.given, _where(signature), ""
    types, names = (", ".join(each[at] for each in params) for at in (1, 0))
    typed = ", ".join(map(": ".join, params))
    ranked = _ranked(f"{types} {body}")
    binder = f"for<{', '.join(ranked)}> " if ranked else ""
    arrow = "" if result == "()" else f" -> {result}"
    is_async = signature.form == "async" and given in ("annotation", "bound")
    start = "async " if is_async else "move " * (signature.form == "move")
    call = f"{binder}{'Async' * is_async}Fn({types}){arrow}"
    closure = f"{start}|{names}| {{ {body.strip()} }}"
    match given:
        case "annotation":
            made = f"let c = {start}|{_elided(typed)}|{arrow} {{ {body.strip()} }};"
        case "binder":
            made = f"let c = {binder or 'for<> '}{start}|{typed}| -> {result} {{ {body.strip()} }};"
        case "pointer":
            made = f"let c: {binder}fn({types}){arrow} = {closure};"
        case "dyn":
            made = f"let c: &dyn {call} = &{closure};"
        case _:
            items = f"fn take<'a: 'a, 'b: 'b, T, C: {call}>(_: C){where} {{}}\n"
            made = f"take::<'a, 'b, T, _>({closure});"
    if signature.form == "nested":
        made = f"let outer = || {{ {made} }};"
    return _unit(f"{items}fn f<'a, 'b, T>(){where} {{\n    {made}\n}}")


def as_item(signature: Signature) -> Unit:
    """An item may assume what its types imply of `'a`, `'b` and `T`, and a closure may not.

    So the function that stands where the closure's parent did has to prove that.
    """
    params, result, body, ty = _parts(signature)
    typed, where = ", ".join(map(": ".join, params)), _where(signature)
    if signature.given == "annotation":
        typed = _elided(typed)
    generics = ", ".join(["'a", "'b", *_ranked(f"{typed} {body}"), "T"])
    arrow = "" if result == "()" else f" -> {result}"
    text = f"fn item<{generics}>({typed}){arrow}{where} {{ {body.strip()} }}"
    if signature.place != "body":
        proved = _elided(ty)
        text += f"\nfn f<'a, 'b, T>(){where} {{ let _: *const {proved}; }}"
    return _unit(text)


def _unit(text: str) -> Unit:
    for name, item in _ITEMS.items():
        if re.search(rf"\b{name}\b", text):
            text = f"{item}\n{text}"
    unit = unit_from(text)
    binds = ("closure binders",) * ("= for<" in text)
    return Unit(unit.text, unit.needs, binds)
