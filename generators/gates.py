"""The unstable parts of the language that cases may use, each under its switch's name."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple


class Unstable(NamedTuple):
    """`written` finds it in a program. A compiler has it if it accepts `probe` in edition 2024.

    `specified` is how much of a closure that uses it some document settles: nothing, the captures,
    or all that follows from them too. A gate that `alters` changes how stable code is compiled.
    """

    gates: tuple[str, ...]
    written: str
    specified: Literal["nothing", "captures", "all"]
    probe: str
    alters: bool = False


UNSTABLE = {
    "use closures": Unstable(
        ("ergonomic_clones",),
        r"\x01(?:async |gen |static |for<'z\d+> )*use ",
        "captures",
        "fn f() { let c = use || (); }",
    ),
    ".use": Unstable(("ergonomic_clones",), r"\.use\b", "captures", "fn f(x: u8) { x.use; }"),
    "pinned references": Unstable(
        ("pin_ergonomics",),
        r"&(?:'\w+ )?pin |\b(?:poll|peek)\(",
        "nothing",
        "fn f(x: &pin mut u8, mut y: u8) { let &pin mut _ = x; let z = &pin const y; }",
        alters=True,
    ),
    "Reborrow": Unstable(
        ("reborrow",),
        r"\bLease\b|\blend\(",
        "nothing",
        "struct L<'a>(&'a mut u8); impl<'a> std::marker::Reborrow for L<'a> {}",
        alters=True,
    ),
    "unsafe binders": Unstable(
        ("unsafe_binders",),
        r"\bBound\b",
        "nothing",
        "unsafe fn f(x: unsafe<'a> (&'a u8,)) { std::unsafe_binder::unwrap_binder!(x).0; }",
    ),
    "deref patterns": Unstable(
        ("deref_patterns",),
        r"deref!\(|/\*deref\*/",
        "all",
        "fn f(x: Box<(u8,)>) { let deref!((_,)) = x; let (_,) = x; }",
    ),
    "box patterns": Unstable(
        ("box_patterns",), r"\bbox ", "all", "fn f(x: Box<u8>) { let box _ = x; }"
    ),
    "never patterns": Unstable(
        ("never_patterns",),
        r"\(!\)",
        "all",
        "enum V {} fn f(x: Option<V>) { let (None | Some(!)) = x; }",
    ),
    "never type": Unstable(("never_type",), r"\bNever\b", "captures", "type Never = !;"),
    "guard patterns": Unstable(
        ("guard_patterns",),
        r"\) if \(",
        "captures",
        "fn f(x: u8) { match x { ((_ if true) | 0) => {} _ => {} } }",
    ),
    "gen blocks": Unstable(("gen_blocks",), r"\x01gen ", "all", "fn f() { gen { yield; }; }"),
    "coroutines": Unstable(
        ("coroutines", "coroutine_trait", "stmt_expr_attributes"),
        r"#\[coroutine\]",
        "all",
        "fn f() { let c = #[coroutine] static || { yield; }; }",
    ),
    "closure binders": Unstable(
        ("closure_lifetime_binder",),
        r"\x01for<",
        "all",
        "fn f() { let c = for<'z> |_: &'z u8| -> () {}; }",
    ),
    "type-alias impl Trait": Unstable(
        ("type_alias_impl_trait",),
        r"\bVeiled\b",
        "all",
        "type Veiled = impl Sized; #[define_opaque(Veiled)] fn f() -> Veiled {}",
    ),
    "try blocks": Unstable(
        ("try_blocks",), r"\btry \{", "all", "fn f() { let _: Option<()> = try {}; }"
    ),
    "tail calls": Unstable(("explicit_tail_calls",), r"\bbecome ", "all", "fn f() { become f() }"),
    "postfix match": Unstable(
        ("postfix_match",), r"\.match\b", "all", "fn f(x: u8) { x.match { _ => {} } }"
    ),
    "move expressions": Unstable(
        ("move_expr",), r"\bmove\(", "nothing", "fn f(x: u8) { let c = || move(x); }"
    ),
    "super let": Unstable(
        ("super_let",), r"\bsuper let ", "all", "fn f() { let r = { super let x = 0; &x }; }"
    ),
    "const closures": Unstable(
        ("const_closures", "const_trait_impl"),
        r"\bconst (?:move )?\|",
        "all",
        "const F: fn() -> u8 = const || 0;",
    ),
    "calls of const closures": Unstable(
        ("const_closures", "const_trait_impl"),
        r"\[const\] Fn",
        "all",
        "const fn f<C: [const] Fn() -> u8>(c: &C) -> u8 { c() } const N: u8 = f(&const || 0);",
    ),
}
_WRITTEN = {name: re.compile(each.written) for name, each in UNSTABLE.items()}


def unstable_in(text: str) -> tuple[str, ...]:
    """`text` has its closures marked."""
    return tuple([name for name, written in _WRITTEN.items() if written.search(text)])


def gates_of(names: tuple[str, ...]) -> list[str]:
    return list(dict.fromkeys(gate for name in names for gate in UNSTABLE[name].gates))


def turned_on(source: str) -> list[str]:
    """Every feature gate of a whole program."""
    code = re.sub(r"//.*", "", source)
    lists = re.findall(r"#!\[\s*feature\s*\(([^)]*)\)", code)
    return list(dict.fromkeys(re.findall(r"\w+", " ".join(lists))))


def gates_in(source: str) -> tuple[str, ...]:
    """The gate of each unstable part that a whole program turns on."""
    gates, on = dict.fromkeys(each.gates[0] for each in UNSTABLE.values()), turned_on(source)
    return tuple([gate for gate in gates if gate in on])


def altering(names: tuple[str, ...]) -> tuple[str, ...]:
    """Those whose gates change how stable code is compiled, and so must not reach other cases."""
    return tuple([name for name in names if UNSTABLE[name].alters])


def mask_of(names: set[str]) -> int:
    """A seed writes the parts that it leaves out as one number. So new parts go last."""
    return sum(1 << at for at, name in enumerate(UNSTABLE) if name in names)


def named_by(mask: int) -> list[str]:
    return [name for at, name in enumerate(UNSTABLE) if mask >> at & 1]
