"""A closure in the initialiser of a constant, and a function that calls it."""

from __future__ import annotations

from msgspec.structs import replace

from generators.parts import Option, Part, Table, Writer
from generators.program import Unit, unit_from
from generators.tree.nodes import Initialiser

_NUMBERS = ("array length", "repeat count", "const argument", "discriminant")
_CONST, _CALLS = "const closures", "calls of const closures"
_COUNTS = (Option[Initialiser](0, 2), 1, 2)
_WRITER = Writer("constants")


def _has_any_type(initialiser: Initialiser) -> bool:
    return initialiser.item not in _NUMBERS


def _is_const(initialiser: Initialiser) -> bool:
    return initialiser.kind.startswith("const")


def _is_ordinary(initialiser: Initialiser) -> bool:
    return not _is_const(initialiser)


INITIALISERS: Table[Initialiser] = Table(
    "initialiser",
    Initialiser,
    Part(
        "item",
        *("const", "static", "static mut", "const fn"),
        *("associated const", "generic const", "trait's const", "impl's const"),
        Option("inline const", since=80),
        *_NUMBERS,
    ),
    Part(
        "kind",
        "",
        "move",
        Option("const", 2, unstable=_CONST),
        Option("const move", unstable=_CONST),
    ),
    Part(
        "holder",
        *[
            Option(holder, when=_has_any_type)
            for holder in ("pointer", "cast", "dyn", "tuple", "array", "Option")
        ],
        "unused",
        Option("called", unstable=_CALLS, when=_is_const),
        Option("passed", unstable=_CALLS, when=_is_const),
    ),
    # A const closure may call only others, and no other closure may hold one.
    Part(
        "inner",
        Option("", when=_is_ordinary),
        Option("move", when=_is_ordinary),
        Option("async block", when=_is_ordinary),
        Option("async", since=85, when=_is_ordinary),
        Option("const", unstable=_CALLS, when=_is_const),
        Option("const move", unstable=_CALLS, when=_is_const),
        counts=_COUNTS,
    ),
    Part(
        "around",
        "{{ {} }}",
        "({})",
        "unsafe {{ {} }}",
        "match 0u8 {{ _ => {} }}",
        "{{ let value = {}; value }}",
        counts=_COUNTS,
    ),
    Part("body", "n", "n + 1", "{ let (a, _) = (n, 0u8); a }", "match n { 0 => 1, _ => n }", "*&n"),
    Part("caller", "{}", "(|| {})()", "{{ {0}; {0} }}"),
)


def written(initialiser: Initialiser) -> Unit:
    unit = unit_from(_WRITER.write(initialiser))
    return replace(unit, unstable=INITIALISERS.unstable_in(initialiser))
